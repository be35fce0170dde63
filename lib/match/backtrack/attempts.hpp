// Tries each start in turn. The loop is a template so that the fast loop, which makes the attempts
// in its own way, is compiled into it and sets itself up once for all of them.
#pragma once

#include "match/backtrack/backtracker.hpp"
#include "match/backtrack/runs.hpp"
#include "match/starts.hpp"

namespace unirex::detail {

// `Loop` has `next_start(at, last)` as in starts.hpp, `attempt(start)`, `end_of_leading_run()`
// for the attempt that has just failed, and `yields()` if another strategy should make the next.
template <class Loop>
UNIREX_ALWAYS_INLINE inline Outcome Backtracker::try_starts(Loop& loop) {
  const Query& query = *query_;
  Found& found = *found_;
  const bool anchored = query.anchor != Anchor::none;
  for (const u8* start = query.from;;) {
    if (config::kOptimizeForSpeed && !anchored) {
      start = loop.next_start(start, query.last_start);
      text_.reach(start);
      if (text_.is_undecided()) return found.nothing(Outcome::undecided, min(start, text_.horizon));
      if (start > query.last_start || loop.yields()) return found.nothing(Outcome::none, start);
      if (start == text_.end() && program_.min_length != 0) break;
    }
    loop.attempt(start);
    if (text_.is_undecided()) return found.nothing(Outcome::undecided, start);
    if (outcome_ != Outcome::none || anchored || start == text_.end()) break;
    if (meter_.is_at_mark() && !within_limits()) break;

    meter_.steps += kStepsOfRetry;
    const bool has_run = config::kOptimizeForSpeed && program_.leading_run != kNone;
    const u8* const run_end = has_run ? loop.end_of_leading_run() : start;
    start = run_end != start ? run_end : text_.align(start + 1, program_.level);
  }
  if (outcome_ == Outcome::matched) hand_over_captures();
  return outcome_ == Outcome::none ? found.nothing(Outcome::none, nullptr) : outcome_;
}

inline const u8* Backtracker::end_of_leading_run() {
  return take_run(environment_, program_[program_.runs][program_.leading_run], start_, SIZE_MAX).at;
}

}  // namespace unirex::detail
