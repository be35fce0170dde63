// The settings in force at one place in a pattern: the options, as changed by flags on the way.
#pragma once

#include "config.hpp"
#include "syntax/tree.hpp"

namespace unirex::detail::syntax {

// What a syntax uses for the options that the caller leaves at syntax_default.
struct Defaults {
  Level level;
  bool full_folding = false;
  bool unicode_words = false;
};

// The builder has these too. They are named apart so that it need not link the standard parser.
inline constexpr Defaults kStandardDefaults{.level = Level::grapheme, .unicode_words = true};

struct Flags {
  enum Bit : u32 {
    kIgnoreCase = 1U << 0U,
    kMultiline = 1U << 1U,
    kDotAll = 1U << 2U,
    kExtended = 1U << 3U,
    kUnixNewlines = 1U << 4U,
    kUnicodeWords = 1U << 5U,
    kNamedOnly = 1U << 6U,
    kFullFolding = 1U << 7U,
    kAsciiDigits = 1U << 8U,
    kAsciiSpaces = 1U << 9U,
    kAsciiWords = 1U << 10U,
    kAsciiClasses = 1U << 11U,
    kSwapRepetition = 1U << 12U,
    kDuplicateNames = 1U << 13U,
    kIgnoreMarks = 1U << 14U,
    kDecomposedRanges = 1U << 15U,
    kBehind = 1U << 16U,  // matching runs right to left here
    // The caller chose these, so they do not follow the syntax.
    kLevelGiven = 1U << 17U,
    kFoldingGiven = 1U << 18U,
    kBoundaryGiven = 1U << 19U,
    kLiteral = 1U << 20U,
    // Only PCRE has these.
    kExtendedClasses = 1U << 21U,   // xx
    kRestrictedCase = 1U << 22U,    // r
    kAsciiPosix = 1U << 23U,        // aP
    kAsciiPosixDigits = 1U << 24U,  // aT
  };

  bool has(u32 any_of) const { return (bits & any_of) != 0; }
  void set(u32 all_of, bool on) { bits = (bits & ~all_of) | (on ? all_of : 0); }

  // Constant in a build without tables, which so loses the code for clusters.
  UNIREX_ALWAYS_INLINE bool by_clusters() const {
    return config::kCoreTables && level == Level::grapheme;
  }
  bool ignores_marks() const { return by_clusters() && has(kIgnoreMarks); }
  Fold fold() const;
  Repetition unmarked() const;                  // how a quantifier with no ? or + after it behaves
  void use_defaults(const Defaults& defaults);  // for what the caller did not choose

  u32 bits = 0;
  Level level = Level::grapheme;
  Repetition repetition = Repetition::eager;
  u32 pushes[3] = {};  // the standard parser's stack of levels: the latest push of each, or 0
};

// A flag of the standard syntax, and the option that sets it, if that is a plain bool.
struct FlagLetter {
  bool Options::*option;
  u16 bit;
  char letter;
  bool in_icu = false;
};

inline constexpr FlagLetter kFlagLetters[] = {
    {&Options::ignore_case, Flags::kIgnoreCase, 'i', true},
    {&Options::multiline, Flags::kMultiline, 'm', true},
    {&Options::dot_matches_newline, Flags::kDotAll, 's', true},
    {&Options::extended, Flags::kExtended, 'x', true},
    {&Options::unix_newlines, Flags::kUnixNewlines, 'd', true},
    {nullptr, Flags::kUnicodeWords, 'w', true},
    {nullptr, Flags::kFullFolding, 'f'},
    {&Options::named_captures_only, Flags::kNamedOnly, 'n'},
    {&Options::ascii_digits, Flags::kAsciiDigits, 'D'},
    {&Options::ascii_spaces, Flags::kAsciiSpaces, 'S'},
    {&Options::ascii_words, Flags::kAsciiWords, 'W'},
    {&Options::ascii_classes, Flags::kAsciiClasses, 'P'},
    {&Options::ascii_classes, Flags::kAsciiClasses, 'a'},
    {&Options::swap_repetition, Flags::kSwapRepetition, 'U'},
    {&Options::duplicate_names, Flags::kDuplicateNames, 'J'},
    {&Options::ignore_marks, Flags::kIgnoreMarks, 'M'},
};

Flags flags_of(const Options& options, const Defaults& defaults);

}  // namespace unirex::detail::syntax
