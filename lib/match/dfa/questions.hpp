// Decides the assertions and lookarounds that a transition meets.
//
// Most answers follow from the state and the symbol, and become part of the transition. The others
// are questions, which must be put to the text each time. In `(?<=Mr )\w`, a state knows that the
// element before it was a space, but not what came before that. So at a letter after a space the
// table holds a question, with one transition for yes and another for no.
#pragma once

#include "match/backtrack/backtracker.hpp"
#include "match/dfa/context.hpp"

namespace unirex::detail {

class Questions {
 public:
  struct Asked {
    u32 pc;
    bool answer;  // before the instruction's negation
  };

  Questions(Environment& environment, Backtracker& backtracker, const Contexts& contexts)
      : environment_(environment),
        backtracker_(backtracker),
        contexts_(contexts),
        asked_(environment.allocator) {}

  void begin(const u8* at) {
    at_ = at;
    asked_.clear();
    failure = Outcome::none;
  }
  void describe(const Element& next, u32 before, u32 after);  // call it before `holds`

  // Whether the assertion or lookaround at `pc` lets a thread pass. This asks the text only if the
  // state and the symbol do not tell.
  bool holds(u32 pc);
  // Asks the text, and notes the question. The answer leaves out the instruction's negation.
  bool ask(u32 pc);

  const Element& next() const { return *next_; }
  Element previous() const { return environment_.text.before(at_, environment_.program.level); }
  const Contexts& contexts() const { return contexts_; }
  Slice<Asked> asked() const { return asked_.slice(); }

  Outcome failure = Outcome::none;  // if it is not none, the answers since `begin` are void

 private:
  Environment& environment_;
  Backtracker& backtracker_;
  const Contexts& contexts_;
  const u8* at_ = nullptr;
  const Element* next_ = nullptr;
  u32 before_ = 0;
  u32 after_ = 0;
  Vector<Asked> asked_;
};

}  // namespace unirex::detail
