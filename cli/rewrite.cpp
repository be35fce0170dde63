// `unirex replace` and `unirex split`. Both copy their input, in its own encoding, and change only
// the matches.
#include <functional>
#include <string>

#include "commands.hpp"
#include "input.hpp"
#include "output.hpp"
#include "patterns.hpp"

namespace unirex::cli {
namespace {

// Writes one text with its changes.
using Rewrite = std::function<Error(std::string_view text, Sink sink)>;

// Prints text in the encoding of an input.
class Encoder {
 public:
  explicit Encoder(const Input& input) : encoding_(input.encoding()) { print(input.mark()); }

  void add(std::string_view piece) {
    if (encoding_ == Encoding::utf8) return print(piece);
    pending_.append(piece);
  }

  // A match at byte level may cut a character into pieces, so they are encoded together.
  void flush() {
    std::string encoded;
    encode(encoding_, pending_, encoded);
    print(encoded);
    pending_.clear();
  }

 private:
  Encoding encoding_;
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
    return encoder.flush();
  }
  for (std::string_view block; !(block = input.read_lines()).empty(); encoder.flush()) {
    while (!block.empty()) {
      const Input::Line line = input.take_line(block);
      run(line.text, [&](std::string_view piece) { encoder.add(piece); });
      encoder.add(line.end);
    }
  }
}

int rewrite_files(const Arguments& arguments, std::size_t first_path, const Rewrite& rewrite) {
  const bool whole = arguments.has("whole");
  const bool all_read =
      for_each_input(arguments.operands_from(first_path), arguments, [&](Input& input) {
        rewrite_file(input, whole, rewrite);
        return true;
      });
  return all_read ? kFound : kTrouble;
}

int run_replace(const Arguments& arguments) {
  const std::string_view pattern = arguments.operand(0, "PATTERN");
  const std::string_view replacement = arguments.operand(1, "TEMPLATE");
  const Regex regex = compile_pattern(pattern, pattern_options(arguments));
  Matcher matcher(regex);

  const Error fault = replace_all(matcher, "", replacement, {nullptr, 0}).error();
  if (fault.code == ErrorCode::bad_template) {
    throw Failure("bad template: " + describe_fault(fault, replacement, Source::replacement));
  }
  const auto replace = arguments.has("first") ? replace_first : replace_all;
  return rewrite_files(arguments, 2, [&](std::string_view text, Sink sink) {
    return replace(matcher, text, replacement, sink, {}).error();
  });
}

int run_split(const Arguments& arguments) {
  const Regex regex = compile_pattern(arguments.operand(0, "PATTERN"), pattern_options(arguments));
  Matcher matcher(regex);
  const std::string_view separator =
      arguments.value("separator").value_or(std::string_view(arguments.has("null") ? "" : "\n", 1));
  return rewrite_files(arguments, 1, [&](std::string_view text, Sink sink) {
    Pieces pieces = partition(matcher, text);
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
                                kWholeOption,
                                kEncodingOption,
                                kKeepCrOption}),
          "In TEMPLATE, $n and ${name} stand for groups, and \\ quotes the next character. All\n"
          "other bytes pass through, line ends and byte-order mark included.\n\n"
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
                                kWholeOption,
                                kEncodingOption,
                                kKeepCrOption}),
          "Empty matches do not split. All other bytes pass through, line ends and byte-order\n"
          "mark included.\n\n"
          "Example:\n"
          "  echo 'one, two,three' | unirex split ',\\s*'\n",
          run_split};
}

}  // namespace unirex::cli
