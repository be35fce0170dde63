// `unirex explain`: what a pattern means, and how it sees a text.
#include <algorithm>
#include <string>
#include <unirex/hosted.hpp>
#include <unirex/inspect.hpp>

#include "advice.hpp"
#include "buffer_size.hpp"
#include "commands.hpp"
#include "display.hpp"
#include "output.hpp"
#include "patterns.hpp"
#include "scalars.hpp"

namespace unirex::cli {
namespace {

std::string padded(std::string text, std::size_t width) {
  std::size_t used = 0;
  for (const std::string_view cluster : clusters_of(text)) used += cluster_width(cluster);
  return text.append(width - std::min(used, width - 1), ' ');
}

std::string span_text(Span span) {
  return std::to_string(span.begin) + "-" + std::to_string(span.end);
}

// The numbers of the matches that take some of these bytes. `next` is the first that may.
std::string marks_for(Span bytes, const std::vector<Match>& matches, std::size_t& next) {
  while (next < matches.size() && matches[next].span().end <= bytes.begin) ++next;
  std::string marks;
  for (std::size_t i = next; i < matches.size() && matches[i].span().begin < bytes.end; ++i) {
    if (matches[i].span().empty()) continue;
    marks.append(marks.empty() ? "#" : ",").append(std::to_string(i + 1));
  }
  return marks;
}

// One row for each scalar. The first row of a cluster shows it whole.
void print_clusters(std::string_view text, const std::vector<Match>& matches,
                    const Painter& painter) {
  print("\nText:\n  match  offset  cluster  scalars\n");
  std::size_t next = 0;
  for (const std::string_view cluster : clusters_of(text)) {
    for (std::string_view rest = cluster; !rest.empty();) {
      const bool opens = rest.size() == cluster.size();
      const auto offset = static_cast<std::size_t>(rest.data() - text.data());
      const char32_t value = take_scalar(rest);
      const auto end = static_cast<std::size_t>(rest.data() - text.data());
      const std::string marks = marks_for({offset, end}, matches, next);
      const std::string name = is_stray(value) ? "(not valid UTF-8)" : unicode_name(value);
      print("  ");
      painter.print(Painter::kMatch, marks);
      print(padded(marks, 7).substr(marks.size()), padded(std::to_string(offset), 8),
            padded(opens ? printable(cluster) : "", 9), code_of(value), name.empty() ? "" : " ",
            name, "\n");
    }
  }
}

void print_matches(const Regex& regex, const std::vector<Match>& matches) {
  print("\n");
  for (std::size_t i = 0; i < matches.size(); ++i) {
    const Match& match = matches[i];
    print("Match #", i + 1, ": ", span_text(match.span()), " ", json_string(match.text()), "\n");
    for (std::size_t group = 1; group < match.size(); ++group) {
      const std::string_view name = regex.group_name(group);
      const Span span = match.span(group);
      print("  group ", group, name.empty() ? "" : " ", name, ": ",
            span.is_set() ? span_text(span) + " " + json_string(match[group]) : "unset", "\n");
    }
  }
}

// Tries the settings that most often stand between a pattern and a text.
void print_near_misses(std::string_view pattern, const Options& options, std::string_view text) {
  const auto attempt = [&](std::string_view change, auto... apply) {
    Options changed = options;
    (apply(changed), ...);
    const Result<Regex> regex = Regex::compile(pattern, changed);
    const bool matches = regex && regex->test(text);
    if (matches) print("It would match with ", change, ".\n");
    return matches;
  };
  const auto any_case = [](Options& o) { o.ignore_case = true; };
  const auto full_folding = [](Options& o) { o.case_folding = CaseFolding::full; };
  const auto clusters = [](Options& o) { o.level = Level::grapheme; };
  const auto any_marks = [](Options& o) { o.ignore_marks = true; };

  const bool by_case = attempt("-i, which ignores case", any_case);
  const bool by_clusters =
      attempt("--level=grapheme, which takes equivalent clusters as equal", clusters);
  attempt("--level=scalar, which looks inside clusters",
          [](Options& o) { o.level = Level::scalar; });
  attempt("(?m), which lets ^ and $ match at each line", [](Options& o) { o.multiline = true; });
  attempt("(?s), which lets . match a newline", [](Options& o) { o.dot_matches_newline = true; });
  attempt("(?-w), which puts \\b at each end of a run of \\w",
          [](Options& o) { o.word_boundary = WordBoundary::simple; });
  attempt("-F, which takes the pattern as plain text", [](Options& o) { o.literal = true; });

  // Each of the rest includes a setting above, so it is named only if less would not do. Only the
  // standard syntax has a flag for full folding.
  if (by_case || by_clusters) return;
  const bool has_f = options.syntax == Syntax::standard && !options.literal;
  const bool by_marks = attempt("-M, which ignores accents", clusters, any_marks);
  const bool by_folding =
      has_f &&
      attempt("-i and (?f), which ignore case fully, so that ß matches ss", any_case, full_folding);
  if (by_marks || by_folding ||
      attempt("-i and -M, which ignore case and accents", any_case, clusters, any_marks)) {
    return;
  }
  if (has_f) {
    attempt("-i, -M and (?f), which ignore accents, and case fully", any_case, clusters, any_marks,
            full_folding);
  }
}

// Pointers and sizes are no wider on the target than here, so scratch_size is a bound there too.
void print_buffers(const Regex& regex, const Options& options) {
  print("Buffers that are enough on a 32-bit target: ", buffer_to_compile(regex.pattern(), options),
        " bytes to compile, and ", regex.scratch_size(),
        !has_fixed_scratch(regex) ? " to start a search, which grows with its text\n"
                                  : " to search any text\n");
  // Such a build makes no tries, so its program for a choice is not the one measured here.
  if (regex.pattern().find('|') != npos) {
    print("Compiled there with -Ddfa=false, a long choice of words can need more.\n");
  }
}

int run_explain(const Arguments& arguments) {
  arguments.allow_operands(2);
  const std::string_view pattern = arguments.operand(0, "PATTERN");
  const Options options = pattern_options(arguments);
  const Painter painter(arguments);
  const Regex regex = compile_pattern(pattern, options);
  Adviser(arguments).check_regex(regex, options);

  const auto write = [](std::string_view piece) { print(piece); };
  if (const Error error = explain_pattern(pattern, write, options).error()) {
    throw Failure(error.message);
  }
  print("\nEngine: ", engine_name(engine_of(regex)), "\nMemory: ", regex.program_size(),
        " bytes of program, and ", regex.scratch_size(), " of scratch to search\n");
  print_buffers(regex, options);
  if (arguments.operands_from(1).empty()) return kFound;

  const std::string_view text = arguments.operand(1, "TEXT");
  const Result<std::vector<Match>> matches = hosted::find_all(regex, text);
  if (!matches) throw Failure(matches.error().message);
  print_clusters(text, *matches, painter);
  print_matches(regex, *matches);
  if (matches->empty()) {
    print("No match.\n");
    print_near_misses(pattern, options, text);
  }
  return kFound;
}

}  // namespace

Command explain_command() {
  return {"explain",
          "PATTERN [TEXT]",
          "Say what a pattern means, and why it matches a text or does not",
          with_pattern_options({kColorOption, kNoMessagesOption}),
          "It prints the pattern as a tree, with its engine and memory. TEXT, which is not a file\n"
          "name, is shown cluster by cluster with the matches marked.\n\n"
          "Example:\n"
          "  unirex explain '^[a-z]+$' 'café'\n",
          run_explain};
}

}  // namespace unirex::cli
