// What the parser has said of a pattern, as a list that the checks can look back and forth in. It
// has an entry for each character, where a parser's token may hold a run of them.
#pragma once

#include "base/errors.hpp"
#include "base/vector.hpp"
#include "unirex/options.hpp"

namespace unirex::detail {

struct Lexeme {
  enum Kind : u8 {
    // Characters. `value` is the scalar, or the first of several.
    kTyped,
    kQuoted,       // within \Q...\E, or a string of the lexer syntax
    kBackslashed,  // such as \<
    kCoded,        // such as \n or \u0301
    // The rest.
    kProperty,     // `value` is whether \P negates it
    kShorthand,    // any other escape, or the dot; `value` is its letter
    kQuantifier,   // `value` is its minimum
    kOperator,     // any other token, such as ( or |; `value` is its first byte
    kOpenBracket,  // `value` is whether it is negated
    kCloseBracket,
    kDash,          // between the ends of a range
    kIgnoredSpace,  // only those in a class are listed
  };

  bool is_character() const { return kind <= kCoded; }
  bool is(Kind other, char32_t other_value) const { return kind == other && value == other_value; }

  Kind kind = kOperator;
  bool in_class = false;  // false for its outermost brackets
  bool by_clusters = false;
  char32_t value = 0;
  Bytes source;
  Bytes name;  // of a property
};

// The pattern need not be valid, but the options must. This fails only when memory is short or the
// pattern is over the pattern_size limit.
Error transcribe(std::string_view pattern, const Options& options, Vector<Lexeme>& lexemes);

}  // namespace unirex::detail
