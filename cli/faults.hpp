// Shows what is wrong with a pattern, a set or a template.
#pragma once

#include <string>
#include <string_view>
#include <unirex/inspect.hpp>
#include <unirex/unirex.hpp>

namespace unirex::cli {

// What kind of text an error is about, which decides the hint.
enum class Source { regex, lexer, set, replacement, perl_template };

Source source_of(Syntax syntax);

// The message, the text with a caret under the fault, and a hint if the mistake is a common one.
std::string describe_fault(const Error& error, std::string_view text, Source source);
std::string describe_finding(const Finding& finding, std::string_view text);

}  // namespace unirex::cli
