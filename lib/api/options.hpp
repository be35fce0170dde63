// What the library checks of a caller's Options, and what a program remembers of them.
#pragma once

#include "syntax/flags.hpp"

namespace unirex::detail {

inline constexpr Error kUnknownOption{ErrorCode::bad_argument, "an option has an unknown value"};

constexpr bool has_known_values(const Options& options) {
  return options.syntax <= Syntax::pcre && options.level <= Level::byte &&
         options.case_folding <= CaseFolding::full &&
         options.word_boundary <= WordBoundary::simple &&
         options.repetition <= Repetition::possessive &&
         options.range_order <= RangeOrder::decomposed;
}

// The options that a pattern was compiled with, in one word, so that the builder can parse it again
// as a part. 0 means that there is no pattern.
struct Origin {
  static u32 pack(const Options& options) {
    const auto flags = detail::syntax::flags_of(options, options.syntax);
    return flags.bits << 8U | static_cast<u32>(options.syntax) << 4U |
           static_cast<u32>(flags.repetition) << 2U | static_cast<u32>(flags.level);
  }

  explicit Origin(u32 word) : syntax(static_cast<Syntax>(word >> 4U & 15U)) {
    flags.bits = word >> 8U;
    flags.repetition = static_cast<Repetition>(word >> 2U & 3U);
    flags.level = static_cast<Level>(word & 3U);
  }

  detail::syntax::Flags flags;
  Syntax syntax;
};

}  // namespace unirex::detail
