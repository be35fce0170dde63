// `unirex replace` and `unirex split`. Both copy their input, in its own encoding, and change only
// the matches.
#include <functional>
#include <string>

#include "advice.hpp"
#include "commands.hpp"
#include "files.hpp"
#include "input.hpp"
#include "output.hpp"
#include "patterns.hpp"
#include "template.hpp"

namespace unirex::cli {
namespace {

// Writes one text with its changes.
using Rewrite = std::function<Error(std::string_view text, Sink sink)>;

// Prints text in the encoding of an input.
class Encoder {
 public:
  explicit Encoder(Input& input) : codec_(input.codec()) { print(input.mark()); }

  void add(std::string_view piece) {
    if (!codec_.converts()) return print(piece);
    pending_.append(piece);
  }

  // A match at byte level may cut a character into pieces, so they are encoded together.
  void flush(bool is_last) {
    if (!codec_.converts()) return;
    std::string encoded;
    codec_.encode(pending_, is_last, encoded);
    print(encoded);
    pending_.clear();
  }

 private:
  Codec& codec_;
  std::string pending_;
};

void rewrite_file(Input& input, bool whole, const Rewrite& rewrite) {
  Encoder encoder(input);
  const auto run = [&](std::string_view text, const auto& write) {
    if (const Error error = rewrite(text, write)) {
      throw FileFailure(input.name() + ": " + error.message);
    }
  };
  if (whole) {
    const WholeText text(input);
    run(text.text(), [&](std::string_view piece) { encoder.add(text.original(piece)); });
    return encoder.flush(true);
  }
  for (std::string_view block; !(block = input.read_lines()).empty(); encoder.flush(false)) {
    while (!block.empty()) {
      const Line line = input.take_line(block);
      run(line.text, [&](std::string_view piece) { encoder.add(piece); });
      encoder.add(line.end);
    }
  }
  encoder.flush(true);
}

int rewrite_files(const Arguments& arguments, std::size_t first_path, const Rewrite& rewrite) {
  const bool whole = arguments.has("whole");
  InputOptions options(arguments);
  options.bad_bytes = BadBytes::keep;
  const bool all_read = for_each_input(
      arguments.operands_from(first_path), arguments, options, [&](Input& input, bool /*listed*/) {
        if (input.file().is_also_output()) {
          throw FileFailure(input.name() + ": input file is also the output");
        }
        rewrite_file(input, whole, rewrite);
        return true;
      });
  return all_read ? kFound : kTrouble;
}

Regex compile_for_lines(std::string_view pattern, const Arguments& arguments) {
  const Options options = line_options(arguments);
  Regex regex = compile_pattern(pattern, options);
  Adviser(arguments).check_regex(regex, options);
  return regex;
}

int run_replace(const Arguments& arguments) {
  const std::string_view pattern = arguments.operand(0, "PATTERN");
  Adviser adviser(arguments);
  const Template replacement(arguments.operand(1, "TEMPLATE"), arguments, adviser);
  const Regex regex = compile_for_lines(pattern, arguments);
  replacement.check(regex);
  Matcher matcher(regex);
  const auto replace = arguments.has("first") ? replace_first : replace_all;
  return rewrite_files(arguments, 2, [&](std::string_view text, Sink sink) {
    return replace(matcher, text, replacement.replacement(), sink, {}).error();
  });
}

int run_split(const Arguments& arguments) {
  const Regex regex = compile_for_lines(arguments.operand(0, "PATTERN"), arguments);
  Matcher matcher(regex);
  const std::string_view separator =
      arguments.value("separator").value_or(std::string_view(arguments.has("null") ? "" : "\n", 1));
  const EmptyMatches empty =
      arguments.has("empty-matches") ? EmptyMatches::cut : EmptyMatches::ignore;
  return rewrite_files(arguments, 1, [&](std::string_view text, Sink sink) {
    Pieces pieces = partition(matcher, text, {}, empty);
    for (const Piece& piece : pieces) sink.write(piece.is_match ? separator : piece.text);
    return pieces.error();
  });
}

constexpr Option kWholeOption{0, "whole", "", "take each file as one text, not line by line"};

}  // namespace

Command replace_command() {
  return {"replace",
          "PATTERN TEMPLATE [FILE...]",
          "Print a text with its matches replaced",
          with_pattern_options({{0, "first", "", "replace only the first match of each line"},
                                kTemplateOption,
                                kWholeOption,
                                kNoMessagesOption,
                                kEncodingOption,
                                kKeepCrOption}),
          "In TEMPLATE, $n and ${name} stand for groups, and \\ quotes the next character. A\n"
          "Perl template also has \\1, $&, \\n, \\t, and \\U, \\L, \\u, \\l and \\E for case. All "
          "other\n"
          "bytes pass through, line ends and byte-order mark included.\n\n"
          "Example:\n"
          "  echo 2024-05 | unirex replace '(?<year>\\d+)-(\\d+)' '$2/${year}'\n",
          run_replace};
}

Command split_command() {
  return {"split",
          "PATTERN [FILE...]",
          "Print the pieces between the matches, one a line",
          with_pattern_options({{'s', "separator", "TEXT", "print this between pieces, not LF"},
                                {'z', "null", "", "print a zero byte between pieces"},
                                {0, "empty-matches", "", "split at empty matches too"},
                                kWholeOption,
                                {0, kNoMessagesOption.name, "", kNoMessagesOption.help},
                                kEncodingOption,
                                kKeepCrOption}),
          "All other bytes pass through, line ends and byte-order mark included.\n\n"
          "Example:\n"
          "  echo 'one, two,three' | unirex split ',\\s*'\n",
          run_split};
}

}  // namespace unirex::cli
