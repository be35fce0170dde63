// A first-fit allocator over a plain buffer. The gaps form a list in address order, so neighbours
// merge when a block comes back. Blocks need no header, because release is told their size.
//
// First fit places a block without regard to the room above it. So the highest address ever used
// is exactly the size of buffer that the same requests need.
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

// The allocator's context, at the start of the buffer. It is null if even this did not fit.
struct Arena {
  Gap* gaps;
  u8* peak;  // the end of the highest block so far
};
static_assert(sizeof(Gap) == kBufferGrain && sizeof(Arena) == kBufferGrain);

u8* after(void* block, size_t size) { return static_cast<u8*>(block) + size; }

void* take(void* context, size_t wanted) {
  if (context == nullptr || wanted > SIZE_MAX / 2) return nullptr;
  Arena& arena = *static_cast<Arena*>(context);
  const size_t size = buffer_block_size(wanted);
  for (Gap** link = &arena.gaps; *link != nullptr; link = &(*link)->next) {
    Gap* gap = *link;
    if (gap->size < size) continue;
    u8* end = after(gap, size);
    *link = gap->size == size ? gap->next : new (end) Gap{gap->next, gap->size - size};
    arena.peak = detail::max(arena.peak, end);
    return gap;
  }
  return nullptr;
}

void merge_with_next(Gap* gap) {
  if (after(gap, gap->size) != static_cast<void*>(gap->next)) return;
  gap->size += gap->next->size;
  gap->next = gap->next->next;
}

void give_back(void* context, void* block, size_t size) {
  Gap* before = nullptr;
  Gap** link = &static_cast<Arena*>(context)->gaps;
  for (; *link != nullptr && *link < block; link = &before->next) before = *link;
  *link = new (block) Gap{*link, buffer_block_size(size)};
  merge_with_next(*link);
  if (before != nullptr) merge_with_next(before);
}

}  // namespace

Allocator buffer_allocator(void* buffer, size_t size) {
  const size_t padding = (0 - reinterpret_cast<std::uintptr_t>(buffer)) % kBufferGrain;
  Arena* arena = nullptr;
  if (buffer != nullptr && size >= padding + 2 * kBufferGrain) {
    const size_t room = (size - padding - kBufferGrain) & ~(kBufferGrain - 1);
    u8* first = after(buffer, padding + kBufferGrain);
    arena = new (after(buffer, padding)) Arena{new (first) Gap{nullptr, room}, first};
  }
  return {take, give_back, arena};
}

size_t buffer_peak(const Allocator& allocator) {
  if (allocator.allocate != take || allocator.context == nullptr) return 0;
  const auto used = static_cast<Arena*>(allocator.context)->peak - after(allocator.context, 0);
  return static_cast<size_t>(used) + kBufferGrain - 1;  // the most that aligning can cost
}

}  // namespace unirex
