// Lookarounds and atomic groups inside the DFA.
//
// A lookahead is a small NFA that runs beside the thread that met it. The thread goes on at once,
// with the lookahead pending, and dies if that turns out against it. In `(?!if\b)\w+`, the
// lookahead fails on any first letter but `i`, and is then never pending at all. After `i` the
// thread carries it for one or two more elements.
//
// An atomic group takes the first path through its body. So the second side of a split in it is
// allowed only if the first side cannot reach the group's end, which is a negative lookahead.
//
// A lookbehind is decided by the element before the position where that is enough, and is otherwise
// a question (see questions.hpp). So is any lookaround inside another.
#pragma once

#include "base/interner.hpp"
#include "match/dfa/questions.hpp"
#include "match/nfa/closure.hpp"

namespace unirex::detail {

class Looks {
 public:
  using Thread = Closure::Thread;

  Looks(Environment& environment, Questions& questions);
  bool prepare() { return closure_.prepare(); }
  void clear();
  size_t bytes_held() const;

  // Each of these returns false if the thread dies. Thread::pending is the number of a list of
  // lookaheads plus one, or 0.
  //
  // Runs the pending lookaheads of a thread over the next element.
  bool advance(Thread& thread);
  // Makes the thread depend on a lookahead whose code begins at `body`.
  bool require_ahead(Thread body, bool negated, Thread& thread);
  // Decides the lookbehind at `pc`.
  bool holds_behind(u32 pc);

 private:
  enum class Verdict : u8 { fails, matches, pending };
  class Step;

  // A lookahead is whether it is negated, then the addresses of its threads, in order.
  static constexpr u32 kFirstThread = 1;

  Verdict step(Slice<u32> threads, u32 empties, const Element& element);
  bool settle(Verdict verdict, bool negated);
  bool finish_list(Thread& thread);
  bool fail(Outcome outcome);

  Environment& environment_;
  Questions& questions_;
  Closure closure_;
  Interner lookaheads_;
  Interner lists_;
  Vector<u32> lookahead_;  // the lookahead that is being made
  Vector<u32> list_;       // the list that is being made
};

}  // namespace unirex::detail
