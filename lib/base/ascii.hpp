// Facts about ASCII that need no tables.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::ascii {

constexpr bool is_letter(char32_t c) { return (c | 0x20U) - 'a' < 26; }
constexpr bool is_digit(char32_t c) { return c - '0' < 10; }
constexpr char32_t fold(char32_t c) { return c - 'A' < 26 ? c | 0x20U : c; }

// Without a branch, since word boundaries are hard to predict.
constexpr bool is_word(u8 byte) {
  return (static_cast<unsigned>(is_letter(byte)) | static_cast<unsigned>(is_digit(byte)) |
          static_cast<unsigned>(byte == '_')) != 0;
}

}  // namespace unirex::detail::ascii
