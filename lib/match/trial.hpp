// Finds out which of two ways to search is cheaper, by trying both and counting steps for each
// byte. The loser gets another turn now and then, which costs a small, fixed share of the work.
#pragma once

#include "base/types.hpp"

namespace unirex::detail {

class Trial {
 public:
  bool takes_first() const { return way_ == 0; }

  void record(u64 steps, size_t bytes) {
    steps_ += steps;
    bytes_ += bytes;
    if (steps_ >= turn_) end_turn();
  }

 private:
  static constexpr u64 kShortTurn = 2048;
  static constexpr u64 kWinnersShare = 64;

  void end_turn() {
    cost_[way_] = 256 * steps_ / (bytes_ + 1);
    const bool was_short = turn_ == kShortTurn;
    const bool stays = was_short && cost_[way_] < cost_[way_ ^ 1U];
    const bool other_wins = was_short && !stays && cost_[way_ ^ 1U] != 0;
    turn_ = stays || other_wins ? kWinnersShare * steps_ : kShortTurn;
    if (!stays) way_ ^= 1U;
    steps_ = bytes_ = 0;
  }

  unsigned way_ = 0;
  u64 turn_ = kShortTurn;
  u64 steps_ = 0;
  u64 bytes_ = 0;
  u64 cost_[2] = {};
};

}  // namespace unirex::detail
