// The tree's lookbehind runs right to left. PCRE2's steps back and then matches left to right,
// trying the farthest start first, so (?<=(.){2}) captures the last character and not the first.
//
// Where that can show, a branch becomes a step back over some elements and a lookahead at the
// branch, which must end at the lookbehind's origin if its length varies. Elsewhere the plain
// lookbehind stays, since it is faster. So does one that PCRE2 refuses for its length.
#pragma once

#include "syntax/composer.hpp"

namespace unirex::detail::syntax {

// Rebuilds the nodes from `first` on, which are the subtree of `root`, and gives its new root. On
// entry, a lookbehind whose `a` is 1 has its own branches as its child, rather than a group's.
u32 turn_lookbehinds(Composer& out, u32 first, u32 root, bool has_branch_reset);

}  // namespace unirex::detail::syntax
