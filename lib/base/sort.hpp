// Heapsort: no recursion, no memory, and little code. It is not stable.
#pragma once

#include <utility>

#include "base/types.hpp"

namespace unirex::detail {

template <class T, class Less>
void sort(T* first, T* last, Less less) {
  auto size = static_cast<size_t>(last - first);
  size_t sorted = 1;
  while (sorted < size && !less(first[sorted], first[sorted - 1])) ++sorted;
  if (sorted >= size) return;

  for (size_t unheaped = size / 2; size > 1;) {
    if (unheaped > 0) {
      --unheaped;
    } else {
      std::swap(first[0], first[--size]);
    }
    for (size_t parent = unheaped, child = 0; (child = 2 * parent + 1) < size; parent = child) {
      if (child + 1 < size && less(first[child], first[child + 1])) ++child;
      if (!less(first[parent], first[child])) break;
      std::swap(first[parent], first[child]);
    }
  }
}

// The first item for which `before` is false, in an array where the true ones come first.
template <class T, class Before>
const T* partition_point(Slice<T> items, Before before) {
  const T* first = items.first;
  for (size_t size = items.size(); size > 0;) {
    const size_t half = size / 2;
    if (before(first[half])) {
      first += half + 1;
      size -= half + 1;
    } else {
      size = half;
    }
  }
  return first;
}

}  // namespace unirex::detail
