// Several short byte patterns, searched for together. Each pattern goes into one of eight buckets,
// and a column says, for one offset, which buckets allow each byte there. A position passes if some
// bucket is allowed by every column.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::scan {

struct Column {
  u8 buckets[256];
  // Looser forms of `buckets`, for vector code, which cannot index so large a table. A byte's
  // buckets are among low[byte & 15] & high[byte >> 4], and it has none unless its bits under
  // `mask` equal `value`.
  u8 low[16];
  u8 high[16];
  u8 mask;
  u8 value;
  u8 offset;       // below Teddy::kMaxColumns
  u8 padding[29];  // to a whole number of cache lines
};

struct Teddy {
  static constexpr u32 kBuckets = 8;
  static constexpr u32 kMaxColumns = 16;

  const Column* columns;  // the most telling first
  u8 count;
  u8 eager;     // how many columns, 1 to 4, are tried on every block of text
  u8 resumed;   // the columns from this one up to `probed` are looked up in a block that passes
                // those
  u8 probed;    // at least `eager`; all columns are then tried on each position that is left
  u8 reach;     // the largest offset of the probed columns
  u8 shortest;  // no position passes with fewer bytes after it; at least 1
  bool plain;   // the eager columns, at most 3, are to be tried by `mask` and `value`
};

}  // namespace unirex::detail::scan
