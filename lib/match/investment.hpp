// Decides whether a shortcut that takes steps to set up, such as the DFA or a prefilter, is worth
// having. Nobody knows how much text is still to come, so this follows the rule for renting or
// buying: go without until that has lost as much as the shortcut costs. The total is then at most
// twice what the best choice would have been.
//
// Once the investment is made, it has a balance: a stake to begin with, plus what the shortcut
// saves, less what it spends. If that falls below zero the owner abandons it, and names a higher
// price for the next try.
#pragma once

#include "base/types.hpp"

namespace unirex::detail {

class Investment {
 public:
  explicit Investment(i64 price) : price_(price) {}

  bool is_made() const { return price_ == kMade; }

  // Before it is made. A loss is negative where going without was the quicker way, but such luck is
  // not saved up, or a long easy text would put the shortcut off for a hard one.
  void note_loss(i64 steps) { balance_ = max<i64>(balance_ + steps, 0); }
  i64 loss() const { return balance_; }
  i64 price() const { return price_; }
  // `forecast` is a loss that is likely to come, and counts as if it had.
  bool is_due(i64 forecast = 0) const { return balance_ + forecast >= price_; }
  void make(i64 stake) {
    price_ = kMade;
    balance_ = stake;
  }

  // After it is made. A cost is a negative saving. The balance never rises above `most`.
  void note_saving(i64 steps, i64 most = kMade / 2) {
    if (is_made()) balance_ = min(balance_ + steps, most);
  }
  bool has_failed() const { return balance_ < 0; }
  void abandon(i64 next_price) {
    price_ = next_price;
    balance_ = 0;
  }

 private:
  static constexpr i64 kMade = INT64_MAX;

  i64 price_;
  i64 balance_ = 0;
};

}  // namespace unirex::detail
