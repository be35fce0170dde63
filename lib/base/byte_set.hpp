// A set of bytes, stored so that vector code can use it as it stands: rows[b & 15] holds a bit for
// each high nibble of an ASCII byte, and rows[16 + (b & 15)] does the same for the other bytes.
#pragma once

#include "base/types.hpp"

namespace unirex::detail {

struct alignas(4) ByteSet {
  u8 rows[32] = {};

  static constexpr unsigned row(u8 byte) { return (byte & 15U) | (unsigned{byte} >> 7U << 4U); }
  static constexpr u8 bit(u8 byte) { return static_cast<u8>(1U << (byte >> 4U & 7U)); }

  constexpr bool has(size_t byte) const {
    return (unsigned{rows[(byte & 15U) | (byte >> 3U & 16U)]} >> (byte >> 4U & 7U) & 1U) != 0;
  }
  // The same in fewer instructions, but false for any byte beyond ASCII.
  constexpr bool has_ascii(size_t byte) const {
    return (unsigned{rows[byte & 15U]} >> (byte >> 4U) & 1U) != 0;
  }
  constexpr void add(u8 byte) { rows[row(byte)] |= bit(byte); }
  constexpr void remove(u8 byte) { rows[row(byte)] &= static_cast<u8>(~bit(byte)); }
  constexpr void add_range(unsigned first, unsigned last) {
    for (unsigned byte = first; byte <= last; ++byte) add(static_cast<u8>(byte));
  }
  constexpr void set_non_ascii(bool present) {
    for (unsigned i = 16; i < 32; ++i) rows[i] = present ? 0xFF : 0;
  }
  constexpr void invert() {
    for (u8& bits : rows) bits = static_cast<u8>(~bits);
  }
  constexpr bool empty() const { return *this == ByteSet{}; }

  constexpr ByteSet& operator|=(const ByteSet& other) {
    for (unsigned i = 0; i < 32; ++i) rows[i] |= other.rows[i];
    return *this;
  }
  constexpr ByteSet& operator&=(const ByteSet& other) {
    for (unsigned i = 0; i < 32; ++i) rows[i] &= other.rows[i];
    return *this;
  }
  constexpr ByteSet& operator^=(const ByteSet& other) {
    for (unsigned i = 0; i < 32; ++i) rows[i] ^= other.rows[i];
    return *this;
  }
  friend constexpr bool operator==(const ByteSet&, const ByteSet&) = default;
};

}  // namespace unirex::detail
