// UnicodeSet owns one block, or holds the error that stands in its place.
#include "unirex/set.hpp"

#include <utility>

#include "base/utf8.hpp"
#include "set/block.hpp"
#include "unirex/c/set.h"

namespace unirex {
namespace detail {

using syntax::SetOperation;

struct SetAccess {
  static UnicodeSet adopt(const Result<unirex_set*>& made) {
    UnicodeSet set;
    set.set_ = *made;
    set.error_ = made.error();
    return set;
  }

  static UnicodeSet combine(const UnicodeSet& left, const UnicodeSet& right,
                            SetOperation operation) {
    if (left.error_ || right.error_) return adopt(left.error_ ? left.error_ : right.error_);
    return adopt(combine_sets(left.set_, right.set_, operation));
  }
};

}  // namespace detail

using detail::SetAccess;
using detail::SetOperation;

Result<UnicodeSet> UnicodeSet::parse(TextView pattern, const SetOptions& options) {
  const Result<unirex_set*> made = detail::parse_set(pattern, options);
  if (!made) return made.error();
  return SetAccess::adopt(made);
}

UnicodeSet UnicodeSet::of_range(char32_t first, char32_t last, const Allocator& allocator) {
  if (first > last || last > detail::utf8::kMaxScalar) {
    return SetAccess::adopt(Error{ErrorCode::bad_range, "the range is reversed or above 10FFFF"});
  }
  detail::syntax::SetStack stack(allocator, detail::kLargestSet);
  stack.add_range(first, last);
  return SetAccess::adopt(detail::finish_set(stack));
}

UnicodeSet UnicodeSet::of_string(TextView member, const Allocator& allocator) {
  const detail::Bytes text = detail::to_bytes(member);
  if (detail::utf8::find_stray(text) != text.last) {
    return SetAccess::adopt(Error{ErrorCode::bad_utf8, "the member is not valid UTF-8"});
  }
  detail::syntax::SetStack stack(allocator, detail::kLargestSet);
  stack.add_string(text);
  return SetAccess::adopt(detail::finish_set(stack));
}

UnicodeSet::UnicodeSet(const UnicodeSet& other) : UnicodeSet(other | UnicodeSet()) {}

UnicodeSet::UnicodeSet(UnicodeSet&& other) noexcept
    : set_(std::exchange(other.set_, nullptr)), error_(other.error_) {}

UnicodeSet& UnicodeSet::operator=(UnicodeSet other) noexcept {
  std::swap(set_, other.set_);
  error_ = other.error_;
  return *this;
}

UnicodeSet::~UnicodeSet() { unirex_set_free(set_); }

bool UnicodeSet::contains(char32_t scalar) const {
  return unirex_set_contains_scalar(set_, scalar);
}

bool UnicodeSet::contains(TextView member) const {
  return unirex_set_contains(set_, member.data(), member.size());
}

std::size_t UnicodeSet::size() const { return unirex_set_size(set_); }
std::size_t UnicodeSet::range_count() const { return detail::view_of(set_).ranges.size(); }
std::size_t UnicodeSet::string_count() const { return detail::view_of(set_).strings.size(); }

void UnicodeSet::get(std::size_t index, Interval& range) const {
  range = {set_->view.ranges[index].first, set_->view.ranges[index].last};
}

void UnicodeSet::get(std::size_t index, std::string_view& string) const {
  string = detail::to_view(set_->view.string(set_->view.strings[index]));
}

UnicodeSet UnicodeSet::operator|(const UnicodeSet& other) const {
  return SetAccess::combine(*this, other, SetOperation::unite);
}

UnicodeSet UnicodeSet::operator&(const UnicodeSet& other) const {
  return SetAccess::combine(*this, other, SetOperation::intersect);
}

UnicodeSet UnicodeSet::operator-(const UnicodeSet& other) const {
  return SetAccess::combine(*this, other, SetOperation::subtract);
}

UnicodeSet UnicodeSet::operator^(const UnicodeSet& other) const {
  return SetAccess::combine(*this, other, SetOperation::differ);
}

UnicodeSet UnicodeSet::operator~() const {
  return SetAccess::adopt(error_ ? error_ : detail::complement_set(set_));
}

bool UnicodeSet::operator==(const UnicodeSet& other) const {
  return unirex_set_equal(set_, other.set_);
}

Written UnicodeSet::print(Sink sink) const {
  if (error_) return {0, 0, error_};
  return detail::print_set(set_, sink);
}

}  // namespace unirex
