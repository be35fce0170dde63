// How far into a text the engines have read, and how far they may rely on what they read.
//
// The policy measures the progress of a search by `reached`. A stream compares it with `horizon`:
// in the piece `ab`, the pattern `ab*` reads to the end, so its match must wait for more text.
#pragma once

#include "base/for_speed.hpp"
#include "base/types.hpp"

namespace unirex::detail {

struct Frontier {
  void reach(const u8* at) { reached = max(reached, at); }
  // Whether the search has looked at text that may still change or go on.
  bool is_undecided() const { return horizon != nullptr && reached >= horizon; }

  const u8* reached = nullptr;  // the furthest position that an engine has been at
  // Null, unless more text may follow. Then it is a boundary, and only what is asked before it has
  // its final answer.
  ForSpeed<const u8*> horizon = nullptr;
};

}  // namespace unirex::detail
