// An embedded PCRE pattern. In a file of its own, so that it is linked only when used.
#include "builder/assembly.hpp"

namespace unirex::detail {

void assemble_pcre(Assembly& assembly, const Step& step) {
  assembly.add_pattern(syntax::kPcreSyntax, unchecked_text_of(step));
}

}  // namespace unirex::detail
