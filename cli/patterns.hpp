// Compiling the patterns of a command line, and showing what is wrong with one.
#pragma once

#include <string>
#include <string_view>
#include <unirex/unirex.hpp>
#include <vector>

#include "arguments.hpp"

namespace unirex::cli {

// The options that say how a pattern is read, and then `others`.
std::vector<Option> with_pattern_options(std::vector<Option> others);
Options pattern_options(const Arguments& arguments);

Syntax syntax_named(std::string_view name);
Level level_named(std::string_view name);

// Reports its warnings, and throws a Failure for an error.
Regex compile_pattern(std::string_view pattern, const Options& options);

// What kind of text an error is about, which decides the hint.
enum class Source { regex, lexer, set, replacement };

// The message, the text with a caret under the fault, and a hint if the mistake is a common one.
std::string describe_fault(const Error& error, std::string_view text, Source source);

}  // namespace unirex::cli
