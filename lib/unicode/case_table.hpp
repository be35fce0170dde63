// What the tables of case folding and of case mapping share (generator/folding.py).
#pragma once

#include "base/sort.hpp"
#include "base/types.hpp"

namespace unirex::detail::unicode {

inline constexpr u32 kLongestCaseMapping = 3;

// Adds a distance. Where the data maps every scalar within its plane, distances have 16 bits and
// wrap round in the plane.
template <class Distance>
constexpr char32_t moved(char32_t scalar, Distance distance) {
  constexpr u32 kMask = static_cast<Distance>(~0U);
  return (scalar & ~kMask) | ((scalar + distance) & kMask);
}

// The position of a scalar among those that map to several, or kNone.
template <class Scalar>
u32 find_expanding(const Scalar* sorted, u32 count, char32_t scalar) {
  const Slice<Scalar> all{sorted, sorted + count};
  const Scalar* found = partition_point(all, [scalar](Scalar other) { return other < scalar; });
  return found != all.last && *found == scalar ? static_cast<u32>(found - sorted) : kNone;
}

// Copies a mapping that is filled up with zeros, and returns its length.
template <class Part>
u32 copy_expansion(const Part* parts, char32_t out[kLongestCaseMapping]) {
  u32 length = 0;
  for (; length < kLongestCaseMapping && parts[length] != 0; ++length) out[length] = parts[length];
  return length;
}

}  // namespace unirex::detail::unicode
