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

// Making the transitions that a search goes on to use took 10 to 40 us for the patterns of
// bench/, and more for large ones.
constexpr i64 kStepsOfDfa = 16384;
constexpr i64 kStepsOfDfaPerInstruction = 64;
// A long text is likely to pay for the DFA, once backtracking has lost this much on it.
constexpr i64 kLeastDebt = 512;
// Where the DFA takes over, backtracking costs 3 to 20 steps a byte against its 1.
constexpr i64 kStepsSavedPerByte = 4;
// After the DFA gives up, backtracking must lose this many times what the DFA spent. So a pattern
// with too many states costs a quarter more than backtracking alone.
constexpr u64 kBackOff = 4;

bool must_hand_over(const Answer& answer) {
  return answer.outcome == Outcome::gave_up || answer.outcome == Outcome::out_of_memory;
}

}  // namespace

Policy::Policy(Environment& environment)
    : environment_(environment),
      program_(environment.program),
      text_(environment.text),
      backtracker_(environment),
      candidates_(environment),
      dfa_price_(kStepsOfDfa + kStepsOfDfaPerInstruction * program_.code.count),
      debt_(dfa_price_) {}

void Policy::release_caches() {
  if constexpr (config::kOptimizeForSpeed) {
    destroy(environment_.allocator, std::exchange(dfa_, nullptr));
    candidates_.release_memory();
  }
}

// The DFA finds no captures inside a look.
bool Policy::may_use_dfa(u32 slot_count) const {
  return config::kOptimizeForSpeed && environment_.tuning.dfa && Dfa::can_run(program_) &&
         !(slot_count != 0 && program_.has(Program::kCapturesInLook));
}

void Policy::refuse(Refused engine, Reason reason, const u8* at) {
  refused_ |= engine;
  retry_at_ = max(retry_at_, linear_.paid_at(program_, text_, at));
  trace_.reason = reason;
  linear_.renew(program_, text_, at);
}

// Backtracking loses the steps that it takes beyond one for each new byte.
inline Answer Policy::backtrack(const Query& query, Mode mode, const StepLimit& limit,
                                bool with_dfa) {
  trace_.engines |= mode == Mode::memoised ? Trace::kMemo : Trace::kBacktracker;
  if (!with_dfa) return backtracker_.search(query, {mode, &limit, nullptr});
  const u64 steps = text_.steps;
  const StepLimit until_dfa_pays{steps + static_cast<u64>(debt_due(query)), text_.reached, 1};
  const Answer answer = backtracker_.search(query, {mode, &limit, &until_dfa_pays});
  const i64 lost = static_cast<i64>(text_.steps - steps) - (text_.reached - until_dfa_pays.from);
  debt_ = until_dfa_pays.is_exceeded(text_) ? 0 : min(debt_ - lost, max(debt_, dfa_price_));
  return answer;
}

inline i64 Policy::debt_due(const Query& query) const {
  return debt_ - min<i64>((text_.end() - query.from) / 4, dfa_price_ - kLeastDebt);
}

StepLimit Policy::budget(const Query& query) const {
  return {step_budget != 0 ? search_step_ + min(step_budget, UINT64_MAX / 2)
                           : first_step_ + default_step_budget(program_, text_.bytes().size()),
          query.from, 0};
}

// It gets a second try with all the memory there is.
Answer Policy::run_last_resort(const Query& query) {
  for (bool last = false;; last = true) {
    Answer answer;
    if (program_.has(Program::kIrregular)) {
      answer = backtrack(query, Mode::budgeted, budget(query), false);
    } else {
      trace_.engines |= Trace::kPikeVm;
      answer = pike_search(environment_, query);
    }
    if (answer.outcome == Outcome::gave_up) answer.outcome = Outcome::out_of_steps;
    if (answer.outcome != Outcome::out_of_memory || last) return answer;
    backtracker_.release_memory();
    release_caches();
  }
}

// The DFA may spend on transitions what it has saved, and on credit a step for each byte to come.
inline Answer Policy::run_dfa(const Query& query) {
  if (UNIREX_UNLIKELY(dfa_ == nullptr)) {
    dfa_ = create<Dfa>(environment_.allocator, environment_, backtracker_);
    if (dfa_ == nullptr || !dfa_->prepare()) return no_match(Outcome::out_of_memory, query.from);
    dfa_->credit() = dfa_price_;
    linear_.renew(program_, text_, query.from);
  }
  if (linear_.is_exceeded(text_)) return no_match(Outcome::gave_up, query.from);
  const u8* const reached = text_.reached;
  const i64 loan = text_.end() - query.from;
  const i64 credit = dfa_->credit() += loan;
  const StepLimit limit{linear_.steps + static_cast<u64>(max<i64>(credit, 0)), linear_.from,
                        linear_.per_byte};
  const Answer answer = dfa_->search(query, limit);
  const auto spent = static_cast<u64>(credit - dfa_->credit());
  linear_.steps += spent;
  dfa_spent_ += spent;
  dfa_->credit() += kStepsSavedPerByte * (text_.reached - reached) - loan;
  trace_.engines |= Trace::kDfa;
  return answer;
}

