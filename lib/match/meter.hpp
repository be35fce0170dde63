// Counts the work of a search in steps (see steps.hpp), and calls the caller's progress function.
//
// An engine adds to `steps` and compares that with `mark`. That one comparison is all it does until
// the mark is reached. Then it asks the policy, which sets the next mark.
#pragma once

#include "base/for_speed.hpp"
#include "match/steps.hpp"
#include "unirex/options.hpp"

namespace unirex::detail {

class Meter {
 public:
  bool is_at_mark() const { return steps >= mark; }

  // Sets the mark `distance` steps ahead, or where the progress function is due if that is sooner.
  void set_mark(u64 distance) { mark = min(steps + distance, next_report_); }

  const Progress& progress() const { return progress_; }
  bool has_progress() const { return next_report_ != kNever; }
  void set_progress(const Progress& progress) {
    progress_ = progress;
    if (progress_.interval == 0) progress_.interval = kDefaultInterval;
    resume();
  }

  // Calls the progress function if it is due. Returns false once that has asked to stop.
  //
  // A loop inside one instruction or scan may then break off with a wrong result. That does no
  // harm, since the search ends as cancelled whatever its engine has found.
  bool report() { return UNIREX_LIKELY(steps < next_report_) || call(); }
  bool is_cancelled() const { return next_report_ == 0; }
  void cancel() { next_report_ = mark = 0; }
  // Starts a new interval, after a search has been cancelled.
  void resume() {
    next_report_ =
        progress_.go_on != nullptr ? steps + min<u64>(progress_.interval, kNever / 2) : kNever;
    mark = 0;
  }

  // A set, a lexer and a stream each run several searchers in turn. They hand the rest of the
  // interval from one to the next, so that the caller sees a single series of calls.
  void take_interval_from(const Meter& other) {
    if (other.next_report_ == kNever) return;
    next_report_ = steps + max<u64>(other.next_report_ - min(other.next_report_, other.steps), 1);
    mark = min(mark, next_report_);
  }

  // Where a vector scan from `at` should pause, so that the progress function is called in time.
  const u8* end_of_piece(const u8* at, const u8* end) const {
    if (UNIREX_LIKELY(next_report_ == kNever)) return end;
    const auto left = static_cast<size_t>(end - at);
    const size_t steps_in_piece = max(progress_.interval, kLeastPiece);
    return left / kBytesScannedInStep > steps_in_piece ? at + steps_in_piece * kBytesScannedInStep
                                                       : end;
  }

  u64 steps = 0;  // over all texts
  u64 mark = 0;
  // Planning a prefilter is counted apart, since no limit on a search is about it.
  ForSpeed<u64> planning_steps = 0;

 private:
  static constexpr u64 kNever = UINT64_MAX;
  static constexpr size_t kDefaultInterval = 100'000;
  // In steps. Pieces overlap by the length of what is sought, so a piece must be longer than that.
  static constexpr size_t kLeastPiece = 2;

  UNIREX_NOINLINE bool call() {
    if (is_cancelled() || !progress_.go_on(progress_.context)) {
      cancel();
      return false;
    }
    resume();
    return true;
  }

  u64 next_report_ = kNever;  // 0 once the search is cancelled
  Progress progress_;
};

}  // namespace unirex::detail
