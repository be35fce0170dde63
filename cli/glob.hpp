// File name globs, with *, ?, [...] and \ as in the shell.
#pragma once

#include <string_view>
#include <unirex/unirex.hpp>

namespace unirex::cli {

// A regex for match_whole. Slashes that end the glob are dropped.
Regex compile_glob(std::string_view glob);

}  // namespace unirex::cli
