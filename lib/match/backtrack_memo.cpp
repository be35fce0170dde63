// Looks and atomic groups, and how their outcomes are remembered.
//
// A split that is still on the stack lies on the path being tried. If that path fails after an
// atomic group has ended, the splits inside the group are remembered as leading to a cut of it. If
// the path reaches the end of a look, they are remembered as leading to its success, with the
// captures that the rest of the path made. Either way no path is walked twice.
#include "match/backtrack.hpp"

namespace unirex::detail {

// Outside looks, having consumed nothing yet limits what may come next.
Memo::Key Backtracker::key_of(Thread thread) const {
  const Instruction& split = code_[thread.pc];
  const bool in_look = split.has(Instruction::kInLook);
  const bool may_look_back = in_look && program_.has(Program::kLooksBehind);
  const u32 context = thread.empties << 2U | (!in_look && thread.at == start_ ? 2U : 0U) |
                      (may_look_back ? Memo::kMayLookBack : 0U);
  return {thread.pc, context, static_cast<size_t>(thread.at - text_.begin())};
}

void Backtracker::remember(Thread thread, u32 outcome) {
  const auto frontier = static_cast<size_t>(start_ - text_.begin());
  memo_is_full_ = memo_is_full_ || !memo_.set(key_of(thread), outcome, frontier);
}

void Backtracker::remember(const Frame& frame, u32 outcome) {
  if (frame.kind != Kind::branch && frame.kind != Kind::visit) return;
  remember(Thread{frame.pc, frame.empties, frame.at}, outcome);
}

Backtracker::Thread Backtracker::recall(u32 outcome) {
  if (outcome < first_success()) {
    if (outcome != kFails) cut_to(outcome - kFirstCut);
    return kFailed;
  }
  for (u32 list = outcome - first_success(); list != 0; list = saved_[list - 1].next) {
    if (!set_slot(saved_[list - 1].slot, saved_[list - 1].value)) return kFailed;
  }
  return finish_look();
}

// Fails the innermost open atomic group of this depth without retrying anything in it.
void Backtracker::cut_to(u32 depth) {
  for (;;) {
    const Frame frame = stack_.pop();
    if (frame.kind == Kind::atomic && frame.pc == depth) return;
    if (frame.kind == Kind::restore) slots_[frame.pc] = frame.extra;
    remember(frame, kFirstCut + depth);
  }
}

void Backtracker::remember_success() {
  u32 list = 0;
  for (size_t i = stack_.size() - 1; i > look_ && !memo_is_full_; --i) {
    const Frame& frame = stack_[i];
    remember(frame, first_success() + list);
    if (frame.kind != Kind::restore) continue;
    u32 same = list;
    while (same != 0 && saved_[same - 1].slot != frame.pc) same = saved_[same - 1].next;
    if (same != 0) continue;
    memo_is_full_ = saved_.size() >= kNone / 2 || !saved_.push({frame.pc, list, slots_[frame.pc]});
    list = saved_.count();
  }
}

// The body of the innermost look has matched. Only the means to undo its captures are kept.
Backtracker::Thread Backtracker::finish_look() {
  if (memoising_) remember_success();
  const Frame look = stack_[look_];
  size_t kept = look_;
  if (program_.has(Program::kCapturesInLook)) {
    for (size_t i = look_ + 1; i < stack_.size(); ++i) {
      if (stack_[i].kind == Kind::restore) stack_[kept++] = stack_[i];
    }
  }
  stack_.truncate(kept);
  look_ = look.extra;
  const Instruction& opening = code_[look.pc];
  return opening.has(Instruction::kNegated) ? kFailed : Thread{opening.a, look.empties, look.at};
}

}  // namespace unirex::detail
