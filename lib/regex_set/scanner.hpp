// Walks through a text and stops where literals of a table may start. It works on a window of the
// text's skeleton, so it needs no memory and reads little more than it is asked for.
#pragma once

#include "match/meter.hpp"
#include "regex_set/literal_table.hpp"
#include "regex_set/skeleton.hpp"

namespace unirex::detail::regex_set {

class Scanner {
 public:
  static constexpr size_t kEnd = SIZE_MAX;

  // The meter counts a step for each byte that is read.
  Scanner(const LiteralTable& table, Reading reading, Meter& meter)
      : table_(table), reading_(reading), meter_(meter) {}

  // Offsets count from `origin`.
  void reset(const u8* origin, size_t begin, size_t end);
  // There will be no more stops before `offset`.
  void skip_to(size_t offset);

  // The offset of the next stop, or kEnd, also if the search is cancelled. One scalar may make
  // several stops.
  size_t peek() {
    for (;;) {
      for (; next_stop_ != stop_count_; ++next_stop_) {
        const size_t offset = offsets_[stops_[next_stop_]];
        if (offset >= floor_) return offset;
      }
      if ((filtered_ == size_ && position_ == end_) || !meter_.report()) return kEnd;
      advance();
    }
  }

  // Calls `visit` with the number of each literal at the stop that peek gave, and moves on.
  template <class Visit>
  void take(Visit visit) {
    const u32 stop = stops_[next_stop_++];
    table_.look_up({window_ + stop, window_ + size_}, lengths_[stop], visit);
  }

 private:
  static constexpr u32 kStride = config::kOptimizeForSpeed ? 512 : 24;
  // The last scalar or word that is read may overshoot, and the table reads a word past that.
  static constexpr u32 kCapacity = kStride + LiteralTable::kMaxLength + 2 * LiteralTable::kStep;

  struct Known {
    char32_t scalar;
    Skeleton skeleton;
  };

  void advance();
  void read(u32 wanted);

  const LiteralTable& table_;
  Reading reading_;
  Meter& meter_;
  const u8* origin_ = nullptr;
  size_t position_ = 0;  // of the first byte that has not been read
  size_t end_ = 0;
  size_t floor_ = 0;
  u32 size_ = 0;      // of the window
  u32 filtered_ = 0;  // the stops are those among so many of its bytes
  u32 stop_count_ = 0;
  u32 next_stop_ = 0;
  u8 window_[kCapacity];
  u8 lengths_[kCapacity];                                  // what the filter says of each byte
  u16 stops_[kCapacity];                                   // where that is not 0
  size_t offsets_[kCapacity];                              // of the scalar that each byte came from
  Known known_[config::kOptimizeForSpeed ? 512 : 1] = {};  // a direct-mapped cache
};

}  // namespace unirex::detail::regex_set
