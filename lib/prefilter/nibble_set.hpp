// A set of bytes in the form that one bucket of Teddy can test: all those with one of some high
// nibbles and one of some low nibbles. A union may therefore hold more than its two parts.
#pragma once

#include <bit>

#include "base/byte_set.hpp"
#include "base/types.hpp"

namespace unirex::detail {

template <class Visit>
void for_each_bit(u32 bits, Visit visit) {
  for (; bits != 0; bits &= bits - 1) visit(static_cast<u32>(std::countr_zero(bits)));
}

struct NibbleSet {
  static constexpr NibbleSet of(u8 byte) {
    return {static_cast<u16>(1U << (byte & 15U)), static_cast<u16>(1U << (byte >> 4U))};
  }

  // The least that holds all of `set`.
  static constexpr NibbleSet around(const ByteSet& set) {
    NibbleSet all{};
    for (u32 row = 0; row < 32; ++row) {
      if (set.rows[row] != 0) all.low |= static_cast<u16>(1U << (row & 15U));
      all.high |= static_cast<u16>(set.rows[row] << (row / 16 * 8));
    }
    return all;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for_each_bit(high, [&](u32 upper) {
      for_each_bit(low, [&](u32 lower) { visit(static_cast<u8>(upper << 4U | lower)); });
    });
  }

  void add_to(ByteSet& set) const {
    if (low == 0xFFFF) {  // the same without a branch for each row
      for (u32 row = 0; row < 16; ++row) set.rows[row] |= static_cast<u8>(high);
      for (u32 row = 16; row < 32; ++row) set.rows[row] |= static_cast<u8>(high >> 8U);
      return;
    }
    for_each_bit(low, [&](u32 row) {
      set.rows[row] |= static_cast<u8>(high);
      set.rows[16 + row] |= static_cast<u8>(high >> 8U);
    });
  }

  friend constexpr NibbleSet operator|(NibbleSet a, NibbleSet b) {
    return {static_cast<u16>(a.low | b.low), static_cast<u16>(a.high | b.high)};
  }
  friend constexpr bool operator==(NibbleSet, NibbleSet) = default;

  u16 low;  // a bit for each value
  u16 high;
};

inline constexpr NibbleSet kContinuationBytes = {0xFFFF, 0x0F00};  // 80 to BF
inline constexpr NibbleSet kLeadBytes = {0xFFFF, 0xF000};          // C0 to FF

constexpr ByteSet byte_range(u8 first, u8 last) {
  ByteSet set;
  set.add_range(first, last);
  return set;
}

}  // namespace unirex::detail
