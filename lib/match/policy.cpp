// The accounts are settled only at marks, from the differences in two counts: the steps taken and
// the bytes read. Everything between two marks is charged to the strategy that was held.
#include "match/policy.hpp"

namespace unirex::detail {
namespace {

// Looking at the accounts takes about as long as 20 steps.
constexpr Threshold kStepsBetweenMarks{1024, 8};
// A budget that the caller has given is overrun by no more than about this.
constexpr u64 kStepsBetweenMarksOfBudget = 256;

// In `unirex-bench steps` the memo adds about 70 steps for each byte, so an engine may waste about
// that much before the memo would have been the better choice. The DFA gets a quarter more.
constexpr i64 kAllowancePerByte = 64;
constexpr Threshold kFirstAllowance{2048, 32};

// What each byte earns the few tests on parts of a very long cluster that cannot share their work.
constexpr u64 kUnsharedStepsPerByte = 4096;

bool uses_allowance(Strategy strategy) { return strategy <= Strategy::backtracking; }

}  // namespace

// The free steps took about 4 seconds on a server, and `(?m)^(.+)$(?=[\s\S]*^\1$)` on 2,000 lines a
// fifth of that. A microcontroller is far slower.
u64 default_step_budget(const Program& program, u64 text_size) {
  constexpr u64 kFreeSteps =
      config::kHeap && config::kOptimizeForSpeed ? 2'000'000'000 : 20'000'000;
  return kFreeSteps + (256 + program.code.count) * text_size;
}

Policy::Policy(const Program& program, const Tuning& tuning, Text& text)
    : program_(program), tuning_(tuning), text_(text), meter_(text.meter) {
  note_tuning();
}

Allowance Policy::allowance() const {
  const i64 slack = static_cast<i64>(tuning_[kFirstAllowance]) + 8 * i64{program_.code.count};
  const i64 ample = slack + kAllowancePerByte * i64{text_.frontier.reached - text_start_};
  const auto spent = static_cast<i64>(meter_.steps - allowance_step_);
  // This is the promise of linear time. An engine can overspend only by what it does between two
  // marks, which is at most a few passes over the text, the program and its own stack.
  UNIREX_ASSERT(spent <= 3 * ample + 4096 +
                             64 * i64{program_.code.count} * (program_.loop_depth + 1) +
                             4 * kAllowancePerByte * static_cast<i64>(text_.bytes().size()));
  // The quick engines return only when there is enough for them to do something with.
  const i64 needed = uses_allowance(strategy_) ? spent : spent + slack;
  return needed <= ample               ? Allowance::ample
         : needed <= ample + ample / 4 ? Allowance::low
                                       : Allowance::spent;
}

Situation Policy::situation() const {
  const bool is_regular = !program_.has(Program::kIrregular);
  return {
      .reads_groups = program_.has(Program::kReadsGroups),
      .is_regular = is_regular,
      .allowance = allowance(),
      .dfa_pays = dfa_.pays(),
      .has_stack = !stack_is_refused_ && (!kChecked || tuning_.plain_backtracking),
      .has_memo = !memo_is_refused_ && (!kChecked || tuning_.memoised_backtracking || !is_regular)};
}

// `end` is that of the text which the steps were taken in.
void Policy::settle(const u8* end) {
  const u64 steps = meter_.steps - settled_step_;
  dfa_.settle(steps, {text_start_, text_.frontier.reached}, end, strategy_ == Strategy::dfa);
  if (dfa_.has_failed()) note_failure_of_dfa(Setback::too_many_states);
  if (!uses_allowance(strategy_)) allowance_step_ = min(allowance_step_ + steps, meter_.steps);
  settled_step_ = meter_.steps;
}

// Applies the limits that end a search, and sets the next mark.
bool Policy::check_limits() {
  verdict_ = Outcome::none;
  if constexpr (config::kCoreTables) {
    const u64 allowed = (kUnsharedStepsPerByte + program_.code.count) * text_.bytes().size();
    if (text_.unshared_steps() > allowed) verdict_ = Outcome::out_of_steps;
  }
  if (strategy_ == Strategy::budgeted && is_over_budget()) verdict_ = Outcome::out_of_steps;
  if (!meter_.report()) verdict_ = Outcome::cancelled;
  u64 distance = tuning_[kStepsBetweenMarks];
  if (budgets.steps != 0) distance = min(distance, min(budgets.steps, kStepsBetweenMarksOfBudget));
  meter_.set_mark(distance);
  return verdict_ == Outcome::none;
}

bool Policy::is_over_budget() const {
  if (budgets.steps != 0) return meter_.steps - search_step_ > budgets.steps;
  if (given_budget_end_ != 0) return meter_.steps >= given_budget_end_;
  return meter_.steps - budget_step_ > default_step_budget(program_, text_.bytes().size());
}

bool Policy::reconsider(const u8* from) {
  skip_to(from);
  settle(text_.end());
  if (refused_until_ != nullptr && from > refused_until_) {
    stack_is_refused_ = memo_is_refused_ = false;
    refused_until_ = nullptr;
  }
  const Situation now = situation();
  strategy_ = choose_strategy(now);
  prefers_another_ = false;
  const bool goes_on = check_limits();
  reconsider_step_ = goes_on ? meter_.mark : 0;
  if (!now.reads_groups && !uses_allowance(strategy_)) {
    set_back(now.allowance == Allowance::ample || setback_ == Setback::no_memory
                 ? setback_
                 : Setback::not_linear);
  }
  return goes_on;
}

// Only an engine that spends from the allowance is stopped for another. What it loses by that has
// been paid for. The others finish their attempt, or their bounds would not hold.
bool Policy::review() {
  settle(text_.end());
  prefers_another_ = choose_strategy(situation()) != strategy_;
  if (check_limits() && prefers_another_ && uses_allowance(strategy_)) verdict_ = Outcome::gave_up;
  if (verdict_ == Outcome::none) return true;
  meter_.mark = reconsider_step_ = 0;
  return false;
}

void Policy::note_failure(Outcome outcome) {
  settle(text_.end());
  const bool lacks_memory = outcome == Outcome::out_of_memory;
  if (strategy_ == Strategy::dfa) {
    return note_failure_of_dfa(lacks_memory ? Setback::no_memory : Setback::too_many_states);
  }
  (strategy_ == Strategy::backtracking ? stack_is_refused_ : memo_is_refused_) = true;
  // Trying again any sooner could read the same text once for each match.
  refused_until_ = text_.frontier.reached;
  set_back(lacks_memory ? Setback::no_memory : Setback::not_linear);
}

void Policy::note_failure_of_dfa(Setback reason) {
  dfa_.abandon(meter_.steps - search_step_);
  set_back(reason);
}

void Policy::set_back(Setback reason) {
  setback_ = reason;
  is_set_back_ = true;
  reconsider_soon();
}

void Policy::end_setbacks() {
  // The next text is already in place, and nothing more will be read of the last.
  settle(text_.frontier.reached);
  stack_is_refused_ = memo_is_refused_ = is_set_back_ = false;
  refused_until_ = nullptr;
  setback_ = Setback::none;
  reconsider_soon();
}

void Policy::note_tuning() {
  dfa_.start_afresh(program_, tuning_);
  reconsider_soon();
}

}  // namespace unirex::detail
