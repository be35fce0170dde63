// UTF-8 that may be ill-formed. Each byte outside a well-formed sequence stands alone, as a
// "stray" value above every scalar.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::utf8 {

inline constexpr char32_t kMaxScalar = 0x10FFFF;
inline constexpr char32_t kStray = 0x110000;  // plus the byte

struct Decoded {
  char32_t value;
  u32 length;
};

constexpr bool is_continuation(u8 byte) { return (byte & 0xC0U) == 0x80; }
constexpr bool is_surrogate(char32_t value) { return value >= 0xD800 && value <= 0xDFFF; }
constexpr bool is_scalar(char32_t value) { return value <= kMaxScalar && !is_surrogate(value); }

// For the hottest loops; the rest call decode. Needs at < end.
UNIREX_ALWAYS_INLINE inline Decoded decode_inline(const u8* at, const u8* end) {
  const u32 lead = at[0];
  if (lead < 0x80) return {lead, 1};
  const auto room = end - at;
  if (lead < 0xE0) {
    if (lead >= 0xC2 && room >= 2 && is_continuation(at[1])) {
      return {(lead & 0x1FU) << 6U | (at[1] & 0x3FU), 2};
    }
  } else if (room >= 3 && is_continuation(at[1]) && is_continuation(at[2])) {
    const u32 three = (lead & 0x0FU) << 12U | (at[1] & 0x3FU) << 6U | (at[2] & 0x3FU);
    if (lead < 0xF0) {
      if (three >= 0x800 && !is_surrogate(three)) return {three, 3};
    } else if (room >= 4 && is_continuation(at[3])) {
      const u32 four = three << 6U | (at[3] & 0x3FU);
      if (four >= 0x10000 && four <= kMaxScalar) return {four, 4};
    }
  }
  return {kStray + lead, 1};
}

Decoded decode_non_ascii(const u8* at, const u8* end);

// The scalar or stray byte that begins at `at`. Needs at < end.
inline Decoded decode(const u8* at, const u8* end) {
  return *at < 0x80 ? Decoded{*at, 1} : decode_non_ascii(at, end);
}

// The scalar or stray byte that ends at `at`. Needs text.first < at, and `at` not inside a scalar.
Decoded decode_before(Bytes text, const u8* at);

// `at`, or the start of the well-formed scalar that it lies inside.
const u8* scalar_start(Bytes text, const u8* at);

inline bool is_inside_scalar(Bytes text, const u8* at) {
  return at != text.last && is_continuation(*at) && scalar_start(text, at) != at;
}

// The first stray byte, or text.last.
const u8* find_stray(Bytes text);

// Writes one to four bytes and returns how many.
u32 encode(char32_t scalar, u8* out);

}  // namespace unirex::detail::utf8
