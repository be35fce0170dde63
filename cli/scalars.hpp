// UTF-8 to scalars and back, for the command's own decoding and display.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace unirex::cli {

inline constexpr char32_t kReplacementCharacter = 0xFFFD;
inline constexpr char32_t kStray = 0x110000;  // plus a byte that is not part of a scalar

constexpr bool is_stray(char32_t value) { return value >= kStray; }
constexpr bool is_surrogate(char32_t value) { return value >= 0xD800 && value <= 0xDFFF; }
// Those that would break a line of output or steer a terminal.
constexpr bool is_control(char32_t value) {
  return value < 0x20 || (value >= 0x7F && value < 0xA0) || value == 0x2028 || value == 0x2029;
}

// Removes the first scalar or stray byte from text that is not empty.
char32_t take_scalar(std::string_view& text);
void append_utf8(std::string& text, char32_t scalar);
// The offset of the first stray byte, or npos.
std::size_t find_stray(std::string_view text);
// With U+FFFD for each stray byte.
std::string replace_strays(std::string_view text);

std::string hex(char32_t value, int digits);

}  // namespace unirex::cli