// One long attempt can pass between the engines without getting further. The debt at least doubles
// the steps of the search so far, so that one of them finishes it.
void Policy::back_off_from_dfa(const Answer& answer) {
  const u64 spent = std::exchange(dfa_spent_, 0);
  debt_ = dfa_price_ + static_cast<i64>(max(kBackOff * spent, text_.steps - search_step_));
  if (answer.outcome == Outcome::out_of_memory) {
    destroy(environment_.allocator, std::exchange(dfa_, nullptr));
    return refuse(kNoDfa, Reason::no_memory, answer.begin);
  }
  dfa_->credit() = debt_ / static_cast<i64>(kBackOff);
  if (linear_.is_exceeded(text_)) return refuse(kNoDfa, Reason::not_linear, answer.begin);
  trace_.reason = Reason::too_many_states;
  linear_.renew(program_, text_, answer.begin);
}

inline Answer Policy::run_engines(Query& query, bool dfa_can_serve) {
  const Tuning& tuning = environment_.tuning;
  text_.reach(query.from);
  if (UNIREX_UNLIKELY(retry_at_ != nullptr && query.from > retry_at_)) {
    forgive_all();
    linear_.renew(program_, text_, query.from);
  }
  if (program_.has(Program::kReadsGroups)) return run_last_resort(query);
  for (;;) {
    const bool with_dfa = config::kOptimizeForSpeed && dfa_can_serve && (refused_ & kNoDfa) == 0;
    Answer answer = no_match(Outcome::gave_up, query.from);
    if (with_dfa && debt_due(query) <= 0) {
      debt_ = 0;
      answer = run_dfa(query);
      if (!must_hand_over(answer)) {
        further_ = &dfa_->further_matches();
        return answer;
      }
      back_off_from_dfa(answer);
    } else if ((refused_ & kNoPlain) == 0 && tuning.plain_backtracking) {
      if (!linear_.is_exceeded(text_)) answer = backtrack(query, Mode::plain, linear_, with_dfa);
      if (!must_hand_over(answer)) return answer;
      if (with_dfa && debt_ == 0) {
        linear_.renew(program_, text_, answer.begin);
      } else {
        refuse(kNoPlain,
               answer.outcome == Outcome::gave_up ? Reason::not_linear : Reason::no_memory,
               answer.begin);
      }
    } else if ((refused_ & kNoMemo) == 0 &&
               (tuning.memoised_backtracking || program_.has(Program::kIrregular))) {
      answer = backtrack(query, Mode::memoised, budget(query), with_dfa);
      linear_.renew(program_, text_, query.from);
      if (!must_hand_over(answer)) return answer;
      if (answer.outcome == Outcome::out_of_memory) {
        backtracker_.release_memory();
        refuse(kNoMemo, Reason::no_memory, answer.begin);
      } else if (!with_dfa || debt_ != 0) {
        return no_match(Outcome::out_of_steps, answer.begin);
      }
    } else {
      return run_last_resort(query);
    }
    query.from = answer.begin;
    query.last_start = max(query.last_start, answer.begin);
  }
}

inline Answer Policy::search_windows(Query& query) {
  const bool with_dfa = may_use_dfa(query.slot_count);
  for (;;) {
    if (text_.horizon != nullptr && query.from >= text_.horizon)
      return no_match(Outcome::undecided, text_.horizon);
    const Candidates::Window window = candidates_.next(query.from);
    if (candidates_.has_prefilter()) trace_.engines |= Trace::kPrefilter;
    if (window.start == nullptr) return no_match(Outcome::none, nullptr);
    if (query.slot_count == 0) {
      if (const u8* end = candidates_.confirm(window.start))
        return {Outcome::matched, 0, window.start, end};
    }
    query.last_start = window.last_start;
    query.from = next_start(environment_, window.start, window.last_start);
    if (query.from > query.last_start || (text_.horizon != nullptr && query.from >= text_.horizon))
      continue;
    const Answer answer = run_engines(query, with_dfa);
    if (answer.outcome != Outcome::none || answer.begin == nullptr) return answer;
    query.from = answer.begin;
    further_ = nullptr;
  }
}

Answer Policy::search(Query& query) {
  search_step_ = text_.steps;
  if constexpr (config::kOptimizeForSpeed) {
    further_ = nullptr;
    if (query.anchor == Anchor::none) return search_windows(query);
    return run_engines(query, may_use_dfa(query.slot_count));
  }
  return run_engines(query, false);
}

Answer Policy::search_without_dfa(Query& query) {
  search_step_ = text_.steps;
  return run_engines(query, false);
}

}  // namespace unirex::detail
