// The command line, read as GNU tools read it: options anywhere, short ones bundled, and `--` to
// end them. One table serves both the parser and --help.
#pragma once

#include <initializer_list>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace unirex::cli {

// As in grep.
enum ExitStatus { kFound = 0, kNotFound = 1, kTrouble = 2 };

// Ends the command with kTrouble, after its message.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The same, with a pointer to --help.
struct UsageFailure : Failure {
  using Failure::Failure;
};

struct Option {
  char letter;             // or 0
  std::string_view name;   // without its dashes
  std::string_view value;  // what help calls its value; empty if it takes none
  std::string_view help;
};

class Arguments;

struct Command {
  std::string_view name;
  std::string_view operands;
  std::string_view summary;
  std::vector<Option> options;
  std::string_view details;  // the end of its help, with an example
  int (*run)(const Arguments& arguments);
};

std::string help_text(const Command& command);

class Arguments {
 public:
  Arguments(const std::vector<Option>& options, const std::vector<std::string_view>& words);

  bool has(std::string_view name) const { return value(name).has_value(); }
  std::optional<std::string_view> value(std::string_view name) const;  // the last one given
  std::vector<std::string_view> values(std::string_view name) const;

  // The operand at an index, which the message calls `what` if it is missing.
  std::string_view operand(std::size_t index, std::string_view what) const;
  std::vector<std::string_view> operands_from(std::size_t index) const;
  void allow_operands(std::size_t most) const;

 private:
  std::vector<std::pair<std::string_view, std::string_view>> given_;
  std::vector<std::string_view> operands_;
};

template <class T>
using Choices = std::initializer_list<std::pair<std::string_view, T>>;

// The value that goes with a word. `what` names the setting in the message.
template <class T>
T choose(std::string_view what, std::string_view word, Choices<T> choices) {
  std::string known;
  for (const auto& [name, value] : choices) {
    if (name == word) return value;
    known.append(known.empty() ? "" : ", ").append(name);
  }
  throw UsageFailure("unknown " + std::string(what) + " '" + std::string(word) +
                     "'; use one of: " + known);
}

}  // namespace unirex::cli
