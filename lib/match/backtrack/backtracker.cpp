// Trying each start in turn, within the limits on time and memory.
#include "match/backtrack/backtracker.hpp"

#include <cstring>

#include "match/backtrack/runs.hpp"
#include "match/starts.hpp"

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
      memo_(environment.allocator),
      lists_(environment.allocator),
      saved_(environment.allocator),
      own_slots_(environment.allocator) {}

void Backtracker::release_memory() {
  stack_.reset();
  memo_.reset(kFails);
  lists_.reset(kFails);
  saved_.reset();
  own_slots_.reset();
  holds_much_ = false;
  forget_memo();
}

// Makes every later check fail, which ends the search.
bool Backtracker::halt(Outcome outcome) {
  if (outcome_ <= Outcome::matched) outcome_ = found_->nothing(outcome, start_);
  // A lexer remembers a path as failing once it has noted its match, which is now lost.
  if (program_.has(Program::kLongest)) forget_memo();
  meter_.mark = 0;
  return false;
}

// Halts the search if the vector is not to grow. A vector doubles, and holds its old block until it
// has the new one.
bool Backtracker::may_grow(const RawVector& vector, size_t more_bytes) {
  const u64 peak = u64{stack_.bytes_held()} + own_slots_.bytes_held() +
                   max<u64>(2 * u64{vector.bytes_held()}, u64{vector.bytes_used()} + more_bytes);
  if constexpr (config::kOptimizeForSpeed) holds_much_ = holds_much_ || peak > kMuch;
  if (mode_ == Mode::plain) {
    const size_t most = environment_.tuning[{max<size_t>(environment_.cache_size / 16, 4096), 256}];
    return stack_.bytes_held() < most || halt(Outcome::gave_up);
  }
  const u64 given = environment_.policy.budgets.memory;
  const auto bytes_read = static_cast<u64>(max(text_.reached, start_) - start_);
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
    holds_much_ = holds_much_ || memo_.bytes_held() > kMuch;
    if (!memo_is_full_) thin_stack();
  } else if (has_pike_vm && !program_.has(Program::kLongest) &&
             stack_.bytes_used() + memo_.bytes_held() > environment_.cache_size / 2) {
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

inline void Backtracker::attempt(const u8* start) {
  Thread thread = begin_attempt(start);
  if constexpr (config::kOptimizeForSpeed) {
    if (mode_ != Mode::memoised && start_in_cluster_ == nullptr) return run_fast_loop();
  }
  while (thread.at != nullptr) thread = step(code_[thread.pc], thread);
}

inline const u8* Backtracker::start_after_failure() {
  meter_.steps += kStepsOfRetry;
  if constexpr (config::kOptimizeForSpeed) {
    if (program_.leading_run != kNone) {
      const Run& run = program_[program_.runs][program_.leading_run];
      const u8* run_end = take_run(environment_, run, start_, SIZE_MAX).at;
      if (run_end != start_) return run_end;
    }
  }
  return text_.align(start_ + 1, program_.level);
}

void Backtracker::hand_over_captures() {
  if (slots_ == query_->slots || query_->slot_count == 0) return;
  std::memcpy(query_->slots, slots_, query_->slot_count * sizeof(size_t));
}

Outcome Backtracker::search(const Query& query, Mode mode, Found& found) {
  if (!begin_search(query, mode, found)) return found.nothing(Outcome::out_of_memory, query.from);
  const bool anchored = query.anchor != Anchor::none;
  for (const u8* start = query.from;; start = start_after_failure()) {
    if (config::kOptimizeForSpeed && !anchored) {
      start = next_start(environment_, start, query.last_start);
      text_.reach(start);
      if (text_.is_undecided()) return found.nothing(Outcome::undecided, min(start, text_.horizon));
      if (start > query.last_start ||
          (mode == Mode::memoised && environment_.policy.prefers_another()))
        return found.nothing(Outcome::none, start);
      if (start == text_.end() && program_.min_length != 0) break;
    }
    attempt(start);
    if (text_.is_undecided()) return found.nothing(Outcome::undecided, start);
    if (outcome_ != Outcome::none || anchored || start == text_.end()) break;
    if (meter_.is_at_mark() && !within_limits()) break;
  }
  if (outcome_ == Outcome::matched) hand_over_captures();
  return outcome_ == Outcome::none ? found.nothing(Outcome::none, nullptr) : outcome_;
}

Outcome Backtracker::try_look(u32 pc, const u8* at) {
  const Query query{at, at, Anchor::prefix, 0, 0, nullptr, at};
  Found unused;
  begin_search(query, Mode::plain, unused);
  Thread thread = begin_attempt(at);
  const u32 body_end = code_[pc].a - 1;
  for (thread.pc = pc + 1; thread.at != nullptr && thread.pc != body_end;) {
    thread = step(code_[thread.pc], thread);
  }
  if (thread.at != nullptr) text_.reach(thread.at);
  if (text_.is_undecided()) return Outcome::undecided;
  return thread.at != nullptr ? Outcome::matched : outcome_;
}

}  // namespace unirex::detail
