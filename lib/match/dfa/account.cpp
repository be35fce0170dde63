// For example, `(\w+) (\w+)` backtracks over a few short lines for ever. On a megabyte of prose it
// has lost 512 steps after a few hundred bytes, the forecast for the rest is far above the price,
// and the DFA takes over at the first mark.
#include "match/dfa/account.hpp"

#include "match/steps.hpp"

namespace unirex::detail {
namespace {

// A DFA for a small pattern of bench/ was warm after 4 to 20 us. For large ones a first pass was
// quickest with almost no more than that.
constexpr Threshold kPrice{8192, 64};
constexpr i64 kPricePerInstruction = 4;
// A smaller loss says too little about the rest of the text.
constexpr i64 kLeastSample = 512;
// The DFA is taken to save what backtracking lost on each byte, within these bounds. In bench/ that
// ran from 2 for Russian words to about 180 for a list of web crawlers.
constexpr i64 kLeastSaving = 4;
constexpr i64 kMostSaving = 256;
// After the DFA is abandoned, backtracking must lose this many times what its states cost. So a
// pattern with too many states takes an eighth longer than it would by backtracking alone.
constexpr i64 kBackOff = 8;

}  // namespace

void DfaAccount::start_afresh(const Program& program, const Tuning& tuning) {
  first_price_ = static_cast<i64>(tuning[kPrice]) + kPricePerInstruction * program.code.count;
  investment_.abandon(tuning.dfa ? first_price_ : INT64_MAX / 2);
  if (tuning.dfa && tuning.warm_at_once) invest(static_cast<i64>(kPrice.usual));
}

void DfaAccount::settle(u64 steps, Bytes passed, const u8* end, bool dfa_has_run) {
  const auto bytes = static_cast<i64>(byte_offset_ + address(passed.last));
  byte_offset_ = 0 - address(passed.last);
  const i64 searches = std::exchange(searches_, 0);
  if (std::exchange(is_new_text_, false)) {
    loss_in_text_ = 0;
    was_tried_in_text_ = false;
  }
  if (investment_.is_made()) {
    if (dfa_has_run) investment_.note_saving(saving_per_byte_ * bytes);
  } else if (can_serve_) {
    // The DFA takes a step for each byte. Logging groups makes that half as much again.
    const i64 steps_of_dfa =
        bytes + (wants_groups_ ? bytes / 2 + searches * i64{kStepsOfTrace} : 0);
    const i64 loss = static_cast<i64>(steps) - steps_of_dfa;
    investment_.note_loss(loss);
    bytes_backtracked_ += bytes;
    loss_in_text_ += loss;
    const i64 forecast = forecast_loss(passed, end);
    // The forecast brings only one try forward in each text, or a DFA that fails would be tried
    // again and again. It adds to the stake of every try.
    if (investment_.is_due(was_tried_in_text_ ? 0 : forecast)) invest(forecast);
  }
}

// A quarter of what backtracking would lose on the rest of this text, if that is like the part so
// far.
i64 DfaAccount::forecast_loss(Bytes passed, const u8* end) const {
  if (loss_in_text_ < kLeastSample) return 0;
  const i64 loss_per_kib = 1024 * loss_in_text_ / static_cast<i64>(passed.size() + 1);
  return min(loss_per_kib, 1024 * kMostSaving) * ((end - passed.last) / 1024) / 4;
}

void DfaAccount::invest(i64 forecast) {
  const i64 loss = investment_.loss();
  saving_per_byte_ = min(max(loss / (bytes_backtracked_ + 1), kLeastSaving), kMostSaving);
  investment_.make(max(first_price_, loss / kBackOff) + forecast);
  bytes_backtracked_ = building_steps_ = 0;
  was_tried_in_text_ = true;
}

// One long attempt could pass to and fro between the engines until the allowance is spent. So the
// next price at least doubles the steps of this search, which lets one of them finish it.
void DfaAccount::abandon(u64 steps_of_search) {
  investment_.abandon(first_price_ +
                      max(kBackOff * building_steps_, static_cast<i64>(steps_of_search)));
}

}  // namespace unirex::detail
