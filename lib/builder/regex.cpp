// A compiled Regex as a part: its pattern is parsed again, under its own options. In a file of its
// own, since that links every parser.
#include "api/access.hpp"
#include "api/options.hpp"
#include "builder/assembly.hpp"
#include "syntax/lexer/parse.hpp"

namespace unirex::detail {
namespace {

Level compose_in(Syntax written_in, std::string_view pattern, Assembly& assembly) {
  switch (written_in) {
    case Syntax::icu: return syntax::compose_icu(pattern, assembly.out);
    case Syntax::lexer: return syntax::compose_lexer(pattern, assembly.definitions, assembly.out);
    case Syntax::pcre: return syntax::compose_pcre(pattern, assembly.out);
    default: return syntax::compose_standard(pattern, assembly.out);
  }
}

}  // namespace

void assemble_regex(Assembly& assembly, const Step& step) {
  const Regex& regex = *static_cast<const Regex*>(step.data);
  if (regex.c_regex() == nullptr || program_of(regex.c_regex()).origin == 0) {
    return assembly.out.fail(ErrorCode::bad_argument, "this Regex was not compiled from a pattern");
  }
  const Origin origin(program_of(regex.c_regex()).origin);
  assembly.begin_pattern(regex.pattern(), origin.syntax);
  // These two are about its place in the whole.
  syntax::Flags& flags = assembly.out.flags;
  const u32 kept = flags.bits & (syntax::Flags::kBehind | syntax::Flags::kDuplicateNames);
  flags = origin.flags;
  flags.bits |= kept;
  assembly.end_pattern(compose_in(origin.syntax, regex.pattern(), assembly));
}

}  // namespace unirex::detail
