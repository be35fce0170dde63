// The counts of a sample are blended with a guess, since a small sample says little about rare
// bytes. For ASCII the guess is prose. For the rest it follows how much of the sample is not ASCII.
#include "prefilter/frequencies.hpp"

#include "prefilter/tuning.hpp"
#include "scan/literal.hpp"

namespace unirex::detail {
namespace {

constexpr size_t kPieceSize = 64;
constexpr u32 kGuessWeight = 256;  // the guess counts as this many bytes of the sample
constexpr u32 kOneByte = 1000;     // what one byte of the sample adds to its count
constexpr u32 kLeastGuess = kGuessWeight / 10;

struct Guesses {
  u32 counts[256];
};

constexpr Guesses kGuesses = [] {
  Guesses guesses{};
  for (u32 byte = 0; byte < 256; ++byte) {
    const u32 ascii = byte < 0x80 ? scan::byte_frequency(static_cast<u8>(byte)) * kGuessWeight : 0;
    guesses.counts[byte] = max(ascii, kLeastGuess);
  }
  return guesses;
}();

}  // namespace

ByteFrequencies::ByteFrequencies(Bytes sample) {
  u32* counts = frequencies_;
  copy_bytes(counts, kGuesses.counts, sizeof frequencies_);
  const size_t stride = max<size_t>(sample.size() / (tuning::kSampleSize / kPieceSize), kPieceSize);
  u32 sampled = 0;
  for (size_t offset = 0; sampled < tuning::kSampleSize && offset < sample.size();
       offset += stride) {
    const size_t size = min(kPieceSize, sample.size() - offset);
    for (size_t i = 0; i < size; ++i) counts[sample[offset + i]] += kOneByte;
    sampled += static_cast<u32>(size);
  }

  u32 continuations = 0;
  for (u32 byte = 0x80; byte < 0xC0; ++byte) continuations += counts[byte] - kLeastGuess;
  const u32 guess = continuations / 64 * kGuessWeight / (sampled + 1);
  u32 total = 64 * guess;
  for (u32 byte = 0; byte < 256; ++byte) total += counts[byte];
  const u32 scale = kCertain / total;
  for (u32 high = 0; high < 16; ++high) {
    const u32 extra = (kContinuationBytes.high >> high & 1U) != 0 ? guess : 0;
    Probability sum = 0;
    for (u32 byte = 16 * high; byte < 16 * high + 16; ++byte) {
      sum += frequencies_[byte] = (counts[byte] + extra) * scale;
    }
    by_high_nibble_[high] = sum;
  }
}

// It adds up the low nibbles that are in the set, or takes away those that are not.
Probability ByteFrequencies::of(NibbleSet set) const {
  const bool most = !std::has_single_bit(set.low) && std::popcount(set.low) > 8;
  Probability listed = 0;
  Probability all = 0;
  for_each_bit(set.high, [&](u32 high) {
    all += by_high_nibble_[high];
    for_each_bit(most ? set.low ^ 0xFFFFU : set.low,
                 [&](u32 low) { listed += frequencies_[16 * high + low]; });
  });
  return most ? all - listed : listed;
}

// A set that holds the bytes beyond ASCII is the larger part, so the others are taken away.
Probability ByteFrequencies::of(const ByteSet& set) const {
  const bool most = set.has(0xFF);
  Probability listed = 0;
  for (u32 row = 0; row < 32; ++row) {
    const Probability* const frequencies = frequencies_ + row / 16 * 128 + row % 16;
    for_each_bit(most ? set.rows[row] ^ 0xFFU : set.rows[row],
                 [&](u32 high) { listed += frequencies[size_t{16} * high]; });
  }
  Probability all = 0;
  for (const Probability part : by_high_nibble_) all += part;
  return most ? all - listed : listed;
}

// The bytes of one high nibble form an exact set. Each joins the first part that it spoils little.
ByteFrequencies::Cover ByteFrequencies::cover(const ByteSet& set) const {
  // Gathers one bit of each of eight rows into a byte.
  u64 rows[4] = {};
  for (u32 row = 0; row < 32; ++row) rows[row / 8] |= u64{set.rows[row]} << (row % 8 * 8);
  const auto gather = [&](u32 eighth, u32 bit) {
    return static_cast<u32>((rows[eighth] >> bit & 0x0101010101010101U) * 0x0102040810204080U >>
                            56U);
  };
  Cover cover{};
  Probability wanted[Cover::kMaxParts] = {};  // of the bytes of `set` in each part
  for (u32 high = 0; high < 16; ++high) {
    const u32 low = gather(high / 8 * 2, high % 8) | gather(high / 8 * 2 + 1, high % 8) << 8U;
    if (low == 0) continue;
    const NibbleSet added{static_cast<u16>(low), static_cast<u16>(1U << high)};
    const Probability frequency = of(added);
    const auto suits = [&](u32 part) {
      if (cover.parts[part].low == added.low) return true;
      const Probability exact = wanted[part] + frequency;
      return of(cover.parts[part] | added) <= exact + exact / 4 + tuning::kCommonByte;
    };
    u32 part = 0;
    while (part < cover.count && part + 1 < Cover::kMaxParts && !suits(part)) ++part;
    cover.parts[part] = cover.parts[part] | added;
    wanted[part] += frequency;
    cover.count = max(cover.count, part + 1);
  }
  return cover;
}

}  // namespace unirex::detail
