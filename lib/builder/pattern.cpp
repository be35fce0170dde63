// An embedded standard pattern. In a file of its own, so that it is linked only when used.
#include "builder/assembly.hpp"

namespace unirex::detail {

void assemble_standard(Assembly& assembly, const Step& step) {
  const std::string_view pattern = unchecked_text_of(step);
  assembly.begin_pattern(pattern, Syntax::standard);
  assembly.end_pattern(syntax::compose_standard(pattern, assembly.out));
}

}  // namespace unirex::detail
