// For tools that show a person what a pattern means. The wording is for reading, and may change.
#pragma once

#include <cstdint>
#include <string_view>

#include "options.hpp"
#include "regex.hpp"
#include "sink.hpp"
#include "version.h"

namespace unirex {

// Writes the pattern as an indented tree in plain words, one part a line, with its flags and
// options worked in. A pattern that does not parse gives the error that Regex::compile would.
UNIREX_API Written explain_pattern(std::string_view pattern, Sink sink,
                                   const Options& options = {});

// What finds the matches of a Regex that has enough memory.
enum class Engine : std::uint8_t { none, dfa, pike_vm, backtracker };

UNIREX_API Engine engine_of(const Regex& regex);    // none for an empty Regex
UNIREX_API const char* engine_name(Engine engine);  // such as "lazy DFA"

// Writes the scalar's Unicode name, or for a control its first alias; nothing if it has neither.
UNIREX_API Written scalar_name(char32_t scalar, Sink sink);

}  // namespace unirex
