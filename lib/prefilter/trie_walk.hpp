// Follows the trie of a long list of words at a hit of the scan. Most hits are then settled without
// an engine, whose DFA would spend far longer on making a state for each word. Without this, a
// search for the 1,331 words of the benchmark's dictionary took a quarter longer.
#pragma once

#include "compile/program.hpp"

namespace unirex::detail {

struct TrieWalk {
  enum class Result : u8 { no_match, match, unknown };

  Result result;
  const u8* end;  // of a match
};

// What the code at `pc` makes of the text at `at`, if that is a boundary. It is unknown after more
// than a constant of work, near the end of the text, where more may come, and wherever the answer
// needs more than atoms and choices. The program must be at one level.
TrieWalk walk_trie(const Program& program, u32 pc, const u8* at, const u8* end);

}  // namespace unirex::detail
