// Tokens for a lexer's mode. The DFA finds the longest match, taking looks to hold and atomic
// groups to be plain; where the rule that wins has either, the backtracker has the last word.
#include "match/searcher.hpp"

namespace unirex::detail {

Searcher::Token Searcher::token_of(Outcome outcome, const Found& found) {
  if (outcome != Outcome::matched) return {nullptr, 0, error_of(outcome)};
  position_ = found.end;
  return {found.end, found.rule, ErrorCode::none};
}

// For a token of the DFA's, which begins at position_. `match` is the address of its instruction.
Searcher::Token Searcher::take_token(u32 match, const u8* end) {
  const Instruction& rule = program()[program().code][match];
  if (!rule.has(Instruction::kInexact)) {
    position_ = end;
    return {end, rule.a, ErrorCode::none};
  }
  Query query{position_, position_, Anchor::prefix, 1, 0, nullptr, origin_};
  Found found;
  const Token token = token_of(policy_.search(query, false, found), found);
  if (token.end != end || !policy_.holds_dfa()) {
    drop_further_matches();
    wanted_ = 0;
  }
  return token;
}

Searcher::Token Searcher::find_token(const u8* at) {
  Text& text = environment_.text;
  if (at < position_ || (config::kOptimizeForSpeed && is_fresh_)) seek(at);
  wanted_ = at == position_ && further_.spans.empty() ? next_batch() : 1;
  drop_further_matches();
  text.search_start = position_ = at;
  policy_.note_new_search_start();
  if (text.align(at, program().level) != at) return {};
  Query query{at, text.end(), Anchor::prefix, wanted_, 0, nullptr, origin_};
  Found found;
  const Outcome outcome = policy_.search(query, true, found);
  if (config::kOptimizeForSpeed && outcome == Outcome::matched && policy_.rule_is_address()) {
    return take_token(found.rule, found.end);
  }
  return token_of(outcome, found);
}

}  // namespace unirex::detail
