// Reads the finished code for the facts by which an engine is chosen.
#pragma once

#include "compile/draft.hpp"

namespace unirex::detail {

// Fills in the header's flags, levels and counts, and marks the inexact rules of a lexer.
void survey(Draft& draft);

}  // namespace unirex::detail
