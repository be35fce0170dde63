// Facts about ASCII that need no tables.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::ascii {

constexpr bool is_letter(char32_t c) { return (c | 0x20U) - 'a' < 26; }
constexpr bool is_digit(char32_t c) { return c - '0' < 10; }
constexpr char32_t fold(char32_t c) { return c - 'A' < 26 ? c | 0x20U : c; }

// A table, because word boundaries are hard to predict and this must not branch.
inline constexpr u32 kWordBits[8] = {0, 0x03FF0000, 0x87FFFFFE, 0x07FFFFFE};
constexpr bool is_word(u8 byte) { return (kWordBits[byte >> 5U] >> (byte & 31U) & 1U) != 0; }

}  // namespace unirex::detail::ascii
