// Operands are sorted where they lie. A result is built above them and then moved down.
#include "syntax/set/stack.hpp"

#include "base/errors.hpp"
#include "base/sort.hpp"
#include "base/utf8.hpp"
#include "config.hpp"
#include "unicode/emoji.hpp"

namespace unirex::detail::syntax {
namespace {

constexpr Error kSetTooLarge{ErrorCode::program_too_large,
                             "the set is over the program_size limit"};
constexpr Error kTooMuchWork{ErrorCode::program_too_large,
                             "the set takes more work than the program_size limit allows"};

// A step is about the time to merge one range. Without a budget, a long chain of operations on a
// large set would take quadratic time.
constexpr u64 kLeastSteps = u64{8} << 20;
constexpr size_t kStepsToSortOne = 16;
constexpr size_t kStepsToListProperty = 16384;

constexpr char32_t kEnd = utf8::kMaxScalar + 1;
constexpr ScalarRange kEverything{0, utf8::kMaxScalar};
constexpr ScalarRange kSurrogates{0xD800, 0xDFFF};

bool keeps(SetOperation operation, bool in_left, bool in_right) {
  return (static_cast<unsigned>(operation) >> (unsigned{in_left} + 2 * unsigned{in_right}) & 1U) !=
         0;
}

// Walks sorted ranges from one place where membership flips to the next.
struct Edges {
  char32_t next() const {
    if (rest.empty()) return kEnd;
    return inside ? rest.first->last + 1 : rest.first->first;
  }
  void pass(char32_t edge) {
    if (rest.empty() || next() != edge) return;
    if (inside) ++rest.first;
    inside = !inside;
  }

