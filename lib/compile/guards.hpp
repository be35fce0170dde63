// Works out at which bytes each path of the code can succeed, so that the backtracker does not
// try, or remember, the others.
#pragma once

#include "compile/draft.hpp"

namespace unirex::detail {

// Guards only add speed, so they are left out when they would be large or memory is short.
void add_guards(Draft& draft);

}  // namespace unirex::detail
