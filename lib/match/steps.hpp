// What each kind of work counts in Meter::steps, where one instruction of the backtracker's fast
// loop and one byte of the DFA count 1. The policy and the step budget compare steps, so a step
// should take about the same time everywhere. Each weight names the row of `unirex-bench steps`
// that shows it; docs/limits.md has the range that they measure.
#pragma once

#include "base/types.hpp"

namespace unirex::detail {

inline constexpr u64 kStepsOfScan = 6;          // runs, scans: a call to a vector scan
inline constexpr u64 kBytesScannedInStep = 32;  // runs
inline constexpr u64 kStepsOfPush = 3;          // retries: a frame on the stack
inline constexpr u64 kStepsOfBacktrack = 4;     // retries: going back to one
inline constexpr u64 kStepsOfRetry = 6;   // retries: failing, and starting at the next position
inline constexpr u64 kStepsOfDetour = 5;  // other-scripts: an instruction that the fast loop leaves
inline constexpr u64 kStepsOfElement = 5;       // other-scripts: testing one beyond ASCII
inline constexpr u64 kStepsOfNormalising = 10;  // normalising: for each byte of a cluster
inline constexpr u64 kStepsOfMemo = 10;         // memo: reading or writing a cell
inline constexpr u64 kStepsOfTrace = 16;        // dfa-captures: beginning to trace a match back
inline constexpr u64 kStepsOfSlowPath = 10;     // dfa-questions: leaving the DFA's loop
inline constexpr u64 kStepsOfQuestion = 16;     // dfa-questions
inline constexpr u64 kStepsOfTransition = 60;   // dfa-transitions: making one, beyond its closure
inline constexpr u64 kStepsOfSymbol = 45;  // dfa-symbols: classifying one, and 4 for each class

}  // namespace unirex::detail
