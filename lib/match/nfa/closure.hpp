// The epsilon closure: follows the instructions that consume nothing, in priority order, for the
// Pike VM and the DFA.
//
// A thread is more than an address: it also counts the loops around it whose current iteration has
// consumed nothing, since that decides where a loop_check goes. Visiting each such pair once gives
// the same order as backtracking, also in loops that can match empty.
#pragma once

#include "base/vector.hpp"
#include "compile/element.hpp"

namespace unirex::detail {

class Closure {
 public:
  struct Thread {
    u32 pc;
    u32 empties = 0;
    u32 last_save = kNone;  // the latest save that it passed in this closure
    u32 pending = 0;        // the DFA's: the lookaheads that it waits for, or 0
  };

  // What a visitor does unless it says otherwise. It must add `reach(thread, instruction)`, which
  // is called at each new atom or match and returns whether to go on, and `passes(thread,
  // instruction)` for an assertion or a look.
  struct Visitor {
    // Whether the end of a look or an atomic group is reached, as a match is, or passed.
    static constexpr bool kStopsAtGroupEnd = false;
    // For a thread with `pending`, at a place that no thread without has visited.
    static bool is_new(const Thread& /*thread*/) { return true; }
    // For a split in an atomic group: whether its second side may be taken.
    static bool allows_second(const Thread& /*first*/, Thread& /*second*/) { return true; }
  };

  Closure(const Program& program, const Allocator& allocator)
      : program_(program), stack_(allocator), visited_(allocator) {}

  // False if memory is short. After `reserve_stack`, following needs no more.
  bool prepare() { return visited_.resize(static_cast<size_t>(visited_size(program_))); }
  bool reserve_stack() { return stack_.reserve_more(static_cast<size_t>(most_frames(program_))); }
  static u64 visited_size(const Program& program) {
    return u64{program.code.count} * (program.loop_depth + 1);
  }
  static u64 most_frames(const Program& program) {
    return u64{program.code.count - program.atom_count} * (program.loop_depth + 1);
  }
  size_t bytes_held() const { return stack_.bytes_held() + visited_.bytes_held(); }

  // Forgets which instructions were visited. `element` is the next in the text.
  void begin_position(const Element& element);

  // Returns false if the visitor stopped it, or memory ran out.
  template <class V>
  bool follow(Thread thread, V& visitor);

  // For `reach`: calls the function with the slot of each save that the thread passed.
  template <class Function>
  void for_each_save(const Thread& thread, Function function) const {
    for (u32 save = thread.last_save; save != kNone; save = stack_[save].last_save) {
      function(stack_[save].pc);
    }
  }

  u64 steps = 0;
  bool out_of_memory = false;

 private:
  // In Thread::empties: this frame is a save, and `pc` is its slot.
  static constexpr u32 kSave = kNone;

  bool push(const Thread& frame) {
    out_of_memory = out_of_memory || !stack_.push(frame);
    return !out_of_memory;
  }
  template <class V>
  bool split(const Instruction& at, Thread& thread, V& visitor);

  const Program& program_;
  const Element* element_ = nullptr;
  Vector<Thread> stack_;
  Vector<u8> visited_;  // for each pair, the generation of its last visit
  u8 generation_ = 0;
};

template <class V>
bool Closure::split(const Instruction& at, Thread& thread, V& visitor) {
  Thread second = thread;
  const u32 pc = thread.pc;
  if (at.is_ordered()) {
    thread.pc = ordered_side(program_[program_.code].first, pc, *element_);
    return true;
  }
  if (at.has_guard() && element_->value < 0x80) {
    const ByteSet* guards = program_[program_.guards].first + at.guard();
    const bool next = guards[0].has_ascii(element_->value);
    const bool target = guards[1].has_ascii(element_->value);
    thread.pc = next ? pc + 1 : at.target();
    if (!next || !target) return next || target;
  }
  thread.pc = pc + 1;
  second.pc = at.target();
  if (at.has(Instruction::kReluctant)) std::swap(thread.pc, second.pc);
  return (at.is_in_atomic() && !visitor.allows_second(thread, second)) || push(second);
}

template <class V>
bool Closure::follow(Thread thread, V& visitor) {
  const Slice<Instruction> code = program_[program_.code];
  stack_.clear();
  for (;; ++steps) {
    const Instruction& at = code[thread.pc];
    const bool last = is_atom(at.op) || at.op == Op::match ||
                      (V::kStopsAtGroupEnd && (at.op == Op::look_end || at.op == Op::atomic_end));
    if (last) thread.empties = 0;
    u8& visited = visited_[thread.empties * code.size() + thread.pc];
    bool alive = visited != generation_ && (thread.pending == 0 || visitor.is_new(thread));
    if (thread.pending == 0) visited = generation_;
    if (!alive) {
    } else if (last) {
      if (!visitor.reach(thread, at)) return false;
      alive = false;
    } else if (at.op == Op::split) {
      alive = split(at, thread, visitor);
    } else if (at.op == Op::assertion || at.op == Op::look) {
      alive = visitor.passes(thread, at);
      thread.pc = at.op == Op::look ? at.target() : thread.pc + 1;
    } else if (at.op == Op::jump || (at.op == Op::loop_check && thread.empties > 0)) {
      if (at.op == Op::loop_check) --thread.empties;
      thread.pc = at.target();
    } else {
      if (at.op == Op::loop_enter) ++thread.empties;
      if (at.op == Op::save) {
        alive = push({at.slot(), kSave, thread.last_save});
        thread.last_save = stack_.count() - 1;
      }
      ++thread.pc;
    }
    while (!alive) {
      if (stack_.empty() || out_of_memory) return !out_of_memory;
      thread = stack_.pop();
      alive = thread.empties != kSave;
    }
  }
}

}  // namespace unirex::detail
