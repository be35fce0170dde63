// The backtracker's limits on time and memory, and the search that needs no fast loop.
#include "match/backtrack/backtracker.hpp"

#include "match/backtrack/attempts.hpp"

namespace unirex::detail {
namespace {

// The default memory budget, for an attempt that has read so many bytes. A grammar for JSON took up
// to 400 for each byte of a document, and its peak can be half as much again as an array doubles.
u64 default_memory_budget(u64 bytes_read) { return (u64{192} << 20U) + 768 * bytes_read; }

// What a searcher that is put aside may keep: the stack and memo of any short text.
constexpr size_t kMuch = size_t{1} << 16;

}  // namespace

Backtracker::Backtracker(Environment& environment)
    : environment_(environment),
      program_(environment.program),
      text_(environment.text),
      meter_(environment.meter),
      code_(program_[program_.code].first),
      stack_(environment.allocator),
      own_slots_(environment.allocator) {}

void Backtracker::release_memory() {
  stack_.reset();
  destroy(environment_.allocator, std::exchange(memos_, nullptr));
  own_slots_.reset();
  holds_much_ = false;
  forget_memo();
}

// Ends the search with this outcome. Moving the mark to 0 makes the next step look at it. Returns
// false, for a caller that reports failure.
bool Backtracker::halt(Outcome outcome) {
  if (outcome_ <= Outcome::matched) outcome_ = found_->nothing(outcome, start_);
  // A lexer notes a match and then fails that path, so the memo calls it failing. The note is lost
  // here, and the next search would miss that match if it trusted the memo.
  if (program_.has(Program::kLongest)) forget_memo();
  meter_.mark = 0;
  return false;
}

// Halts the search if the vector is not to grow. A vector doubles, and holds its old block until it
// has the new one.
bool Backtracker::may_grow(const RawVector& vector, size_t more_bytes) {
  const u64 peak = u64{stack_.bytes_held()} + own_slots_.bytes_held() +
                   max<u64>(2 * u64{vector.bytes_held()}, u64{vector.bytes_used()} + more_bytes);
  holds_much_ = holds_much_ || peak > kMuch;
  if (mode_ == Mode::plain) {
    const size_t most = environment_.tuning[{max<size_t>(environment_.cache_size / 16, 4096), 256}];
    return stack_.bytes_held() < most || halt(Outcome::gave_up);
  }
  const u64 given = environment_.policy.budgets.memory;
  const auto bytes_read = static_cast<u64>(max(text_.frontier.reached, start_) - start_);
  return mode_ == Mode::memoised ||
         peak <= (given != 0 ? given : default_memory_budget(bytes_read)) ||
         halt(Outcome::over_memory_budget);
}

// Call this at the meter's mark. It returns false if the search is over.
bool Backtracker::within_limits() {
  if (outcome_ > Outcome::matched) return false;
  Policy& policy = environment_.policy;
  if (!policy.review()) return halt(policy.verdict());
  if (mode_ != Mode::memoised) return true;

  const bool has_pike_vm = !program_.has(Program::kIrregular);
  if constexpr (config::kOptimizeForSpeed) {
    holds_much_ = holds_much_ || memos_->outcomes.bytes_held() > kMuch;
    if (!memo_is_full_) thin_stack();
  } else if (has_pike_vm && !program_.has(Program::kLongest) &&
             stack_.bytes_used() + memos_->outcomes.bytes_held() > environment_.cache_size / 2) {
    return halt(Outcome::out_of_memory);
  }
  if (!memo_is_full_) return true;
  if (has_pike_vm) return halt(Outcome::out_of_memory);
  return !policy.is_over_budget() || halt(Outcome::gave_up);
}

bool Backtracker::use_own_slots() {
  slot_count_ = 2 * program_.groups.count;
  if (!own_slots_.resize(size_t{3} * program_.groups.count + kSlotsOfCalls)) return false;
  slots_ = own_slots_.begin();
  slots_are_stale_ = true;
  return true;
}

bool Backtracker::prepare_mode() {
  if (mode_ == Mode::memoised) return prepare_memo();
  return !program_.has(Program::kReadsGroups) || use_own_slots();
}

// Makes attempts one instruction at a time.
struct Backtracker::StepLoop {
  const u8* find_later_start(const u8* at, const u8* last) const {
    return next_start(owner.environment_, at, last);
  }
  bool yields() const {
    return owner.mode_ == Mode::memoised && owner.environment_.policy.prefers_another();
  }
  void attempt(const u8* start) const { owner.finish_attempt(owner.begin_attempt(start)); }

  Backtracker& owner;
};

void Backtracker::finish_attempt(Thread thread) {
  while (thread.at != nullptr) thread = step(code_[thread.pc], thread);
}

Outcome Backtracker::search_by_steps() {
  StepLoop loop{*this};
  return try_starts(loop);
}

Outcome Backtracker::try_look(u32 pc, const u8* at) {
  const Query query{at, at, Anchor::prefix, 0, 0, nullptr, at};
  Found unused;
  first_pc_ = pc + 1;
  const Outcome outcome = search(query, Mode::plain, unused);
  first_pc_ = 0;
  return outcome;
}

}  // namespace unirex::detail
