// What the engines of one searcher share.
#pragma once

#include "match/text.hpp"
#include "match/tuning.hpp"

namespace unirex::detail {

// The caller's limits on a search that cannot be linear. As in MatcherOptions, 0 is the default.
struct Budgets {
  u64 steps = 0;
  size_t memory = 0;
};

struct Environment {
  static constexpr size_t kDefaultCacheSize = size_t{32} << 20;

  // The allocator in the options is used as it is.
  Environment(const Program& given, const MatcherOptions& options)
      : program(given),
        allocator(options.allocator),
        cache_size(options.cache_size != 0 ? options.cache_size : kDefaultCacheSize),
        budgets{options.step_budget, options.memory_budget},
        text(given.level == Level::grapheme && !given.has(Program::kMixedLevels), &allocator) {
    if constexpr (config::kOptimizeForSpeed) tuning.kernels = &scan::best_kernels();
  }

  const scan::Kernels& kernels() const { return *tuning.kernels; }

  const Program& program;
  Allocator allocator;
  // For all that only adds speed. The DFA may take half, and the backtracker thins its stack and
  // its memo when they pass a sixteenth and an eighth.
  size_t cache_size;
  Budgets budgets;
  Tuning tuning;
  Text text;
};

}  // namespace unirex::detail
