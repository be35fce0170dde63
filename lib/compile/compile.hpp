// From a tree to a program.
#pragma once

#include <string_view>

#include "compile/block.hpp"
#include "syntax/tree.hpp"
#include "unirex/error.hpp"

namespace unirex::detail {

// Uses up the tree. `pattern` is only kept, for Regex::pattern.
Result<const Program*> compile(syntax::Tree& tree, std::string_view pattern,
                               const Allocator& allocator);

}  // namespace unirex::detail
