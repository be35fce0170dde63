// The library finds the trouble, and this shows it in the form of an error.
#include "advice.hpp"

#include <algorithm>

#include "faults.hpp"
#include "output.hpp"

namespace unirex::cli {
namespace {

constexpr std::size_t kMostFindings = 16;  // in one pattern

}  // namespace

void Adviser::warn(const std::string& message) const {
  if (enabled_) report(message);
}

void Adviser::warn_once(const std::string& place, std::string_view message) {
  if (is_new(message)) warn(place + std::string(message));
}

void Adviser::show(std::span<const Finding> findings, std::size_t count, std::string_view text,
                   const std::string& place) {
  for (const Finding& finding : findings.first(std::min(count, findings.size()))) {
    if (is_new(finding.cause)) warn(place + "warning: " + describe_finding(finding, text));
  }
}

void Adviser::check_regex(const Regex& regex, const Options& options, const std::string& place) {
  for (std::size_t i = 0; i < regex.warning_count(); ++i) {
    const Error warning = regex.warning(i);
    if (!is_new(warning.message)) continue;
    warn(place + "warning: " + describe_fault(warning, regex.pattern(), source_of(options.syntax)));
  }
  check_pattern(regex.pattern(), options, place);
}

void Adviser::check_pattern(std::string_view pattern, const Options& options,
                            const std::string& place) {
  if (!enabled_) return;
  Finding findings[kMostFindings];
  show(findings, *lint_pattern(pattern, findings, options), pattern, place);
}

void Adviser::check_set(std::string_view set, const std::string& place) {
  Finding findings[kMostFindings];
  show(findings, lint_set(set, findings), set, place);
}

void Adviser::check_template(std::string_view text) {
  Finding findings[kMostFindings];
  show(findings, lint_template(text, findings), text, "");
}

// A pattern uses the default boundary if the option for the other kind takes one away. That
// leaves \b{w} and (?w)\b, whose writer has asked for these rules.
void Adviser::check_word_boundary(std::string_view pattern, const Options& options) {
  constexpr std::string_view kNote =
      "note: \\b follows Unicode's word rules, so x.size and 7,42 are one word each; for grep's "
      "words use -w, or start the pattern with (?-w)";
  if (causes_.contains(kNote)) return;
  const std::size_t count = surroundings_of(pattern, options)->unicode_word_boundaries;
  if (count == 0) return;
  Options simple = options;
  simple.word_boundary = WordBoundary::simple;
  if (surroundings_of(pattern, simple)->unicode_word_boundaries < count) warn_once("", kNote);
}

void Adviser::check_end_of_line(std::string_view line, const Options& options,
                                const std::string& place) {
  if (line.empty())
    return warn_once(place, "warning: a blank line is a pattern that always matches");
  if ((line.back() != ' ' && line.back() != '\t') || options.syntax == Syntax::lexer) return;
  if (options.literal) return warn_once(place, "warning: a trailing space is part of its pattern");
  line.remove_suffix(1);
  const std::size_t backslashes = line.size() - (line.find_last_not_of('\\') + 1);
  if (backslashes % 2 != 0) return;
  warn_once(
      place,
      "warning: a trailing space is part of its pattern; remove it, or put a backslash before it");
}

}  // namespace unirex::cli
