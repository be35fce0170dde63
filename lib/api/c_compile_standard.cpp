// Compiling from C with the standard parser alone. In a file of its own, so that it links no other.
#include "api/c_types.hpp"

unirex_regex* unirex_compile_standard(const char* pattern, size_t length,
                                      const unirex_options* options, unirex_error* error) {
  using namespace unirex;
  using namespace unirex::detail;
  return compile_for_c(pattern, length, error, [options](std::string_view text) -> Result<Regex> {
    const Options given = from_c(options);
    if (given.syntax != Syntax::standard) return kBadArgument;
    return Access::compile(syntax::kStandardSyntax, text, given);
  });
}
