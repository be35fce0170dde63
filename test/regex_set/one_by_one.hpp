// Judges a set by running its patterns one by one.
#pragma once

#include <string>
#include <string_view>

#include "support/dice.hpp"
#include "unirex/regex_set.hpp"

namespace one_by_one {

// Asks every question of one matcher, for each text in turn, and says how an answer differs: empty
// if none does. The dice choose how many groups to ask for and where to skip. A call that runs out
// of memory is repeated up to `retries` times. Texts on which a search runs out of steps are left
// out.
std::string disagreement(const unirex::RegexSet& set, std::initializer_list<std::string_view> texts,
                         support::Dice& dice, const unirex::MatcherOptions& options = {},
                         unsigned retries = 0);

}  // namespace one_by_one
