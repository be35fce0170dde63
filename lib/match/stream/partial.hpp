// Whether a text could become a whole match with more text after it.
#pragma once

#include "match/query.hpp"

namespace unirex::detail {

// Undecided if it could, none if it cannot, or a failure. The text itself must be no whole match.
Outcome may_match_when_longer(const Program& program, const MatcherOptions& options, Bytes text);

}  // namespace unirex::detail
