// An embedded ICU pattern. In a file of its own, so that it is linked only when used.
#include "builder/assembly.hpp"

namespace unirex::detail {

void assemble_icu(Assembly& assembly, const Step& step) {
  assembly.add_pattern(syntax::kIcuSyntax, unchecked_text_of(step));
}

}  // namespace unirex::detail
