// Runs searches under every engine, as streams and in buffers of several sizes, and compares the
// answers.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/search.hpp"

namespace support {

struct Probe {
  std::string text;
  Query query = {};
  // With every group. If it is not known, the engines need only agree with each other.
  std::optional<Matches> expected = {};
};

// Says how the first wrong answer is wrong, or nothing. Each matcher serves all the probes in turn,
// so that what it keeps from one text is tried on the next.
std::string find_disagreement(const unirex::Regex& regex, std::vector<Probe> probes);

// Whether Regex::scratch_size is enough for any text, and no search is under a step budget.
bool is_regular(const unirex::Regex& regex);

}  // namespace support