  Slice<ScalarRange> rest;
  bool inside = false;
};

template <class T>
void move_down(Vector<T>& items, u32 from, u32 to) {
  const size_t count = items.size() - from;
  if (count != 0) std::memmove(items.begin() + to, items.begin() + from, count * sizeof(T));
  items.truncate(to + count);
}

}  // namespace

SetStack::SetStack(const Allocator& allocator, size_t size_limit)
    : ranges_(allocator),
      strings_(allocator),
      text_(allocator),
      size_limit_(size_limit),
      steps_left_(max(u64{size_limit} / 2, kLeastSteps)) {}

void SetStack::clear() {
  ranges_.clear();
  strings_.clear();
  text_.clear();
}

bool SetStack::require(bool allocated) {
  if (error_) return false;
  if (!allocated) {
    error_ = kOutOfMemory;
  } else if (ranges_.bytes_used() + strings_.bytes_used() + text_.size() > size_limit_) {
    error_ = kSetTooLarge;
  }
  return !error_;
}

bool SetStack::charge(u64 steps) {
  if (!error_ && steps > steps_left_) error_ = kTooMuchWork;
  if (error_) return false;
  steps_left_ -= steps;
  return true;
}

void SetStack::add_range(char32_t first, char32_t last) {
  if (!error_) require(ranges_.push({first, last}));
}

void SetStack::add_string(Bytes text) {
  if (error_) return;
  if (!text.empty()) {
    const utf8::Decoded first = utf8::decode(text.first, text.last);
    if (first.length == text.size()) return add_range(first.value, first.value);
  }
  const Piece piece{text_.count(), static_cast<u32>(text.size())};
  require(text_.append(text) && strings_.push(piece));
}

void SetStack::add_set(const SetView& set) {
  if (!charge(set.ranges.size() + set.strings.size())) return;
  require(ranges_.append(set.ranges));
  for (const Piece piece : set.strings) add_string(set.string(piece));
}

void SetStack::add_property(const unicode::Property& property) {
  if (!charge(kStepsToListProperty)) return;
  const Mark operand = top();
  if (property.emoji_parts == 0) {
    Vector<ScalarRange> found(allocator());  // in ranges_, it could merge with an earlier operand
    error_ = unicode::append_ranges(property, property.ascii_only, found);
    require(ranges_.append(found.slice()));
  } else if constexpr (config::kEmojiTables) {
    const auto add = [](void* stack, Bytes member) {
      static_cast<SetStack*>(stack)->add_string(member);
      return static_cast<SetStack*>(stack)->charge(2 * kStepsToSortOne);
    };
    unicode::for_each_emoji(property.emoji_parts, add, this);
  }
  if (property.negated) invert(operand);
}

bool SetStack::is_before(Piece a, Piece b) const {
  return compare_strings(view().string(a), view().string(b)) < 0;
}

// Ranges that are already in order need no sorting. Strings cost as much just to compare.
bool SetStack::charge_for_sorting(Mark first, Mark last) {
  size_t per_range = 1;
  for (u32 i = first.ranges + 1; i < last.ranges; ++i) {
    if (ranges_[i].first < ranges_[i - 1].first) per_range = kStepsToSortOne;
  }
  u64 steps = u64{last.ranges - first.ranges} * per_range;
  for (u32 i = first.strings; i < last.strings; ++i) {
    steps += kStepsToSortOne + strings_[i].length / 16;
  }
  return charge(steps);
}

// Sorts the members between two marks, joins those that touch, and returns their new end.
SetStack::Mark SetStack::normalize(Mark first, Mark last) {
  sort(ranges_.begin() + first.ranges, ranges_.begin() + last.ranges,
       [](ScalarRange a, ScalarRange b) { return a.first < b.first; });
  sort(strings_.begin() + first.strings, strings_.begin() + last.strings,
       [this](Piece a, Piece b) { return is_before(a, b); });

  Mark end = first;
  for (u32 i = first.ranges; i < last.ranges; ++i) {
    if (i != first.ranges && ranges_[i].first <= ranges_[end.ranges - 1].last + 1) {
      ranges_[end.ranges - 1].last = max(ranges_[end.ranges - 1].last, ranges_[i].last);
    } else {
      ranges_[end.ranges++] = ranges_[i];
    }
  }
  for (u32 i = first.strings; i < last.strings; ++i) {
    if (i == first.strings || is_before(strings_[end.strings - 1], strings_[i])) {
      strings_[end.strings++] = strings_[i];
    }
  }
  return end;
}

// Both merges need room reserved for the result, since their operands lie in the same vector.
void SetStack::merge_ranges(Slice<ScalarRange> left, Slice<ScalarRange> right,
                            SetOperation operation, u32 place) {
  const u32 result = ranges_.count();
  Edges a{left};
  Edges b{right};
  bool inside = false;
  for (char32_t edge = 0, first = 0; edge != kEnd;) {
    edge = min(a.next(), b.next());
    a.pass(edge);
    b.pass(edge);
    if (keeps(operation, a.inside, b.inside) == inside) continue;
    if (inside) ranges_.push_reserved({first, edge - 1});
    first = edge;
    inside = !inside;
  }
  move_down(ranges_, result, place);
}

void SetStack::merge_strings(Slice<Piece> left, Slice<Piece> right, SetOperation operation,
                             u32 place) {
  const u32 result = strings_.count();
  while (!left.empty() || !right.empty()) {
    const bool in_left = right.empty() || (!left.empty() && !is_before(right[0], left[0]));
    const bool in_right = left.empty() || (!right.empty() && !is_before(left[0], right[0]));
    if (keeps(operation, in_left, in_right)) {
      strings_.push_reserved(in_left ? left[0] : right[0]);
    }
    if (in_left) ++left.first;
    if (in_right) ++right.first;
  }
  move_down(strings_, result, place);
}

void SetStack::combine(Mark left, Mark right, SetOperation operation) {
  if (operation == SetOperation::unite) return;
  if (!charge_for_sorting(left, right) || !charge_for_sorting(right, top())) return;
  const Mark left_end = normalize(left, right);
  const Mark right_end = normalize(right, top());
  if (!require(ranges_.reserve_more(right_end.ranges - left.ranges) &&
               strings_.reserve_more(right_end.strings - left.strings))) {
    return;
  }
  merge_ranges(ranges_.slice(left.ranges, left_end.ranges - left.ranges),
               ranges_.slice(right.ranges, right_end.ranges - right.ranges), operation,
               left.ranges);
  merge_strings(strings_.slice(left.strings, left_end.strings - left.strings),
                strings_.slice(right.strings, right_end.strings - right.strings), operation,
                left.strings);
}

void SetStack::invert(Mark operand) {
  strings_.truncate(operand.strings);
  if (charge_for_sorting(operand, top())) apply(operand, kEverything, SetOperation::differ);
}

// An operation between the top operand and one range. Its strings stay.
void SetStack::apply(Mark operand, const ScalarRange& range, SetOperation operation) {
  const Mark end = normalize(operand, top());
  ranges_.truncate(end.ranges);
  strings_.truncate(end.strings);
  const u32 count = end.ranges - operand.ranges;
  if (!require(ranges_.reserve_more(count + 1))) return;
  merge_ranges(ranges_.slice(operand.ranges, count), {&range, &range + 1}, operation,
               operand.ranges);
}

SetView SetStack::finish() {
  if (!error_) apply({}, kSurrogates, SetOperation::subtract);
  return view();
}

}  // namespace unirex::detail::syntax
