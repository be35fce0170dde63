// The caller owns the memory: every object takes it from an Allocator.
#pragma once

#include <cstddef>

#include "version.h"

namespace unirex {

// An empty Allocator means malloc and free. `allocate` returns memory aligned to 8 bytes or more,
// or null. `release` is given the size that was asked for.
struct Allocator {
  void* (*allocate)(void* context, std::size_t size) = nullptr;
  void (*release)(void* context, void* block, std::size_t size) = nullptr;
  void* context = nullptr;
};

// An allocator that hands out, and takes back, parts of `buffer`. It keeps its state there, so the
// buffer must outlive all that is made from it. One thread may use it at a time.
UNIREX_API Allocator buffer_allocator(void* buffer, std::size_t size);

// The size of a buffer, however aligned, that would have served every request granted so far. It
// counts the gaps between blocks too. Zero if `allocator` did not come from buffer_allocator.
UNIREX_API std::size_t buffer_peak(const Allocator& allocator);

}  // namespace unirex
