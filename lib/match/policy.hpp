// Chooses the engine, and keeps every search within its bounds. The policy holds only numbers. It
// looks at them when the meter passes a mark, about every thousand steps, and not for each search.
//
// What makes a search linear is the allowance. The DFA and the backtracker without its memo are
// quick, but can read the same text again and again: `a*b|a` reads a row of `a` to its end for each
// match. So those two share one allowance of 80 steps for each byte that the search has reached.
// Each byte adds to it once, and no change of engine renews it. When it is spent the memo takes
// over, which is linear by itself, and the quick engines return when new bytes have refilled it.
#pragma once

#include "match/dfa/account.hpp"
#include "match/query.hpp"

namespace unirex::detail {

enum class Strategy : u8 {
  dfa,
  backtracking,  // with no memo
  memo,          // backtracking with the memo
  pike_vm,
  budgeted,  // backtracking with no memo, until the step budget is spent
};

// How much is left of the allowance. The last fifth is kept for the DFA, which would otherwise find
// none just when backtracking has proved slow.
enum class Allowance : u8 { spent, low, ample };

// All that the choice depends on.
struct Situation {
  bool reads_groups;  // the program has backreferences, recursion or conditions
  bool is_regular;    // the Pike VM can run it
  Allowance allowance;
  bool dfa_pays;   // the DFA can serve the query, and is an Investment that has been made
  bool has_stack;  // the stack of plain backtracking has not grown too large
  bool has_memo;   // memory for the memo has not been refused
};

constexpr Strategy choose_strategy(const Situation& now) {
  if (now.reads_groups) return Strategy::budgeted;
  if (now.allowance != Allowance::spent && now.dfa_pays) return Strategy::dfa;
  if (now.allowance == Allowance::ample && now.has_stack) return Strategy::backtracking;
  if (now.has_memo) return Strategy::memo;
  return now.is_regular ? Strategy::pike_vm : Strategy::budgeted;
}

constexpr bool dfa_can_serve(const Program& program, bool wants_groups) {
  constexpr u32 kBeyondDfa = Program::kMixedLevels | Program::kReadsGroups | Program::kNestedAtomic;
  return config::kOptimizeForSpeed &&
         (program.flags & (kBeyondDfa | (wants_groups ? +Program::kCapturesInLook : 0))) == 0;
}

// The caller's limits on a search that cannot be linear. As in MatcherOptions, 0 is the default.
struct Budgets {
  u64 steps = 0;
  size_t memory = 0;
};

// The default step budget, for all the searches in a text of this size.
u64 default_step_budget(const Program& program, u64 text_size);

// Why the searches in a text have left the engine that they would otherwise be on.
enum class Setback : u8 { none, too_many_states, not_linear, no_memory };

class Policy {
 public:
  Policy(const Program& program, const Tuning& tuning, Text& text);

  // Call this for a new text, and before going back in one.
  void begin_text(const u8* at) {
    if (UNIREX_UNLIKELY(is_set_back_)) end_setbacks();
    move_reached(at);
    text_start_ = at;
    allowance_step_ = budget_step_ = meter_.steps;
    dfa_.begin_text();
  }
  void begin_search() { search_step_ = meter_.steps; }
  // Call this for a query of another kind than the last, since the strategy may not suit it.
  void note_query(const Query& query) {
    const bool can_serve = query.may_use_dfa && dfa_can_serve(program_, query.slot_count != 0);
    if (dfa_.note_query(can_serve, query)) reconsider_soon();
  }
  void note_run() { dfa_.note_run(); }  // call it before each run of an engine
  // Notes that the engines need not read the text before `at`.
  void skip_to(const u8* at) { move_reached(max(at, text_.frontier.reached)); }

  // Between the runs of engines. When it is time, the searcher calls `reconsider`, which chooses
  // the strategy for the attempts from `from` on. It returns false if the search must end.
  bool is_time_to_reconsider() const { return meter_.steps >= reconsider_step_; }
  void reconsider_soon() { reconsider_step_ = 0; }
  bool reconsider(const u8* from);
  Strategy strategy() const { return strategy_; }

  // An engine calls this at the mark, and must stop if it returns false.
  bool review();
  // Whether the latest review would have changed the strategy, had it been safe to stop the engine.
  // The memo asks this between attempts, where stopping loses nothing.
  bool prefers_another() const { return prefers_another_; }
  // After `reconsider` or `review` has returned false: gave_up if another strategy is to go on, or
  // else the error.
  Outcome verdict() const { return verdict_; }

  // The engine has failed for a reason of its own. `outcome` is gave_up or out_of_memory.
  void note_failure(Outcome outcome);
  // The DFA has spent so many steps on a new symbol, or on a new transition. The allowance is
  // spared both. A transition comes out of the DFA's investment instead.
  void note_learning(u64 steps) { allowance_step_ += steps; }
  void note_building(u64 steps) {
    allowance_step_ += steps;
    dfa_.note_building(steps);
  }
  void note_tuning();  // call it when the tuning has changed

  bool is_over_budget() const;
  // Gives the searches to come a whole default budget.
  void renew_budget() { budget_step_ = meter_.steps; }
  // A stream has one default budget over many texts, and so says what is left of it.
  void set_default_budget(u64 steps_left) { given_budget_end_ = meter_.steps + steps_left + 1; }

  bool has_invested_in_dfa() const { return dfa_.is_invested(); }
  Setback setback() const { return setback_; }

  Budgets budgets;

 private:
  void move_reached(const u8* at) {
    dfa_.note_jump(text_.frontier.reached, at);
    text_.frontier.reached = at;
  }

  Situation situation() const;
  Allowance allowance() const;
  void settle(const u8* end);
  void note_failure_of_dfa(Setback reason);
  void set_back(Setback reason);
  void end_setbacks();
  bool check_limits();

  const Program& program_;
  const Tuning& tuning_;
  Text& text_;
  Meter& meter_;
  ForSpeed<DfaAccount, NoDfaAccount> dfa_;

  // These are counts of the meter.
  u64 reconsider_step_ = 0;
  u64 settled_step_ = 0;
  u64 search_step_ = 0;     // at the start of the search
  u64 budget_step_ = 0;     // where the default budget began
  u64 allowance_step_ = 0;  // at the start of the text, plus the steps that the allowance is spared
  u64 given_budget_end_ = 0;

  const u8* text_start_ = nullptr;
  const u8* refused_until_ = nullptr;  // the search must pass this before memory is asked for again
  Strategy strategy_ = Strategy::backtracking;
  Outcome verdict_ = Outcome::none;
  Setback setback_ = Setback::none;
  bool prefers_another_ = false;
  bool stack_is_refused_ = false;
  bool memo_is_refused_ = false;
  bool is_set_back_ = false;  // whether anything above must be undone for the next text
};

}  // namespace unirex::detail
