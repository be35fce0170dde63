// Switches that let tests run each engine alone. They change how an answer is found, never the
// answer. A build that is not checked may ignore them.
#pragma once

#include "scan/kernels.hpp"

struct unirex_matcher;

namespace unirex::detail {

// A size at which the matcher changes its way of working. Few test inputs would reach the usual
// value, so tests can ask for one that a text of a few bytes crosses.
struct Threshold {
  size_t usual;
  size_t small;
};

struct Tuning {
  size_t operator[](Threshold threshold) const {
    return kChecked && small_thresholds ? threshold.small : threshold.usual;
  }

  bool dfa = true;
  bool prefilter = true;
  bool plain_backtracking = true;          // without the memo, for as long as that stays cheap
  bool memoised_backtracking = true;       // the Pike VM stands in where it can
  bool warm_at_once = false;               // build the DFA and prefilter even for a short text
  bool small_thresholds = false;           // see Threshold
  const scan::Kernels* kernels = nullptr;  // null means the best
};

// Call it before the first search.
void tune(unirex_matcher* matcher, const Tuning& tuning);

}  // namespace unirex::detail
