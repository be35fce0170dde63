// Both sides are read as streams of keys, with a separator between elements unless folding is
// full. A backward reference first finds where it would begin, and then compares forwards. How
// far a comparison reads goes into Frontier::reached, which tells a stream whether it is final.
#include "match/backreference.hpp"

namespace unirex::detail {
namespace {

constexpr char32_t kSeparator = unicode::kEndOfKey - 1;
constexpr char32_t kIllFormed = unicode::kEndOfKey - 2;

bool is_well_formed(const Element& element) {
  return element.value <= utf8::kMaxScalar || element.value == kCrLf ||
         element.value == kLongCluster;
}

bool is_same(u8 a, u8 b, bool fold) { return fold ? ascii::fold(a) == ascii::fold(b) : a == b; }

class KeyStream {
 public:
  KeyStream(Text& text, const Instruction& reference, Bytes bytes)
      : text_(text), reference_(reference), rest_(bytes), key_(key_of({})), next_(key_.next()) {}

  char32_t next() {
    ++text_.meter.steps;
    if (!text_.meter.report()) return kIllFormed;
    if (between_elements()) {
      if (rest_.last == text_.end() && !reference_.has(Instruction::kBackward))
        text_.frontier.reach(rest_.first);
      if (rest_.empty()) return unicode::kEndOfKey;
      const Element element = text_.after(rest_.first, reference_.level);
      if (!is_well_formed(element)) return kIllFormed;
      const Bytes clipped{element.begin, min(element.end, rest_.last)};
      text_.meter.steps += clipped.size() / 4;
      rest_.first = clipped.last;
      key_ = key_of(clipped);
      next_ = key_.next();
      if (reference_.fold != Fold::full) return kSeparator;
    }
    const char32_t scalar = next_;
    next_ = key_.next();
    return scalar;
  }

  bool between_elements() const { return next_ == unicode::kEndOfKey; }
  const u8* position() const { return rest_.first; }

 private:
  ElementKey key_of(Bytes bytes) const {
    return read_key(bytes, reference_.level, reference_.fold, reference_.ignores_marks());
  }

  Text& text_;
  const Instruction& reference_;
  Bytes rest_;
  ElementKey key_;
  char32_t next_;
};

// What must be equal on both sides: the number of elements, or of scalars under full folding.
size_t weigh(Text& text, const Instruction& reference, Bytes bytes) {
  KeyStream stream(text, reference, bytes);
  size_t weight = 0;
  for (char32_t next = 0; (next = stream.next()) != unicode::kEndOfKey && next != kIllFormed;) {
    if (reference.fold == Fold::full || next == kSeparator) ++weight;
  }
  return weight;
}

const u8* compare_keys(Text& text, const Instruction& reference, Bytes group, Bytes other) {
  KeyStream wanted(text, reference, group);
  KeyStream found(text, reference, other);
  for (char32_t next = 0; (next = wanted.next()) != unicode::kEndOfKey;) {
    if (next == kIllFormed || next != found.next()) return nullptr;
  }
  return found.between_elements() ? found.position() : nullptr;
}

const u8* match_keys(Text& text, const Instruction& reference, Bytes group, const u8* at) {
  if (!reference.has(Instruction::kBackward)) {
    return compare_keys(text, reference, group, {at, text.end()});
  }
  const u8* begin = at;
  for (size_t wanted = weigh(text, reference, group), found = 0; found < wanted;) {
    const Element element = text.before(begin, reference.level);
    if (!is_well_formed(element)) return nullptr;
    found += weigh(text, reference, element.bytes());
    begin = element.begin;
  }
  return compare_keys(text, reference, group, {begin, at}) == at ? begin : nullptr;
}

// At byte level, and at scalar level without folding.
const u8* match_bytes(Text& text, const Instruction& reference, Bytes group, const u8* at) {
  const bool backward = reference.has(Instruction::kBackward);
  if (backward && group.size() > static_cast<size_t>(at - text.begin())) return nullptr;
  const u8* begin = backward ? at - group.size() : at;
  const bool fold = reference.fold != Fold::none;
  size_t same = 0;
  for (;
       same < group.size() && begin + same != text.end() && is_same(group[same], begin[same], fold);
       ++same) {
    ++text.meter.steps;
    if (!text.meter.report()) return nullptr;
  }
  if (same < group.size()) {
    text.frontier.reach(begin + same);
    return nullptr;
  }
  if (reference.level != Level::byte && utf8::find_stray(group) != group.last) return nullptr;
  return backward ? begin : at + group.size();
}

}  // namespace

const u8* match_reference(Text& text, const Instruction& reference, Bytes group, const u8* at) {
  const Level level = reference.level;
  if constexpr (config::kCoreTables) {
    if (level == Level::grapheme || (level == Level::scalar && reference.fold != Fold::none)) {
      const bool forward = !reference.has(Instruction::kBackward);
      for (; forward && !group.empty() && Text::is_plain(group.first, text.end(), level) &&
             Text::is_plain(at, text.end(), level);
           ++group.first, ++at, ++text.meter.steps) {
        text.frontier.reach(at);
        if (!is_same(group[0], *at, reference.fold != Fold::none) || !text.meter.report())
          return nullptr;
      }
      if (group.empty()) return at;
      if (utf8::is_inside_scalar(text.bytes(), group.last)) return nullptr;
      return match_keys(text, reference, group, at);
    }
  }
  return match_bytes(text, reference, group, at);
}

}  // namespace unirex::detail
