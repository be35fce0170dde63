// Most names are in a dictionary, where an underscore stands for a hyphen that loose matching
// ignores. Hangul syllables, and names that end in their own code point, are worked out.
#include "unicode/names.hpp"

#include "config.hpp"
#include "unicode/dictionary.hpp"
#include "unicode/hangul.hpp"
#include "unicode/tables.hpp"

namespace unirex::detail::unicode {
namespace {

using namespace tables;

static_assert(kMaxNameLength == kLongestName);

constexpr Error kUnknownName{ErrorCode::unknown_name, "no character has this name"};
constexpr Error kNeedsNames{ErrorCode::left_out, "this needs 'names' in the build option 'tables'"};
constexpr auto kSyllablePrefix = "HANGUL SYLLABLE "sv;
constexpr char kHexDigits[] = "0123456789ABCDEF";
constexpr u32 kFirstVowelName = hangul::kLeads;
constexpr u32 kFirstTailName = hangul::kLeads + hangul::kVowels;

// A named constant has a section of its own. GCC puts an unnamed one in a section that it shares,
// and in a build as one file that would link the names into every program.
constexpr Dictionary kNameDictionary{
    kNameEntries, kNameBuckets, kNameBucketsCount - 1, {kNameWords, kNameWordsOffsets}};

Slice<NameRange> ranges() { return {kNameRanges, kNameRanges + kNameRangesCount}; }
Bytes prefix_of(const NameRange& range) {
  return Strings{kNamePrefixes, kNamePrefixesOffsets}[range.prefix];
}
Bytes jamo(u32 index) { return Strings{kJamo, kJamoOffsets}[index]; }

constexpr u8 upper(u8 letter) { return letter >= 'a' && letter <= 'z' ? letter - 0x20 : letter; }
constexpr bool is_alphanumeric(u8 letter) {
  return (letter >= '0' && letter <= '9') || (upper(letter) >= 'A' && upper(letter) <= 'Z');
}

// If the key opens with the prefix, spaces aside, removes it.
bool take(Bytes& key, Bytes prefix) {
  const u8* at = key.first;
  for (const u8 letter : prefix) {
    if (letter != ' ' && (at == key.last || *at++ != letter)) return false;
  }
  key.first = at;
  return true;
}

// UAX #44 LM2. Returns false if the name is too long to be one.
bool make_key(Bytes name, Spelling& key) {
  u32 last_hyphen = kNone;
  for (const u8* at = name.first; at != name.last; ++at) {
    if (*at == '-' && at != name.first && at + 1 != name.last && is_alphanumeric(at[-1]) &&
        is_alphanumeric(at[1])) {
      last_hyphen = key.length;
    } else if (!is_filler(*at) && !key.push(upper(*at))) {
      return false;
    }
  }
  // The one medial hyphen that counts: it tells U+1180 from U+116C.
  Bytes rest = key.bytes();
  if (last_hyphen + 1 == key.length && take(rest, to_bytes("HANGULJUNGSEONGOE"sv)) &&
      rest.empty()) {
    key.letters[last_hyphen] = '-';
    key.push('E');
  }
  return true;
}

// Takes the longest of `count` jamo names, and returns its number among them, or kNone.
u32 take_jamo(Bytes& key, u32 first, u32 count) {
  const Bytes whole = key;
  u32 best = kNone;
  for (u32 i = 0; i < count; ++i) {
    Bytes rest = whole;
    if (take(rest, jamo(first + i)) && (best == kNone || rest.first > key.first)) {
      best = i;
      key = rest;
    }
  }
  return best;
}

u32 find_syllable(Bytes key) {
  if (!take(key, to_bytes(kSyllablePrefix))) return kNone;
  const u32 lead = take_jamo(key, 0, hangul::kLeads);  // one lead and one tail have empty names
  const u32 vowel = take_jamo(key, kFirstVowelName, hangul::kVowels);
  const u32 tail = take_jamo(key, kFirstTailName, hangul::kTails);
  return vowel != kNone && key.empty() ? u32{hangul::syllable(lead, vowel, tail)} : kNone;
}

constexpr u32 hex_length(char32_t scalar) { return scalar > 0xFFFF ? 5 : 4; }

u32 find_numbered(Bytes key) {
  for (const NameRange& range : ranges()) {
    Bytes digits = key;
    if (!take(digits, prefix_of(range)) || digits.size() != hex_length(range.first)) continue;
    u32 scalar = 0;
    for (const u8 digit : digits) {
      if (!is_alphanumeric(digit) || digit > 'F') return kNone;
      scalar = scalar * 16 + digit - (digit > '9' ? u32{'A' - 10} : u32{'0'});
    }
    if (scalar >= range.first && scalar <= range.last) return scalar;
  }
  return kNone;
}

void append(Spelling& name, Bytes letters) {
  for (const u8 letter : letters) name.push(letter);
}

bool spell(char32_t scalar, Spelling& name) {
  if (hangul::is_syllable(scalar)) {
    append(name, to_bytes(kSyllablePrefix));
    append(name, jamo(hangul::lead_of(scalar)));
    append(name, jamo(kFirstVowelName + hangul::vowel_of(scalar)));
    append(name, jamo(kFirstTailName + hangul::tail_of(scalar)));
    return true;
  }
  for (const NameRange& range : ranges()) {
    if (scalar < range.first || scalar > range.last) continue;
    append(name, prefix_of(range));
    name.push('-');
    for (u32 digit = hex_length(scalar); digit-- > 0;) {
      name.push(static_cast<u8>(kHexDigits[scalar >> 4 * digit & 15U]));
    }
    return true;
  }
  return scalar < kAliasName && kNameDictionary.spell(scalar, name);
}

}  // namespace

Result<Named> find_name(std::string_view name) {
  if constexpr (!config::kNameTables) return kNeedsNames;
  Spelling key;
  if (!make_key(to_bytes(name), key)) return kUnknownName;
  u32 number = kNameDictionary.find(key.bytes());
  if (number == kNone) number = find_syllable(key.bytes());
  if (number == kNone) number = find_numbered(key.bytes());
  if (number == kNone) return kUnknownName;
  if (number < kSequenceName) {
    const bool is_control = number < 0x20 || (number >= 0x7F && number < 0xA0);  // has only aliases
    return Named{{number % kAliasName}, 1, number >= kAliasName || is_control};
  }

  const auto* sequence = kNamedSequences + (number - kSequenceName);
  Named named{{}, sequence[0]};
  for (u32 i = 0; i < named.count; ++i) named.scalars[i] = sequence[i + 1];
  return named;
}

size_t write_name(char32_t scalar, char out[kMaxNameLength]) {
  Spelling name;
  if (!config::kNameTables || !spell(scalar, name)) return 0;
  for (const u8 letter : name.bytes()) *out++ = letter == '_' ? '-' : static_cast<char>(letter);
  return name.length;
}

}  // namespace unirex::detail::unicode
