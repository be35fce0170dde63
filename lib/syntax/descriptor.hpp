// A descriptor holds all that the rest of the library knows about one syntax. Each is defined
// beside its parser and is the only way to reach it, so a program links the syntaxes that it names
// and no others.
#pragma once

#include <string_view>

#include "syntax/flags.hpp"
#include "syntax/tree.hpp"

namespace unirex::detail::syntax {

class Composer;
struct Listener;

struct Descriptor {
  // Parses a whole pattern as the content of the open group, or of the tree if there is none, under
  // the composer's flags. Its groups are numbered after those already there. It gives the pattern's
  // base level, and an error has its position in `pattern`. So, to get a pattern's node: open(),
  // set the flags, compose, close().
  Level (*compose)(std::string_view pattern, Composer& composer);
  Defaults defaults;
  Syntax syntax;
  bool extends_scripts = false;      // whether \p{Greek} tests Script_Extensions and not Script
  bool retries_after_empty = false;  // see Program::kRetriesAfterEmpty
};

extern const Descriptor kStandardSyntax;
extern const Descriptor kIcuSyntax;
extern const Descriptor kLexerSyntax;
extern const Descriptor kPcreSyntax;

constexpr bool is_known(Syntax syntax) { return syntax <= Syntax::pcre; }

// Gives null for a value that is no syntax. A program that calls this links every parser.
const Descriptor* descriptor_of(Syntax syntax);

// Fills in an empty tree, or says what is wrong and where.
Error parse(const Descriptor& descriptor, std::string_view pattern, const Options& options,
            Tree& tree, Listener* listener = nullptr);

}  // namespace unirex::detail::syntax
