// An open search uses the same policy as any other, but only the backtracker can wait for text. So
// it never tells the policy of a query, which keeps the DFA out, or of a lack of memory, which
// would call for the Pike VM.
#include "match/stream/open_search.hpp"

namespace unirex::detail {

OpenSearch::OpenSearch(const Program& program, const MatcherOptions& options)
    : environment_(program, options), backtracker_(environment_), end_(program, environment_.text) {
  // A small build would give up on a large stack for the Pike VM.
  if constexpr (!config::kOptimizeForSpeed) environment_.cache_size = SIZE_MAX;
}

void OpenSearch::reset(Bytes bytes) {
  text().reset(bytes);
  environment_.policy.begin_text(bytes.first);
  end_.note_new_text();
  backtracker_.forget_memo();
  thread_ = Backtracker::kFailed;
  has_begun_ = false;
}

void OpenSearch::begin(const Query& query) {
  query_ = &query;
  thread_ = Backtracker::kFailed;
  has_begun_ = false;
  environment_.policy.begin_search();
  if (environment_.program.has(Program::kLooksAtSearchStart)) backtracker_.forget_memo();
}

// Returns none if the attempt has begun.
Outcome OpenSearch::begin_attempt(const u8* start) {
  Policy& policy = environment_.policy;
  policy.skip_to(start);
  if (policy.is_time_to_reconsider()) {
    const Strategy before = policy.strategy();
    if (!policy.reconsider(start)) return policy.verdict();
    has_begun_ = has_begun_ && policy.strategy() == before;
  }
  if (!has_begun_) {
    const Backtracker::Mode mode = Backtracker::mode_of(policy.strategy());
    if (!backtracker_.begin_search(*query_, mode, found_)) return Outcome::out_of_memory;
    has_begun_ = true;
  }
  thread_ = backtracker_.begin_attempt(start);
  return Outcome::none;
}

OpenSearch::Thread OpenSearch::take(const Instruction& now, Choice choice) {
  if (choice == Choice::fail) return backtracker_.backtrack();
  if (choice == Choice::skip)
    return {now.op == Op::look ? now.target() : thread_.pc + 1, thread_.empties, thread_.at};
  if (now.op == Op::split && now.is_ordered() && thread_.at >= end_.settled(now.level)) {
    // An ordered split would choose its side by an element that may still change.
    Instruction unordered = now;
    unordered.flags ^= Instruction::kOrdered;
    return backtracker_.step(unordered, thread_);
  }
  return backtracker_.step(now, thread_);
}

// Returns gave_up if the attempt must run again, with the memo.
Outcome OpenSearch::end_attempt(Outcome outcome) {
  Policy& policy = environment_.policy;
  if (environment_.meter.is_cancelled()) {
    environment_.meter.resume();
    outcome = Outcome::cancelled;
  }
  if (outcome == Outcome::none) return outcome;
  has_begun_ = false;
  if (outcome == Outcome::matched) backtracker_.hand_over_captures();
  // The memo gives up only when it is full and the search has then spent its budget.
  if (outcome == Outcome::gave_up && policy.strategy() == Strategy::memo)
    return Outcome::out_of_memory;
  if (outcome == Outcome::gave_up && policy.verdict() == Outcome::none)
    policy.note_failure(outcome);
  if (outcome == Outcome::out_of_memory || outcome == Outcome::over_memory_budget)
    backtracker_.release_memory();
  return outcome;
}

bool OpenSearch::must_wait(const Instruction& now, const u8* at, const u8* start) {
  if (now.op == Op::match)
    return at == start && !end_.knows_boundary(at, environment_.program.base_level);
  if (now.op == Op::reference && !now.has(Instruction::kBackward)) {
    // How far a comparison reads is known only by making it.
    const u8* reached = std::exchange(text().frontier.reached, nullptr);
    backtracker_.consume_reference(now, at);
    const u8* compared = std::exchange(text().frontier.reached, reached);
    return compared != nullptr && compared >= end_.settled(now.level) &&
           !environment_.meter.is_cancelled();
  }
  return (is_atom(now.op) || now.op == Op::assertion || now.op == Op::reference) &&
         end_.must_wait(now, at);
}

}  // namespace unirex::detail
