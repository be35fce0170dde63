// A line adds a definition, starts a mode, adds a rule, or says more about the rule before it.
#include "rule_file.hpp"

#include <algorithm>
#include <utility>

#include "faults.hpp"
#include "patterns.hpp"

namespace unirex::cli {
namespace {

constexpr std::string_view kBlanks = " \t";

// A blank after a backslash belongs to a pattern.
std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  const std::size_t size = text.find_last_not_of(kBlanks) + 1;
  const std::size_t backslashes = size - (text.substr(0, size).find_last_not_of('\\') + 1);
  return text.substr(0, size + backslashes % 2);
}

std::string_view take_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find_first_of(" \t="));
  text = trimmed(text.substr(word.size()));
  return word;
}

// Leaves the pattern of "NAME = PATTERN".
std::string_view take_name(std::string_view& text) {
  const std::string_view name = take_word(text);
  if (name.empty() || !text.starts_with('=')) throw Failure("expected NAME = PATTERN");
  text = trimmed(text.substr(1));
  return name;
}

enum class Keyword {
  token,
  skip,
  regex,
  set,
  unicodeset,
  mode,
  // The rest are about the latest rule.
  push,
  pop,
  go_to,
  followed_by,
  not_followed_by,
  syntax,
  level,
  ignore_case,
};

Keyword keyword_named(std::string_view word) {
  return choose<Keyword>("keyword", word,
                         {{"token", Keyword::token},
                          {"skip", Keyword::skip},
                          {"regex", Keyword::regex},
                          {"set", Keyword::set},
                          {"unicodeset", Keyword::unicodeset},
                          {"mode", Keyword::mode},
                          {"push", Keyword::push},
                          {"pop", Keyword::pop},
                          {"goto", Keyword::go_to},
                          {"followed-by", Keyword::followed_by},
                          {"not-followed-by", Keyword::not_followed_by},
                          {"syntax", Keyword::syntax},
                          {"level", Keyword::level},
                          {"ignore-case", Keyword::ignore_case}});
}

class RuleReader {
 public:
  RuleReader(Input& input, Level level, Adviser adviser)
      : input_(input), lines_(input.read_list()), level_(level), adviser_(std::move(adviser)) {
    definitions_.add_posix();
  }

  NamedLexer read();

 private:
  void read_line(std::string_view line);
  void define(Keyword keyword, std::string_view value);
  void add_rule(bool skip, std::string_view value);
  void amend_rule(Keyword keyword, std::string_view value);
  void resolve_targets();
  void check_rules();
  std::string place_in_file(std::string_view part) const;
  [[noreturn]] void fail_at(std::string_view part, const std::string& message) const;

  Input& input_;
  std::vector<std::string_view> lines_;
  Level level_;
  Adviser adviser_;
  Definitions definitions_;
  std::vector<Rule> rules_;
  std::vector<std::string> names_;
  std::vector<std::string_view> targets_;  // for each rule, the mode that it names
  std::vector<std::string_view> modes_;    // those that have a rule, in order
  std::string_view mode_ = "main";
};

// `part` is a view into the file.
std::string RuleReader::place_in_file(std::string_view part) const {
  const auto after =
      std::partition_point(lines_.begin(), lines_.end(),
                           [part](std::string_view line) { return line.data() <= part.data(); });
  return place_of(input_.name(), static_cast<std::size_t>(after - lines_.begin()));
}

void RuleReader::fail_at(std::string_view part, const std::string& message) const {
  throw Failure(place_in_file(part) + message);
}

void RuleReader::define(Keyword keyword, std::string_view value) {
  const std::string_view name = take_name(value);
  Error error;
  if (keyword == Keyword::unicodeset) {
    const Result<UnicodeSet> set = UnicodeSet::parse(value);
    if (!set) throw Failure(describe_fault(set.error(), value, Source::set));
    adviser_.check_set(value, place_in_file(value));
    error = definitions_.add_set(name, *set);
  } else {
    adviser_.check_pattern(value,
                           {.syntax = Syntax::lexer, .level = level_, .definitions = &definitions_},
                           place_in_file(value));
    error = keyword == Keyword::set ? definitions_.add_set(name, value)
                                    : definitions_.add_regex(name, value);
  }
  if (error.code == ErrorCode::duplicate_name) throw Failure(error.message);
  if (error) throw Failure(describe_fault(error, value, Source::lexer));
}

