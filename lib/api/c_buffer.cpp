// The C form of buffer_peak.
#include "unirex/c/regex.h"
#include "unirex/memory.hpp"

extern "C" UNIREX_API size_t unirex_buffer_peak(const unirex_allocator* allocator) {
  if (allocator == nullptr) return 0;
  return unirex::buffer_peak({allocator->allocate, allocator->release, allocator->context});
}
