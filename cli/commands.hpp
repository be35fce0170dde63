// The subcommands.
#pragma once

#include "arguments.hpp"

namespace unirex::cli {

Command find_command();
Command replace_command();
Command split_command();
Command set_command();
Command lex_command();
Command explain_command();
Command emit_command();

}  // namespace unirex::cli