void RuleReader::add_rule(bool skip, std::string_view value) {
  names_.emplace_back(take_name(value));
  Mode mode = every_mode;
  if (mode_ != "*") {
    mode = static_cast<Mode>(std::find(modes_.begin(), modes_.end(), mode_) - modes_.begin());
    if (mode == modes_.size()) modes_.push_back(mode_);
  }
  rules_.push_back({.pattern = value,
                    .id = static_cast<int>(rules_.size()),
                    .skip = skip,
                    .mode = mode,
                    .level = level_});
  targets_.emplace_back();
}

void RuleReader::amend_rule(Keyword keyword, std::string_view value) {
  if (rules_.empty()) throw Failure("this line must follow a token or skip line");
  const bool takes_value = keyword != Keyword::pop && keyword != Keyword::ignore_case;
  if (takes_value == value.empty()) {
    throw Failure(takes_value ? "this keyword needs a value" : "this keyword takes no value");
  }
  Rule& rule = rules_.back();
  switch (keyword) {
    case Keyword::followed_by: rule.followed_by = value; break;
    case Keyword::not_followed_by: rule.not_followed_by = value; break;
    case Keyword::syntax: rule.syntax = syntax_named(value); break;
    case Keyword::level: rule.level = level_named(value); break;
    case Keyword::ignore_case: rule.ignore_case = true; break;
    default:
      if (rule.action != ModeAction::stay) throw Failure("a rule takes one push, pop or goto");
      rule.action = keyword == Keyword::pop    ? ModeAction::pop
                    : keyword == Keyword::push ? ModeAction::push
                                               : ModeAction::set;
      targets_.back() = value;
  }
}

void RuleReader::read_line(std::string_view line) {
  const Keyword keyword = keyword_named(take_word(line));
  if (keyword <= Keyword::skip) return add_rule(keyword == Keyword::skip, line);
  if (keyword <= Keyword::unicodeset) return define(keyword, line);
  if (keyword != Keyword::mode) return amend_rule(keyword, line);
  if (line.empty()) throw Failure("a mode needs a name");
  mode_ = line;
}

void RuleReader::resolve_targets() {
  for (std::size_t i = 0; i < rules_.size(); ++i) {
    if (targets_[i].empty()) continue;
    const auto found = std::find(modes_.begin(), modes_.end(), targets_[i]);
    if (found == modes_.end()) {
      fail_at(targets_[i], "no rule is in the mode '" + std::string(targets_[i]) + "'");
    }
    rules_[i].target = static_cast<Mode>(found - modes_.begin());
  }
}

void RuleReader::check_rules() {
  for (const Rule& rule : rules_) {
    const Options options{.syntax = rule.syntax,
                          .level = rule.level,
                          .ignore_case = rule.ignore_case,
                          .definitions = &definitions_};
    for (const std::string_view pattern : {rule.pattern, rule.followed_by, rule.not_followed_by}) {
      if (!pattern.empty()) adviser_.check_pattern(pattern, options, place_in_file(pattern));
    }
  }
}

NamedLexer RuleReader::read() {
  for (std::string_view line : lines_) {
    if (line.ends_with('\r')) line.remove_suffix(1);
    line = trimmed(line);
    if (line.empty() || line.starts_with('#')) continue;
    try {
      read_line(line);
    } catch (const Failure& failure) {
      fail_at(line, failure.what());
    }
  }
  if (rules_.empty()) throw Failure(input_.name() + ": there is no token or skip line");
  resolve_targets();
  check_rules();

  RuleFault fault;
  Result<Lexer> lexer =
      Lexer::compile(rules_.data(), rules_.size(), {.definitions = &definitions_}, &fault);
  if (lexer) return {std::move(*lexer), std::move(names_)};
  if (fault.rule == npos) throw Failure(input_.name() + ": " + lexer.error().message);
  const Source source = source_of(rules_[fault.rule].syntax);
  fail_at(fault.pattern, describe_fault(lexer.error(), fault.pattern, source));
}

}  // namespace

NamedLexer read_rules(Input& input, Level level, Adviser adviser) {
  return RuleReader(input, level, std::move(adviser)).read();
}

}  // namespace unirex::cli
