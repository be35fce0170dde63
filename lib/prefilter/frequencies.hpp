// How often each byte is expected in the text. It only steers choices, never answers.
#pragma once

#include "prefilter/nibble_set.hpp"

namespace unirex::detail {

// A probability in fixed point, since a processor may have no floating point.
using Probability = u32;
inline constexpr u32 kProbabilityBits = 30;
inline constexpr Probability kCertain = 1U << kProbabilityBits;

constexpr Probability both(Probability a, Probability b) {
  return static_cast<Probability>(u64{a} * b >> kProbabilityBits);
}
// Of two events that exclude each other.
constexpr Probability either(Probability a, Probability b) { return min(a + b, kCertain); }

// The bytes that may stand at one offset of the text, and the chance of finding one of them there.
struct ByteClass {
  NibbleSet bytes;
  Probability frequency;
};

inline constexpr ByteClass kAnyByte = {{0xFFFF, 0xFFFF}, kCertain};

class ByteFrequencies {
 public:
  explicit ByteFrequencies(Bytes sample);

  Probability of(u8 byte) const { return frequencies_[byte]; }
  Probability of(NibbleSet set) const;
  Probability of(const ByteSet& set) const;
  ByteClass rate(NibbleSet set) const { return {set, of(set)}; }

  void widen(ByteClass& into, const ByteClass& more) const {
    const NibbleSet all = into.bytes | more.bytes;
    if (all != into.bytes) into = all == more.bytes ? more : rate(all);
  }

  // A few sets that together hold all of `set`, and few other bytes that are common.
  struct Cover {
    static constexpr u32 kMaxParts = 4;

    const NibbleSet* begin() const { return parts; }
    const NibbleSet* end() const { return parts + count; }

    NibbleSet parts[kMaxParts];
    u32 count;
  };
  Cover cover(const ByteSet& set) const;

 private:
  Probability frequencies_[256];
  Probability by_high_nibble_[16];
};

}  // namespace unirex::detail
