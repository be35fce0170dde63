// A compiled Regex as a part: its pattern is parsed again, under its own options. In a file of its
// own, since that links every parser.
#include "api/access.hpp"
#include "builder/assembly.hpp"
#include "syntax/origin.hpp"

namespace unirex::detail {

void assemble_regex(Assembly& assembly, const Step& step) {
  const Regex& regex = *static_cast<const Regex*>(step.data);
  if (regex.c_regex() == nullptr || program_of(regex.c_regex()).origin_choices == 0) {
    return assembly.out.fail(ErrorCode::bad_argument, "this Regex was not compiled from a pattern");
  }
  const Program& program = program_of(regex.c_regex());
  const syntax::Origin origin(program.origin_flags, program.origin_choices);
  assembly.add_pattern(*syntax::descriptor_of(origin.syntax), regex.pattern(), &origin.flags);
}

}  // namespace unirex::detail
