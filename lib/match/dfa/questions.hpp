// Decides the assertions and looks that a transition meets, and notes those whose answer does not
// follow from the state and the symbol. The transition is then stored under those answers, and they
// are asked again wherever it is taken.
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
  void describe(const Element& next, u32 before, u32 after);  // needed for `holds`

  // Whether the assertion or look at `pc` holds. It asks only if it must.
  bool holds(u32 pc);
  // The same before its negation, from the text.
  bool ask(u32 pc);

  const Element& next() const { return *next_; }
  Element previous() const { return environment_.text.before(at_, environment_.program.level); }
  const Contexts& contexts() const { return contexts_; }
  Slice<Asked> asked() const { return asked_.slice(); }

  Outcome failure = Outcome::none;  // why some answer since `begin` is not to be trusted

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
