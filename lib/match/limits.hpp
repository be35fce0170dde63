// How much work a search may do before it must remember its failures, or stop.
#pragma once

#include "match/query.hpp"

namespace unirex::detail {

// What an engine without a memo may spend.
struct LinearAllowance : StepLimit {
  // In `unirex-bench steps` the memo adds about 70 steps a byte to this allowance, so an engine may
  // waste about that much before the memo would have been the better choice.
  static constexpr u32 kStepsPerByte = 64;
  static u64 slack(const Program& program) { return 2048 + 8 * u64{program.code.count}; }

  LinearAllowance() : StepLimit{0, nullptr, kStepsPerByte} {}

  void renew(const Program& program, Text& text, const u8* at) {
    text.reach(at);  // an engine that gave up may name a start that it never tried
    steps = text.steps + slack(program);
    from = at;
  }

  // Where an engine that overspent at `at` may have a new allowance: beyond all the text that it
  // has read, and far enough on to pay for what it spent beyond that. Any sooner, and the
  // allowances could add up to more than linear, as for `a*b|a` or `(?<=^a*)a` on a row of `a`.
  const u8* paid_at(const Program& program, const Text& text, const u8* at) const {
    const u64 earned =
        steps - slack(program) + u64{per_byte} * static_cast<size_t>(text.reached - from);
    const u64 distance = (text.steps - min(text.steps, earned)) / (kStepsPerByte / 4);
    return max(text.reached, at + min(distance, static_cast<u64>(text.end() - at)));
  }
};

// The default step budget, for all the searches in one text. The free steps took about 4 seconds on
// a server, and `(?m)^(.+)$(?=[\s\S]*^\1$)` on 2,000 lines a fifth of that. A microcontroller is
// far slower.
inline u32 budget_per_byte(const Program& program) { return 256 + program.code.count; }
inline u64 default_step_budget(const Program& program, u64 text_size) {
  constexpr u64 kFreeSteps =
      config::kHeap && config::kOptimizeForSpeed ? 2'000'000'000 : 20'000'000;
  return kFreeSteps + budget_per_byte(program) * text_size;
}

// The default memory budget, for an attempt that has read so many bytes. A grammar for JSON took up
// to 400 for each byte of a document, so its peak can be half as much again just as an array
// doubles.
inline u64 default_memory_budget(u64 bytes_read) { return (u64{192} << 20U) + 768 * bytes_read; }

}  // namespace unirex::detail
