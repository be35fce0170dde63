// Answers a query. It takes the windows that the scans propose, and runs the engine of the policy's
// strategy on each. An engine that stops says where the next should go on, so no attempt that was
// finished is made again.
#pragma once

#include "match/backtrack/backtracker.hpp"
#include "match/candidates.hpp"

namespace unirex::detail {

class Dfa;

class Engines {
 public:
  // The bits of `used`.
  enum Used : u8 { kBacktracker = 1, kDfa = 2, kMemo = 4, kPikeVm = 8 };

  explicit Engines(Environment& environment);
  Engines(const Engines&) = delete;
  Engines& operator=(const Engines&) = delete;
  ~Engines() { release_caches(); }

  const u8* seek_literal_first() { return candidates_.seek_literal_first(environment_); }
  // Call this for a new text, and before going back in one. See Candidates for `literal_at`.
  void begin_text(const u8* at, const u8* literal_at = nullptr) {
    environment_.policy.begin_text(at);
    backtracker_.forget_memo();
    used_ = 0;
    candidates_.begin_text(environment_, literal_at);
  }
  // Call this when \G has moved.
  void note_new_search_start() {
    if (environment_.program.has(Program::kLooksAtSearchStart)) backtracker_.forget_memo();
  }

  // The outcome is never gave_up.
  Outcome search(Query query, Found& found);

  // These are about the current text.
  u8 used() const { return used_; }
  bool has_used_prefilter() const { return candidates_.has_used_prefilter(); }

  // Whether a long search has left memory that an idle searcher should not keep.
  bool holds_much() const { return backtracker_.holds_much(); }
  void release_stack() { backtracker_.release_memory(); }

  FurtherMatches further;  // that the DFA has found beyond the latest answer

 private:
  using Runner = Outcome (*)(Engines& engines, Query& query, Found& found);

  static Outcome run_dfa(Engines& engines, Query& query, Found& found);
  template <Backtracker::Mode kMode>
  static Outcome backtrack(Engines& engines, Query& query, Found& found);
  static Outcome run_last_resort(Engines& engines, Query& query, Found& found);

  bool reconsider(const u8* from);
  Outcome take_over(Outcome outcome, const u8* from, Anchor anchor, Found& found);
  void release_dfa();
  void release_caches();

  Environment& environment_;
  Runner runner_ = nullptr;  // that of the policy's strategy
  Backtracker backtracker_;
  std::conditional_t<config::kOptimizeForSpeed, Candidates, NoCandidates> candidates_;
  Dfa* dfa_ = nullptr;
  u8 used_ = 0;
};

// Many searches end at the scan. Until an engine must run, the query's address is not taken, so
// that it stays in registers.
UNIREX_ALWAYS_INLINE inline Outcome Engines::search(Query query, Found& found) {
  Policy& policy = environment_.policy;
  policy.begin_search();
  for (;;) {
    if (UNIREX_UNLIKELY(policy.is_time_to_reconsider()) && !reconsider(query.from)) {
      return take_over(found.nothing(policy.verdict(), query.from), query.from, query.anchor,
                       found);
    }
    Outcome outcome =
        query.may_scan ? candidates_.narrow(environment_, query, found) : Outcome::gave_up;
    if (outcome == Outcome::gave_up) {
      if (!policy.note_query(query)) continue;
      policy.skip_to(query.from);
      Query window = query;
      outcome = runner_(*this, window, found);
    }
    const bool is_final = outcome == Outcome::matched
                              ? found.rule != kSkipRule
                              : outcome == Outcome::none && found.begin == nullptr;
    if (UNIREX_LIKELY(is_final && !environment_.meter.is_cancelled())) return outcome;
    outcome = take_over(outcome, query.from, query.anchor, found);
    if (outcome != Outcome::none || found.begin == nullptr) return outcome;
    query.from = found.begin;
  }
}

}  // namespace unirex::detail
