// One parser for each syntax. Each fills in an empty tree, or says what is wrong and where.
#pragma once

#include <string_view>

#include "syntax/tree.hpp"

namespace unirex::detail::syntax {

using Parser = Error (*)(std::string_view pattern, const Options& options, Tree& tree);

Error parse_standard(std::string_view pattern, const Options& options, Tree& tree);
Error parse_icu(std::string_view pattern, const Options& options, Tree& tree);
Error parse_pcre(std::string_view pattern, const Options& options, Tree& tree);
Error parse_lexer(std::string_view pattern, const Options& options, Tree& tree);

}  // namespace unirex::detail::syntax
