// Every engine that gives up says where the next should go on, so no finished work is repeated.
#include "match/policy.hpp"

#include "match/dfa/dfa.hpp"
#include "match/pike/pike.hpp"
#include "match/starts.hpp"

namespace unirex::detail {
namespace {

using Mode = Backtracker::Mode;
using Reason = Trace::Reason;
using i64 = std::int64_t;

// A DFA for a small pattern of bench/ was warm after 4 to 20 us. For large ones a first pass was
// quickest with almost no more than that.
constexpr i64 kStepsOfDfa = 8192;
constexpr i64 kStepsOfDfaPerInstruction = 4;
// A long text is likely to pay for the DFA, once backtracking has lost this much on it. The rows of
// bench/ that go to the DFA were then within a few percent of starting on it.
constexpr i64 kLeastDebt = 512;
// The DFA is credited with what backtracking lost on each byte, within these bounds. In bench/ that
// ran from 2 for Russian words to about 180 for a list of web crawlers.
constexpr u64 kLeastSaving = 4;
constexpr u64 kMostSaving = 256;
// After the DFA gives up, backtracking must lose this many times what the DFA spent. So a pattern
// with too many states costs an eighth more than backtracking alone.
constexpr u64 kBackOff = 8;

bool must_hand_over(Outcome outcome) {
  return outcome == Outcome::gave_up || outcome == Outcome::out_of_memory;
}

}  // namespace

Policy::Policy(Environment& environment, FurtherMatches& further)
    : environment_(environment),
      program_(environment.program),
      text_(environment.text),
      further_(further),
      backtracker_(environment),
      candidates_(environment),
      dfa_price_(kStepsOfDfa + kStepsOfDfaPerInstruction * program_.code.count),
      debt_(dfa_price_),
      turn_debt_(dfa_price_) {}

void Policy::release_caches() {
  if constexpr (config::kOptimizeForSpeed) {
    destroy(environment_.allocator, std::exchange(dfa_, nullptr));
    candidates_.release_memory();
  }
}

// The DFA finds no captures inside a look.
inline bool Policy::dfa_can_serve(const Query& query) const {
  return config::kOptimizeForSpeed && environment_.tuning.dfa && Dfa::can_run(program_) &&
         !(query.slot_count != 0 && program_.has(Program::kCapturesInLook));
}

void Policy::refuse(Refused engine, Reason reason, const u8* at) {
  refused_ |= engine;
  retry_at_ = max(retry_at_, linear_.paid_at(program_, text_, at));
  trace_.reason = reason;
  linear_.renew(program_, text_, at);
}

// A long text is likely to pay for the DFA. It also starts afresh, whatever earlier texts have
// cost.
void Policy::note_long_text() {
  if (std::exchange(long_text_end_, text_.end()) == text_.end()) return;
  const i64 share = static_cast<i64>(text_.bytes().size() / 4);
  if (debt_ != 0)
    set_debt(min(debt_, share >= dfa_price_ ? kLeastDebt : max(debt_ - share, kLeastDebt)));
  if (dfa_ != nullptr && share >= dfa_price_) dfa_->automaton().credit = dfa_price_ + share;
}

// What the DFA would have taken. Logging and tracing captures makes it half as slow again.
inline u64 Policy::steps_of_dfa(const Query& query, size_t bytes) {
  bytes_backtracked_ += bytes;
  return query.slot_count == 0 ? bytes : bytes + bytes / 2 + kStepsOfTrace;
}

// Backtracking loses the steps that it takes beyond that, for the text that it is the first to
// read.
UNIREX_ALWAYS_INLINE inline Outcome Policy::backtrack(const Query& query, Mode mode,
                                                      const StepLimit& limit, bool with_dfa,
                                                      Found& found) {
  trace_.engines |= mode == Mode::memoised ? Trace::kMemo : Trace::kBacktracker;
  if (!config::kOptimizeForSpeed || !with_dfa)
    return backtracker_.search(query, mode, limit, nullptr, found);
  const StepLimit until_dfa_pays{text_.steps + static_cast<u64>(debt_), text_.reached,
                                 query.slot_count == 0 ? 1U : 2U};
  const Outcome outcome = backtracker_.search(query, mode, limit, &until_dfa_pays, found);
  const auto bytes = static_cast<size_t>(text_.reached - until_dfa_pays.from);
  const auto left =
      static_cast<i64>(until_dfa_pays.steps + steps_of_dfa(query, bytes) - text_.steps);
  debt_ = left < 0 || until_dfa_pays.is_exceeded(text_) ? 0 : min(left, max(debt_, dfa_price_));
  return outcome;
}

StepLimit Policy::budget(const Query& query) const {
  const u64 step_budget = environment_.budgets.steps;
  return {step_budget != 0 ? search_step_ + min(step_budget, UINT64_MAX / 2)
                           : first_step_ + default_step_budget(program_, text_.bytes().size()),
          query.from, 0};
}

// It gets a second try with all the memory there is.
Outcome Policy::run_last_resort(const Query& query, Found& found) {
  for (bool last = false;; last = true) {
    Outcome outcome = Outcome::none;
    if (program_.has(Program::kIrregular)) {
      outcome = backtrack(query, Mode::budgeted, budget(query), false, found);
    } else {
      trace_.engines |= Trace::kPikeVm;
      outcome = pike_search(environment_, query, found);
    }
    if (outcome == Outcome::gave_up) return Outcome::out_of_steps;
    if (outcome == Outcome::over_memory_budget) backtracker_.release_memory();
    if (outcome != Outcome::out_of_memory || last) return outcome;
    backtracker_.release_memory();
    release_caches();
  }
}

// For the first search after backtracking. False if memory is short.
bool Policy::begin_turn_of_dfa(const u8* from) {
  if (dfa_ == nullptr) {
    dfa_ = create<Dfa>(environment_.allocator, environment_, backtracker_, linear_);
    if (dfa_ == nullptr || !dfa_->prepare()) return false;
    dfa_->automaton().credit = dfa_price_;
  }
  const u64 lost_per_byte = static_cast<u64>(turn_debt_) / (bytes_backtracked_ + 1);
  dfa_->automaton().saving = static_cast<i64>(min(max(lost_per_byte, kLeastSaving), kMostSaving));
  // It may borrow a quarter of what backtracking would lose on the rest of this text.
  const u64 lost_per_kib =
      1024 * static_cast<u64>(turn_debt_) / (bytes_backtracked_ + bytes_skipped_ + 1);
  const auto kibs = static_cast<u64>(text_.end() - from) / 1024;
  dfa_->automaton().credit += static_cast<i64>(min(lost_per_kib, 1024 * kMostSaving) * kibs / 4);
  turn_debt_ = 0;
  linear_.renew(program_, text_, from);
  return true;
}

void Policy::set_debt(i64 debt) {
  turn_debt_ = debt_ = debt;
  bytes_backtracked_ = bytes_skipped_ = 0;
}

UNIREX_ALWAYS_INLINE inline Outcome Policy::run_dfa(Query& query, Found& found) {
  if (UNIREX_UNLIKELY(turn_debt_ != 0 || dfa_ == nullptr) && !begin_turn_of_dfa(query.from)) {
    return found.nothing(Outcome::out_of_memory, query.from);
  }
  if (linear_.is_exceeded(text_)) return found.nothing(Outcome::gave_up, query.from);
  trace_.engines |= Trace::kDfa;
  rule_is_address_ = true;
  if (query.anchor == Anchor::none && text_.horizon == nullptr &&
      text_.end() - query.from > i64{kStepsOfScan}) {
    query.from = next_start(environment_, query.from, query.last_start);
    if (query.from > query.last_start) return found.nothing(Outcome::none, query.from);
  }
  return dfa_->search(query, found, further_);
}

// One long attempt can pass between the engines without getting further. The debt at least doubles
// the steps of the search so far, so that one of them finishes it.
void Policy::back_off_from_dfa(Outcome outcome, const u8* at) {
  rule_is_address_ = false;
  const u64 spent = dfa_ != nullptr ? std::exchange(dfa_->automaton().spent, 0) : 0;
  set_debt(dfa_price_ + static_cast<i64>(max(kBackOff * spent, text_.steps - search_step_)));
  if (outcome == Outcome::out_of_memory) {
    destroy(environment_.allocator, std::exchange(dfa_, nullptr));
    return refuse(kNoDfa, Reason::no_memory, at);
  }
  dfa_->automaton().credit = debt_ / static_cast<i64>(kBackOff);
  if (linear_.is_exceeded(text_)) return refuse(kNoDfa, Reason::not_linear, at);
  trace_.reason = Reason::too_many_states;
  linear_.renew(program_, text_, at);
}

// For a backtracker that ran without its memo and gave up.
void Policy::leave_plain_backtracking(Outcome outcome, bool with_dfa, const u8* at) {
  if (with_dfa && debt_ == 0) return linear_.renew(program_, text_, at);
  refuse(kNoPlain, outcome == Outcome::gave_up ? Reason::not_linear : Reason::no_memory, at);
}

// Returns gave_up if another engine should go on.
Outcome Policy::backtrack_with_memo(const Query& query, bool with_dfa, Found& found) {
  const Outcome outcome = backtrack(query, Mode::memoised, budget(query), with_dfa, found);
  linear_.renew(program_, text_, query.from);
  if (outcome == Outcome::gave_up) return with_dfa && debt_ == 0 ? outcome : Outcome::out_of_steps;
  if (outcome != Outcome::out_of_memory) return outcome;
  backtracker_.release_memory();
  refuse(kNoMemo, Reason::no_memory, found.begin);
  return Outcome::gave_up;
}

UNIREX_ALWAYS_INLINE inline Outcome Policy::run_engines(Query& query, bool may_use_dfa,
                                                        Found& found) {
  const Tuning& tuning = environment_.tuning;
  text_.reach(query.from);
  if (UNIREX_UNLIKELY(retry_at_ != nullptr && query.from > retry_at_)) {
    forgive_all();
    linear_.renew(program_, text_, query.from);
  }
  if (program_.has(Program::kReadsGroups)) return run_last_resort(query, found);
  for (;;) {
    const bool with_dfa = config::kOptimizeForSpeed && may_use_dfa && (refused_ & kNoDfa) == 0;
    if (with_dfa && debt_ == 0) {
      const Outcome outcome = run_dfa(query, found);
      if (!must_hand_over(outcome)) return outcome;
      back_off_from_dfa(outcome, found.begin);
    } else if ((refused_ & kNoPlain) == 0 && tuning.plain_backtracking) {
      const Outcome outcome = linear_.is_exceeded(text_)
                                  ? found.nothing(Outcome::gave_up, query.from)
                                  : backtrack(query, Mode::plain, linear_, with_dfa, found);
      if (!must_hand_over(outcome)) return outcome;
      leave_plain_backtracking(outcome, with_dfa, found.begin);
    } else if ((refused_ & kNoMemo) == 0 &&
               (tuning.memoised_backtracking || program_.has(Program::kIrregular))) {
      const Outcome outcome = backtrack_with_memo(query, with_dfa, found);
      if (outcome != Outcome::gave_up) return outcome;
    } else {
      return run_last_resort(query, found);
    }
    // An engine that went back would make the next repeat its work, perhaps for ever.
    UNIREX_ASSERT(found.begin >= query.from && found.begin <= text_.end());
    query.from = found.begin;
    query.last_start = max(query.last_start, found.begin);
  }
}

Outcome Policy::search_short_text(Query& query, Found& found) {
  begin_at(text_.begin());
  text_.reached = query.from;
  if (candidates_.is_worth_asking() && program_.end_distance == kNone) {
    const u8* start = query.from;
    const u8* last_start = nullptr;
    const bool may_match = candidates_.narrow(start, last_start);
    if (candidates_.has_prefilter()) trace_.engines = Trace::kPrefilter;
    if (!may_match || start > query.last_start) return Outcome::none;
    text_.reached = query.from = start;
    if (query.slot_count == 0 && candidates_.may_confirm()) {
      if (const u8* end = candidates_.confirm(start)) return found.match(start, end);
    }
  }
  const bool with_dfa = dfa_can_serve(query);
  if (with_dfa && debt_ == 0) {
    search_step_ = text_.steps;
    const Outcome outcome = run_dfa(query, found);
    if (must_hand_over(outcome)) back_off_from_dfa(outcome, found.begin);
    // Programs that search short texts hold hundreds of patterns, and one that has not settled by
    // this size seldom does.
    if (outcome == Outcome::gave_up) dfa_->automaton().clear_if_over(environment_.cache_size / 64);
    return outcome;
  }
  if (program_.has(Program::kReadsGroups)) return Outcome::gave_up;
  trace_.engines |= Trace::kBacktracker;
  const u64 steps = text_.steps;
  const Outcome outcome = backtracker_.search(query, Mode::plain, linear_, nullptr, found);
  const auto bytes = static_cast<size_t>(text_.reached - query.from);
  const auto lost = static_cast<i64>(text_.steps - steps - steps_of_dfa(query, bytes));
  debt_ = max<i64>(min(debt_ - lost, max(debt_, dfa_price_)), 0);
  return outcome;
}

Outcome Policy::search(Query& query, bool may_use_dfa, Found& found) {
  search_step_ = text_.steps;
  rule_is_address_ = false;
  may_use_dfa = may_use_dfa && dfa_can_serve(query);
  const bool has_windows = config::kOptimizeForSpeed && query.anchor == Anchor::none;
  for (;; query.from = found.begin) {
    if (has_windows) {
      const u8* const from = query.from;
      const bool may_match = candidates_.narrow(query.from, query.last_start);
      bytes_skipped_ += static_cast<size_t>(query.from - from);
      if (candidates_.has_prefilter()) trace_.engines |= Trace::kPrefilter;
      if (!may_match) return found.nothing(Outcome::none, nullptr);
      if (text_.horizon != nullptr && query.from >= text_.horizon) {
        return found.nothing(Outcome::undecided, text_.horizon);
      }
      if (query.slot_count == 0 && candidates_.may_confirm()) {
        if (const u8* end = candidates_.confirm(query.from)) return found.match(query.from, end);
      }
    }
    found.rule = 0;
    Outcome outcome = run_engines(query, may_use_dfa, found);
    if (outcome == Outcome::matched && found.rule == kSkipRule) {
      const u8* const next =
          query.anchor == Anchor::none ? start_after(found, text_, program_) : nullptr;
      outcome = found.nothing(Outcome::none, next);
    }
    if (outcome != Outcome::none || found.begin == nullptr) return outcome;
  }
}

}  // namespace unirex::detail
