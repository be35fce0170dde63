// Frees a program from the Unicode tables, by spelling out each class that looks scalars up.
#pragma once

#include "base/vector.hpp"
#include "compile/program.hpp"

namespace unirex::detail {

// Fills `image` with a program that finds the same matches and needs no tables. Leaves it empty if
// the program has a part that cannot do without them. False if memory is short.
bool flatten(const Program& program, Vector<u32>& image);

}  // namespace unirex::detail
