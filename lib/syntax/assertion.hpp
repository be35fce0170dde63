// The assertions, and what the rest of the library needs to know of each. Code asks for a trait, or
// has a case for every assertion. The build makes a missing case an error, so a new assertion does
// not compile until all such places have been told of it.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::syntax {

// Conditions on a position. Those about lines and simple words depend on the node's level.
enum class Assertion : u8 {
  text_start,
  text_end,
  search_start,      // \G
  final_line_end,    // \Z
  line_start,        // also after a final newline
  inner_line_start,  // not after a final newline
  line_end,
  cluster_boundary,
  word_boundary,    // UAX #29
  simple_boundary,  // between \w and what is not
  ascii_boundary,   // the same with an ASCII-only \w
  pcre_boundary,    // the same with PCRE2's \w, which is kPcreWordTraits
  icu_boundary,     // the same, passing over Grapheme_Extend and Cf
  inside_crlf,      // between CR and LF
};

enum AssertionTrait : u8 {
  kAtStart = 1,            // it holds only at the start of the text or of the search
  kAtLineStart = 2,        // it holds only there or after a newline
  kAtLineEnd = 4,          // it holds only at the end of the text or before a newline
  kAtWordBoundary = 8,     // it never holds between two ASCII word characters
  kIsSimpleBoundary = 16,  // amid ASCII, it holds just where \w begins or ends
  kPassesOverMarks = 32,   // it may look past any number of them
  kNeedsTables = 64,
};

constexpr u32 traits_of(Assertion assertion) {
  switch (assertion) {
    case Assertion::text_start:
    case Assertion::search_start: return kAtStart;
    case Assertion::line_start:
    case Assertion::inner_line_start: return kAtLineStart;
    case Assertion::line_end:
    case Assertion::final_line_end: return kAtLineEnd;
    case Assertion::cluster_boundary: return kNeedsTables;
    case Assertion::word_boundary: return kAtWordBoundary | kPassesOverMarks | kNeedsTables;
    case Assertion::simple_boundary:
    case Assertion::pcre_boundary: return kAtWordBoundary | kIsSimpleBoundary | kNeedsTables;
    case Assertion::ascii_boundary: return kAtWordBoundary | kIsSimpleBoundary;
    case Assertion::icu_boundary:
      return kAtWordBoundary | kIsSimpleBoundary | kPassesOverMarks | kNeedsTables;
    case Assertion::text_end:
    case Assertion::inside_crlf: break;
  }
  return 0;
}

constexpr bool has_trait(Assertion assertion, u32 any_of) {
  return (traits_of(assertion) & any_of) != 0;
}

}  // namespace unirex::detail::syntax
