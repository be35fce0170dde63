// The runner of each strategy, and what happens when one does not settle the search.
#include "match/engines.hpp"

#include "match/dfa/dfa.hpp"
#include "match/pike/pike.hpp"
#include "match/starts.hpp"

namespace unirex::detail {

Engines::Engines(const Program& program, const MatcherOptions& options)
    : environment(program, options), backtracker_(environment), candidates_(environment) {}

void Engines::release_dfa() {
  if constexpr (config::kOptimizeForSpeed) {
    further.drop();  // the spans lie in the DFA's memory
    destroy(environment.allocator, std::exchange(dfa_, nullptr));
  }
}

void Engines::release_caches() {
  release_dfa();
  candidates_.release_memory(environment);
}

UNIREX_NOINLINE bool Engines::make_dfa() {
  if constexpr (config::kOptimizeForSpeed) {
    dfa_ = create<Dfa>(environment.allocator, environment, backtracker_, further);
    return dfa_ != nullptr && dfa_->prepare();
  }
  return false;
}

Outcome Engines::run_dfa(Engines& engines, Found& found) {
  if constexpr (config::kOptimizeForSpeed) {
    engines.used_ |= kDfa;
    Query& query = engines.query;
    const Text& text = engines.environment.text;
    if (query.anchor == Anchor::none && text.frontier.horizon == nullptr &&
        text.end() - query.from > i64{2 * kStepsOfScan}) {
      query.from = next_start(engines.environment, query.from, query.last_start);
      if (query.from > query.last_start) return found.nothing(Outcome::none, query.from);
    }
    if (UNIREX_LIKELY(engines.dfa_ != nullptr) || engines.make_dfa())
      return engines.dfa_->search(query, found);
  }
  return found.nothing(Outcome::out_of_memory, engines.query.from);
}

Outcome Engines::backtrack(Engines& engines, Found& found) {
  const Backtracker::Mode mode = Backtracker::mode_of(engines.environment.policy.strategy());
  engines.used_ |= mode == Backtracker::Mode::memoised ? kMemo : kBacktracker;
  return engines.backtracker_.search(engines.query, mode, found);
}

// Runs the Pike VM, or the backtracker under its budget. No engine is left to fall back on, so if
// memory runs out this frees every cache and runs the engine once more.
Outcome Engines::run_last_resort(Engines& engines, Found& found) {
  for (bool is_second_run = false;; is_second_run = true) {
    Outcome outcome = Outcome::none;
    if (engines.environment.policy.strategy() == Strategy::budgeted) {
      outcome = backtrack(engines, found);
    } else {
      engines.used_ |= kPikeVm;
      outcome = pike_search(engines.environment, engines.query, found);
    }
    if (outcome != Outcome::out_of_memory || is_second_run) return outcome;
    engines.backtracker_.release_memory();
    engines.release_caches();
  }
}

bool Engines::reconsider() {
  Policy& policy = environment.policy;
  const bool was_dfa = policy.strategy() == Strategy::dfa;
  const bool goes_on = policy.reconsider(query.from);
  const Strategy strategy = policy.strategy();
  runner_ = strategy <= Strategy::memo ? backtrack : run_last_resort;
  if constexpr (config::kOptimizeForSpeed) {
    if (strategy == Strategy::dfa) runner_ = run_dfa;
    if (was_dfa && dfa_ != nullptr && !policy.has_invested_in_dfa())
      dfa_->automaton().clear_if_large();
  }
  candidates_.reconsider(environment, query.from);
  choose_whether_to_scan();
  return goes_on;
}

void Engines::choose_whether_to_scan() {
  // One attempt is cheap, so only a short text is worth scanning for a reason to spare it. A long
  // text is taken in windows even without a scan, so that one can be planned between two of them.
  const bool is_short =
      environment.has_short_text() && environment.text.frontier.horizon == nullptr;
  scans_ = query.may_scan && (is_short ? candidates_.has_scan() : query.anchor == Anchor::none);
}

// Deals with a run that has not settled the search. Returns none if the search goes on, and then
// `found.begin` is where; that is null if nothing is left.
Outcome Engines::take_over(Outcome outcome, Found& found) {
  Policy& policy = environment.policy;
  if (environment.meter.is_cancelled()) {
    environment.meter.resume();
    policy.reconsider_soon();
    further.drop();
    // A scan or a run may have been cut short, so only what came before this window is certain.
    return found.nothing(Outcome::cancelled, query.from);
  }
  if (outcome == Outcome::matched) {
    found.rule = 0;
    const bool may_move = query.anchor == Anchor::none;
    return found.nothing(
        Outcome::none,
        may_move ? start_after(found, environment.text, environment.program) : nullptr);
  }
  if (outcome == Outcome::over_memory_budget) backtracker_.release_memory();
  const Strategy strategy = policy.strategy();
  if ((outcome != Outcome::gave_up && outcome != Outcome::out_of_memory) ||
      strategy > Strategy::memo) {
    return outcome;
  }
  // The memo gives up only when it is full and the search has then spent its budget.
  if (strategy == Strategy::memo && outcome == Outcome::gave_up) return Outcome::out_of_steps;
  if (outcome == Outcome::out_of_memory || policy.verdict() == Outcome::none)
    policy.note_failure(outcome);
  if (outcome == Outcome::out_of_memory) {
    if (strategy == Strategy::dfa) release_dfa();
    if (strategy == Strategy::memo) backtracker_.release_memory();
  }
  // An engine that went back would make the next repeat its work, perhaps for ever.
  UNIREX_ASSERT(found.begin >= query.from && found.begin <= environment.text.end());
  return Outcome::none;
}

}  // namespace unirex::detail
