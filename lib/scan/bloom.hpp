// A Bloom filter of the first bytes of many literals. It is slower than Teddy on each byte of text,
// but stays selective with thousands of literals, where Teddy's eight buckets allow everything.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::scan {

struct Bloom {
  static constexpr u32 kMaxLength = 8;
  static constexpr u32 kMaxWords = 1U << 16U;
  static constexpr u8 kCaseBit = 0x20;  // ignored in every byte, so that cases need one entry

  // A prefix sets two bits of one word, so that a test is one load.
  struct Probe {
    u32 word;
    u32 first_bit;
    u32 second_bit;
  };

  // The first byte of a prefix is its lowest.
  Probe probe(u64 prefix) const {
    const u64 hash = (prefix & mask) * 0x9E3779B97F4A7C15U;
    return {static_cast<u32>(hash >> 48U) & index_mask, static_cast<u32>(hash >> 42U) % 64,
            static_cast<u32>(hash >> 36U) % 64};
  }

  const u64* words;
  u64 mask;        // the bits of `length` bytes, but for kCaseBit
  u32 index_mask;  // the number of words, a power of two, less one
  u8 length;
};

// The first position whose next `length` bytes may be in the filter, or `end`.
const u8* find_bloom(const Bloom& bloom, const u8* at, const u8* end);

}  // namespace unirex::detail::scan
