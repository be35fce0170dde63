// Pattern, text, choices. A stream gives the whole text's answer wherever it is cut, and partial
// matching never says no before a whole match.
#include "input.hpp"
#include "support/streaming.hpp"

void fuzz(std::string_view input) {
  Fields fields(input);
  const std::string_view pattern = fields.next();
  const std::string_view text = fields.next();
  support::Dice dice = fields.dice();
  const auto regex =
      unirex::Regex::compile(pattern, {.syntax = static_cast<unirex::Syntax>(dice.below(4)),
                                       .level = static_cast<unirex::Level>(dice.below(4)),
                                       .limits = kLimits});
  if (!regex) return;
  const support::Answer whole =
      support::Searcher(*regex, support::engine("default"), kMatcherOptions).run(text);
  if (whole.error != unirex::ErrorCode::none) return;
  std::string fault = support::find_stream_disagreement(*regex, text, whole.matches, dice);
  if (fault.empty()) fault = support::find_partial_fault(*regex, text.substr(0, 32));
  require(fault.empty(), fault);
}
