// Lists the scalars of a property. Its table is a list of runs, each with a symbol for its value,
// or with none where the value follows from the records (generator/run_lists.py).
#include "base/errors.hpp"
#include "base/utf8.hpp"
#include "config.hpp"
#include "unicode/ascii_property.hpp"
#include "unicode/mapping.hpp"
#include "unicode/packed.hpp"
#include "unicode/property.hpp"
#include "unicode/record.hpp"

namespace unirex::detail::unicode {
namespace {

using namespace tables;

// Takes ranges in order, joins those that touch, and leaves out surrogates.
class RangeWriter {
 public:
  RangeWriter(char32_t limit, Vector<ScalarRange>& out)
      : limit_(limit), first_(out.size()), out_(out) {}

  char32_t limit() const { return limit_; }
  bool failed() const { return failed_; }

  void add(char32_t start, char32_t end) {
    end = min(end, limit_);
    add_scalars(start, min<char32_t>(end, 0xD800));
    add_scalars(max<char32_t>(start, 0xE000), end);
  }

  // Adds the scalars whose record's number passes the test.
  template <class Test>
  void add_by_record(char32_t start, char32_t end, Test test) {
    while (start < min(end, limit_)) {
      const char32_t next = min(record_run_end(start), end);
      if (test(record_number(start))) add(start, next);
      start = next;
    }
  }

 private:
  void add_scalars(char32_t start, char32_t end) {
    if (start >= end) return;
    if (out_.size() > first_ && out_.back().last + 1 == start) {
      out_.back().last = end - 1;
    } else if (!out_.push({start, end - 1})) {
      failed_ = true;
    }
  }

  char32_t limit_;
  bool failed_ = false;
  size_t first_;
  Vector<ScalarRange>& out_;
};

// The symbols of its list that a property takes.
class Symbols {
 public:
  explicit Symbols(const Property& property) : least_(property.value), most_(property.value) {
    if constexpr (!config::kPropertyTables) return;
    if (property.table == kAgeSpace && property.value != kUnassignedAge) least_ = 0;
    if (property.table != kScriptSpace && property.table != kScriptExtensionsSpace) return;
    const auto* mixture = kScriptMixtures;
    for (u32 symbol = kScripts; mixture != kScriptMixtures + kScriptMixturesCount; ++symbol) {
      bool found = property.table == kScriptSpace && mixture[0] == property.value;
      for (u32 i = 0; i < mixture[1] && property.table == kScriptExtensionsSpace; ++i) {
        found = found || mixture[2 + i] == property.value;
      }
      mixtures_[symbol / 32] |= u32{found} << symbol % 32;
      mixture += 2 + mixture[1];
    }
  }

  bool has(u32 symbol) const {
    return (symbol >= least_ && symbol <= most_) ||
           (config::kPropertyTables && (mixtures_[symbol / 32] >> symbol % 32 & 1U) != 0);
  }

 private:
  u32 least_;
  u32 most_;
  u32 mixtures_[config::kPropertyTables ? kMaxSymbols / 32 : 1] = {};
};

void unpack(const Property& property, RangeWriter& writer) {
  enum Code : u8 { kExplicit, kAsBeforeLast, kNext, kGuessed };
  enum Guesses : u8 { kNoGuesses, kBitGuesses, kByteGuesses };

  const Symbols symbols{property};
  const u32 list = property.table == kScriptExtensionsSpace ? kScriptSpace : property.table;
  const u8* at = kLists + kListOffsets[list];
  const u8 form = *at++;
  const u8* const guesses = at;
  if (form != kNoGuesses) at += form == kBitGuesses ? (kRecordCount + 7) / 8 : kRecordCount;
  const auto is_guessed = [&](u32 number) {
    return symbols.has(form == kBitGuesses ? u32{guesses[number / 8]} >> number % 8 & 1U
                                           : u32{guesses[number]});
  };

  u32 before_last = 0;
  u32 last = 1;
  for (char32_t start = 0, end = 0; start < writer.limit(); start = end) {
    const u32 head = read_varint(at);
    const u32 code = head & 3U;
    end = start + (head >> 2U);
    if (code == kGuessed) {
      writer.add_by_record(start, end, is_guessed);
      continue;
    }
    u32 symbol = code == kNext ? last + 1 : before_last;
    if (code == kExplicit) symbol = read_varint(at);
    before_last = last;
    last = symbol;
    if (symbols.has(symbol)) writer.add(start, end);
  }
}

void add_mapped(const Property& property, RangeWriter& writer) {
  if (property.value == kNone) return;
  const auto add = [](void* to, char32_t scalar) {
    static_cast<RangeWriter*>(to)->add(scalar, scalar + 1);
  };
  for_each_mapped_alike(property.table - kFirstMappingSpace, property.value, add, &writer);
}

}  // namespace

Error append_ranges(const Property& property, bool ascii, Vector<ScalarRange>& out) {
  if constexpr (!config::kCoreTables) return append_ascii_ranges(property, ascii, out);
  RangeWriter writer{ascii ? U'\x80' : utf8::kStray, out};
  if (property.traits != 0) {
    writer.add_by_record(0, writer.limit(), [&property](u32 number) {
      return (record_at(number).traits & property.traits) != 0;
    });
  } else if (config::kNameTables && property.table == kNameSpace) {
    writer.add(property.value, property.value + 1);
  } else if (config::kPropertyTables && property.table >= kFirstMappingSpace) {
    add_mapped(property, writer);
  } else {
    unpack(property, writer);
  }
  return writer.failed() ? kOutOfMemory : Error{};
}

ByteSet ascii_with_traits(u32 traits) {
  ByteSet set;
  for (u32 byte = 0; config::kCoreTables && byte < 0x80; ++byte) {
    set.rows[byte & 15U] |=
        static_cast<u8>(u32{(record(byte).traits & traits) != 0} << (byte >> 4U));
  }
  return set;
}

}  // namespace unirex::detail::unicode
