// Readers for the encodings that several of the generated tables share.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::unicode {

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
