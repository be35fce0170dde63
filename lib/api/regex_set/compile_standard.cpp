// In a file of its own, so that its parser is linked only where it is named.
#include "api/c_types.hpp"
#include "api/regex_set/handles.hpp"

namespace unirex {

Result<RegexSet> RegexSet::compile_standard(const Patterns& patterns, const Options& options,
                                            RegexSetFault* fault) {
  return adopt(detail::compile_set(detail::syntax::kStandardSyntax, patterns, options, fault));
}

}  // namespace unirex

unirex_regex_set* unirex_regex_set_compile_standard(const unirex_text* patterns, size_t count,
                                                    const unirex_options* options,
                                                    unirex_regex_set_fault* fault) {
  using namespace unirex::detail;
  const unirex::Options given = from_c(options);
  const bool standard = given.syntax == unirex::Syntax::standard;
  return compile_set(standard ? &syntax::kStandardSyntax : nullptr, patterns, count, given, fault);
}
