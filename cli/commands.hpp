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

}  // namespace unirex::cli

// This one reads its own options. It gets its name as argv[0], and returns the exit status.
int run_emit(int argc, char** argv);
