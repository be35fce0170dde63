// The command line, read as GNU tools read it: options anywhere, short ones bundled, and `--` to
// end them. One table serves both the parser and --help.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "failure.hpp"

namespace unirex::cli {

struct Option {
  char letter;             // or 0
  std::string_view name;   // without its dashes
  std::string_view value;  // what help calls its value; empty if it takes none
  std::string_view help;
  // If there are any, the value may be left out and is then the first of these words. The next
  // argument is the value only if it is one of them.
  std::string_view optional_values = {};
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
  struct Given {
    std::string_view name;
    std::string_view value;
  };

  Arguments(const std::vector<Option>& options, const std::vector<std::string_view>& words);

  bool has(std::string_view name) const { return value(name).has_value(); }
  std::optional<std::string_view> value(std::string_view name) const;  // the last one given
  std::vector<std::string_view> values(std::string_view name) const;
  // The last value as a count. One that is too large is the largest there is.
  std::optional<std::uint64_t> number(std::string_view name) const;
  // For options whose order matters: each use of any of them, and the name in the last use.
  std::vector<Given> in_order(std::initializer_list<std::string_view> names) const;
  std::string_view last_of(std::initializer_list<std::string_view> names) const;

  // The operand at an index, which the message calls `what` if it is missing.
  std::string_view operand(std::size_t index, std::string_view what) const;
  std::vector<std::string_view> operands_from(std::size_t index) const;
  void allow_operands(std::size_t most) const;

 private:
  std::vector<Given> given_;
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
