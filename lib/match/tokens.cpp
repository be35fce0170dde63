// Tokens for a lexer's mode. The DFA finds the longest match, but takes every lookaround to hold
// and every atomic group to be an ordinary one. Where the rule that wins has either, the
// backtracker searches for that token again, and its answer counts.
#include "match/searcher.hpp"

namespace unirex::detail {

// Searches at position_. `found` tells whether the rule is still to be checked.
Searcher::Token Searcher::search_token(u32 wanted, bool may_use_dfa, Found& found) {
  engines_.query = {position_, nullptr, Anchor::prefix, wanted, 0, nullptr, origin()};
  engines_.query.may_use_dfa = may_use_dfa;
  engines_.note_query();
  prepared_count_ = SIZE_MAX;
  environment().policy.skip_to(position_);
  const Outcome outcome = engines_.search(found);
  if (outcome != Outcome::matched) return {nullptr, 0, error_of(outcome)};
  return {found.end, found.rule, ErrorCode::none};
}

// For a token of the DFA's, which begins at position_. `match` is the address of its instruction.
Searcher::Token Searcher::take_token(u32 match, const u8* end) {
  const Instruction& rule = program()[program().code][match];
  Token token{end, rule.rule(), ErrorCode::none};
  if (rule.has(Instruction::kInexact)) {
    Found found;
    token = search_token(1, false, found);
    if (token.end != end) {
      engines_.further.drop();
      wanted_ = 0;
    }
  }
  if (token.end != nullptr) position_ = token.end;
  return token;
}

Searcher::Token Searcher::find_token(const u8* at) {
  Text& text = environment().text;
  if (at < position_ || is_fresh_) seek(at);
  wanted_ = at == position_ && engines_.further.empty() ? next_batch() : 1;
  engines_.further.drop();
  text.search_start = position_ = at;
  engines_.note_new_search_start();
  if (text.align(at, program().level) != at) return {};
  Found found;
  const Token token = search_token(wanted_, true, found);
  if (token.end == nullptr) return token;
  if (found.rule_is_address) return take_token(token.rule, token.end);
  position_ = token.end;
  return token;
}

}  // namespace unirex::detail
