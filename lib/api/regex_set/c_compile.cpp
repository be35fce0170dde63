// Compiling a set from C. The syntax is chosen at run time here, so this links every parser.
#include "api/c_types.hpp"
#include "api/regex_set/handles.hpp"

unirex_regex_set* unirex_regex_set_compile(const unirex_text* patterns, size_t count,
                                           const unirex_options* options,
                                           unirex_regex_set_fault* fault) {
  using namespace unirex;
  using namespace unirex::detail;
  const Options converted = from_c(options);
  // An unknown syntax is refused with the other unknown options, whichever descriptor comes with
  // it.
  const syntax::Descriptor* descriptor = syntax::descriptor_of(converted.syntax);
  return compile_set(descriptor != nullptr ? descriptor : &syntax::kStandardSyntax, patterns, count,
                     converted, fault);
}
