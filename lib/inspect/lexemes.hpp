// A pattern as it was written, which its tree no longer knows. This is a rough reading for tools,
// apart from the parsers so that a program which only compiles does not pay for it. It never
// refuses a pattern, and nothing that decides a match may rest on it.
#pragma once

#include "base/errors.hpp"
#include "base/vector.hpp"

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
    kOperator,     // ( ) | ^ $, or a splice; `value` is its first character
    kOpenBracket,  // `value` is whether it is negated
    kCloseBracket,
    kDash,          // between the ends of a range
    kIgnoredSpace,  // only those in a class are listed
    kCollating,     // [=a=] or [.a.] in a class
  };

  bool is_character() const { return kind <= kCoded; }
  bool is(Kind other, char32_t other_value) const { return kind == other && value == other_value; }

  Kind kind = kOperator;
  bool in_class = false;  // false for its outermost brackets
  bool by_clusters = false;
  char32_t value = 0;
  Bytes source;
  Bytes name;  // of a property, or in the braces of \b{...}
};

// Fails only when memory is short or the pattern is over the pattern_size limit.
Error list_lexemes(std::string_view pattern, const Options& options, Vector<Lexeme>& lexemes);

}  // namespace unirex::detail
