// Calls and conditions, which only the PCRE syntax has. The compiler and the backtracker reach
// their code through this table, and only that parser names it, so no other program links it.
#pragma once

#include "compile/draft.hpp"

namespace unirex::detail {

class Backtracker;
struct BacktrackThread;

struct Subroutines {
  void (*link)(Draft& draft);
  BacktrackThread (*execute)(Backtracker& backtracker, const Instruction& now,
                             BacktrackThread thread);
};

// Points each call at its group, and makes the end of that group a `ret`.
void link_subroutines(Draft& draft);

}  // namespace unirex::detail
