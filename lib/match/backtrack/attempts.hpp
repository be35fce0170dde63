// Tries each start in turn. The loop is a template so that the fast loop, which makes the attempts
// in its own way, is compiled into it and sets itself up once for all of them.
#pragma once

#include "match/backtrack/backtracker.hpp"
#include "match/backtrack/runs.hpp"
#include "match/starts.hpp"

namespace unirex::detail {

// `Loop` has `attempt(start)`, `find_later_start(at, last)` as next_start in starts.hpp, and
// `yields()` if another strategy should make the next attempt.
template <class Loop>
UNIREX_ALWAYS_INLINE inline Outcome Backtracker::try_starts(Loop& loop) {
  const u8* start = query_->from;
  if (kUsesHints && query_->anchor == Anchor::none)
    start = next_start(environment_, start, query_->last_start);
  for (;;) {
    if (kUsesHints && query_->anchor == Anchor::none) {
      text_.frontier.reach(start);
      if (text_.frontier.is_undecided())
        return found_->nothing(Outcome::undecided, min<const u8*>(start, text_.frontier.horizon));
      if (start > query_->last_start || loop.yields()) return found_->nothing(Outcome::none, start);
      if (start == text_.end() && program_.min_length != 0) break;
    }
    loop.attempt(start);
    start = start_;
    if (text_.frontier.is_undecided()) return found_->nothing(Outcome::undecided, start);
    if (outcome_ != Outcome::none || query_->anchor != Anchor::none || start == text_.end()) break;
    meter_.steps += kStepsOfRetry;
    if (meter_.is_at_mark() && !within_limits()) break;

    const u8* const run_end =
        kUsesHints && program_.leading_run != kNone ? end_of_leading_run() : start;
    start = run_end != start ? run_end : text_.align(start + 1, program_.level);
    if (kUsesHints) start = loop.find_later_start(start, query_->last_start);
  }
  if (outcome_ == Outcome::matched) hand_over_captures();
  return outcome_ == Outcome::none ? found_->nothing(Outcome::none, nullptr) : outcome_;
}

// The attempt that has just failed has nearly always taken that run.
inline const u8* Backtracker::end_of_leading_run() {
  if (leading_run_end_ != nullptr) return leading_run_end_;
  return take_run(environment_, program_[program_.runs][program_.leading_run], start_, SIZE_MAX).at;
}

}  // namespace unirex::detail
