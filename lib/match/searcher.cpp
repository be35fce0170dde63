// Where each search starts, and how results are handed over.
#include "match/searcher.hpp"

#include <cstring>

#include "match/pike/pike.hpp"

namespace unirex::detail {

Searcher::Searcher(const Program& program, const MatcherOptions& options)
    : environment_(program, options), policy_(environment_) {
  policy_.step_budget = options.step_budget;
  reset(nullptr, {});
}

u64 Searcher::scratch_size(const Program& program) {
  return pike_memory(program, 2 * program.groups.count);
}

void Searcher::tune(const Tuning& tuning) {
  const scan::Kernels* kernels = environment_.tuning.kernels;
  environment_.tuning = tuning;
  if (tuning.warm_at_once) policy_.use_dfa_at_once();
  if (tuning.kernels == nullptr) environment_.tuning.kernels = kernels;
}

// Searches from position_, and moves it on.
UNIREX_ALWAYS_INLINE inline Answer Searcher::advance(Query& query) {
  const Program& program = environment_.program;
  Text& text = environment_.text;
  const bool iterates = query.anchor == Anchor::none;
  if (position_ == nullptr) return no_match(Outcome::none, nullptr);
  query.from = text.align(position_, program.level);
  bool may_match = iterates || query.from == position_;
  if (program.has(Program::kAnchoredAtText | Program::kAnchoredAtSearch)) {
    may_match =
        may_match &&
        query.from == (program.has(Program::kAnchoredAtText) ? text.begin() : text.search_start);
    if (iterates) query.anchor = Anchor::prefix;
  }
  if constexpr (config::kOptimizeForSpeed) {
    if (query.anchor == Anchor::none && further_.spans.empty() &&
        further_.searched_until != nullptr) {
      query.from = max(query.from, further_.searched_until);
    }
    drop_further_matches();
    if (text.horizon == nullptr) {
      const auto left = static_cast<size_t>(text.end() - query.from);
      may_match = may_match && left >= program.min_length;
      if (left > program.end_distance && program.end_distance != kNone) {
        may_match = may_match && query.anchor == Anchor::none;
        if (may_match) query.from = text.align(text.end() - program.end_distance, program.level);
      }
    }
    if (query.anchor != Anchor::none) query.wanted = min<u32>(query.wanted, 1);
  }
  query.last_start = query.anchor == Anchor::none ? text.end() : query.from;

  const Answer answer = may_match ? policy_.search(query) : no_match(Outcome::none, nullptr);
  if (answer.outcome != Outcome::matched) {
    if (answer.outcome == Outcome::undecided) position_ = max(position_, answer.begin);
    if (answer.outcome == Outcome::none && iterates) position_ = nullptr;
    return answer;
  }
  if constexpr (config::kOptimizeForSpeed) {
    unresolved_ = answer.end == nullptr;
    if (unresolved_) return answer;
    take_further_matches();
  }
  text.search_start = position_ = answer.end;
  if (answer.begin == answer.end) {
    position_ = answer.end != text.end() ? text.align(answer.end + 1, program.level) : nullptr;
  }
  policy_.note_new_search_start();
  return answer;
}

int Searcher::find(Anchor anchor, size_t* slots, size_t count) {
  const Program& program = environment_.program;
  if (anchor == Anchor::whole) seek(text().begin());
  const size_t groups = min<size_t>(count, program.groups.count);
  const bool captures = groups > 1 || (groups == 1 && program.has(Program::kKeeps));
  for (;;) {
    Query query{nullptr, nullptr, anchor, 1, captures ? 2 * static_cast<u32>(groups) : 0,
                slots,   origin_};
    const bool resolves = config::kOptimizeForSpeed && unresolved_;
    if (resolves) {
      query.anchor = Anchor::none;
    } else if constexpr (config::kOptimizeForSpeed) {
      // Only the first search may skip finding the end, since a caller who asks again needs it.
      // A caller who goes on asking is given more matches from each search.
      const bool only_whether = count == 0 && anchor == Anchor::none && wanted_ == 0;
      wanted_ =
          count == 1 && further_.spans.empty() ? min(2 * wanted_ + 1, FurtherMatches::kMost) : 1;
      query.wanted = only_whether ? 0 : wanted_;
    }
    const Answer answer = advance(query);
    if (answer.outcome != Outcome::matched) return -static_cast<int>(error_of(answer.outcome));
    if (resolves) continue;
    if (count == 0) return 1;
    store_match(program, answer, origin_, slots);
    if (count > groups)
      std::memset(slots + 2 * groups, 0xFF, (count - groups) * 2 * sizeof(size_t));
    return 1;
  }
}

}  // namespace unirex::detail
