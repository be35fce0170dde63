// A fault is shown on the one line of the pattern that holds it, cut down to fit a terminal.
#include "faults.hpp"

#include <algorithm>
#include <vector>

#include "display.hpp"
#include "lines.hpp"

namespace unirex::cli {
namespace {

struct Hint {
  Source source;
  ErrorCode code;
  std::string_view opening;     // of the text from the fault on
  std::string_view advice;      // empty where the message says all
  std::string_view topic = {};  // a part of the message
};

// The first that fits is given.
constexpr Hint kHints[] = {
    {Source::regex, ErrorCode::bad_repeat, "*.",
     R"(this is a regex, not a file glob: write .*\. for *.)"},
    {Source::regex, ErrorCode::bad_repeat, "{", "the smaller count comes first, as in a{2,5}"},
    {Source::regex, ErrorCode::bad_repeat, "",
     R"(write \*, \+ or \? for the character itself, or use -F for plain text)"},
    {Source::regex, ErrorCode::bad_group, "",
     R"(write \( and \) for the characters themselves, or use -F for plain text)", "close"},
    {Source::regex, ErrorCode::bad_class, "[",
     R"(a class ends with ]; write \[ for the character itself, also inside a class)"},
    {Source::regex, ErrorCode::bad_range, "",
     R"(a range runs from low to high; write \- for a hyphen)", "reversed"},
    {Source::regex, ErrorCode::bad_escape, "", "", "surrogate"},
    {Source::regex, ErrorCode::bad_escape, "\\x",
     R"(write \xE9, or \x{E9} with any number of digits)"},
    {Source::regex, ErrorCode::bad_escape, "",
     R"(write \\ for a backslash, and put the pattern in single quotes for the shell)"},
    {Source::regex, ErrorCode::bad_flag, "",
     "flags look like (?i) or (?i:...), and names like (?<name>...)"},
    {Source::regex, ErrorCode::bad_reference, "",
     R"(groups are numbered by their opening ( from 1; \( is a plain character)"},
    {Source::regex, ErrorCode::duplicate_name, "",
     "start the pattern with (?J) to let names repeat"},
    {Source::regex, ErrorCode::unsupported, "\\K",
     R"(use a lookbehind, of any length: (?<=foo)bar for foo\Kbar)"},
    {Source::regex, ErrorCode::unknown_property, "",
     R"(try a category such as \p{Lu}, a script such as \p{Greek}, or \p{name=value})"},
    {Source::regex, ErrorCode::bad_utf8, "",
     R"(type or save the pattern as UTF-8, or write a byte as (?b:\xFF))"},
    {Source::lexer, ErrorCode::bad_escape, "\\.", "a dot is a plain character in the lexer syntax"},
    {Source::lexer, ErrorCode::bad_escape, "",
     "the lexer syntax has no built-in classes: splice a set, as in [[:digit:]]"},
    {Source::lexer, ErrorCode::unknown_name, "",
     "the sets alpha, digit, space and the other POSIX ones are ready; define others first"},
    {Source::lexer, ErrorCode::bad_splice, "",
     "splice a regex as {{name}} and a set as [[:name:]]"},
    {Source::lexer, ErrorCode::bad_repeat, "",
     R"(put plain text in double quotes, as in "++"; a quantifier takes no ? or + after it)"},
    {Source::set, ErrorCode::bad_range, "",
     R"(write \- for a hyphen; a difference needs two sets, as in [[a-z]-[aeiou]])"},
    {Source::set, ErrorCode::bad_class, "",
     "a set looks like [a-z], [:Greek:] or [[:L:]&[:Greek:]]"},
    {Source::set, ErrorCode::unknown_property, "",
     "try a category such as [:Lu:], a script such as [:Greek:], or [:name=value:]"},
    {Source::replacement, ErrorCode::bad_template, "",
     R"($0 is the match and $1 its first group; write \$ for a dollar sign)"},
    {Source::perl_template, ErrorCode::bad_template, "",
     R"($& is the match and $1 its first group; write $$ for a dollar sign, \\ for a backslash)"},
};

std::string hint_for(const Error& error, std::string_view from_fault, Source source) {
  for (const Hint& hint : kHints) {
    if (hint.source == source && hint.code == error.code && from_fault.starts_with(hint.opening) &&
        std::string_view(error.message).find(hint.topic) != npos) {
      return hint.advice.empty() ? "" : "\n  hint: " + std::string(hint.advice);
    }
  }
  return "";
}

// Two lines: the text, and carets under bytes `begin` to `end`.
std::string point_at(std::string_view line, std::size_t begin, std::size_t end) {
  constexpr std::size_t kContext = 60;  // clusters on each side
  const std::vector<std::string_view> clusters = clusters_of(line);
  const auto offset_of = [line](std::string_view part) {
    return static_cast<std::size_t>(part.data() - line.data());
  };
  std::size_t fault = 0;
  while (fault < clusters.size() && offset_of(clusters[fault]) + clusters[fault].size() <= begin) {
    ++fault;
  }

  std::string shown = fault > kContext ? "..." : "";
  std::size_t indent = shown.size();
  std::size_t carets = 0;
  const std::size_t last = std::min(clusters.size(), fault + kContext);
  for (std::size_t i = fault - std::min(fault, kContext); i < last; ++i) {
    const std::string cluster = clusters[i] == "\t" ? " " : printable(clusters[i]);
    shown += cluster;
    if (i < fault) {
      indent += cluster_width(cluster);
    } else if (offset_of(clusters[i]) < end) {
      carets += cluster_width(cluster);
    }
  }
  if (last < clusters.size()) shown += "...";
  return "\n  " + shown + "\n  " + std::string(indent, ' ') +
         std::string(std::max<std::size_t>(carets, 1), '^');
}

// The message with its offset, and below it the line of the text that holds the fault.
std::string describe(std::string_view message, std::string_view text, std::size_t offset,
                     std::size_t length) {
  const std::size_t begin = line_begin(text, offset);
  const std::string_view line = text.substr(begin, text.find('\n', offset) - begin);
  return std::string(message) + " (at offset " + std::to_string(offset) + ")" +
         point_at(line, offset - begin, offset - begin + length);
}

}  // namespace

std::string describe_fault(const Error& error, std::string_view text, Source source) {
  const bool has_place = error.offset != 0 || error.length != 0;
  if (!has_place && error.code < ErrorCode::bad_utf8) return error.message;
  const std::size_t offset = std::min(error.offset, text.size());
  return describe(error.message, text, offset, error.length) +
         hint_for(error, text.substr(offset), source);
}

std::string describe_finding(const Finding& finding, std::string_view text) {
  return describe(finding.cause, text, finding.span.begin, finding.span.size()) +
         "\n  hint: " + finding.mend;
}

Source source_of(Syntax syntax) { return syntax == Syntax::lexer ? Source::lexer : Source::regex; }

}  // namespace unirex::cli
