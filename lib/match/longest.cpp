// Tokens for a lexer's mode. The DFA finds the longest match, taking looks to hold and atomic
// groups to be plain; where the rule that wins has either, the backtracker has the last word.
#include "match/searcher.hpp"

namespace unirex::detail {

// Runs the engines that are exact for every rule.
Searcher::Token Searcher::check_token(const u8* at) {
  Query query{};
  query.origin = origin_;
  query.from = query.last_start = at;
  text_.search_start = at;
  if (program_.has(Program::kUsesSearchStart)) backtracker_.forget_memo();
  search_steps_ = text_.steps;
  const Outcome outcome = search_thoroughly(query);
  if (outcome != Outcome::matched) return {nullptr, 0, error_of(outcome)};
  position_ = query.end;
  return {query.end, query.rule, ErrorCode::none};
}

Searcher::Token Searcher::take_token() {
  const Dfa::Found& found = *batch_.first++;
  const Instruction& match = program_[program_.code][found.flags >> Transition::kRuleShift];
  if (!match.has(Instruction::kInexact)) {
    position_ = found.end;
    return {found.end, match.a, ErrorCode::none};
  }
  const u8* at = position_;
  const Token token = check_token(at);
  if (token.end != found.end) {
    overshoot_ += static_cast<size_t>((batch_.empty() ? found.end : batch_.last[-1].end) - at);
    batch_ = {};
    wanted_ = 1;
  }
  return token;
}

Searcher::Token Searcher::find_token(const u8* at) {
  if (at < position_) forget(at);
  if (at != position_ || !batch_.empty()) wanted_ = 1;
  batch_ = {};
  position_ = at;
  if (text_.align(at, program_.level) != at) return {};
  if constexpr (config::kDfa) {
    if (!warm_ && (tuning_.warm_at_once || cold_steps_ == 0)) warm_up();
    if (dfa_is_usable(at)) {
      Query query{};
      query.from = query.last_start = text_.search_start = at;
      const Outcome outcome = run_dfa(query, false);
      if (outcome == Outcome::none) return {};
      if (outcome == Outcome::matched) return take_token();
    }
  }
  const u64 before = text_.steps;
  const Token token = check_token(at);
  spend(text_.steps - before);
  return token;
}

}  // namespace unirex::detail
