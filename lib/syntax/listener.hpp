// A tree does not say how its pattern was written. A tool that needs to know, such as lint, gives
// the parser a listener, which hears each token as the parser has read it. Without a listener, a
// parser pays one test of a null pointer for each token.
#pragma once

#include "syntax/flags.hpp"

namespace unirex::detail::syntax {

struct PatternToken {
  enum Kind : u8 {
    other,       // an operator, the opening of a group, the dot, or an escape that is no character
    typed,       // a run of characters that stand for themselves
    quoted,      // `part` is text within \Q...\E, or within a string of the lexer syntax
    escaped,     // an escape for the character `value`, or for several of which that is the first
    property,    // `part` is its name, and `value` is whether \P negates it
    quantifier,  // `value` is its minimum
    open_bracket,  // `value` is whether it is negated
    close_bracket,
    dash,  // a - after a member of a class, which makes a range unless the class ends there
  };

  Kind kind = other;
  char32_t value = 0;
  Bytes source;  // all of the token
  Bytes part;
};

// Tokens come in the order of the pattern, and what the syntax ignores lies in the gaps between
// them. A parser may tell of the same text again, and the first telling is the one that counts. The
// last token of a parse that fails may be incomplete.
struct Listener {
  void (*hear)(Listener& self, const PatternToken& token, const Flags& flags);
};

}  // namespace unirex::detail::syntax
