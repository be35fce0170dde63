// Decides an assertion at a position of the text. This is the only definition of each: the DFA
// remembers its answers, and a stream asks only once more text cannot change them.
#pragma once

#include "match/text.hpp"

namespace unirex::detail {

// Whether the instruction lets a thread pass. That includes its negation, if it has one.
bool holds(Text& text, const Instruction& assertion, const u8* at);

// Whether an element with this value ends a line.
inline bool is_newline(char32_t value, Level level) {
  if (value - '\n' <= '\r' - '\n') return true;
  return level != Level::byte && (value == 0x85 || (value | 1U) == 0x2029 || value == kCrLf);
}

// Whether this kind of boundary counts the element as part of a word.
bool is_word(const Element& element, Level level, Assertion boundary);

// Whether ICU's `\b` passes over the scalar, as it does over marks and format characters.
bool extends_word(char32_t scalar);

}  // namespace unirex::detail
