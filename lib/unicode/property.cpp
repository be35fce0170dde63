// All names are in one dictionary. The first byte of a key is its "space": the bare binary names,
// the names of enumerated properties, or the values of one of those (generator/properties.py).
#include "unicode/property.hpp"

#include "base/errors.hpp"
#include "config.hpp"
#include "unicode/ascii_property.hpp"
#include "unicode/dictionary.hpp"
#include "unicode/mapping.hpp"
#include "unicode/names.hpp"
#include "unicode/numeric.hpp"
#include "unicode/tables.hpp"

namespace unirex::detail::unicode {
namespace {

using namespace tables;

constexpr Error kUnknownProperty{ErrorCode::unknown_property, "no property has this name"};
constexpr Error kUnknownValue{ErrorCode::unknown_property, "the property has no such value"};
constexpr Error kNeedsProperties{
    ErrorCode::left_out,
    "this property is unknown or needs 'properties' in the build option 'tables'"};
constexpr Error kNeedsMoreData{
    ErrorCode::left_out,
    "this property needs 'case' in the build option 'tables', or a file that 'ucd_dir' lacks"};
constexpr Error kNeedsEmoji{ErrorCode::left_out, "this needs 'emoji' in the build option 'tables'"};

constexpr Dictionary kPropertyDictionary{kPropertyEntries,
                                         kPropertyBuckets,
                                         kPropertyBucketsCount - 1,
                                         {kPropertyWords, kPropertyWordsOffsets}};

// A name as UAX #44 LM3 sees it.
class LooseName {
 public:
  explicit LooseName(Bytes name) {
    key_.length = 1;
    for (const u8 letter : name) {
      if (is_filler(letter) || letter == '-') continue;
      // A name that is cut short here is still too long to be found.
      key_.push(letter >= 'A' && letter <= 'Z' ? letter + 0x20 : letter);
    }
  }

  u32 find(u32 space) {
    const u32 found = find_from(0, space);
    return found != kNone ? found : find_after('s', space);
  }

  // Finds the rest of a name that opens with "is" or "in".
  u32 find_after(u8 second_letter, u32 space) {
    const bool opens =
        key_.length > 3 && key_.letters[1] == 'i' && key_.letters[2] == second_letter;
    return opens ? find_from(2, space) : kNone;
  }

 private:
  u32 find_from(u32 skipped, u32 space) {
    const u8 covered = key_.letters[skipped];
    key_.letters[skipped] = static_cast<u8>(space);
    const u32 found = kPropertyDictionary.find({key_.letters + skipped, key_.bytes().last});
    key_.letters[skipped] = covered;
    return found;
  }

  Spelling key_{0, {}};
};

u32 find_loosely(Bytes name, u32 space) { return LooseName{name}.find(space); }

// A name that is not in the dictionary may be in a group that was left out.
constexpr Error unknown_property() {
  return config::kPropertyTables ? kUnknownProperty : kNeedsProperties;
}

// Unpacks what the dictionary holds for a binary property or a general category.
Error set_packed(u32 packed, Property& property) {
  enum Kind : u8 { kList, kTraits, kEmoji };
  const u32 number = packed >> 6U;
  property.single_only = (packed & 4U) != 0;
  property.posix = static_cast<PosixName>(packed >> 3U & 7U);
  if ((packed & 3U) == kTraits) {
    property.traits = kTraitMasks[number];
  } else if ((packed & 3U) == kList) {
    property.table = number;
    property.value = 1;
    property.ascii_only = number == kAsciiList;
  } else if (config::kEmojiTables) {
    property.emoji_parts = number;
  } else {
    return kNeedsEmoji;
  }
  return {};
}

Error set_bare(Bytes text, bool extend_scripts, Property& property) {
  LooseName name{text};
  u32 found = name.find(kBinarySpace);
  if (found == kNone) found = name.find(kCategorySpace);
  if (found != kNone) return set_packed(found, property);
  if constexpr (config::kPropertyTables) {
    property.table = extend_scripts ? kScriptExtensionsSpace : kScriptSpace;
    property.value = name.find(kScriptSpace);
    if (property.value != kNone) return {};
    property.table = kBlockSpace;
    property.value = name.find_after('n', kBlockSpace);
    if (property.value != kNone) return {};
  }
  return unknown_property();
}

Error set_mapped(u32 space, Bytes value, Property& property) {
  const Result<u32> example = find_mapped_value(space - kFirstMappingSpace, value);
  property.table = space;
  property.value = *example;
  return example.error();
}

Error set_enumerated(u32 space, Bytes value, Property& property) {
  if constexpr (config::kPropertyTables) {
    if (space == kLeftOutSpace) return kNeedsMoreData;
    if (space >= kFirstMappingSpace) return set_mapped(space, value, property);
  }
  u32 found = kNone;
  if (space == kNameSpace || space == kNameAliasSpace) {
    const Result<Named> named = find_name(to_view(value));
    if (!named) return named.error();
    if (named->count == 1 && (space == kNameSpace || named->is_alias)) found = named->scalars[0];
    space = kNameSpace;
  } else {
    found = find_loosely(value, space == kScriptExtensionsSpace ? kScriptSpace : space);
  }
  if (config::kPropertyTables && space == kNumericValueSpace && found == kNone) {
    found = find_numeric_value(value);
  }
  if (found == kNone) return kUnknownValue;
  if (space == kCategorySpace) return set_packed(found, property);
  property.table = space;
  property.value = found;
  property.single_only =
      space == kNameSpace || space == kNumericValueSpace || space == kNumericTypeSpace;
  return {};
}

Error set_pair(Bytes name, Bytes value, Property& property) {
  const u32 space = find_loosely(name, kEnumeratedSpace);
  if (space != kNone) return set_enumerated(space, value, property);
  const u32 binary = find_loosely(name, kBinarySpace);
  if (binary == kNone) return unknown_property();
  const u32 truth = find_loosely(value, kTruthSpace);
  if (truth == kNone) return kUnknownValue;
  if (truth == 0) property.negated = !property.negated;
  return set_packed(binary, property);
}

// The length of the "=", ":", "!=" or "≠" that opens the text, or 0.
u32 operator_length(Bytes text) {
  if (text[0] == '=' || text[0] == ':') return 1;
  if (text.size() >= 2 && text[0] == '!' && text[1] == '=') return 2;
  return text.size() >= 3 && text[0] == 0xE2 && text[1] == 0x89 && text[2] == 0xA0 ? 3 : 0;
}

}  // namespace

Result<Property> find_property(std::string_view expression, bool extend_scripts) {
  if constexpr (!config::kCoreTables) return find_ascii_property(expression);
  Bytes text = to_bytes(expression);
  Property property;
  while (!text.empty() && is_filler(text[0])) ++text.first;
  property.negated = !text.empty() && text[0] == '^';
  if (property.negated) ++text.first;

  const u8* at = text.first;
  u32 length = 0;
  while (at != text.last && (length = operator_length({at, text.last})) == 0) ++at;
  if (length > 1) property.negated = !property.negated;
  const Error error = length == 0 ? set_bare(text, extend_scripts, property)
                                  : set_pair({text.first, at}, {at + length, text.last}, property);
  if (error) return error;
  return property;
}

}  // namespace unirex::detail::unicode
