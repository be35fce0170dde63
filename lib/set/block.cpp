// Making and querying the block behind a set. The queries are the C interface itself.
#include "set/block.hpp"

#include "base/sort.hpp"
#include "base/utf8.hpp"
#include "syntax/set/parse.hpp"
#include "unirex/c/set.h"

namespace unirex::detail {

using syntax::SetStack;
using syntax::SetView;

Result<unirex_set*> finish_set(SetStack& stack) {
  const SetView made = stack.finish();
  if (stack.error()) return stack.error();
  size_t bytes = sizeof(unirex_set) + made.ranges.size() * sizeof(ScalarRange);
  for (const syntax::Piece string : made.strings) bytes += sizeof string + string.length;
  void* block = allocate(stack.allocator(), bytes);
  if (block == nullptr) return kOutOfMemory;

  auto* set = new (block) unirex_set{stack.allocator(), bytes, made.strings.size(), {}};
  auto* ranges = reinterpret_cast<ScalarRange*>(set + 1);
  auto* strings = reinterpret_cast<syntax::Piece*>(ranges + made.ranges.size());
  auto* text = reinterpret_cast<u8*>(strings + made.strings.size());
  set->view = {
      {ranges, ranges + made.ranges.size()}, {strings, strings + made.strings.size()}, text};
  for (const ScalarRange range : made.ranges) {
    *ranges++ = range;
    set->members += range.last - range.first + 1;
  }
  u32 offset = 0;
  for (const syntax::Piece string : made.strings) {
    *strings++ = {offset, string.length};
    if (string.length != 0) std::memcpy(text + offset, made.string(string).first, string.length);
    offset += string.length;
  }
  return set;
}

Result<unirex_set*> parse_set(std::string_view pattern, const SetOptions& options) {
  const Limits limits = with_defaults(options.limits);
  SetStack stack(options.allocator, limits.program_size);
  if (const Error error = syntax::parse_set(pattern, limits, stack)) return error;
  return finish_set(stack);
}

Result<unirex_set*> combine_sets(const unirex_set* left, const unirex_set* right,
                                 syntax::SetOperation operation) {
  if (left == nullptr && right == nullptr) return nullptr;
  SetStack stack((left != nullptr ? left : right)->allocator, kLargestSet);
  stack.add_set(view_of(left));
  const SetStack::Mark middle = stack.top();
  stack.add_set(view_of(right));
  stack.combine({}, middle, operation);
  return finish_set(stack);
}

Result<unirex_set*> complement_set(const unirex_set* set) {
  const Allocator allocator = set != nullptr ? set->allocator : Allocator{};
  SetStack stack(allocator, kLargestSet);
  stack.add_set({view_of(set).ranges, {}});
  stack.invert({});
  return finish_set(stack);
}

}  // namespace unirex::detail

using namespace unirex::detail;

void unirex_set_free(unirex_set* set) {
  if (set == nullptr) return;
  const unirex::Allocator allocator = set->allocator;
  release(allocator, set, set->bytes);
}

bool unirex_set_contains_scalar(const unirex_set* set, uint32_t scalar) {
  const Slice<ScalarRange> ranges = view_of(set).ranges;
  const ScalarRange* found =
      partition_point(ranges, [scalar](ScalarRange range) { return range.last < scalar; });
  return found != ranges.last && found->first <= scalar;
}

bool unirex_set_contains(const unirex_set* set, const char* member, size_t length) {
  const Bytes text = to_bytes({member, length});
  if (length != 0) {
    const utf8::Decoded first = utf8::decode(text.first, text.last);
    if (first.length == length) return unirex_set_contains_scalar(set, first.value);
  }
  const SetView view = view_of(set);
  const auto order = [&](syntax::Piece string) {
    return syntax::compare_strings(view.string(string), text);
  };
  const syntax::Piece* found =
      partition_point(view.strings, [&](syntax::Piece string) { return order(string) < 0; });
  return found != view.strings.last && order(*found) == 0;
}

size_t unirex_set_size(const unirex_set* set) { return set != nullptr ? set->members : 0; }

// Equal sets have the same bytes after their headers.
bool unirex_set_equal(const unirex_set* a, const unirex_set* b) {
  if (unirex_set_size(a) != unirex_set_size(b)) return false;
  return unirex_set_size(a) == 0 ||
         (a->bytes == b->bytes && a->view.ranges.size() == b->view.ranges.size() &&
          a->view.strings.size() == b->view.strings.size() &&
          std::memcmp(a + 1, b + 1, a->bytes - sizeof(unirex_set)) == 0);
}

bool unirex_set_range(const unirex_set* set, size_t index, uint32_t* first, uint32_t* last) {
  if (index >= view_of(set).ranges.size()) return false;
  *first = set->view.ranges[index].first;
  *last = set->view.ranges[index].last;
  return true;
}

const char* unirex_set_string(const unirex_set* set, size_t index, size_t* length) {
  if (index >= view_of(set).strings.size()) return nullptr;
  const std::string_view string = to_view(set->view.string(set->view.strings[index]));
  *length = string.size();
  return string.data();
}
