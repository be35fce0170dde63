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

void Flags::use_defaults(const Defaults& defaults) {
  if (!has(kLevelGiven)) level = defaults.level;
  if (!has(kFoldingGiven)) set(kFullFolding, defaults.full_folding);
  if (!has(kBoundaryGiven)) set(kUnicodeWords, defaults.unicode_words);
}

Flags flags_of(const Options& options, const Defaults& defaults) {
  Flags flags;
  for (const FlagLetter& flag : kFlagLetters) {
    if (flag.option != nullptr && options.*flag.option) flags.bits |= flag.bit;
  }
  flags.set(Flags::kUnicodeWords, options.word_boundary == WordBoundary::unicode);
  flags.set(Flags::kFullFolding, options.case_folding == CaseFolding::full);
  flags.set(Flags::kDecomposedRanges, options.range_order == RangeOrder::decomposed);
  flags.set(Flags::kLiteral, options.literal);
  flags.set(Flags::kLevelGiven, options.level != Level::syntax_default);
  flags.set(Flags::kFoldingGiven, options.case_folding != CaseFolding::syntax_default);
  flags.set(Flags::kBoundaryGiven, options.word_boundary != WordBoundary::syntax_default);
  flags.level = options.level;
  flags.repetition = options.repetition;
  flags.use_defaults(defaults);
  if (flags.level > Level::byte) flags.level = Level::grapheme;  // it is used as an index
  return flags;
}

}  // namespace unirex::detail::syntax
