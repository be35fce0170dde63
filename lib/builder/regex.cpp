// A compiled Regex as a part: its pattern is parsed again, under its own options. In a file of its
// own, since that links every parser.
#include "api/access.hpp"
#include "api/options.hpp"
#include "builder/assembly.hpp"

namespace unirex::detail {

void assemble_regex(Assembly& assembly, const Step& step) {
  const Regex& regex = *static_cast<const Regex*>(step.data);
  if (regex.c_regex() == nullptr || !Origin::is_recorded(program_of(regex.c_regex()))) {
    return assembly.out.fail(ErrorCode::bad_argument, "this Regex was not compiled from a pattern");
  }
  const Origin origin(program_of(regex.c_regex()));
  assembly.add_pattern(*syntax::descriptor_of(origin.syntax), regex.pattern(), &origin.flags);
}

}  // namespace unirex::detail
