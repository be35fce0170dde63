// Tokens for a lexer's mode. The DFA finds the longest match, taking looks to hold and atomic
// groups to be plain; where the rule that wins has either, the backtracker has the last word.
#include "match/searcher.hpp"

namespace unirex::detail {

Searcher::Token Searcher::token_of(const Answer& answer) {
  if (answer.outcome != Outcome::matched) return {nullptr, 0, error_of(answer.outcome)};
  position_ = answer.end;
  return {answer.end, answer.rule, ErrorCode::none};
}

// For a token of the DFA's, which begins at position_. `match` is the address of its instruction.
Searcher::Token Searcher::take_token(u32 match, const u8* end) {
  const Instruction& rule = program()[program().code][match];
  if (!rule.has(Instruction::kInexact)) {
    position_ = end;
    return {end, rule.a, ErrorCode::none};
  }
  Query query{position_, position_, Anchor::prefix, 1, 0, nullptr, origin_};
  const Token token = token_of(policy_.search_without_dfa(query));
  if (token.end != end || !policy_.holds_dfa()) {
    drop_further_matches();
    wanted_ = 0;
  }
  return token;
}

Searcher::Token Searcher::find_token(const u8* at) {
  Text& text = environment_.text;
  if (at < position_) policy_.begin_at(at);
  wanted_ =
      at == position_ && further_.spans.empty() ? min(2 * wanted_ + 1, FurtherMatches::kMost) : 1;
  drop_further_matches();
  text.search_start = position_ = at;
  policy_.note_new_search_start();
  if (text.align(at, program().level) != at) return {};
  Query query{at, text.end(), Anchor::prefix, wanted_, 0, nullptr, origin_};
  const Answer answer = policy_.search(query);
  if constexpr (config::kOptimizeForSpeed) {
    if (answer.outcome == Outcome::matched && policy_.further_matches() != nullptr) {
      take_further_matches();
      return take_token(answer.rule, answer.end);
    }
  }
  return token_of(answer);
}

}  // namespace unirex::detail
