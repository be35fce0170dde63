// Turns options into flags, and fills in what each syntax has by default.
#include "syntax/flags.hpp"

namespace unirex::detail::syntax {

Fold Flags::fold() const {
  if (!has(kIgnoreCase)) return Fold::none;
  return has(kFullFolding) && level != Level::byte ? Fold::full : Fold::simple;
}

Repetition Flags::unmarked() const {
  return repetition == Repetition::eager && has(kSwapRepetition) ? Repetition::reluctant
                                                                 : repetition;
}

void Flags::use_defaults(Syntax syntax) {
  if (!has(kLevelGiven)) level = syntax == Syntax::standard ? Level::grapheme : Level::scalar;
  if (!has(kFoldingGiven)) set(kFullFolding, syntax == Syntax::icu);
  if (!has(kBoundaryGiven)) set(kUnicodeWords, syntax != Syntax::icu && syntax != Syntax::pcre);
}

Flags flags_of(const Options& options, Syntax syntax) {
  constexpr auto when = [](bool on, u32 bit) { return static_cast<u32>(on) * bit; };
  Flags flags;
  flags.bits =
      when(options.ignore_case, Flags::kIgnoreCase) | when(options.multiline, Flags::kMultiline) |
      when(options.dot_matches_newline, Flags::kDotAll) | when(options.extended, Flags::kExtended) |
      when(options.unix_newlines, Flags::kUnixNewlines) |
      when(options.word_boundary == WordBoundary::unicode, Flags::kUnicodeWords) |
      when(options.named_captures_only, Flags::kNamedOnly) |
      when(options.case_folding == CaseFolding::full, Flags::kFullFolding) |
      when(options.ascii_digits, Flags::kAsciiDigits) |
      when(options.ascii_spaces, Flags::kAsciiSpaces) |
      when(options.ascii_words, Flags::kAsciiWords) |
      when(options.ascii_classes, Flags::kAsciiClasses) |
      when(options.swap_repetition, Flags::kSwapRepetition) |
      when(options.duplicate_names, Flags::kDuplicateNames) |
      when(options.range_order == RangeOrder::decomposed, Flags::kDecomposedRanges) |
      when(options.ignore_marks, Flags::kIgnoreMarks) | when(options.literal, Flags::kLiteral) |
      when(options.level != Level::syntax_default, Flags::kLevelGiven) |
      when(options.case_folding != CaseFolding::syntax_default, Flags::kFoldingGiven) |
      when(options.word_boundary != WordBoundary::syntax_default, Flags::kBoundaryGiven);
  flags.level = options.level;
  flags.repetition = options.repetition;
  flags.use_defaults(syntax);
  if (flags.level > Level::byte) flags.level = Level::grapheme;  // it is used as an index
  return flags;
}

}  // namespace unirex::detail::syntax
