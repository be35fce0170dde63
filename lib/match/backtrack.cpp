// Trying each start in turn, and the instructions. What concerns looks, atomic groups and the memo
// is in backtrack_memo.cpp.
#include "match/backtrack.hpp"

#include <cstring>

#include "match/reference.hpp"

namespace unirex::detail {
namespace {

// Without the memo, each byte earns this many steps, and one for each instruction.
constexpr u64 kHopefulSteps = 32;
// Likewise for the few tests on parts of a very long cluster that cannot share their work.
constexpr u64 kUnsharedSteps = 4096;

}  // namespace

Backtracker::Backtracker(const Program& program, Text& text, const Allocator& allocator)
    : program_(program),
      code_(program[program.code].first),
      run_table_(program[program.runs].first),
      classes_(program[program.classes].first),
      guards_(program[program.guards].first),
      text_(text),
      runs_(program, text),
      stack_(allocator),
      memo_(allocator),
      saved_(allocator),
      own_slots_(allocator) {}

void Backtracker::release_memory() {
  stack_.reset();
  memo_.release();
  saved_.reset();
  memo_shape_ = kNone;
}

// Makes every later check fail, which ends the search.
bool Backtracker::halt(Outcome outcome) {
  if (halted_ == Outcome::none) halted_ = outcome;
  next_check_ = 0;
  return false;
}

inline bool Backtracker::is_linear(const u8* reached, u64 recent_steps) {
  furthest_ = max(furthest_, reached);
  const auto covered = static_cast<size_t>(furthest_ - base_) + 16;
  return hopeful_steps_ + recent_steps <= (kHopefulSteps + program_.code.count) * covered;
}

bool Backtracker::within_limits(const u8* at) {
  if (halted_ != Outcome::none) return false;
  const u64 steps = text_.steps;
  next_check_ = steps + kStepsBetweenChecks;
  if (stack_.bytes_used() + memo_.bytes_held() > rules_.memory_limit / 2 ||
      (memoising_ && memo_is_full_ && !program_.has(Program::kIrregular))) {
    return halt(Outcome::out_of_memory);
  }
  if constexpr (config::kCoreTables) {
    const u64 allowed = (kUnsharedSteps + program_.code.count) * text_.bytes().size();
    if (text_.unshared_steps() > allowed) return halt(Outcome::out_of_steps);
  }
  if (rules_.mode == Mode::hopeful) {
    const bool linear = is_linear(max(at, start_), steps - first_step_);
    return (linear && steps <= rules_.step_limit) || halt(Outcome::gave_up);
  }
  const bool linear = memoising_ && !memo_is_full_;
  return linear || steps <= rules_.step_limit || halt(Outcome::out_of_steps);
}

// The first atom of a match must begin at a boundary of its level. Finer levels see to that
// themselves, by finding no element inside a scalar.
inline bool Backtracker::may_consume(const Instruction& atom, const u8* at) const {
  return at != start_in_cluster_ || atom.level != Level::grapheme ||
         (atom.flags & (Instruction::kInLook | Instruction::kLooseStart)) != 0;
}

inline const u8* Backtracker::consume(const Instruction& atom, const u8* at) {
  if (!may_consume(atom, at)) return nullptr;
  const bool backward = atom.has(Instruction::kBackward);
  const Element element = backward ? text_.before(at, atom.level) : text_.after(at, atom.level);
  ++text_.steps;
  if (!matches(program_, atom, element)) return nullptr;
  return backward ? element.begin : element.end;
}

const u8* Backtracker::consume_reference(const Instruction& reference, const u8* at) {
  for (u32 i = 0; i < reference.b; ++i) {
    const size_t* group = slots_ + size_t{2} * program_[program_.references][reference.a + i];
    if (group[0] == kUnsetSlot) continue;
    if (group[0] != group[1] && !may_consume(reference, at)) return nullptr;
    return match_reference(text_, reference, {origin_ + group[0], origin_ + group[1]}, at);
  }
  return nullptr;
}

inline Backtracker::Thread Backtracker::split(const Instruction& split, Thread thread) {
  const auto from = [&](u32 pc) { return Thread{pc, thread.empties, thread.at}; };
  const u32 next = thread.pc + 1;
  bool near = true;
  bool far = true;
  if constexpr (config::kDfa) {
    if (split.has(Instruction::kOrdered)) {
      return from(ordered_side(code_, thread.pc, text_.after(thread.at, split.level)));
    }
    if (split.b != kNone && runs_.guards_apply(thread.at)) {
      near = guards_[split.b].has(*thread.at);
      far = guards_[split.b + 1].has(*thread.at);
      if (!near && !far) return kFailed;
    }
  }
  const bool both = near && far;
  const bool takes_far = both ? split.has(Instruction::kReluctant) : far;
  bool kept = false;
  // Loops always go through the memo, which keeps the paths between its cells short.
  if (memoising_ && (both || split.a < next)) {
    if (const u32 outcome = memo_.get(key_of(thread)); outcome != 0) return recall(outcome);
    // If nothing but the end of the search can cut this short, coming here again means it failed.
    kept = split.has(Instruction::kInLook) || program_.has(Program::kHasAtomic);
    if (!kept) remember(thread, kFails);
  }
  if (kept ? !push(both ? Kind::branch : Kind::visit, thread)
           : both && !push(Kind::retry, from(takes_far ? next : split.a))) {
    return kFailed;
  }
  return from(takes_far ? split.a : next);
}

Backtracker::Thread Backtracker::extend_lazy_run(Thread thread, Runs::Reach reach) {
  const Run& run = run_table_[code_[thread.pc].a];
  const auto [at, left] = runs_.take_until_admitted(run, reach);
  if (at == nullptr || (left != 0 && !push(Kind::lazy, {thread.pc, 0, at}, left))) return kFailed;
  return {run.exit, at == thread.at ? thread.empties : 0, at};
}

Backtracker::Thread Backtracker::shorten_eager_run(Thread thread, const u8* floor) {
  const Run& run = run_table_[code_[thread.pc].a];
  thread.at = runs_.give_back(run, thread.at, floor);
  if (thread.at == floor) return {run.exit, thread.empties, floor};
  const auto offset = static_cast<size_t>(floor - text_.begin());
  if (thread.at == nullptr || !push(Kind::eager, thread, offset)) return kFailed;
  return {run.exit, 0, thread.at};
}

inline Backtracker::Thread Backtracker::start_run(const Instruction& hint, Thread thread) {
  const Run& run = run_table_[hint.a];
  const size_t most = run.max == kNone ? SIZE_MAX : run.max;
  const bool reluctant = hint.has(Instruction::kReluctant);
  const u8* from = thread.at;
  const auto [at, count] = runs_.take(run, from, reluctant ? run.min : most);
  text_.steps += count / 8;
  if (count < run.min) return kFailed;
  if (run.min != 0) thread.empties = 0;
  if (reluctant) return extend_lazy_run({thread.pc, thread.empties, at}, {at, most - count});
  if (count != run.min && !hint.has(Instruction::kPossessive)) {
    const bool one_byte_each = count == static_cast<size_t>(at - from);
    const u8* floor = one_byte_each ? from + run.min : runs_.take(run, from, run.min).at;
    const auto offset = static_cast<size_t>(floor - text_.begin());
    if (!push(Kind::eager, {thread.pc, thread.empties, at}, offset)) return kFailed;
  }
  return {run.exit, count == 0 ? thread.empties : 0, at};
}

// A reference inside its own group sees the previous capture, so a group is set all at once.
bool Backtracker::save_for_references(const Instruction& save, size_t position) {
  const u32 opened = slot_count_ + save.a / 2;
  if (save.b == 0) return set_slot(opened, position);
  return set_slot(save.a ^ 1U, slots_[opened]) && set_slot(save.a, position);
}

// Returns whether the search is over. A lexer goes on, to see every match.
inline bool Backtracker::accept(const Instruction& match, const u8* at) {
  Query& query = *query_;
  if (query.whole && at != text_.end()) return false;
  const bool longest = program_.has(Program::kLongest);
  if (longest && at <= (query.end != nullptr ? query.end : start_)) return false;
  if (at == start_ && program_.base_level != program_.level &&
      !text_.is_boundary(at, program_.base_level)) {
    return false;
  }
  query.begin = start_;
  query.end = at;
  query.rule = match.a;
  return !longest;
}

inline Backtracker::Thread Backtracker::backtrack() {
  while (!stack_.empty()) {
    if (text_.steps >= next_check_ && !within_limits(start_)) break;
    const Frame frame = stack_.pop();
    Thread thread{frame.pc, frame.empties, frame.at};
    switch (frame.kind) {
      case Kind::retry: return thread;
      case Kind::restore: slots_[frame.pc] = frame.extra; continue;
      case Kind::visit: remember(frame, kFails); continue;
      case Kind::cut: cut_to(frame.pc); continue;
      case Kind::atomic: continue;
      case Kind::branch: {
        const Instruction& split = code_[frame.pc];
        push(Kind::visit, thread);  // where the frame was, so it cannot fail
        thread.pc = split.has(Instruction::kReluctant) ? frame.pc + 1 : split.a;
        return thread;
      }
      case Kind::look:
        look_ = frame.extra;
        if (!code_[frame.pc].has(Instruction::kNegated)) continue;
        thread.pc = code_[frame.pc].a;
        return thread;
      case Kind::eager:
        if constexpr (config::kDfa) {
          thread = shorten_eager_run(thread, text_.begin() + frame.extra);
        }
        break;
      case Kind::lazy:
        if constexpr (config::kDfa) {
          const Run& run = run_table_[code_[frame.pc].a];
          const auto [at, count] = runs_.take(run, frame.at, 1);
          thread = count == 0 ? kFailed : extend_lazy_run(thread, {at, frame.extra - 1});
        }
        break;
    }
    if (thread.at != nullptr) return thread;
  }
  return kFailed;
}

// Any instruction but a match.
inline Backtracker::Thread Backtracker::execute(const Instruction& now, Thread thread) {
  const u8* at = thread.at;
  const Thread next{thread.pc + 1, thread.empties, at};
  switch (now.op) {
    case Op::reference:
      at = consume_reference(now, at);
      return {next.pc, at == next.at ? next.empties : 0, at};
    case Op::split: return split(now, thread);
    case Op::jump: return {now.a, next.empties, at};
    case Op::run:
      return config::kDfa && !memoising_ && at != start_in_cluster_ ? start_run(now, thread) : next;
    case Op::save: return save(now, at) ? next : kFailed;
    case Op::assertion: return text_.holds(now, at) ? next : kFailed;
    case Op::loop_enter: return {next.pc, next.empties + 1, at};
    case Op::loop_check: return next.empties == 0 ? next : Thread{now.a, next.empties - 1, at};
    case Op::look:
      if (!push(Kind::look, thread, look_)) return kFailed;
      look_ = stack_.size() - 1;
      return {next.pc, 0, at};
    case Op::look_end: return finish_look();
    case Op::atomic: return push(Kind::atomic, {now.b, 0, at}) ? next : kFailed;
    case Op::atomic_end:
      if (stack_.back().kind != Kind::atomic)
        return push(Kind::cut, {now.b, 0, at}) ? next : kFailed;
      stack_.pop();
      return next;
    default: return {next.pc, 0, consume(now, at)};
  }
}

// Runs the program from start_. Returns whether it ended at a match.
inline bool Backtracker::attempt() {
  for (Thread thread{0, 0, start_};;) {
    if constexpr (config::kDfa) {
      const Instruction& first = code_[thread.pc];
      if (first.op <= Op::assertion && !first.has(Instruction::kBackward) && !memoising_ &&
          thread.at != start_in_cluster_ && thread.at != text_.end() && *thread.at < 0x80) {
        thread = program_.has(Program::kReadsClusters) ? dash<true>(thread) : dash<false>(thread);
      }
    }
    text_.steps += 2;  // against one in a dash or the DFA
    if (thread.at != nullptr) {
      if (text_.steps >= next_check_ && !within_limits(thread.at)) return false;
      const Instruction& now = code_[thread.pc];
      if (now.op == Op::match && accept(now, thread.at)) return true;
      thread = now.op == Op::match ? kFailed : execute(now, thread);
    }
    if (thread.at == nullptr) thread = backtrack();
    if (thread.at == nullptr) return false;
  }
}

inline bool Backtracker::prepare(const Query& query) {
  origin_ = query.origin;
  slots_ = query.slots;
  slot_count_ = query.slot_count;
  if (program_.has(Program::kHasReference)) {
    slot_count_ = 2 * program_.groups.count;
    if (own_slots_.empty() && !own_slots_.resize(size_t{3} * program_.groups.count)) return false;
    slots_ = own_slots_.begin();
  }
  memoising_ = rules_.mode == Mode::memoised;
  const bool saves = program_.has(Program::kCapturesInLook) && slot_count_ > 2;
  const u32 shape = (saves ? 2 * slot_count_ : 0) + (query.whole ? 1 : 0);
  if (memoising_ && memo_shape_ != shape) {
    const bool plain = !program_.has(Program::kHasLook | Program::kHasAtomic);
    memo_.reset(saves ? UINT32_MAX : plain ? kFails : first_success());
    saved_.reset();
    memo_shape_ = shape;
    memo_is_full_ = false;
  }
  return true;
}

Outcome Backtracker::search(Query& query, const Rules& rules) {
  query_ = &query;
  rules_ = rules;
  if (rules.mode == Mode::hopeful && !is_linear(query.from, 0)) return Outcome::gave_up;
  if (!prepare(query)) return Outcome::out_of_memory;
  halted_ = Outcome::none;
  first_step_ = text_.steps;
  next_check_ = first_step_ + kStepsBetweenChecks;
  if (rules.mode == Mode::budgeted) next_check_ = min(next_check_, rules.step_limit);
  slots_are_stale_ = true;
  query.end = nullptr;

  const bool may_start_in_cluster =
      program_.level != Level::grapheme && program_.has(Program::kReadsClusters);
  for (start_ = query.from;;) {
    if constexpr (config::kDfa) {
      if (start_ < query.last_start && !runs_.admits(program_.start_guard, start_)) {
        start_ = runs_.next_start(start_, query.last_start);
      }
    }
    if (start_ > query.last_start) break;
    if (text_.steps >= next_check_ && !within_limits(start_)) break;
    if (slots_are_stale_ && slot_count_ > 2)
      std::memset(slots_, 0xFF, slot_count_ * sizeof(size_t));
    slots_are_stale_ = false;
    start_in_cluster_ =
        may_start_in_cluster && !text_.is_boundary(start_, Level::grapheme) ? start_ : nullptr;
    stack_.clear();
    if (attempt() || halted_ != Outcome::none || start_ >= query.last_start) break;
    start_ = config::kDfa ? runs_.after_failure(start_, query.last_start)
                          : text_.align(start_ + 1, program_.level);
  }

  if (rules.mode == Mode::hopeful) hopeful_steps_ += text_.steps - first_step_;
  query.from = start_;
  if (halted_ != Outcome::none) {
    if (memoising_) forget_memo();
    return halted_;
  }
  if (query.end == nullptr) return Outcome::none;
  furthest_ = max(furthest_, query.end);
  if (slots_ != query.slots && query.slot_count > 2) {
    std::memcpy(query.slots, slots_, query.slot_count * sizeof(size_t));
  }
  return Outcome::matched;
}

}  // namespace unirex::detail
