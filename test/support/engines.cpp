#include "support/engines.hpp"

#include <stdexcept>

#include "api/access.hpp"

namespace support {
namespace {

using unirex::detail::Tuning;
namespace scan = unirex::detail::scan;

Tuning without_dfa(bool plain, bool memoised, bool prefilter) {
  return {.dfa = false,
          .prefilter = prefilter,
          .plain_backtracking = plain,
          .memoised_backtracking = memoised,
          .warm_at_once = prefilter};
}

std::vector<Engine> list_engines() {
  std::vector<Engine> list = {
      {"default"},
      {"pike", without_dfa(false, false, false)},
      {"memoised", without_dfa(false, true, false)},
      {"plain", without_dfa(true, true, false)},
      {"prefilter+pike", without_dfa(false, false, true)},
      {"prefilter+plain", without_dfa(true, true, true)},
      {"dfa", {.prefilter = false, .warm_at_once = true}},
      {"dfa+pike",
       {.plain_backtracking = false, .memoised_backtracking = false, .warm_at_once = true}},
      {"thinned", {.dfa = false, .plain_backtracking = false, .small_thresholds = true}},
      {"small thresholds", {.small_thresholds = true}},
      {"dfa+small thresholds", {.warm_at_once = true, .small_thresholds = true}},
      {"no cache", {.warm_at_once = true}, 1},
      {"16 KB cache", {.warm_at_once = true}, 16384},
      {"48 KB cache", {.warm_at_once = true}, 49152},
  };
  const std::pair<const char*, scan::InstructionSet> instruction_sets[] = {
      {"portable", scan::InstructionSet::portable}, {"sse2", scan::InstructionSet::sse2},
      {"avx2", scan::InstructionSet::avx2},         {"avx512", scan::InstructionSet::avx512},
      {"neon", scan::InstructionSet::neon},
  };
  for (const auto& [name, instruction_set] : instruction_sets) {
    if (const scan::Kernels* kernels = scan::kernels_for(instruction_set)) {
      list.push_back({name, {.warm_at_once = true, .kernels = kernels}});
    }
  }
  return list;
}

}  // namespace

const std::vector<Engine>& engines() {
  static const std::vector<Engine> list = list_engines();
  return list;
}

const Engine& engine(std::string_view name) {
  for (const Engine& candidate : engines()) {
    if (candidate.name == name) return candidate;
  }
  throw std::invalid_argument("no such engine");
}

void tune(unirex::Matcher& matcher, const Engine& engine) {
  unirex::detail::tune(unirex::detail::Access::state(matcher), engine.tuning);
}

}  // namespace support
