// The options that say how a pattern is read, and compiling the patterns of a command line.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unirex/unirex.hpp>
#include <vector>

#include "arguments.hpp"

namespace unirex::cli {

// The options that say how a pattern is read, and then `others`.
std::vector<Option> with_pattern_options(std::vector<Option> others);
Options pattern_options(const Arguments& arguments);
// The same for searching a file, where only LF ends a line.
Options line_options(const Arguments& arguments);

Syntax syntax_named(std::string_view name);
Level level_named(std::string_view name);

// Such as "rules:3: ", to go before a message. Empty if there is no file.
std::string place_of(std::string_view file, std::size_t line);

[[noreturn]] void fail_to_compile(const Error& error, std::string_view pattern,
                                  const Options& options, const std::string& place);
Regex compile_pattern(std::string_view pattern, const Options& options,
                      const std::string& place = "");

}  // namespace unirex::cli
