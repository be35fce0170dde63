// An embedded lexer pattern. In a file of its own, so that it is linked only when used.
#include "builder/assembly.hpp"
#include "syntax/lexer/parse.hpp"

namespace unirex::detail {

void assemble_lexer(Assembly& assembly, const Step& step) {
  const std::string_view pattern = unchecked_text_of(step);
  assembly.begin_pattern(pattern, Syntax::lexer);
  assembly.end_pattern(syntax::compose_lexer(pattern, assembly.definitions, assembly.out));
}

}  // namespace unirex::detail
