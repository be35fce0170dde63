// Partial matching: first whether the text is a whole match, then whether a longer one could be.
#include "match/stream/partial.hpp"

#include "api/c_types.hpp"
#include "unirex/c/stream.h"
#include "unirex/stream.hpp"

using namespace unirex;
using namespace unirex::detail;

static_assert(static_cast<int>(Partial::yes) == UNIREX_PARTIAL_YES &&
              static_cast<int>(Partial::not_yet) == UNIREX_PARTIAL_NOT_YET);

int unirex_partial(unirex_matcher* matcher) {
  if (const int whole = matcher->find(Anchor::whole, nullptr, 0); whole != 0) return whole;
  const Environment& environment = matcher->environment();
  const MatcherOptions options{environment.policy.budgets.steps, 0, environment.allocator,
                               environment.meter.progress(), environment.policy.budgets.memory};
  const Outcome outcome =
      may_match_when_longer(matcher->program(), options, matcher->text().bytes());
  return outcome == Outcome::undecided ? UNIREX_PARTIAL_NOT_YET : to_c(error_of(outcome));
}

Result<Partial> unirex::match_partial(Matcher& matcher, TextView text) {
  unirex_matcher* state = Access::prepared_state(matcher);
  if (state == nullptr) return matcher.error();
  unirex_matcher_reset(state, text.data(), text.size());
  const int answer = unirex_partial(state);
  if (answer < 0) return error_of(static_cast<ErrorCode>(-answer));
  return static_cast<Partial>(answer);
}

Result<Partial> unirex::match_partial(const Regex& regex, TextView text) {
  Matcher matcher(regex);
  return match_partial(matcher, text);
}
