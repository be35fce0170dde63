// The library as a WebAssembly module for page/engine.js. The page fills three input buffers and
// calls an operation, which reports its results through the three imported functions.
#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <unirex/inspect.hpp>
#include <unirex/unirex.hpp>

#define PAGE_IMPORT(name) extern "C" __attribute__((import_module("page"), import_name(#name)))
#define PAGE_EXPORT(name) extern "C" __attribute__((export_name(#name)))

using std::size_t;

PAGE_IMPORT(span) void report_span(size_t begin, size_t end);
PAGE_IMPORT(text) void report_text(const char* text, size_t size);
PAGE_IMPORT(problem)
void report_problem(size_t offset, size_t length, const char* cause, const char* mend);

namespace {

// In the order of FLAGS in page/choices.js.
enum Flag : unsigned {
  kIgnoreCase = 1U << 0U,
  kMultiline = 1U << 1U,
  kDotMatchesNewline = 1U << 2U,
  kAsciiClasses = 1U << 3U,
  kExtended = 1U << 4U,
  kIgnoreMarks = 1U << 5U,
};

std::array<std::string, 3> inputs;
const std::string& pattern = inputs[0];
const std::string& text = inputs[1];
const std::string& replacement = inputs[2];

unirex::Options options;
unirex::Regex regex;

const auto write = [](std::string_view piece) { report_text(piece.data(), piece.size()); };

void report(const unirex::Error& error) {
  if (error) report_problem(error.offset, error.length, error.message, "");
}

using Findings = std::array<unirex::Finding, 16>;

void report(const Findings& findings, size_t count) {
  for (size_t i = 0; i < std::min(count, findings.size()); ++i) {
    const unirex::Finding& finding = findings[i];
    report_problem(finding.span.begin, finding.span.size(), finding.cause, finding.mend);
  }
}

// Reports the groups of the first `limit` matches, and counts all.
size_t report_matches(const unirex::Regex& wanted, size_t limit) {
  unirex::Matcher matcher(wanted);
  size_t count = 0;
  for (const unirex::Match& match : matcher.find_all(text)) {
    if (count++ >= limit) continue;
    for (size_t group = 0; group < match.size(); ++group) {
      report_span(match.span(group).begin, match.span(group).end);
    }
  }
  report(matcher.error());
  return count;
}

}  // namespace

PAGE_EXPORT(input) char* input(size_t which, size_t size) {
  inputs[which].resize(size);
  return inputs[which].data();
}

// Gives the number of groups, or 0 if the pattern is refused.
PAGE_EXPORT(compile) size_t compile(unsigned syntax, unsigned level, unsigned flags) {
  options = {.syntax = static_cast<unirex::Syntax>(syntax),
             .level = static_cast<unirex::Level>(level),
             .ignore_case = (flags & kIgnoreCase) != 0,
             .multiline = (flags & kMultiline) != 0,
             .dot_matches_newline = (flags & kDotMatchesNewline) != 0,
             .ascii_classes = (flags & kAsciiClasses) != 0,
             .extended = (flags & kExtended) != 0,
             .ignore_marks = (flags & kIgnoreMarks) != 0};
  unirex::Result<unirex::Regex> result = unirex::Regex::compile(pattern, options);
  report(result.error());
  regex = *std::move(result);
  return regex.group_count();
}

PAGE_EXPORT(groupName) void group_name(size_t group) { write(regex.group_name(group)); }

PAGE_EXPORT(find) size_t find(size_t limit) { return report_matches(regex, limit); }

PAGE_EXPORT(explain) void explain() {
  report(unirex::explain_pattern(pattern, write, options).error());
}

PAGE_EXPORT(lintPattern) void lint_pattern() {
  Findings findings;
  report(findings, *unirex::lint_pattern(pattern, findings, options));
  for (size_t i = 0; i < regex.warning_count(); ++i) report(regex.warning(i));
}

PAGE_EXPORT(lintTemplate) void lint_template() {
  Findings findings;
  report(findings, unirex::lint_template(replacement, findings));
}

PAGE_EXPORT(replace) void replace(bool perl) {
  const auto with = perl ? unirex::perl_template(replacement) : unirex::Replacement(replacement);
  report(unirex::replace_all(regex, text, with, write).error());
}

PAGE_EXPORT(clusters) size_t clusters(size_t limit) {
  const unirex::Result<unirex::Regex> cluster = unirex::Regex::compile("\\X");
  return report_matches(*cluster, limit);
}

PAGE_EXPORT(scalarName) void scalar_name(char32_t scalar) {
  report(unirex::scalar_name(scalar, write).error());
}

PAGE_EXPORT(version) void version() {
  write("unirex " UNIREX_VERSION ", Unicode ");
  write(unirex::unicode_version());
}
