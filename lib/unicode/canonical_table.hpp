// The table of canonical decompositions, without Hangul. Its entries are in the order of their
// scalars. Each is the low half of the first part and the number of a "tail", which holds the rest.
#pragma once

#include "unicode/decompose.hpp"
#include "unicode/tables.hpp"

namespace unirex::detail::unicode::canonical {

// Counted by hand, since std::popcount is a library call on most targets.
constexpr u32 count_bits(u32 bits) {
  bits -= bits >> 1U & 0x55555555U;
  bits = (bits & 0x33333333U) + (bits >> 2U & 0x33333333U);
  return ((bits + (bits >> 4U)) & 0x0F0F0F0FU) * 0x01010101U >> 24U;
}

// The entry of a scalar, or kNone. Each 32 scalars have a bitmap and a count of earlier entries.
inline u32 entry_of(char32_t scalar) {
  const u32 bitmap = value_or_zero<tables::CanonicalTable>(scalar / 32);
  const u32 bits = tables::kCanonicalBitmaps[bitmap] << (31 - scalar % 32);
  return bits >> 31U == 0 ? kNone : tables::kCanonicalBefore[bitmap] + count_bits(bits) - 1;
}

// A tail is, from the top: the second part, the plane of the first, and a bit that is set if NFC
// leaves the two apart.
constexpr u32 composing_tail(Decomposition parts) {
  return u32{parts.second} << 8U | parts.first >> 16U << 1U;
}

inline Decomposition parts_at(u32 entry) {
  const u32 tail = tables::kCanonicalTails[tables::kCanonicalTailNumbers[entry]];
  return {(tail >> 1U & 0x1FU) << 16U | tables::kCanonicalFirsts[entry], tail >> 8U};
}

}  // namespace unirex::detail::unicode::canonical
