// What the backtracker has learned about trying a split at a position. Cells are a few bits wide,
// and neighbouring positions share one entry of a hash table, so memory follows the work done.
#pragma once

#include "base/vector.hpp"

namespace unirex::detail {

class Memo {
 public:
  struct Key {
    u32 pc;
    u32 context;  // all else that decides what happens from there; kMayLookBack is one bit of it
    size_t position;
  };
  static constexpr u32 kMayLookBack = 1;

  explicit Memo(const Allocator& allocator) : entries_(allocator) {}

  // Forgets everything, and makes cells wide enough for `largest`.
  void reset(u32 largest);
  // Once it holds `bytes`, it keeps only the cells near the latest one, and a few at every
  // `distance`. A path that has been forgotten is tried again, but only until it runs into one of
  // those, so the search stays linear.
  void thin_beyond(size_t bytes, size_t distance) {
    thin_beyond_ = bytes;
    kept_every_ = distance;
  }

  u32 get(const Key& key) const;  // 0 if it was never set
  // False if memory is short. Cells before `frontier` may be dropped, unless kMayLookBack.
  bool set(const Key& key, u32 value, size_t frontier);

  size_t bytes_held() const { return entries_.bytes_held(); }

 private:
  static constexpr u32 kLogEntryBits = sizeof(size_t) == 8 ? 6 : 5;

  struct Entry {
    u32 pc;
    u32 context;
    size_t block;
    size_t cells;  // 0 in an entry that is not in use
  };

  size_t probe(u32 pc, u32 context, size_t block) const;
  size_t block_of(size_t position) const { return position >> (kLogEntryBits - log_width_); }
  u32 shift_of(size_t position) const {
    return static_cast<u32>(position << log_width_) & ((1U << kLogEntryBits) - 1);
  }
  bool rebuild(size_t frontier, size_t latest);

  Vector<Entry> entries_;
  size_t used_ = 0;
  size_t thin_beyond_ = SIZE_MAX;
  size_t kept_every_ = 1;
  u32 log_width_ = 0;
};

}  // namespace unirex::detail
