// What an atom could still make of the last element of a text that may go on: a cluster that more
// scalars may join, or a scalar whose last bytes are missing.
#pragma once

#include "compile/program.hpp"

namespace unirex::detail {

// Whether the atom matches `open`, which is not empty, as it stands or with some bytes appended.
// It is never wrongly false. It may be wrongly true where the answer depends on a combination of
// several scalars that are yet to come.
bool may_match_when_extended(const Program& program, const Instruction& atom, Bytes open);

}  // namespace unirex::detail
