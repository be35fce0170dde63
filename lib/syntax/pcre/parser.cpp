// The parser of PCRE2's syntax.
#include "syntax/parse.hpp"

namespace unirex::detail::syntax {

Error parse_pcre(std::string_view, const Options&, Tree&) {
  return {ErrorCode::unsupported, "the PCRE syntax is not written yet"};
}

}  // namespace unirex::detail::syntax
