// Teddy: several short byte patterns, searched for together. Each pattern goes into one of eight
// buckets, and a column says, for one offset, which buckets allow each byte there. A position
// passes if some bucket is allowed by every column.
#pragma once

#include "base/byte_set.hpp"
#include "base/types.hpp"

namespace unirex::detail::scan {

struct Column {
  u8 buckets_of(u8 byte) const { return low[byte & 15U] & high[byte >> 4U]; }

  // By nibble, because a vector instruction can look up in a table of 16.
  u8 low[16];
  u8 high[16];
  // A looser test that is cheaper: a byte has no bucket unless (byte & mask) == value.
  u8 mask;
  u8 value;
  u8 offset;  // below Teddy::kMaxColumns
  u8 padding;
};

// Nibbles cannot tell a class such as [a-z/] from one that also holds the space. This tests the
// byte at an offset exactly, for all buckets at once.
struct SetColumn {
  ByteSet bytes;
  u32 offset;
};

struct Teddy {
  static constexpr u32 kBuckets = 8;
  static constexpr u32 kMaxColumns = 16;
  static constexpr u32 kMaxEagerComparisons = 3;
  static constexpr u32 kMaxEagerLookUps = 4;

  const Column* columns;  // the most selective first
  const SetColumn* sets;
  u8 count;  // at least 1
  u8 set_count;
  u8 eager;       // how many are tried on every block of text; the others wait until those pass
  u8 reach;       // the largest offset
  u8 shortest;    // no position passes with fewer bytes from it on; at least 1
  bool compares;  // the eager columns are tried by `mask` and `value`
};

}  // namespace unirex::detail::scan
