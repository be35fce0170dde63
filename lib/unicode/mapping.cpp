// Only parsers read these lists, and each question is one pass over a list.
// generator/mapping_lists.py describes the entries.
#include "unicode/mapping.hpp"

#include "base/ascii.hpp"
#include "base/utf8.hpp"
#include "unicode/dictionary.hpp"
#include "unicode/packed.hpp"
#include "unicode/tables.hpp"

namespace unirex::detail::unicode {
namespace {

using namespace tables;

struct MappedValue {
  bool operator==(const MappedValue& other) const {
    bool same = length == other.length;
    for (u32 i = 0; same && i < length; ++i) same = scalars[i] == other.scalars[i];
    return same;
  }

  // A value that is too long for any list keeps a length that none has.
  void push(char32_t scalar) {
    if (length <= kLongestMappedValue) scalars[length++] = scalar;
  }

  u32 length = 0;
  char32_t scalars[kLongestMappedValue + 1] = {};
};

// The mappings of one list, without those of its base, in order.
class MappingReader {
 public:
  explicit MappingReader(u32 list)
      : at_(kMappingLists + kMappingOffsets[list]),
        end_(kMappingLists + kMappingOffsets[list + 1]) {
    advance();
  }

  char32_t scalar() const { return scalar_; }  // kNone after the last
  const MappedValue& value() const { return value_; }

  void advance() {
    enum Kind : u8 { kString, kStep1, kStep2, kRemoved };
    if (left_ > 0) {
      --left_;
      scalar_ += step_;
      value_.scalars[0] += step_;
    } else if (at_ == end_) {
      scalar_ = kNone;
    } else {
      scalar_ += read_varint(at_);
      const u32 head = read_varint(at_);
      const u32 kind = head & 3U;
      const u32 count = head >> 2U;
      left_ = kind == kString ? 0 : count - 1;
      step_ = kind == kStep2 ? 2 : 1;
      value_.length = kind == kRemoved ? 0 : 1;
      if (kind == kString) value_.length = count;
      for (u32 i = 0; i < value_.length; ++i) value_.scalars[i] = part_ += read_difference(at_);
    }
  }

 private:
  const u8* at_;
  const u8* end_;
  char32_t scalar_ = 0;
  char32_t part_ = 0;  // the last that was read
  u32 left_ = 0;       // of the current run
  u32 step_ = 0;
  MappedValue value_;
};

// Calls `visit` with each listed scalar and its value, in order. A list overrides its base.
template <class Visit>
void for_each_mapping(u32 list, Visit visit) {
  MappingReader own{list};
  MappingReader base{kMappingBases[list]};
  for (char32_t scalar = 0; (scalar = min(own.scalar(), base.scalar())) != kNone;) {
    visit(scalar, own.scalar() == scalar ? own.value() : base.value());
    if (own.scalar() == scalar) own.advance();
    if (base.scalar() == scalar) base.advance();
  }
}

void for_each_source(u32 list, const MappedValue& wanted, void (*visit)(void*, char32_t),
                     void* context) {
  // The value itself is one of them, unless it turns out to be listed.
  char32_t itself = kNone;
  if (kMapsOthersToThemselves[list] != 0 && wanted.length == 1) itself = wanted.scalars[0];
  for_each_mapping(list, [&](char32_t scalar, const MappedValue& value) {
    if (itself < scalar) visit(context, itself);
    if (itself <= scalar) itself = kNone;
    if (value == wanted) visit(context, scalar);
  });
  if (itself != kNone) visit(context, itself);
}

void skip_spaces(Bytes& text) {
  while (!text.empty() && text[0] != '_' && is_filler(text[0])) ++text.first;
}

bool take_byte(Bytes& text, u8 byte) {
  if (text.empty() || text[0] != byte) return false;
  ++text.first;
  return true;
}

// Takes from `least` to `most` digits. Returns kNone if there are too few.
u32 take_hex(Bytes& text, u32 least, u32 most) {
  u32 value = 0;
  u32 count = 0;
  for (; count < most && !text.empty(); ++count, ++text.first) {
    const u32 letter = ascii::fold(text[0]);
    if (!ascii::is_digit(letter) && letter - 'a' >= 6) break;
    value = value * 16 + (ascii::is_digit(letter) ? letter - '0' : letter - 'a' + 10);
  }
  return count >= least ? value : kNone;
}

// Reads what follows a backslash.
bool read_escape(Bytes& text, MappedValue& value) {
  const u32 digits = take_byte(text, 'x')   ? 2
                     : take_byte(text, 'u') ? 4
                     : take_byte(text, 'U') ? 8
                                            : 0;
  if (digits == 0) return false;
  const bool braced = digits != 8 && take_byte(text, '{');
  do {
    if (braced) skip_spaces(text);
    const u32 scalar = braced ? take_hex(text, 1, 8) : take_hex(text, digits, digits);
    if (!utf8::is_scalar(scalar)) return false;
    value.push(scalar);
    if (braced) skip_spaces(text);
  } while (braced && !take_byte(text, '}'));
  return true;
}

bool read_value(Bytes text, MappedValue& value) {
  for (skip_spaces(text); !text.empty(); skip_spaces(text)) {
    const utf8::Decoded scalar = utf8::decode(text.first, text.last);
    text.first += scalar.length;
    if (scalar.value >= utf8::kStray) return false;
    if (scalar.value != '\\') {
      value.push(scalar.value);
    } else if (!read_escape(text, value)) {
      return false;
    }
  }
  return true;
}

}  // namespace

Result<u32> find_mapped_value(u32 list, Bytes text) {
  MappedValue wanted;
  if (!read_value(text, wanted)) {
    return Error{ErrorCode::unknown_property, "this value must be text, or hexadecimal escapes"};
  }
  u32 first = kNone;
  const auto keep_first = [](void* least, char32_t scalar) {
    *static_cast<u32*>(least) = min<u32>(*static_cast<u32*>(least), scalar);
  };
  for_each_source(list, wanted, keep_first, &first);
  return first;
}

void for_each_mapped_alike(u32 list, char32_t example,
                           void (*visit)(void* context, char32_t scalar), void* context) {
  MappedValue wanted{1, {example}};
  for_each_mapping(list, [&](char32_t scalar, const MappedValue& value) {
    if (scalar == example) wanted = value;
  });
  for_each_source(list, wanted, visit, context);
}

}  // namespace unirex::detail::unicode
