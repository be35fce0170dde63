// The UnicodeSet syntax. It gives members rather than a tree, since membership is exact.
#pragma once

#include <string_view>

#include "syntax/set/stack.hpp"

namespace unirex::detail::syntax {

// Leaves the members on an empty stack. The limits have their defaults filled in.
Error parse_set(std::string_view pattern, const Limits& limits, SetStack& stack);

}  // namespace unirex::detail::syntax
