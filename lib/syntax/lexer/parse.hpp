// The lexer syntax as one part of a larger tree.
#pragma once

#include <string_view>

#include "syntax/composer.hpp"

namespace unirex::detail::syntax {

// As compose_standard, with the definitions for its splices, which may be null.
Level compose_lexer(std::string_view pattern, const Definitions* definitions, Composer& composer);
// The same for the definition of a set: one pair of brackets, which may be empty.
Level compose_lexer_set(std::string_view pattern, const Definitions* definitions,
                        Composer& composer);

}  // namespace unirex::detail::syntax
