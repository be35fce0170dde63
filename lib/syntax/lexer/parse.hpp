// The lexer syntax has a second entry, for the definition of a set.
#pragma once

#include <string_view>

#include "syntax/composer.hpp"

namespace unirex::detail::syntax {

// As kLexerSyntax.compose, for one pair of brackets, which may be empty.
Level compose_lexer_set(std::string_view pattern, Composer& composer);

}  // namespace unirex::detail::syntax
