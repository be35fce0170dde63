// Chooses a syntax at run time. This is in a file of its own, because it links every parser.
#include "syntax/descriptor.hpp"

namespace unirex::detail::syntax {

const Descriptor* descriptor_of(Syntax syntax) {
  switch (syntax) {
    case Syntax::standard: return &kStandardSyntax;
    case Syntax::icu: return &kIcuSyntax;
    case Syntax::lexer: return &kLexerSyntax;
    case Syntax::pcre: return &kPcreSyntax;
  }
  return nullptr;
}

}  // namespace unirex::detail::syntax
