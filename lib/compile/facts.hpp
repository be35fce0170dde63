// Cheap facts about every match of a program, which settle most searches of a short text before an
// engine starts: a literal that it holds, how near the end it lies, and a run that it begins with.
#pragma once

#include "compile/draft.hpp"

namespace unirex::detail {

// Facts only add speed, so it leaves out those for which there is no memory.
void add_facts(Draft& draft);

}  // namespace unirex::detail
