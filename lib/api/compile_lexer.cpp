// In a file of its own, so that its parser is linked only where it is named.
#include "api/access.hpp"

namespace unirex {

Result<Regex> Regex::compile_lexer(std::string_view pattern, const Options& options) {
  return detail::Access::compile(detail::syntax::kLexerSyntax, pattern, options);
}

}  // namespace unirex
