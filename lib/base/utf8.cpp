// The parts of UTF-8 handling that are not worth inlining.
#include "base/utf8.hpp"

namespace unirex::detail::utf8 {

Decoded decode_non_ascii(const u8* at, const u8* end) { return decode_inline(at, end); }

const u8* scalar_start(Bytes text, const u8* at) {
  if (at == text.last) return at;
  const u8* lead = at;
  while (lead != text.first && at - lead < 3 && is_continuation(*lead)) --lead;
  return lead != at && lead + decode(lead, text.last).length > at ? lead : at;
}

Decoded decode_before(Bytes text, const u8* at) {
  return decode(scalar_start({text.first, at}, at - 1), at);
}

const u8* find_stray(Bytes text) {
  const u8* at = text.first;
  while (at != text.last) {
    const Decoded next = decode(at, text.last);
    if (next.value >= kStray) break;
    at += next.length;
  }
  return at;
}

u32 encode(char32_t scalar, u8* out) {
  if (scalar < 0x80) {
    out[0] = static_cast<u8>(scalar);
    return 1;
  }
  const u32 length = scalar < 0x800 ? 2 : scalar < 0x10000 ? 3 : 4;
  for (u32 i = length - 1; i > 0; --i, scalar >>= 6U) out[i] = 0x80U | (scalar & 0x3FU);
  out[0] = static_cast<u8>(0xF00U >> length | scalar);
  return length;
}

}  // namespace unirex::detail::utf8
