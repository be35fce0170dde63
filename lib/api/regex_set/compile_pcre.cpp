// In a file of its own, so that its parser is linked only where it is named.
#include "api/regex_set/handles.hpp"

namespace unirex {

Result<RegexSet> RegexSet::compile_pcre(const Patterns& patterns, const Options& options,
                                        RegexSetFault* fault) {
  return adopt(detail::compile_set(detail::syntax::kPcreSyntax, patterns, options, fault));
}

}  // namespace unirex
