// Reads options by their table, and prints that table as help.
#include "arguments.hpp"

#include <algorithm>
#include <charconv>

namespace unirex::cli {
namespace {

constexpr Option kHelp{0, "help", "", "show this help"};

constexpr std::string_view kDigits = "0123456789";

// `spelling` is -x or --name.
const Option* find_option(const std::vector<Option>& options, std::string_view spelling) {
  if (spelling == "--help") return &kHelp;
  if (spelling == "--colour") spelling = "--color";
  for (const Option& option : options) {
    if (spelling == std::string{'-', option.letter}) return &option;
    if (spelling.starts_with("--") && spelling.substr(2) == option.name) return &option;
  }
  return spelling == "-h" ? &kHelp : nullptr;
}

// `word` is the argument that holds `spelling`.
const Option& known_option(const std::vector<Option>& options, const std::string& spelling,
                           std::string_view word) {
  if (const Option* option = find_option(options, spelling)) return *option;
  const auto is_letter = [](char letter) { return (letter | 32) >= 'a' && (letter | 32) <= 'z'; };
  if (is_letter(spelling[spelling.starts_with("--") && spelling.size() > 2 ? 2 : 1])) {
    throw UsageFailure("unknown option '" + spelling + "'");
  }
  throw UsageFailure("unknown option '" + std::string(word) +
                     "'; put -- before an operand that starts with a dash");
}

bool is_among(std::string_view word, std::string_view words) {
  for (std::size_t end = 0; end != words.npos; words.remove_prefix(end + 1)) {
    end = words.find(' ');
    if (words.substr(0, end) == word) return true;
  }
  return false;
}

std::string help_line(const Option& option) {
  constexpr std::size_t kColumn = 29;
  std::string line = option.letter != 0 ? std::string{' ', ' ', '-', option.letter, ','} : "     ";
  const bool optional = !option.optional_values.empty();
  line.append(" --").append(option.name).append(optional ? "[=" : " ").append(option.value);
  if (optional) line += ']';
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
    if (const std::string_view values = option.optional_values; !values.empty() && !attached) {
      const bool follows = next != words.end() && is_among(*next, values);
      attached = follows ? *next++ : values.substr(0, values.find(' '));
    }
    if (!option.value.empty() && !attached) {
      if (next == words.end()) throw UsageFailure(name + " needs a value");
      attached = *next++;
    }
    given_.push_back({option.name, attached.value_or("")});
  };

  while (next != words.end()) {
    const std::string_view word = *next++;
    if (word == "--") break;
    if (word.starts_with("--")) {
      const std::size_t equals = word.find('=');
      take(known_option(options, std::string(word.substr(0, equals)), word),
           equals == word.npos ? std::nullopt : std::optional(word.substr(equals + 1)));
    } else if (word.size() > 1 && word[0] == '-') {
      for (std::size_t i = 1; i < word.size(); ++i) {
        // As in grep, -3 is --context=3.
        const std::string_view number = word.substr(i, word.find_first_not_of(kDigits, i) - i);
        const Option* context = number.empty() ? nullptr : find_option(options, "--context");
        if (context != nullptr) {
          take(*context, number);
          i += number.size() - 1;
          continue;
        }
        const Option& option = known_option(options, {'-', word[i]}, word);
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

std::vector<Arguments::Given> Arguments::in_order(
    std::initializer_list<std::string_view> names) const {
  std::vector<Given> all;
  for (const Given& given : given_) {
    if (std::find(names.begin(), names.end(), given.name) != names.end()) all.push_back(given);
  }
  return all;
}

std::string_view Arguments::last_of(std::initializer_list<std::string_view> names) const {
  const std::vector<Given> all = in_order(names);
  return all.empty() ? "" : all.back().name;
}

std::vector<std::string_view> Arguments::values(std::string_view name) const {
  std::vector<std::string_view> all;
  for (const Given& given : in_order({name})) all.push_back(given.value);
  return all;
}

std::optional<std::string_view> Arguments::value(std::string_view name) const {
  const std::vector<Given> all = in_order({name});
  return all.empty() ? std::nullopt : std::optional(all.back().value);
}

std::optional<std::uint64_t> Arguments::number(std::string_view name) const {
  const std::optional<std::string_view> text = value(name);
  if (!text) return std::nullopt;
  if (text->empty() || text->find_first_not_of(kDigits) != text->npos) {
    throw UsageFailure("--" + std::string(name) + " needs a number, not '" + std::string(*text) +
                       "'");
  }
  std::uint64_t count = UINT64_MAX;  // which an overflow leaves as it is
  std::from_chars(text->data(), text->data() + text->size(), count);
  return count;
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
