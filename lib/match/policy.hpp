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
  // A search may add to `further`.
  Policy(Environment& environment, FurtherMatches& further);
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
  }
  void note_long_text();
  void note_new_search_start() {
    if (program_.has(Program::kLooksAtSearchStart)) backtracker_.forget_memo();
  }

  // Uses up the query. `may_use_dfa` is false for a lexer's rules that the DFA reads loosely.
  Outcome search(Query& query, bool may_use_dfa, Found& found);
  // The same for the first search in a short text, which is most of what programs do. It has no
  // windows and tries one engine, and gives up if that does not answer at once.
  Outcome search_short_text(Query& query, Found& found);
  // Whether the latest rule found is the address of a match instruction, as the DFA gives it.
  bool rule_is_address() const { return rule_is_address_; }

  bool holds_dfa() const { return dfa_ != nullptr; }  // it is dropped when memory is short
  Trace trace() const { return trace_; }
  void use_dfa_at_once() { debt_ = 0; }

  // Whether one long search has left memory that a searcher should not keep while it is put aside.
  bool holds_much() const { return backtracker_.holds_much(); }
  void release_stack() { backtracker_.release_memory(); }

 private:
  // The engines that are passed over, until the search gets to retry_at_.
  enum Refused : u8 { kNoDfa = 1, kNoPlain = 2, kNoMemo = 4 };

  bool dfa_can_serve(const Query& query) const;
  Outcome run_engines(Query& query, bool may_use_dfa, Found& found);
  bool begin_turn_of_dfa(const u8* from);
  void set_debt(std::int64_t debt);
  u64 steps_of_dfa(const Query& query, size_t bytes);
  Outcome run_dfa(Query& query, Found& found);
  void back_off_from_dfa(Outcome outcome, const u8* at);
  Outcome backtrack(const Query& query, Backtracker::Mode mode, const StepLimit& limit,
                    bool with_dfa, Found& found);
  void leave_plain_backtracking(Outcome outcome, bool with_dfa, const u8* at);
  Outcome backtrack_with_memo(const Query& query, bool with_dfa, Found& found);
  Outcome run_last_resort(const Query& query, Found& found);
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
  FurtherMatches& further_;
  Backtracker backtracker_;
  Candidates candidates_;

  // Kept from text to text.
  Dfa* dfa_ = nullptr;
  std::int64_t dfa_price_;
  std::int64_t debt_;          // the steps that backtracking must still lose before the DFA runs
  std::int64_t turn_debt_;     // what that was at first; 0 while the DFA has its turn
  u64 bytes_backtracked_ = 0;  // since then
  u64 bytes_skipped_ = 0;      // likewise, between windows
  const u8* long_text_end_ = nullptr;  // of the latest

  // For the text.
  u64 first_step_ = 0;
  u64 search_step_ = 0;  // the count when the current search began
  LinearAllowance linear_;
  const u8* retry_at_ = nullptr;
  bool rule_is_address_ = false;
  u8 refused_ = 0;
  Trace trace_{};
};

}  // namespace unirex::detail
