// What each instruction does, and what each frame does when the search comes back to it.
#include "compile/block.hpp"
#include "match/backreference.hpp"
#include "match/backtrack/backtracker.hpp"
#include "match/starts.hpp"

#include "match/assertions.hpp"

namespace unirex::detail {

// In a program of mixed levels, an attempt may start inside a cluster. An atom at grapheme level
// must not consume from there. One at scalar level needs no such test, as it finds no element
// inside a scalar.
inline bool Backtracker::may_consume(const Instruction& atom, const u8* at) const {
  return at != start_in_cluster_ || atom.level != Level::grapheme ||
         atom.has(Instruction::kInLook) || atom.starts_loosely();
}

inline const u8* Backtracker::consume(const Instruction& atom, const u8* at) {
  if (!may_consume(atom, at)) return nullptr;
  const bool backward = atom.has(Instruction::kBackward);
  const Element element = backward ? text_.before(at, atom.level) : text_.after(at, atom.level);
  meter_.steps += 2;
  if (!matches(program_, atom, element)) return nullptr;
  return backward ? element.begin : element.end;
}

const u8* Backtracker::consume_reference(const Instruction& reference, const u8* at) {
  meter_.steps += 4;
  for (u32 i = 0; i < reference.listed_count(); ++i) {
    const size_t* group =
        slots_ + size_t{2} * program_[program_.references][reference.first_listed() + i];
    if (group[0] == kUnsetSlot) continue;
    if (group[0] != group[1] && !may_consume(reference, at)) return nullptr;
    const u8* origin = query_->origin;
    return match_reference(text_, reference, {origin + group[0], origin + group[1]}, at);
  }
  return nullptr;
}

// A loop over one-byte elements leaves the same choice at each of them, and those share one frame.
inline bool Backtracker::push_retry(Thread thread) {
  if (!stack_.empty()) {
    Frame& top = stack_.back();
    if (top.kind == Kind::retry && top.pc == thread.pc && top.at + 1 == thread.at &&
        (top.empties | thread.empties) == 0) {
      ++top.at;
      ++top.extra;
      return true;
    }
  }
  return push(Kind::retry, thread);
}

inline Backtracker::Thread Backtracker::split(const Instruction& split, Thread thread) {
  const auto from = [&](u32 pc) { return Thread{pc, thread.empties, thread.at}; };
  const u32 next = thread.pc + 1;
  bool next_may_match = true;
  bool target_may_match = true;
  if (split.is_ordered())
    return from(ordered_side(code_, thread.pc, text_.after(thread.at, split.level)));
  if (split.has_guard() && guards_apply(program_, thread.at, text_.end())) {
    const ByteSet* guards = program_[program_.guards].first + split.guard();
    next_may_match = guards[0].has(*thread.at);
    target_may_match = guards[1].has(*thread.at);
    if (!next_may_match && !target_may_match) return kFailed;
  }
  const bool both = next_may_match && target_may_match;
  const bool takes_target = both ? split.has(Instruction::kReluctant) : target_may_match;
  if (mode_ != Mode::memoised) {
    if (both && !push_retry(from(takes_target ? next : split.target()))) return kFailed;
  } else if (both ||
             split.target() < next) {  // a loop always has a cell, so cells are never far apart
    meter_.steps += kStepsOfMemo;
    if (const u32 outcome = look_up(thread); outcome != 0) return recall(outcome);
    if (!push(both ? Kind::branch : Kind::visit, thread)) return kFailed;
  }
  return from(takes_target ? split.target() : next);
}

// A reference inside its own group sees the previous capture, so a group is set all at once.
bool Backtracker::save_for_references(const Instruction& save, size_t position) {
  const u32 opened = slot_count_ + save.slot() / 2;
  if (!save.closes_group()) return set_slot(opened, position);
  return set_slot(save.slot() ^ 1U, slots_[opened]) && set_slot(save.slot(), position);
}

// Executes any instruction but a match. It passes over a run, which is only a hint, and so goes
// into the code that the run stands for.
Backtracker::Thread Backtracker::execute(const Instruction& now, Thread thread) {
  const u8* at = thread.at;
  const Thread next{thread.pc + 1, thread.empties, at};
  switch (now.op) {
    case Op::value:
    case Op::folded:
    case Op::set: return {next.pc, 0, consume(now, at)};
    case Op::reference:
      at = consume_reference(now, at);
      return {next.pc, at == next.at ? next.empties : 0, at};
    case Op::split: return split(now, thread);
    case Op::jump: return {now.target(), next.empties, at};
    case Op::run: return next;
    case Op::save: return save(now, at) ? next : kFailed;
    case Op::assertion: return holds(text_, now, at) ? next : kFailed;
    case Op::loop_enter: return {next.pc, next.empties + 1, at};
    case Op::loop_check:
      return next.empties == 0 ? next : Thread{now.target(), next.empties - 1, at};
    case Op::look:
      return push(Kind::look, thread, static_cast<size_t>(meter_.steps)) ? Thread{next.pc, 0, at}
                                                                         : kFailed;
    case Op::look_end: return finish_look();
    case Op::atomic: return push(Kind::atomic, {now.depth(), 0, at}) ? next : kFailed;
    case Op::atomic_end: return finish_atomic(now, at) ? next : kFailed;
    default: return subroutines_of(program_)->execute(*this, now, thread);
  }
}

// Goes back to the top frame, and returns the thread that goes on from it, or kFailed. The frame
// stays on the stack, changed, if it has another choice left.
inline Backtracker::Thread Backtracker::resume(Frame& frame) {
  Thread thread = frame.thread();
  if (frame.kind == Kind::eager || frame.kind == Kind::lazy) {
    if constexpr (kUsesHints) return resume_run(frame);
  } else if (frame.kind == Kind::branch) {
    frame.kind = Kind::visit;
    thread.pc =
        code_[frame.pc].has(Instruction::kReluctant) ? frame.pc + 1 : code_[frame.pc].target();
    return thread;
  } else if (frame.kind == Kind::retry && frame.extra != 0) {
    --frame.at;
    --frame.extra;
    return thread;
  }
  stack_.pop();
  switch (frame.kind) {
    case Kind::retry:
    case Kind::replay: return thread;
    case Kind::restore: slots_[frame.pc] = frame.extra; break;
    case Kind::visit: remember(frame, kFails); break;
    case Kind::cut: return cut_to(frame.pc);
    case Kind::look:
      thread.pc = code_[frame.pc].target();
      return code_[frame.pc].has(Instruction::kNegated) ? thread : kFailed;
    default: break;
  }
  return kFailed;
}

Backtracker::Thread Backtracker::backtrack() {
  while (!stack_.empty()) {
    if (++meter_.steps >= meter_.mark && !within_limits()) break;
    const Thread thread = resume(stack_.back());
    if (thread.at != nullptr) return thread;
  }
  return kFailed;
}

Backtracker::Thread Backtracker::step(const Instruction& now, Thread thread) {
  meter_.steps += 2;
  text_.frontier.reach(thread.at);
  if (meter_.is_at_mark() && !within_limits()) return kFailed;
  if (now.op == Op::match && accept(now, thread.at)) return kFailed;
  thread = now.op == Op::match ? kFailed : execute(now, thread);
  return thread.at != nullptr ? thread : backtrack();
}

}  // namespace unirex::detail
