// How much of the text before a position a stream must keep.
#pragma once

#include "match/stream/open_end.hpp"

namespace unirex::detail {

// A position from which the text can be cut without changing any match from `start` on. No attempt
// can get back to it, so \A does not hold there. `start` must not lie in a scalar that is cut off.
const u8* first_needed(const Program& program, Text& text, TextNeeds needs, const u8* start);

}  // namespace unirex::detail
