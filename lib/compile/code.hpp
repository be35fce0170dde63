// Walks the tree and writes the instructions.
#pragma once

#include "compile/draft.hpp"

namespace unirex::detail {

// Fills in the code, classes, runs and groups of the draft, and the header's depths and
// min_length. It reorders parts of the tree.
void write_code(Draft& draft);

}  // namespace unirex::detail
