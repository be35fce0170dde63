// -E and -P are grep's names for the standard and the PCRE syntax.
#include "patterns.hpp"

#include <unirex/inspect.hpp>
#include <utility>

#include "faults.hpp"

namespace unirex::cli {

std::vector<Option> with_pattern_options(std::vector<Option> others) {
  others.insert(others.begin(),
                {{'i', "ignore-case", "", "ignore case"},
                 {'M', "ignore-marks", "", "ignore accents"},
                 {'F', "fixed-strings", "", "take the pattern as plain text"},
                 {'E', "extended-regexp", "", "accepted, and changes nothing"},
                 {'P', "perl-regexp", "", "the same as --syntax pcre"},
                 {0, "syntax", "NAME", "standard (the default), pcre, icu or lexer"},
                 {0, "level", "NAME", "match by grapheme, scalar or byte"}});
  return others;
}

Syntax syntax_named(std::string_view name) {
  return choose<Syntax>("syntax", name,
                        {{"standard", Syntax::standard},
                         {"icu", Syntax::icu},
                         {"lexer", Syntax::lexer},
                         {"pcre", Syntax::pcre}});
}

Level level_named(std::string_view name) {
  return choose<Level>(
      "level", name,
      {{"grapheme", Level::grapheme}, {"scalar", Level::scalar}, {"byte", Level::byte}});
}

Options pattern_options(const Arguments& arguments) {
  static const Definitions posix = [] {
    Definitions definitions;
    definitions.add_posix();
    return definitions;
  }();
  Options options;
  options.ignore_case = arguments.has("ignore-case");
  options.ignore_marks = arguments.has("ignore-marks");
  options.literal = arguments.has("fixed-strings");
  options.definitions = &posix;
  if (const auto name = arguments.value("syntax")) options.syntax = syntax_named(*name);
  if (arguments.last_of({"syntax", "perl-regexp"}) == "perl-regexp") options.syntax = Syntax::pcre;
  if (options.ignore_marks) options.level = Level::grapheme;
  if (const auto name = arguments.value("level")) options.level = level_named(*name);
  if (options.ignore_marks && options.level != Level::grapheme) {
    throw UsageFailure("-M works only at grapheme level");
  }
  return options;
}

Options line_options(const Arguments& arguments) {
  Options options = pattern_options(arguments);
  options.unix_newlines = true;
  return options;
}

std::string place_of(std::string_view file, std::size_t line) {
  return file.empty() ? "" : std::string(file) + ":" + std::to_string(line) + ": ";
}

void fail_to_compile(const Error& error, std::string_view pattern, const Options& options,
                     const std::string& place) {
  std::string message =
      place + "bad pattern: " + describe_fault(error, pattern, source_of(options.syntax));
  Finding first[1];
  if (*lint_pattern(pattern, first, options) != 0) {
    message.append("\n  note: ").append(first[0].cause).append("; ").append(first[0].mend);
  }
  Options as_pcre = options;
  as_pcre.syntax = Syntax::pcre;
  if (error.code == ErrorCode::unsupported && Regex::compile(pattern, as_pcre)) {
    message += "\n  hint: it is valid with -P, in the PCRE syntax";
  }
  throw Failure(message);
}

Regex compile_pattern(std::string_view pattern, const Options& options, const std::string& place) {
  Result<Regex> regex = Regex::compile(pattern, options);
  if (!regex) fail_to_compile(regex.error(), pattern, options, place);
  return std::move(*regex);
}

}  // namespace unirex::cli
