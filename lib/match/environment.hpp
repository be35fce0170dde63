// What the engines of one searcher share.
#pragma once

#include "match/policy.hpp"

namespace unirex::detail {

struct Environment {
  static constexpr size_t kDefaultCacheSize = size_t{32} << 20;
  // One vector scan of a text up to this size takes no longer than starting an engine.
  static constexpr Threshold kShortText{512, 8};

  // The allocator in the options is used as it is.
  Environment(const Program& given, const MatcherOptions& options)
      : program(given),
        allocator(options.allocator),
        cache_size(options.cache_size != 0 ? options.cache_size : kDefaultCacheSize),
        text(meter, given.level == Level::grapheme && !given.has(Program::kMixedLevels),
             &allocator),
        policy(given, tuning, text) {
    if constexpr (config::kOptimizeForSpeed) tuning.kernels = &scan::best_kernels();
    set_limits(options);
  }

  // Takes the options that may change from one user of a searcher to the next.
  void set_limits(const MatcherOptions& options) {
    policy.budgets = {options.step_budget, options.memory_budget};
    meter.set_progress(options.progress);
    policy.reconsider_soon();
  }

  const scan::Kernels& kernels() const { return *tuning.kernels; }
  bool has_short_text() const { return text.bytes().size() <= tuning[kShortText]; }

  // Runs a vector scan for the first byte in or outside a set, and counts its steps. If the search
  // is cancelled, it may stop at a byte before that one.
  using Scan = const u8* (*)(const ByteSet& set, const u8* at, const u8* end);
  const u8* scan(Scan find, const ByteSet& set, const u8* at, const u8* end) {
    for (;;) {
      const u8* const pause = meter.end_of_piece(at, end);
      const u8* const found = find(set, at, pause);
      meter.steps += kStepsOfScan + static_cast<size_t>(found - at) / kBytesScannedInStep;
      if (UNIREX_LIKELY(pause == end) || found != pause || !meter.report()) return found;
      at = pause;
    }
  }

  const Program& program;
  Allocator allocator;
  // The bytes for all that only adds speed. The DFA may take half. The backtracker thins its stack
  // when that passes a sixteenth, and its memo at an eighth.
  size_t cache_size;
  Tuning tuning;
  Meter meter;
  Text text;
  Policy policy;
};

}  // namespace unirex::detail
