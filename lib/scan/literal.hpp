// One short string to search for with no planning, and a guess at which of its bytes are rare.
#pragma once

#include "base/ascii.hpp"
#include "base/types.hpp"

namespace unirex::detail::scan {

// It stands at p if (p[i] | case_bits[i]) == bytes[i] for each i below `length`.
struct Literal {
  static constexpr u32 kMaxLength = 16;
  static constexpr u8 kFar = 32;

  bool is_prefix() const { return most_before == 0; }
  bool is_near_start() const { return most_before != kFar; }

  u8 bytes[kMaxLength];  // 0 from `length` on
  u8 case_bits[kMaxLength];
  u8 length;   // at least 1
  u8 rare[2];  // the offsets of its two rarest bytes, which may be the same
  // So many bytes of a match come before it. The scans do not read these.
  u8 least_before;
  u8 most_before;  // kFar if there is no small bound
  u8 padding[3];
};

// Per 1,000 bytes of English, from a to z.
inline constexpr u8 kLetterFrequencies[26] = {60, 11, 20, 31, 92, 16, 15, 44, 52, 1,  7, 30, 19,
                                              51, 58, 13, 1,  44, 47, 67, 23, 8,  16, 2, 16, 1};

// Roughly how many of 1,000 bytes of prose, code or logs are this one. A byte beyond ASCII is rated
// as in a text of its own script, where a few lead bytes make up a third or more.
constexpr u8 byte_frequency(u8 byte) {
  if (byte >= 0x80) return byte >= 0xC0 ? 200 : 10;
  if (ascii::is_letter(byte)) {
    const u8 lower = kLetterFrequencies[ascii::fold(byte) - 'a'];
    return byte >= 'a' ? lower : static_cast<u8>(1 + lower / 32);
  }
  if (byte == ' ') return 150;
  if (byte == '\n' || byte == '.' || byte == ',') return 12;
  if (byte >= '\'' && byte <= ';') return 4;  // digits, and the commoner punctuation
  return byte < ' ' ? 0 : 1;
}

}  // namespace unirex::detail::scan
