// Allocation through the caller's Allocator. A null result is the only sign of failure.
#pragma once

#include <new>

#include "base/types.hpp"
#include "unirex/memory.hpp"

namespace unirex::detail {

void* allocate(const Allocator& allocator, size_t size);
void release(const Allocator& allocator, void* block, size_t size);  // block may be null

// The only callers of malloc and free. A build without a heap leaves them out.
void* heap_allocate(size_t size);
void heap_release(void* block);

// What buffer_allocator spends on itself, and on a block of `size` bytes.
inline constexpr size_t kBufferGrain = 2 * sizeof(void*);
inline constexpr size_t kBufferOverhead = 2 * kBufferGrain;
constexpr size_t buffer_block_size(size_t size) {
  return (max<size_t>(size, 1) + kBufferGrain - 1) & ~(kBufferGrain - 1);
}

template <class T, class... Args>
T* create(const Allocator& allocator, Args&&... args) {
  static_assert(alignof(T) <= 8);
  void* block = allocate(allocator, sizeof(T));
  return block != nullptr ? new (block) T(static_cast<Args&&>(args)...) : nullptr;
}

// Takes the allocator by value, since it often lives inside the object.
template <class T>
void destroy(Allocator allocator, T* object) {
  if (object == nullptr) return;
  object->~T();
  release(allocator, object, sizeof(T));
}

}  // namespace unirex::detail
