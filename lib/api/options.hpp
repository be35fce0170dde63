// What the library checks of a caller's Options, and what a program remembers of them.
#pragma once

#include "compile/program.hpp"
#include "syntax/descriptor.hpp"

namespace unirex::detail {

inline constexpr Error kUnknownOption{ErrorCode::bad_argument, "an option has an unknown value"};

constexpr bool has_known_values(const Options& options) {
  return syntax::is_known(options.syntax) && options.level <= Level::byte &&
         options.case_folding <= CaseFolding::full &&
         options.word_boundary <= WordBoundary::simple &&
         options.repetition <= Repetition::possessive &&
         options.range_order <= RangeOrder::decomposed;
}

// The inline functions of the public headers send every syntax that they do not know to the
// standard parser. Comparing the two here makes that an error, and not a pattern read in the wrong
// syntax.
inline bool are_valid_for(const syntax::Descriptor& descriptor, const Options& options) {
  return options.syntax == descriptor.syntax && has_known_values(options);
}

// The options that a pattern was compiled with, so that the builder can parse it again as a part.
// There is room for all 32 flags and for 16 syntaxes.
struct Origin {
  // The program must be new, so that nothing else reads it yet.
  static void record(const Program& program, const syntax::Descriptor& descriptor,
                     const Options& options) {
    const auto flags = detail::syntax::flags_of(options, descriptor.defaults);
    auto& target = const_cast<Program&>(program);
    target.origin_flags = flags.bits;
    target.origin_choices =
        static_cast<u8>(static_cast<u32>(descriptor.syntax) << 4U |
                        static_cast<u32>(flags.repetition) << 2U | static_cast<u32>(flags.level));
  }

  // A recorded level is never 0, because the default of the syntax has taken its place.
  static bool is_recorded(const Program& program) { return program.origin_choices != 0; }

  explicit Origin(const Program& program)
      : syntax(static_cast<Syntax>(program.origin_choices >> 4U)) {
    flags.bits = program.origin_flags;
    flags.repetition = static_cast<Repetition>(program.origin_choices >> 2U & 3U);
    flags.level = static_cast<Level>(program.origin_choices & 3U);
  }

  detail::syntax::Flags flags;
  Syntax syntax;
};

}  // namespace unirex::detail
