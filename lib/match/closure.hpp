// Follows the instructions that consume nothing, in priority order, for the Pike VM and the DFA.
//
// A thread is more than an address: it also counts the loops around it whose current iteration has
// consumed nothing, since that decides where a loop_check goes. Visiting each such pair once gives
// the same order as backtracking, also in loops that can match empty.
#pragma once

#include "base/memory.hpp"
#include "compile/element.hpp"
#include "config.hpp"

namespace unirex::detail {

class Closure {
 public:
  // The captures of the thread being followed. They are as before when `follow` returns true.
  struct Captures {
    size_t* slots;
    u32 count;
    size_t position;
  };

  static u64 memory_for(const Program& program);

  // `memory` has that size, and is the caller's to free. If it is null, nothing may be called.
  Closure(const Program& program, void* memory);

  // Forgets which instructions were visited.
  void begin_position();

  // Calls visitor.reach(pc, instruction) at each new atom, reference or match, until that returns
  // false, and asks visitor.holds(assertion). visitor.element is the next in the text. Looks are
  // taken to hold and atomic groups to be plain ones.
  template <class Visitor>
  bool follow(u32 pc, const Captures& captures, Visitor& visitor);

  u64 steps = 0;

 private:
  struct Pending {
    u32 pc;       // or a slot to restore
    u32 empties;  // kNone for a slot
    size_t old_value;
  };

  static u64 stack_size(const Program& program);

  Slice<Instruction> code_;
  Pending* stack_;
  u8* visited_;  // for each pair, the generation of its last visit
  size_t visited_size_;
  u8 generation_ = UINT8_MAX;
};

template <class Visitor>
bool Closure::follow(u32 pc, const Captures& captures, Visitor& visitor) {
  Pending* top = stack_;
  for (u32 empties = 0;;) {
    const Instruction& at = code_[pc];
    const bool last = is_atom(at.op) || at.op == Op::match || at.op == Op::reference;
    u8& visited = visited_[(last ? 0 : empties * code_.size()) + pc];
    bool goes_on = visited != generation_;
    visited = generation_;
    ++steps;
    if (goes_on && last) {
      if (!visitor.reach(pc, at)) return false;
      goes_on = false;
    } else if (goes_on) {
      ++pc;
      if (config::kDfa && at.op == Op::split && at.has(Instruction::kOrdered)) {
        pc = ordered_side(code_.first, pc - 1, visitor.element);
      } else if (at.op == Op::split) {
        const bool reluctant = at.has(Instruction::kReluctant);
        *top++ = {reluctant ? pc : at.a, empties, 0};
        if (reluctant) pc = at.a;
      } else if (at.op == Op::jump || at.op == Op::look) {
        pc = at.a;
      } else if (at.op == Op::save && at.a < captures.count) {
        *top++ = {at.a, kNone, captures.slots[at.a]};
        captures.slots[at.a] = captures.position;
      } else if (at.op == Op::assertion) {
        goes_on = visitor.holds(at);
      } else if (at.op == Op::loop_enter) {
        ++empties;
      } else if (at.op == Op::loop_check && empties > 0) {
        --empties;
        pc = at.a;
      }
    }
    while (!goes_on) {
      if (top == stack_) return true;
      const Pending& next = *--top;
      goes_on = next.empties != kNone;
      if (!goes_on) captures.slots[next.pc] = next.old_value;
      pc = next.pc;
      empties = next.empties;
    }
  }
}

}  // namespace unirex::detail
