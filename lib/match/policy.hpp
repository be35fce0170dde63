// The one place that chooses between the engines. docs/architecture.md states its rules in full.
//
// 1. A search backtracks, which needs no setup.
// 2. When backtracking has cost more than the DFA would have, by the price of building one, the DFA
//    takes over.
// 3. An engine whose work outgrows the text is passed over until the search is beyond all that it
//    has read: the DFA for the backtracker, and that for the backtracker with its memo.
// 4. When memory is refused, the Pike VM takes over where it can, and the step budget elsewhere.
#pragma once

#include "match/backtrack/backtracker.hpp"
#include "match/candidates.hpp"
#include "match/limits.hpp"

namespace unirex::detail {

class Dfa;

// What the searches in one text have run on, and why the latest change was made.
struct Trace {
  enum Engine : u8 { kPrefilter = 1, kBacktracker = 2, kDfa = 4, kMemo = 8, kPikeVm = 16 };
  enum class Reason : u8 { none, too_many_states, not_linear, no_memory };

  u8 engines;
  Reason reason;
};

class Policy {
 public:
  explicit Policy(Environment& environment);
  Policy(const Policy&) = delete;
  Policy& operator=(const Policy&) = delete;
  ~Policy() { release_caches(); }

  // Call this for a new text, and before going back in one.
  void begin_at(const u8* at) {
    text_.reached = at;
    first_step_ = text_.steps;
    linear_.renew(program_, text_, at);
    trace_ = {};
    backtracker_.forget_memo();
    if constexpr (config::kOptimizeForSpeed) candidates_.forget();
    forgive_all();
    // One hard text must not keep the DFA from the next for long.
    if constexpr (config::kOptimizeForSpeed) debt_ = min(debt_, 16 * dfa_price_);
  }
  void note_new_search_start() {
    if (program_.has(Program::kLooksAtSearchStart)) backtracker_.forget_memo();
  }

  // An engine that fails leaves a position before which no match starts.
  Answer search(Query& query);
  // For a lexer's rules that the DFA reads loosely.
  Answer search_without_dfa(Query& query);

  // Null unless the DFA answered the latest search.
  const FurtherMatches* further_matches() const { return further_; }
  bool holds_dfa() const { return dfa_ != nullptr; }  // it is dropped when memory is short
  Trace trace() const { return trace_; }
  bool may_use_dfa(u32 slot_count) const;
  void use_dfa_at_once() { debt_ = 0; }

  // Gives back the memory that one long search took, before the searcher is put aside.
  void trim() {
    if (backtracker_.bytes_held() > kKeptBytes) backtracker_.release_memory();
  }

  u64 step_budget = 0;  // as in MatcherOptions

 private:
  static constexpr size_t kKeptBytes = size_t{1} << 16;

  // The engines that are passed over, until the search gets to retry_at_.
  enum Refused : u8 { kNoDfa = 1, kNoPlain = 2, kNoMemo = 4 };

  Answer search_windows(Query& query);
  Answer run_engines(Query& query, bool dfa_can_serve);
  Answer run_dfa(const Query& query);
  void back_off_from_dfa(const Answer& answer);
  Answer backtrack(const Query& query, Backtracker::Mode mode, const StepLimit& limit,
                   bool with_dfa);
  std::int64_t debt_due(const Query& query) const;
  Answer run_last_resort(const Query& query);
  StepLimit budget(const Query& query) const;
  void refuse(Refused engine, Trace::Reason reason, const u8* at);
  void forgive_all() {
    refused_ = 0;
    retry_at_ = nullptr;
  }
  void release_caches();

  Environment& environment_;
  const Program& program_;
  Text& text_;
  Backtracker backtracker_;
  Candidates candidates_;

  // Kept from text to text.
  Dfa* dfa_ = nullptr;
  std::int64_t dfa_price_;
  std::int64_t debt_;  // the steps that backtracking must still lose before the DFA runs
  u64 dfa_spent_ = 0;  // on making transitions, since it last gave up

  // For the text.
  u64 first_step_ = 0;
  u64 search_step_ = 0;  // the count when the current search began
  LinearAllowance linear_;
  const u8* retry_at_ = nullptr;
  const FurtherMatches* further_ = nullptr;
  u8 refused_ = 0;
  Trace trace_{};
};

}  // namespace unirex::detail
