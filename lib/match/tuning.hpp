// Switches that let tests run each engine alone. They change how an answer is found, never the
// answer.
#pragma once

#include "scan/kernels.hpp"

struct unirex_matcher;

namespace unirex::detail {

struct Tuning {
  bool dfa = true;
  bool prefilter = true;
  bool plain_backtracking = true;     // without the memo, for as long as that stays cheap
  bool memoised_backtracking = true;  // the Pike VM stands in where it can
  bool warm_at_once = false;          // build the DFA and prefilter even for a short text
  bool checkpoint_early = false;      // treat a few elements as a long text, to thin and replay
  const scan::Kernels* kernels = nullptr;  // null means the best
};

// Call it before the first search.
void tune(unirex_matcher* matcher, const Tuning& tuning);

}  // namespace unirex::detail
