// Calls and conditions. A call has a record in the backtracker's own slots: where to return, and
// the captures to put back then. Records are never changed, and two slots name the current one and
// the first free place. Backtracking restores those like any capture, so it can go back into a call
// that has returned.
#include "compile/subroutines.hpp"

#include "match/backtrack/backtracker.hpp"

namespace unirex::detail {

class SubroutineRunner {
 public:
  using Thread = Backtracker::Thread;

  static Thread execute(Backtracker& backtracker, const Instruction& now, Thread thread) {
    SubroutineRunner runner(backtracker);
    if (now.op == Op::call) return runner.call(now, thread);
    if (now.op == Op::ret) return runner.end_group(now, thread);
    ++thread.pc;
    if (now.op == Op::fail_call) return runner.fail_call() ? Backtracker::kFailed : thread;
    return runner.holds(now, thread.at) != now.has(Instruction::kNegated) ? thread
                                                                          : Backtracker::kFailed;
  }

 private:
  // A record is these words, then the slots from kFirstGroupSlot on.
  enum : u8 { kCaller, kReturnAddress, kGroup, kPosition, kSlots };
  static constexpr u32 kFirstGroupSlot = 2;  // \K lasts beyond a return

  explicit SubroutineRunner(Backtracker& backtracker)
      : owner_(backtracker),
        words_(backtracker.own_slots_),
        current_(3 * backtracker.program_.groups.count),
        free_(current_ + 1) {}

  Thread call(const Instruction& now, Thread thread) {
    const auto position = static_cast<size_t>(thread.at - owner_.query_->origin);
    for (size_t outer = words_[current_];
         outer != kUnsetSlot && words_[outer + kPosition] == position;
         outer = words_[outer + kCaller], ++owner_.meter_.steps) {
      if (words_[outer + kGroup] == now.group()) return halt(Outcome::endless_recursion);
    }
    const size_t record = words_[free_] != kUnsetSlot ? words_[free_] : free_ + 1;
    const size_t end = record + kSlots + current_ - kFirstGroupSlot;
    if (end * sizeof(size_t) > words_.bytes_held() &&
        !owner_.may_grow(words_, (end - words_.size()) * sizeof(size_t))) {
      return Backtracker::kFailed;
    }
    if (end > words_.size() && !words_.resize(end)) return halt(Outcome::out_of_memory);
    owner_.slots_ = words_.begin();
    words_[record + kCaller] = words_[current_];
    words_[record + kReturnAddress] = thread.pc + 1;
    words_[record + kGroup] = now.group();
    words_[record + kPosition] = position;
    for (u32 slot = kFirstGroupSlot; slot < current_; ++slot) saved(record, slot) = words_[slot];
    owner_.meter_.steps += 8 + current_;
    if (!owner_.set_slot(current_, record) || !owner_.set_slot(free_, end))
      return Backtracker::kFailed;
    return {now.target(), thread.empties, thread.at};
  }

  Thread end_group(const Instruction& now, Thread thread) {
    const size_t record = words_[current_];
    if (record == kUnsetSlot || words_[record + kGroup] != now.group()) {
      const Instruction closing{Op::save, now.level, now.fold, now.flags, now.slot(), 1};
      ++thread.pc;
      return owner_.save(closing, thread.at) ? thread : Backtracker::kFailed;
    }
    for (u32 slot = kFirstGroupSlot; slot < current_; ++slot) {
      const size_t before = saved(record, slot);
      if (words_[slot] != before && !owner_.set_slot(slot, before)) return Backtracker::kFailed;
    }
    owner_.meter_.steps += 8 + current_;
    thread.pc = static_cast<u32>(words_[record + kReturnAddress]);
    return owner_.set_slot(current_, words_[record + kCaller]) ? thread : Backtracker::kFailed;
  }

  // Pops the frames of the innermost open call, down to the one that undoes its opening. False if
  // no call is open.
  bool fail_call() {
    const size_t record = words_[current_];
    if (record == kUnsetSlot) return false;
    for (bool is_open = true; is_open && !owner_.stack_.empty(); ++owner_.meter_.steps) {
      const Backtracker::Frame frame = owner_.stack_.pop();
      if (frame.kind != Backtracker::Kind::restore) continue;
      is_open = frame.pc != current_ || words_[current_] != record ||
                frame.extra != words_[record + kCaller];
      words_[frame.pc] = frame.extra;
    }
    return true;
  }

  bool holds(const Instruction& condition, const u8* at) {
    if (condition.op == Op::if_lookbehind_origin) return lookbehind_origin() == at;
    const size_t record = words_[current_];
    if (condition.op == Op::if_in_call && (record == kUnsetSlot || condition.listed_count() == 0)) {
      return record != kUnsetSlot;
    }
    const Program& program = owner_.program_;
    for (u32 i = 0; i < condition.listed_count(); ++i) {
      const size_t group = program[program.references][condition.first_listed() + i];
      const bool found = condition.op == Op::if_in_call ? words_[record + kGroup] == group
                                                        : words_[2 * group] != kUnsetSlot;
      if (found) return true;
    }
    return false;
  }

  const u8* lookbehind_origin() {
    for (size_t i = owner_.stack_.size(); i-- > 0; ++owner_.meter_.steps) {
      const Backtracker::Frame& frame = owner_.stack_[i];
      if (frame.kind == Backtracker::Kind::look && looks_behind(owner_.code_, frame.pc)) {
        return frame.at;
      }
    }
    return nullptr;
  }

  size_t& saved(size_t record, u32 slot) {
    return words_[record + kSlots + slot - kFirstGroupSlot];
  }

  Thread halt(Outcome outcome) {
    owner_.halt(outcome);
    return Backtracker::kFailed;
  }

  Backtracker& owner_;
  Vector<size_t>& words_;
  const u32 current_;  // the slot that holds the innermost open call's record
  const u32 free_;
};

}  // namespace unirex::detail

extern "C" const unirex::detail::Subroutines unirex_subroutines{
    unirex::detail::link_subroutines, unirex::detail::SubroutineRunner::execute};
