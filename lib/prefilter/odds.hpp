// How often each byte is expected in the text. It only steers choices, never answers.
#pragma once

#include <bit>

#include "base/byte_set.hpp"
#include "base/types.hpp"

namespace unirex::detail {

template <class Visit>
void for_each_byte(const ByteSet& set, Visit visit) {
  for (u32 row = 0; row < 32; ++row) {
    for (u32 bits = set.rows[row]; bits != 0; bits &= bits - 1) {
      const auto high = static_cast<u32>(std::countr_zero(bits));
      visit(static_cast<u8>((row & 15U) | high << 4U | row >> 4U << 7U));
    }
  }
}

constexpr ByteSet byte_range(u8 first, u8 last) {
  ByteSet set;
  set.add_range(first, last);
  return set;
}

inline constexpr ByteSet kContinuations = byte_range(0x80, 0xBF);

// The bytes that may stand at one place of the text, and the chance of finding one of them there.
struct Spot {
  ByteSet bytes;
  float odds;
};

class ByteOdds {
 public:
  explicit ByteOdds(Bytes sample);

  float of(u8 byte) const { return odds_[byte]; }
  float of(const ByteSet& set) const;
  float of_continuations() const { return continuations_; }
  void widen(Spot& spot, const Spot& more) const;

 private:
  float odds_[256] = {};
  float continuations_;
};

}  // namespace unirex::detail
