// A call runs the first copy of its group in place, so a group's code is written only once.
#include "compile/subroutines.hpp"

namespace unirex::detail {

void link_subroutines(Draft& draft) {
  struct Target {
    u32 pc;  // plus one
    bool called;
  };
  Vector<Target> targets(draft.allocator);
  if (!draft.check(targets.resize(draft.groups.size()))) return;
  targets[0].pc = 1;
  for (u32 pc = 0; pc < draft.here(); ++pc) {
    const Instruction& at = draft.code[pc];
    if (at.op == Op::call) targets[at.b].called = true;
    if (at.op == Op::save && targets[at.a / 2].pc == 0) targets[at.a / 2].pc = pc + 1;
  }
  for (Instruction& at : draft.code) {
    if (at.op == Op::call) at.a = targets[at.b].pc - 1;
    if (at.op != Op::save || at.b == 0 || at.a == kKeepSlot || !targets[at.a / 2].called) continue;
    at.op = Op::ret;
    at.b = at.a / 2;
  }
  if (targets[0].called) {
    draft.code.back() = {Op::ret, Level::syntax_default, Fold::none, 0, kNone, 0};
    draft.emit(Op::match);
  }
  // A call can bring the atoms and the captures of any group into any other, or into a look.
  bool all_utf8 = true;
  for (const Group& group : draft.groups) all_utf8 = all_utf8 && group.is_utf8 != 0;
  for (Group& group : draft.groups) group.is_utf8 = all_utf8 ? 1 : 0;
  draft.header.flags |= Program::kHasSubroutines | Program::kCapturesInLook;
}

}  // namespace unirex::detail
