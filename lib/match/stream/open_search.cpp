// The part of the policy that needs no whole text: backtrack plainly while that is linear, and
// otherwise with the memo.
#include "match/stream/open_search.hpp"

namespace unirex::detail {

OpenSearch::OpenSearch(const Program& program, const MatcherOptions& options)
    : environment_(program, options), backtracker_(environment_), end_(program, environment_.text) {
  // A small build would give up on a large stack for the Pike VM, which cannot wait.
  if constexpr (!config::kOptimizeForSpeed) environment_.cache_size = SIZE_MAX;
}

void OpenSearch::reset(Bytes bytes) {
  text().reset(bytes);
  text().reached = bytes.first;
  end_.note_new_text();
  backtracker_.forget_memo();
  linear_.from = memo_until_ = nullptr;
  thread_ = Backtracker::kFailed;
  has_begun_ = false;
}

void OpenSearch::begin(const Query& query) {
  query_ = &query;
  thread_ = Backtracker::kFailed;
  has_begun_ = false;
  if (environment_.program.has(Program::kLooksAtSearchStart)) backtracker_.forget_memo();
}

bool OpenSearch::begin_attempt(const u8* start) {
  const Program& program = environment_.program;
  text().reach(start);
  if (linear_.from == nullptr || (memo_until_ != nullptr && start > memo_until_)) {
    linear_.renew(program, text(), start);
    memo_until_ = nullptr;
    has_begun_ = false;
  }
  if (!has_begun_) {
    mode_ = program.has(Program::kReadsGroups) ? Mode::budgeted
            : memo_until_ != nullptr           ? Mode::memoised
                                               : Mode::plain;
    const u64 step_budget = environment_.budgets.steps;
    const u64 free_steps =
        step_budget != 0 ? min(step_budget, UINT64_MAX / 2) : default_step_budget(program, 0);
    budget_ = {text().steps + free_steps, start, step_budget != 0 ? 0 : budget_per_byte(program)};
    if (!backtracker_.begin_search(*query_, mode_, mode_ == Mode::plain ? linear_ : budget_,
                                   found_))
      return false;
    has_begun_ = true;
  }
  thread_ = backtracker_.begin_attempt(start);
  return true;
}

OpenSearch::Thread OpenSearch::take(const Instruction& now, Choice choice) {
  if (choice == Choice::fail) return backtracker_.backtrack();
  if (choice == Choice::skip)
    return {now.op == Op::look ? now.a : thread_.pc + 1, thread_.empties, thread_.at};
  if (config::kOptimizeForSpeed && now.op == Op::split && now.has(Instruction::kOrdered) &&
      thread_.at >= end_.settled(now.level)) {
    // It would choose its side by an element that may still change.
    Instruction unordered = now;
    unordered.flags ^= Instruction::kOrdered;
    return backtracker_.step(unordered, thread_);
  }
  return backtracker_.step(now, thread_);
}

// Returns false if the attempt must run again, with the memo.
bool OpenSearch::is_over(Outcome& outcome) {
  if (outcome == Outcome::none) return true;
  has_begun_ = false;
  if (outcome == Outcome::matched) backtracker_.hand_over_captures();
  if (outcome == Outcome::out_of_memory || outcome == Outcome::over_memory_budget) {
    backtracker_.release_memory();
    linear_.from = nullptr;
  }
  if (outcome != Outcome::gave_up) return true;
  if (mode_ == Mode::plain)
    memo_until_ = linear_.paid_at(environment_.program, text(), found_.begin);
  outcome = mode_ == Mode::budgeted ? Outcome::out_of_steps : Outcome::out_of_memory;
  return mode_ != Mode::plain;
}

bool OpenSearch::must_wait(const Instruction& now, const u8* at, const u8* start) {
  if (now.op == Op::match)
    return at == start && !end_.knows_boundary(at, environment_.program.base_level);
  if (now.op == Op::reference && !now.has(Instruction::kBackward)) {
    // How far a comparison reads is known only by making it.
    const u8* reached = std::exchange(text().reached, nullptr);
    backtracker_.consume_reference(now, at);
    const u8* compared = std::exchange(text().reached, reached);
    return compared != nullptr && compared >= end_.settled(now.level);
  }
  return (is_atom(now.op) || now.op == Op::assertion || now.op == Op::reference) &&
         end_.must_wait(now, at);
}

}  // namespace unirex::detail
