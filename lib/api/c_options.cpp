// The options of the C interface as those of the C++ one.
#include "api/c_types.hpp"

namespace unirex::detail {

Options from_c(const unirex_options* options) {
  if (options == nullptr) return {};
  const auto has = [options](u32 flag) { return (options->flags & flag) != 0; };
  constexpr u32 kKnownFlags = UNIREX_IGNORE_MARKS * 2 - 1;
  return {
      .syntax = has(~kKnownFlags) ? static_cast<Syntax>(kUnknownValue)
                                  : enum_from_c<Syntax>(options->syntax),
      .level = enum_from_c<Level>(options->level),
      .ignore_case = has(UNIREX_IGNORE_CASE),
      .case_folding = has(UNIREX_FULL_FOLDING)     ? CaseFolding::full
                      : has(UNIREX_SIMPLE_FOLDING) ? CaseFolding::simple
                                                   : CaseFolding::syntax_default,
      .multiline = has(UNIREX_MULTILINE),
      .dot_matches_newline = has(UNIREX_DOT_MATCHES_NEWLINE),
      .unix_newlines = has(UNIREX_UNIX_NEWLINES),
      .ascii_digits = has(UNIREX_ASCII_DIGITS),
      .ascii_spaces = has(UNIREX_ASCII_SPACES),
      .ascii_words = has(UNIREX_ASCII_WORDS),
      .ascii_classes = has(UNIREX_ASCII_CLASSES),
      .word_boundary = has(UNIREX_UNICODE_WORD_BOUNDARY)  ? WordBoundary::unicode
                       : has(UNIREX_SIMPLE_WORD_BOUNDARY) ? WordBoundary::simple
                                                          : WordBoundary::syntax_default,
      .swap_repetition = has(UNIREX_SWAP_REPETITION),
      .repetition = has(UNIREX_POSSESSIVE)  ? Repetition::possessive
                    : has(UNIREX_RELUCTANT) ? Repetition::reluctant
                                            : Repetition::eager,
      .extended = has(UNIREX_EXTENDED),
      .named_captures_only = has(UNIREX_NAMED_CAPTURES_ONLY),
      .duplicate_names = has(UNIREX_DUPLICATE_NAMES),
      .literal = has(UNIREX_LITERAL),
      .range_order = has(UNIREX_DECOMPOSED_RANGES) ? RangeOrder::decomposed : RangeOrder::composed,
      .definitions = reinterpret_cast<const Definitions*>(options->definitions),
      .limits = from_c(options->limits),
      .allocator = from_c(options->allocator),
      .ignore_marks = has(UNIREX_IGNORE_MARKS),
  };
}

}  // namespace unirex::detail
