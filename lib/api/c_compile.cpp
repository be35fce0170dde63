// Compiling from C with the syntax chosen at run time, which links every parser.
#include "api/c_types.hpp"

unirex_regex* unirex_compile(const char* pattern, size_t length, const unirex_options* options,
                             unirex_error* error) {
  using namespace unirex;
  return detail::compile_for_c(pattern, length, error, [options](std::string_view text) {
    return Regex::compile(text, detail::from_c(options));
  });
}
