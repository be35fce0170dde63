// The one file that calls malloc and free.
#include <cstdlib>

#include "base/memory.hpp"

namespace unirex::detail {

void* heap_allocate(size_t size) { return std::malloc(size); }

void heap_release(void* block) { std::free(block); }

}  // namespace unirex::detail
