// Compiles a choice of many literals as a trie, so that a search follows one path through it
// instead of one for each literal.
#pragma once

#include "compile/literals.hpp"

namespace unirex::detail {

// Emits the branch `first` of a choice, with as many of the following as can share a trie, and
// returns the last branch it took. Each path ends in a jump that joins the chain `exits`. If too
// few branches suit, it emits nothing and returns kNone.
u32 emit_trie(Draft& draft, LiteralCompiler& literals, u32 first, u8 flags, u32& exits);

}  // namespace unirex::detail
