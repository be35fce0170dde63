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

  Engines(const Program& program, const MatcherOptions& options);
  Engines(const Engines&) = delete;
  Engines& operator=(const Engines&) = delete;
  ~Engines() { release_caches(); }

  bool seeks_literal_first() const {
    return candidates_.seeks_literal_first() && environment.has_short_text();
  }
  const u8* seek_literal_first() { return candidates_.seek_literal_first(environment); }
  // Call this for a new text, and before going back in one. See Candidates for `literal_at`.
  void begin_text(const u8* at, const u8* literal_at = nullptr) {
    environment.policy.begin_text(at);
    backtracker_.forget_memo();
    used_ = 0;
    candidates_.begin_text(environment, literal_at);
  }
  // Call this when \G has moved.
  void note_new_search_start() {
    if (environment.program.has(Program::kLooksAtSearchStart)) backtracker_.forget_memo();
  }

  // Call this after changing what kind of query it is: its anchor, its groups or its permissions.
  void note_query() {
    environment.policy.note_query(query);
    choose_whether_to_scan();
  }
  // Answers the query, and moves its `from`. The outcome is never gave_up.
  Outcome search(Found& found);

  // These are about the current text.
  u8 used() const { return used_; }
  bool has_used_prefilter() const { return candidates_.has_used_prefilter(); }

  // Whether a long search has left memory that an idle searcher should not keep.
  bool holds_much() const { return backtracker_.holds_much(); }
  void release_stack() { backtracker_.release_memory(); }

  Environment environment;
  Query query{};           // most of it stays the same from one search to the next
  FurtherMatches further;  // that the DFA has found beyond the latest answer

 private:
  using Runner = Outcome (*)(Engines& engines, Found& found);

  static Outcome run_dfa(Engines& engines, Found& found);
  static Outcome backtrack(Engines& engines, Found& found);
  static Outcome run_last_resort(Engines& engines, Found& found);

  bool make_dfa();
  bool reconsider();
  void choose_whether_to_scan();
  Outcome take_over(Outcome outcome, Found& found);
  void release_dfa();
  void release_caches();

  Runner runner_ = nullptr;  // that of the policy's strategy
  Backtracker backtracker_;
  ForSpeed<Candidates, NoCandidates> candidates_;
  Dfa* dfa_ = nullptr;
  u8 used_ = 0;
  ForSpeed<bool> scans_ = false;  // if not, the window is all the rest of the text
};

UNIREX_INLINE_FOR_SPEED inline Outcome Engines::search(Found& found) {
  Policy& policy = environment.policy;
  policy.begin_search();
  for (;;) {
    if (UNIREX_UNLIKELY(policy.is_time_to_reconsider()) && !reconsider())
      return take_over(found.nothing(policy.verdict(), query.from), found);
    query.last_start = environment.text.end();
    Outcome outcome = scans_ ? candidates_.narrow(environment, query, found) : Outcome::gave_up;
    if (outcome == Outcome::gave_up) {
      policy.note_run();
      outcome = runner_(*this, found);
    }
    const bool is_final = outcome == Outcome::matched
                              ? found.rule != kSkipRule
                              : outcome == Outcome::none && found.begin == nullptr;
    if (UNIREX_LIKELY(is_final && !environment.meter.is_cancelled())) return outcome;
    outcome = take_over(outcome, found);
    if (outcome != Outcome::none || found.begin == nullptr) return outcome;
    query.from = found.begin;
  }
}

}  // namespace unirex::detail
