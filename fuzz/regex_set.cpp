// Pattern, text, three more patterns, another text, choices. A set refuses just what a pattern
// alone is refused for, and otherwise answers as its patterns do one by one, also when it keeps no
// searcher for long.
#include "unirex/regex_set.hpp"

#include "input.hpp"
#include "regex_set/one_by_one.hpp"

void fuzz(std::string_view input) {
  Fields fields(input);
  std::vector<std::string_view> patterns = {fields.next()};
  const std::string_view text = fields.next();
  while (patterns.size() < 4) patterns.push_back(fields.next());
  const std::string_view other_text = fields.next();
  support::Dice dice = fields.dice();
  unirex::Options options{.limits = kLimits};
  options.syntax = static_cast<unirex::Syntax>(dice.below(4));
  options.level = static_cast<unirex::Level>(dice.below(4));
  options.ignore_case = dice.one_in(2);

  for (;;) {
    unirex::RegexSetFault fault;
    const auto set = unirex::RegexSet::compile(patterns, options, &fault);
    if (set) {
      unirex::MatcherOptions matcher_options = kMatcherOptions;
      matcher_options.cache_size = dice.below(2);
      const std::string finding =
          one_by_one::disagreement(*set, {text, other_text}, dice, matcher_options);
      return require(finding.empty(), finding);
    }
    require(fault.pattern < patterns.size(), "a refusal names no pattern");
    const unirex::Error alone = unirex::Regex::compile(patterns[fault.pattern], options).error();
    require(alone.code == set.error().code && alone.offset == set.error().offset,
            "a pattern is not refused as it is alone");
    patterns.erase(patterns.begin() + static_cast<std::ptrdiff_t>(fault.pattern));
  }
}
