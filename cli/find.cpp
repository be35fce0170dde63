// `unirex find`: grep. This file reads its options and gathers its patterns.
#include <optional>
#include <string>
#include <vector>

#include "advice.hpp"
#include "commands.hpp"
#include "files.hpp"
#include "finder.hpp"
#include "input.hpp"
#include "pattern_list.hpp"
#include "patterns.hpp"
#include "printer.hpp"
#include "system.hpp"
#include "template.hpp"

namespace unirex::cli {
namespace {

void add_operand(std::string_view pattern, const Arguments& arguments, bool keep_cr,
                 std::vector<Pattern>& patterns) {
  if (!arguments.has("fixed-strings") || arguments.has("whole")) {
    return patterns.push_back({std::string(pattern)});
  }
  // As in grep, an LF at the end leaves an empty pattern after it.
  for (bool has_more = true; has_more;) {
    const Line line = take_line(pattern, keep_cr);
    patterns.push_back({std::string(line.text)});
    has_more = !line.end.empty();
  }
}

void add_file(std::string_view path, InputOptions options, std::vector<Pattern>& patterns) {
  options.prefers_utf8 = true;
  Input input(path, options);
  std::size_t number = 0;
  for (const std::string_view line : input.read_list()) {
    patterns.push_back({std::string(line), path == "-" ? "(standard input)" : path, ++number});
  }
}

Extent extent_of(const Arguments& arguments) {
  if (arguments.has("line-regexp")) return Extent::text;
  return arguments.has("word-regexp") ? Extent::word : Extent::any;
}

int run_find(const Arguments& arguments) {
  const InputOptions input_options(arguments);
  const std::vector<Arguments::Given> sources = arguments.in_order({"regexp", "file"});
  const std::vector<std::string_view> paths = arguments.operands_from(sources.empty() ? 1 : 0);
  std::vector<Pattern> texts;
  if (sources.empty()) {
    add_operand(arguments.operand(0, "PATTERN"), arguments, input_options.keeps_cr, texts);
  }
  for (const auto& [option, value] : sources) {
    option == "file" ? add_file(value, input_options, texts)
                     : add_operand(value, arguments, input_options.keeps_cr, texts);
  }

  const Options options = line_options(arguments);
  const Extent extent = extent_of(arguments);
  PatternList patterns(texts, options, extent, !arguments.has("whole"));
  Adviser adviser(arguments);
  std::optional<Template> replacement;
  if (const auto text = arguments.value("replace")) replacement.emplace(*text, arguments, adviser);
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const std::string place = place_of(texts[i].file, texts[i].line);
    adviser.check_regex(patterns[i], options, place);
    // With -x, an empty pattern finds the empty lines.
    if (!place.empty() && !(texts[i].text.empty() && extent == Extent::text)) {
      adviser.check_end_of_line(texts[i].text, options, place);
    }
    if (output_is_terminal()) adviser.check_word_boundary(texts[i].text, options);
    if (replacement) replacement->check(patterns[i]);
  }

  Printer printer(arguments, replacement);
  Finder finder(arguments, patterns, printer);
  if (arguments.value("max-count") == "0" && !printer.lists_files_without_match()) return kNotFound;
  bool found = false;
  const bool all_read =
      for_each_input(paths, arguments, input_options, [&](Input& input, bool was_listed) {
        printer.start_file(input, was_listed || paths.size() > 1);
        const std::uint64_t count = finder.search(input);
        printer.finish_file(count);
        found = found || count != 0;
        return !(found && printer.is_quiet());
      });
  if (found && (all_read || printer.is_quiet())) return kFound;
  return all_read ? kNotFound : kTrouble;
}

}  // namespace

Command find_command() {
  return {"find",
          "PATTERN [FILE...]",
          "Print the lines that match a pattern",
          with_pattern_options({
              {'e', "regexp", "PATTERN", "a pattern; may be repeated, and may start with a dash"},
              {'f', "file", "FILE", "take a pattern from each line of a file"},
              {'w', "word-regexp", "", "match only with no word character on either side"},
              {'x', "line-regexp", "", "match only whole lines"},
              {'v', "invert-match", "", "select the lines that do not match"},
              {'m', "max-count", "N", "stop reading a file after N selected lines"},
              {0, "whole", "", "search each file as one text, across lines"},
              {'o', "only-matching", "", "print each match on a line of its own"},
              {0, "replace", "TEMPLATE", "print this in place of each match, such as $1"},
              kTemplateOption,
              {'c', "count", "", "print how many lines (with --whole, matches)"},
              {'l', "files-with-matches", "", "print only the names of files with a match"},
              {'L', "files-without-match", "", "print only the names of files with none"},
              {'q', "quiet", "", "print nothing, and stop at the first match"},
              {'n', "line-number", "", "print line numbers"},
              {'H', "with-filename", "", "print file names, even for one file"},
              {'h', "no-filename", "", "print no file names"},
              {'A', "after-context", "N", "print N lines after each selected line"},
              {'B', "before-context", "N", "print N lines before it"},
              {'C', "context", "N", "print N lines on both sides; also written -N"},
              {0, "json", "", "print a JSON object for each line, with spans and groups"},
              kColorOption,
              {'r', "recursive", "", "read all files under each directory, or under this one"},
              {0, "include", "GLOB", "read only the files whose name matches"},
              {0, "exclude", "GLOB", "skip the files whose name matches"},
              {0, "exclude-dir", "GLOB", "skip the directories whose name matches"},
              {'a', "text", "", "print the lines of a binary file even on a terminal"},
              {'I', "skip-binary", "", "skip binary files"},
              kNoMessagesOption,
              kEncodingOption,
              kKeepCrOption,
          }),
          "With no FILE, or for -, it reads standard input. The exit status is 0 if a line was\n"
          "selected, 1 if none was, and 2 after an error.\n\n"
          "Example: finds the words whether the file spells them composed or decomposed\n"
          "  unirex find -n 'quyền tự do' declaration.txt\n",
          run_find};
}

}  // namespace unirex::cli
