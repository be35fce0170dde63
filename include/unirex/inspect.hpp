// For tools that show a person what a pattern means. The wording is for reading, and may change.
#pragma once

#include "version.h"

#include <cstddef>
#include <cstdint>
#include <span>

#include "matcher.hpp"
#include "options.hpp"
#include "regex.hpp"
#include "sink.hpp"
#include "text_view.hpp"

namespace unirex {

// Writes the pattern as an indented tree in plain words, one part a line, with its flags and
// options worked in. A pattern that does not parse gives the error that Regex::compile would.
UNIREX_API Written explain_pattern(TextView pattern, Sink sink, const Options& options = {});

// What a pattern looks at, besides the text that it matches.
struct Surroundings {
  // False only if the pattern finds the same in a line that stands alone as in one between LFs.
  // ^ and $ see past the line unless the options multiline and unix_newlines are both set.
  bool sees_past_line = false;
  bool tests_line_end = false;
  std::size_t unicode_word_boundaries = 0;  // how many \b follow UAX #29
};
// A pattern that does not parse gives the error that Regex::compile would.
UNIREX_API Result<Surroundings> surroundings_of(TextView pattern, const Options& options = {});

// A part of a pattern or a template that cannot mean what it seems to say.
struct Finding {
  Span span;
  const char* cause = "";  // both are static text in plain English
  const char* mend = "";
};

// Each stores the first findings, in the order of the text, and gives how many there are in all. A
// pattern need not compile: a finding often says why it does not.
UNIREX_API Result<std::size_t> lint_pattern(TextView pattern, std::span<Finding> findings,
                                            const Options& options = {});
UNIREX_API std::size_t lint_set(TextView unicode_set, std::span<Finding> findings);
// For the default template. A Perl template has errors instead.
UNIREX_API std::size_t lint_template(TextView text, std::span<Finding> findings);

// What finds the matches of a Regex that has enough memory.
enum class Engine : std::uint8_t { none, dfa, pike_vm, backtracker };

UNIREX_API Engine engine_of(const Regex& regex);    // none for an empty Regex
UNIREX_API const char* engine_name(Engine engine);  // such as "lazy DFA"

// Whether Regex::scratch_size() is enough to search any text.
UNIREX_API bool has_fixed_scratch(const Regex& regex);

// What a Matcher's searches in its latest text have really run on.
struct EngineReport {
  bool prefilter = false;
  bool backtracker = false;
  bool dfa = false;
  bool memo = false;  // the backtracker with its memo
  bool pike_vm = false;
  const char* reason = "";  // in plain words
};
UNIREX_API EngineReport engines_used(const Matcher& matcher);

// Writes the scalar's Unicode name, or for a control its first alias; nothing if it has neither.
UNIREX_API Written scalar_name(char32_t scalar, Sink sink);

}  // namespace unirex
