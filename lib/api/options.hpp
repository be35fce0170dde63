// What the library checks of a caller's Options.
#pragma once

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

}  // namespace unirex::detail
