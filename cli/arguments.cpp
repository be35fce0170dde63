// Reads options by their table, and prints that table as help.
#include "arguments.hpp"

#include <algorithm>

namespace unirex::cli {
namespace {

constexpr Option kHelp{0, "help", "", "show this help"};

// `spelling` is -x or --name.
const Option& find_option(const std::vector<Option>& options, const std::string& spelling) {
  if (spelling == "--help") return kHelp;
  for (const Option& option : options) {
    if (spelling == std::string{'-', option.letter}) return option;
    if (spelling == "--" + std::string(option.name)) return option;
  }
  if (spelling == "-h") return kHelp;
  throw UsageFailure("unknown option '" + spelling +
                     "'; put -- before an operand that starts with a dash");
}

std::string help_line(const Option& option) {
  constexpr std::size_t kColumn = 28;
  std::string line = option.letter != 0 ? std::string{' ', ' ', '-', option.letter, ','} : "     ";
  line.append(" --").append(option.name).append(" ").append(option.value);
  line.resize(std::max(line.size() + 1, kColumn), ' ');
  return line.append(option.help).append("\n");
}

}  // namespace

std::string help_text(const Command& command) {
  std::string text = "Usage: unirex ";
  text.append(command.name).append(" [OPTION...] ").append(command.operands).append("\n");
  text.append(command.summary).append(".\n\n");
  for (const Option& option : command.options) text += help_line(option);
  return text.append(help_line(kHelp)).append("\n").append(command.details);
}

Arguments::Arguments(const std::vector<Option>& options,
                     const std::vector<std::string_view>& words) {
  auto next = words.begin();
  const auto take = [&](const Option& option, std::optional<std::string_view> attached) {
    const std::string name = "--" + std::string(option.name);
    if (option.value.empty() && attached) throw UsageFailure(name + " takes no value");
    if (!option.value.empty() && !attached) {
      if (next == words.end()) throw UsageFailure(name + " needs a value");
      attached = *next++;
    }
    given_.emplace_back(option.name, attached.value_or(""));
  };

  while (next != words.end()) {
    const std::string_view word = *next++;
    if (word == "--") break;
    if (word.starts_with("--")) {
      const std::size_t equals = word.find('=');
      take(find_option(options, std::string(word.substr(0, equals))),
           equals == word.npos ? std::nullopt : std::optional(word.substr(equals + 1)));
    } else if (word.size() > 1 && word[0] == '-') {
      for (std::size_t i = 1; i < word.size(); ++i) {
        const Option& option = find_option(options, {'-', word[i]});
        const bool has_rest = !option.value.empty() && i + 1 < word.size();
        take(option, has_rest ? std::optional(word.substr(i + 1)) : std::nullopt);
        if (has_rest) break;
      }
    } else {
      operands_.push_back(word);
    }
  }
  operands_.insert(operands_.end(), next, words.end());
}

std::vector<std::string_view> Arguments::values(std::string_view name) const {
  std::vector<std::string_view> all;
  for (const auto& [given, value] : given_) {
    if (given == name) all.push_back(value);
  }
  return all;
}

std::optional<std::string_view> Arguments::value(std::string_view name) const {
  const std::vector<std::string_view> all = values(name);
  return all.empty() ? std::nullopt : std::optional(all.back());
}

std::string_view Arguments::operand(std::size_t index, std::string_view what) const {
  if (index >= operands_.size()) throw UsageFailure(std::string(what) + " is missing");
  return operands_[index];
}

std::vector<std::string_view> Arguments::operands_from(std::size_t index) const {
  const auto skipped = static_cast<std::ptrdiff_t>(std::min(index, operands_.size()));
  return {operands_.begin() + skipped, operands_.end()};
}

void Arguments::allow_operands(std::size_t most) const {
  if (operands_.size() <= most) return;
  throw UsageFailure("unexpected operand '" + std::string(operands_[most]) +
                     "'; quote an operand that holds spaces");
}

}  // namespace unirex::cli
