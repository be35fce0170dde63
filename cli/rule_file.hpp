// The file of rules that `unirex lex` reads: one keyword and its value on each line.
#pragma once

#include <string>
#include <unirex/unirex.hpp>
#include <vector>

#include "input.hpp"

namespace unirex::cli {

struct NamedLexer {
  Lexer lexer;
  std::vector<std::string> names;  // by token id
};

// A Failure names the line at fault.
NamedLexer read_rules(Input& input);

}  // namespace unirex::cli
