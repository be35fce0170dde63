// Compiling from C. The syntax is chosen at run time here, so this links all three parsers.
#include "api/c_types.hpp"

namespace unirex::detail {

Options from_c(const unirex_options* options) {
  if (options == nullptr) return {};
  const auto has = [options](u32 flag) { return (options->flags & flag) != 0; };
  return {
      .syntax = static_cast<Syntax>(options->syntax),
      .level = static_cast<Level>(options->level),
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
  };
}

}  // namespace unirex::detail

unirex_regex* unirex_compile(const char* pattern, size_t length, const unirex_options* options,
                             unirex_error* error) {
  using namespace unirex;
  if (pattern == nullptr && length != 0) {
    detail::report(detail::error_of(ErrorCode::bad_argument), error);
    return nullptr;
  }
  Result<Regex> regex = Regex::compile({pattern, length}, detail::from_c(options));
  detail::report(regex.error(), error);
  return detail::Access::release(*regex);
}
