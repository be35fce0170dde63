// Names the windows of a text in which a match may start, so that no engine reads the rest. It
// scans for the program's literal, which costs nothing to set up, until there has been enough work
// to pay for planning a prefilter. A scan that stops too often is rested until the next plan.
#pragma once

#include "match/environment.hpp"

namespace unirex::detail {

// The next occurrence of the program's literal, or the end of the text.
inline const u8* find_literal(Environment& environment, const u8* from) {
  const Program& program = environment.program;
  const u8* at =
      environment.kernels().find_literal(program[program.literal][0], from, environment.text.end());
  environment.text.steps += 3 + static_cast<size_t>(at - from) / kBytesScannedInStep;
  return at;
}

class Candidates {
 public:
  explicit Candidates(Environment& environment);
  Candidates(const Candidates&) = delete;
  Candidates& operator=(const Candidates&) = delete;
  ~Candidates() {
    if constexpr (config::kOptimizeForSpeed) release_memory();
  }

  // Call this for a new text, and before going back in one.
  void forget() { window_.last_start = literal_at_ = nullptr; }
  void release_memory();

  // Moves `from` to the start of the next window. False if no match is left.
  bool narrow(const u8*& from, const u8*& last_start) {
    if ((window_.last_start == nullptr || from > window_.last_start) && !scan(from)) return false;
    from = max(from, window_.start);
    last_start = window_.last_start;
    return true;
  }

  // For a short text, whose literal the caller has looked for.
  bool is_worth_asking() const {
    return planned_ != nullptr || environment_.text.steps - planned_at_ >= interval_ ||
           environment_.tuning.warm_at_once;
  }
  bool may_confirm() const { return may_confirm_; }
  // The end of the match at the start of the latest window, if that can be told without an engine.
  const u8* confirm(const u8* start);

  bool has_prefilter() const { return planned_ != nullptr; }

 private:
  struct Planned;
  struct Window {
    const u8* start;       // a boundary; null if no match is left
    const u8* last_start;  // ask again from beyond this
  };

  bool scan(const u8* from);
  Window scan_for_literal(const u8* from);
  Window run_prefilter(const u8* from);
  Window unfiltered(const u8* from) const;
  Window nothing_before(const u8* unseen) const;
  void count_scan(size_t skipped);
  bool plan_is_due(const u8* from) const;
  void plan(const u8* from);
  u64 price() const;

  Environment& environment_;
  Planned* planned_ = nullptr;
  Window window_{};
  const u8* literal_at_ = nullptr;  // its next occurrence
  u64 planned_at_ = 0;              // in Text::steps
  u64 interval_;                    // from there to the next plan
  bool has_planned_ = false;
  bool may_confirm_;
  int credit_;  // bytes skipped, less what the scans cost; resting if negative
};

}  // namespace unirex::detail
