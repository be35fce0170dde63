// Routes each request to the caller's allocator, or to the heap when there is none.
#include "base/memory.hpp"

#include "config.hpp"

namespace unirex::detail {

void* allocate(const Allocator& allocator, size_t size) {
  if (allocator.allocate != nullptr) return allocator.allocate(allocator.context, size);
  if constexpr (config::kHeap) return heap_allocate(size);
  return nullptr;
}

void release(const Allocator& allocator, void* block, size_t size) {
  if (block == nullptr) return;
  if (allocator.allocate == nullptr) {
    if constexpr (config::kHeap) heap_release(block);
  } else if (allocator.release != nullptr) {
    allocator.release(allocator.context, block, size);
  }
}

}  // namespace unirex::detail
