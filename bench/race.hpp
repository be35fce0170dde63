// Runs the engines on one workload: checks their counts, then times them in turns.
#pragma once

#include <array>
#include <bitset>
#include <optional>
#include <string>

#include "workload.hpp"

namespace bench {

// The second is unirex on a `classic` pattern at grapheme level.
enum EngineId : size_t { kUnirex, kUnirexGrapheme, kPcre2Jit, kPcre2, kRe2, kIcu, kEngineCount };
inline constexpr std::array<const char*, kEngineCount> kEngineNames = {
    "unirex", "unirex-grapheme", "pcre2-jit", "pcre2", "re2", "icu"};
using EngineSet = std::bitset<kEngineCount>;

constexpr bool is_peer(size_t engine) { return engine >= kPcre2Jit; }

struct Outcome {
  std::optional<double> seconds;  // the best run, if the count was right
  std::string fault;              // why there is none, if the engine was tried
};

struct Race {
  std::array<Outcome, kEngineCount> outcomes;
  std::optional<long> count;
  bool checked = false;  // whether that count came from the list or a peer

  std::optional<size_t> best_peer() const;
  std::optional<double> ratio(size_t engine) const;  // its time over the best peer's
};

// Goes on timing for about `seconds`.
Race race(const Workload& workload, EngineSet engines, double seconds);

}  // namespace bench
