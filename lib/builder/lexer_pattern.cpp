// An embedded lexer pattern. In a file of its own, so that it is linked only when used.
#include "builder/assembly.hpp"

namespace unirex::detail {

void assemble_lexer(Assembly& assembly, const Step& step) {
  assembly.add_pattern(syntax::kLexerSyntax, unchecked_text_of(step));
}

}  // namespace unirex::detail
