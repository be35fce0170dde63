// A first-fit allocator over a plain buffer. The gaps form a list in address order, so neighbours
// merge when a block comes back. Blocks need no header, because release is told their size.
#include "base/memory.hpp"

namespace unirex {
namespace {

using detail::buffer_block_size;
using detail::kBufferGrain;
using detail::u8;
using std::size_t;

struct Gap {
  Gap* next;
  size_t size;
};
static_assert(sizeof(Gap) == kBufferGrain);

void* after(void* block, size_t size) { return static_cast<u8*>(block) + size; }

// The context is a gap of size zero that heads the list, or null if even that did not fit.
void* take(void* context, size_t wanted) {
  if (context == nullptr || wanted > SIZE_MAX / 2) return nullptr;
  const size_t size = buffer_block_size(wanted);
  for (Gap* before = static_cast<Gap*>(context); before->next != nullptr; before = before->next) {
    Gap* gap = before->next;
    if (gap->size < size) continue;
    before->next =
        gap->size == size ? gap->next : new (after(gap, size)) Gap{gap->next, gap->size - size};
    return gap;
  }
  return nullptr;
}

void merge_with_next(Gap* gap) {
  if (after(gap, gap->size) != gap->next) return;
  gap->size += gap->next->size;
  gap->next = gap->next->next;
}

void give_back(void* context, void* block, size_t size) {
  Gap* before = static_cast<Gap*>(context);
  while (before->next != nullptr && before->next < block) before = before->next;
  before->next = new (block) Gap{before->next, buffer_block_size(size)};
  merge_with_next(before->next);
  merge_with_next(before);
}

}  // namespace

Allocator buffer_allocator(void* buffer, size_t size) {
  const size_t padding = (0 - reinterpret_cast<std::uintptr_t>(buffer)) % kBufferGrain;
  Gap* head = nullptr;
  if (buffer != nullptr && size >= padding + 2 * kBufferGrain) {
    const size_t room = (size - padding - kBufferGrain) & ~(kBufferGrain - 1);
    Gap* all = new (after(buffer, padding + kBufferGrain)) Gap{nullptr, room};
    head = new (after(buffer, padding)) Gap{all, 0};
  }
  return {take, give_back, head};
}

}  // namespace unirex
