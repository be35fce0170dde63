// The file of rules that `unirex lex` reads: one keyword and its value on each line.
#pragma once

#include <string>
#include <unirex/unirex.hpp>
#include <vector>

#include "advice.hpp"
#include "input.hpp"

namespace unirex::cli {

struct NamedLexer {
  Lexer lexer;
  std::vector<std::string> names;  // by token id
};

// `level` is for the rules that name none. A Failure names the line at fault.
NamedLexer read_rules(Input& input, Level level, Adviser adviser);

}  // namespace unirex::cli
