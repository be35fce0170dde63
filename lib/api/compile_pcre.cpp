// In a file of its own, so that its parser is linked only where it is named.
#include "api/access.hpp"

namespace unirex {

Result<Regex> Regex::compile_pcre(std::string_view pattern, const Options& options) {
  return detail::Access::compile(detail::syntax::kPcreSyntax, pattern, options);
}

}  // namespace unirex
