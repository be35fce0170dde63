// The layouts of a table with a small number for each code point. The generator picks one for each
// table and declares it as a type over its arrays (generator/layouts.py).
//
// In all of them, `at` gives the value of a key, and `run_end` a later key before which the value
// does not change. Where there is a kLimit, the key must be below it.
#pragma once

#include "base/sort.hpp"
#include "base/types.hpp"

namespace unirex::detail::unicode {

// An index of blocks, then the blocks, each stored once. A look-up is two loads.
template <u32 kKeys, auto* kIndex, auto* kBlocks, u32 kShift>
struct TwoStage {
  static constexpr u32 kLimit = kKeys;
  static constexpr u32 kBlockSize = 1U << kShift;

  UNIREX_ALWAYS_INLINE static u32 at(u32 key) {
    return kBlocks[u32{kIndex[key >> kShift]} << kShift | (key & (kBlockSize - 1))];
  }

  static u32 run_end(u32 key) {
    const u32 value = at(key);
    u32 end = key;
    while (end < kLimit) {
      const u32 block = end >> kShift;
      if (end - key >= kBlockSize && end % kBlockSize == 0 && kIndex[block] == kIndex[block - 1]) {
        end += kBlockSize;  // the same as the block before, which lay wholly in the run
      } else if (at(end) == value) {
        ++end;
      } else {
        break;
      }
    }
    return end;
  }
};

struct PackedRun {
  u32 value;
  u32 end;
};

UNIREX_PURE PackedRun find_packed_run(const u32* index, u32 buckets, const u8* bytes, u32 key);

// Runs of one value, or of two in turn, in about one and a half bytes each. A look-up is a binary
// search for a bucket of 16 runs, and a walk through it.
template <u32 kKeys, const u32* kIndex, u32 kBuckets, const u8* kBytes>
struct PackedRuns {
  static constexpr u32 kLimit = kKeys;

  static u32 at(u32 key) { return find_packed_run(kIndex, kBuckets, kBytes, key).value; }
  static u32 run_end(u32 key) { return find_packed_run(kIndex, kBuckets, kBytes, key).end; }
};

// Sorted entries, each a first key above kValueBits of value. It takes any key, but `run_end` none
// of the last range.
template <const u32* kEntries, u32 kCount, u32 kValueBits>
struct RangeList {
  static u32 at(u32 key) { return next_entry(key)[-1] & ((1U << kValueBits) - 1); }
  static u32 run_end(u32 key) { return *next_entry(key) >> kValueBits; }

 private:
  static const u32* next_entry(u32 key) {
    return partition_point(Slice<u32>{kEntries, kEntries + kCount},
                           [key](u32 entry) { return entry >> kValueBits <= key; });
  }
};

// For a table that ends with its last value other than 0.
template <class Table>
UNIREX_ALWAYS_INLINE inline u32 value_or_zero(u32 key) {
  return key < Table::kLimit ? Table::at(key) : 0;
}

}  // namespace unirex::detail::unicode
