// Readers for the encodings that several of the generated tables share.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::unicode {

template <u32 kShift, class Number, class Entry>
[[gnu::always_inline]] inline u32 two_stage(const Number* index, const Entry* blocks, u32 key) {
  return blocks[u32{index[key >> kShift]} << kShift | (key & ((1U << kShift) - 1))];
}

// For a sparse table: the position of `scalar` among the members, or kNone. `bitmap` has a bit for
// each of the 32 scalars around it, and `before` members come earlier than those.
inline u32 rank(u32 bitmap, u32 before, char32_t scalar) {
  u32 bits = bitmap << (31 - (scalar & 31U));
  if (bits >> 31U == 0) return kNone;
  // Counted by hand, since the builtin is a library call on most targets.
  bits -= bits >> 1U & 0x55555555U;
  bits = (bits & 0x33333333U) + (bits >> 2U & 0x33333333U);
  return before + (((bits + (bits >> 4U)) & 0x0F0F0F0FU) * 0x01010101U >> 24U) - 1;
}

// Seven bits a byte, the low ones first.
inline u32 read_varint(const u8*& at) {
  u32 value = 0;
  for (u32 shift = 0;; shift += 7) {
    const u32 byte = *at++;
    value |= (byte & 0x7FU) << shift;
    if (byte < 0x80) return value;
  }
}

// A signed difference, to be added modulo 2^32.
inline u32 read_difference(const u8*& at) {
  const u32 value = read_varint(at);
  return (value & 1U) != 0 ? ~(value >> 1U) : value >> 1U;
}

// Strings that lie end to end.
struct Strings {
  Bytes operator[](u32 index) const { return {text + offsets[index], text + offsets[index + 1]}; }

  const u8* text;
  const u16* offsets;
};

}  // namespace unirex::detail::unicode
