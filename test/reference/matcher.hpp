// The judge: a recursive backtracker that follows the manual sentence by sentence, with no regard
// for speed.
#pragma once

#include <optional>
#include <vector>

#include "reference/pattern.hpp"
#include "support/search.hpp"

namespace reference {

// Each returns nothing if it would take too long.

std::optional<support::Matches> search(const Pattern& pattern, const Text& text,
                                       const support::Query& query);

// The furthest end of any match that begins at `start`, or `start` if there is none. The calls
// for one lexer share their allowance through `steps`, which starts at 0.
std::optional<size_t> longest_match(const Pattern& pattern, const Text& text, size_t start,
                                    size_t& steps);

}  // namespace reference
