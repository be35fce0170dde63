// Compiling a set from C. The syntax is chosen at run time here, so this links every parser.
#include "api/c_types.hpp"
#include "api/regex_set/handles.hpp"

unirex_regex_set* unirex_regex_set_compile(const unirex_text* patterns, size_t count,
                                           const unirex_options* options,
                                           unirex_regex_set_fault* fault) {
  using namespace unirex;
  using namespace unirex::detail;
  const Options converted = from_c(options);
  const syntax::Parser parser = converted.syntax == Syntax::icu     ? syntax::parse_icu
                                : converted.syntax == Syntax::lexer ? syntax::parse_lexer
                                : converted.syntax == Syntax::pcre  ? syntax::parse_pcre
                                                                    : syntax::parse_standard;
  return compile_set(parser, patterns, count, converted, fault);
}
