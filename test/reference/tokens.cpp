// The tokenizer against the reference matcher, with random rules in the standard syntax.
#include "reference/generator.hpp"
#include "reference/matcher.hpp"
#include "reference/trial.hpp"
#include "unirex/lexer.hpp"

namespace reference {
namespace {

using Kind = Node::Kind;

struct RandomRule {
  std::string pattern;
  std::string followed_by;
  std::string not_followed_by;
  Pattern meaning;  // with its condition as a lookahead
};

RandomRule random_rule(support::Dice& dice, Generator& generator) {
  const auto enclosed = [](const Pattern& pattern) {
    return Node{Kind::flags, pattern.flags, {pattern.root}};
  };
  const Pattern pattern = generator.pattern();
  RandomRule rule{print(pattern), "", "", {"", {Kind::sequence, "", {enclosed(pattern)}}}};
  if (!dice.one_in(3)) return rule;

  // A condition numbers its groups by itself, which the lookahead would not.
  const Pattern condition = generator.pattern();
  if (!captures_of(condition.root).empty() || print(condition).empty()) return rule;
  const bool negated = dice.one_in(2);
  (negated ? rule.not_followed_by : rule.followed_by) = print(condition);
  rule.meaning.root.children.push_back(
      {Kind::group, negated ? "(?!" : "(?=", {enclosed(condition)}});
  return rule;
}

struct Choice {
  int id;  // -1 if no rule matches
  size_t end;
};

std::optional<Choice> choose(const std::vector<RandomRule>& rules, const Text& text, size_t at,
                             size_t& steps) {
  Choice best{-1, at};
  for (size_t id = 0; id < rules.size(); ++id) {
    const auto end = longest_match(rules[id].meaning, text, at, steps);
    if (!end) return std::nullopt;
    if (*end > best.end) best = {static_cast<int>(id), *end};
  }
  return best;
}

// Whether this is the token that is due at `at`; nothing if the reference cannot tell.
std::optional<bool> is_due(const unirex::Token& token, const std::vector<RandomRule>& rules,
                           const Text& text, size_t at, size_t& steps) {
  if (token.span.begin != at || token.span.empty()) return false;
  const bool unmatched = token.error == unirex::ErrorCode::unmatched_text;
  for (; at < token.span.end; ++at) {
    const auto choice = choose(rules, text, at, steps);
    if (!choice) return std::nullopt;
    if (!unmatched) {
      return token.error == unirex::ErrorCode::none && token.id == choice->id &&
             token.span.end == choice->end;
    }
    if (choice->id != -1) return false;
  }
  return true;
}

std::string check_text(unirex::Tokenizer& tokenizer, const std::vector<RandomRule>& rules,
                       const Text& text, size_t& steps, Tally& tally) {
  tokenizer.reset(text.bytes());
  for (size_t at = 0; at < text.size();) {
    const unirex::Token& token = tokenizer.next();
    const auto due = token.error == unirex::ErrorCode::out_of_steps
                         ? std::nullopt
                         : is_due(token, rules, text, at, steps);
    ++(due ? tally.judged : tally.unjudged);
    if (!due) return "";
    if (!*due) {
      return "at " + std::to_string(at) + " got rule " + std::to_string(token.id) + ", " +
             support::describe(support::Answer{{{token.span}}, token.error});
    }
    if (token.error == unirex::ErrorCode::none) ++tally.matched;
    at = token.span.end;
  }
  return tokenizer.next() ? "a token after the end" : "";
}

}  // namespace

std::string check_tokens(support::Dice& dice, size_t text_size, Tally& tally) {
  Generator generator(dice, Generator::Levels::any);
  std::vector<RandomRule> rules(1 + dice.below(4));
  std::vector<unirex::Rule> given;
  std::string description;
  for (RandomRule& rule : rules) {
    rule = random_rule(dice, generator);
    given.push_back({.pattern = rule.pattern,
                     .id = static_cast<int>(given.size()),
                     .followed_by = rule.followed_by,
                     .not_followed_by = rule.not_followed_by,
                     .syntax = unirex::Syntax::standard});
    description += "/" + print(rule.meaning) + "/ ";
  }
  const auto lexer = unirex::Lexer::compile(given.data(), given.size(), {.limits = kTrialLimits});
  if (lexer.error().code == unirex::ErrorCode::program_too_large) {
    ++tally.unjudged;
    return "";
  }
  if (!lexer) return description + "are refused: " + lexer.error().message;

  unirex::Tokenizer tokenizer(*lexer,
                              {.step_budget = 100'000, .cache_size = dice.one_in(3) ? 4096U : 0U});
  size_t steps = 0;
  for (const RandomRule& rule : rules) {
    const Text text(generator.text(rule.meaning, dice.below(text_size + 1)));
    const std::string fault = check_text(tokenizer, rules, text, steps, tally);
    if (!fault.empty())
      return description + "on \"" + support::escape(text.bytes()) + "\"  " + fault;
  }
  return "";
}

}  // namespace reference
