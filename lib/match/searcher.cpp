// Where each search starts, and how results are handed over.
#include "match/searcher.hpp"

#include <cstring>

#include "match/pike/pike.hpp"
#include "match/starts.hpp"

namespace unirex::detail {

Searcher::Searcher(const Program& program, const MatcherOptions& options)
    : environment_(program, options), policy_(environment_, further_) {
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

// False if the program's facts rule out a match.
UNIREX_ALWAYS_INLINE inline bool Searcher::place_query(Query& query) {
  const Program& program = environment_.program;
  Text& text = environment_.text;
  query.from = text.align(position_, program.level);
  if (query.anchor != Anchor::none && query.from != position_) return false;
  if (program.has(Program::kAnchoredAtText | Program::kAnchoredAtSearch)) {
    if (query.from != (program.has(Program::kAnchoredAtText) ? text.begin() : text.search_start))
      return false;
    query.anchor = max(query.anchor, Anchor::prefix);
  }
  if constexpr (config::kOptimizeForSpeed) {
    if (further_.searched_until != nullptr && further_.spans.empty() &&
        query.anchor == Anchor::none) {
      query.from = max(query.from, further_.searched_until);
    }
    const auto left = static_cast<size_t>(text.end() - query.from);
    if (left < program.min_length && text.horizon == nullptr) return false;
    if (left > program.end_distance && program.end_distance != kNone && text.horizon == nullptr) {
      if (query.anchor != Anchor::none) return false;
      query.from = text.align(text.end() - program.end_distance, program.level);
    }
    if (query.anchor != Anchor::none) query.wanted = min<u32>(query.wanted, 1);
  }
  query.last_start = query.anchor == Anchor::none ? text.end() : query.from;
  return true;
}

// `is_empty` is about the match as it is reported, which \K can shorten.
UNIREX_ALWAYS_INLINE inline void Searcher::move_past(const Found& match, bool is_empty) {
  Text& text = environment_.text;
  UNIREX_ASSERT(position_ <= match.begin && match.begin <= match.end && match.end <= text.end());
  text.search_start = match.end;
  if (is_empty && program().has(Program::kRetriesAfterEmpty)) {
    text.refused_end = position_ = match.end;
  } else {
    position_ =
        program().has(Program::kAnchoredAtText) ? nullptr : start_after(match, text, program());
  }
  policy_.note_new_search_start();
}

inline u32 Searcher::slots_for(size_t count) const {
  const auto groups = static_cast<u32>(min<size_t>(count, program().groups.count));
  return groups > 1 || program().has(Program::kKeeps) ? 2 * groups : 0;
}

UNIREX_ALWAYS_INLINE inline int Searcher::hand_over(const Found& match, size_t* slots,
                                                    size_t count) {
  unresolved_ = config::kOptimizeForSpeed && match.end == nullptr;
  if (count == 0) {
    if (!unresolved_) move_past(match, match.begin == match.end);
    return 1;
  }
  store_match(program(), match, origin_, slots);
  move_past(match, slots[0] == slots[1]);
  const size_t groups = program().groups.count;
  if (count > groups) std::memset(slots + 2 * groups, 0xFF, (count - groups) * 2 * sizeof(size_t));
  return 1;
}

int Searcher::find(Anchor anchor, size_t* slots, size_t count) {
  if (anchor == Anchor::whole) seek(text().begin());
  if (position_ == nullptr) return 0;
  if (config::kOptimizeForSpeed && is_fresh_) begin();
  // Whether such a program has a match, and where the next search starts, depend on the whole span.
  size_t span[2];
  if (count == 0 && program().has(Program::kKeeps | Program::kSkips)) {
    slots = span;
    count = 1;
  }
  for (;;) {
    Query query{nullptr, nullptr, anchor, 1, slots_for(count), slots, origin_};
    const bool resolves = config::kOptimizeForSpeed && unresolved_;
    if (resolves) {
      query.anchor = Anchor::none;
    } else if constexpr (config::kOptimizeForSpeed) {
      // Only the first search may skip finding the end, since a caller who asks again needs it.
      const bool only_whether = count == 0 && anchor == Anchor::none && wanted_ == 0;
      wanted_ = count == 1 && further_.spans.empty() ? next_batch() : 1;
      query.wanted = only_whether ? 0 : wanted_;
    }
    const bool may_match = position_ != nullptr && place_query(query);
    if constexpr (config::kOptimizeForSpeed) drop_further_matches();
    Found found;
    const Outcome outcome = may_match ? policy_.search(query, true, found) : Outcome::none;
    if (outcome != Outcome::matched) {
      if (config::kOptimizeForSpeed && outcome == Outcome::undecided) {
        position_ = max(position_, found.begin);
        surely_waits_ = found.surely_waits;
      }
      if (outcome == Outcome::none && anchor == Anchor::none) position_ = nullptr;
      return -static_cast<int>(error_of(outcome));
    }
    const int result = hand_over(found, slots, count);
    if (!resolves) return result;
  }
}

// Most first searches in a short text are settled by the program's facts, so those come before all
// that an engine needs.
int Searcher::find_first(size_t* slots, size_t count) {
  const Program& program = environment_.program;
  const u8* from = position_;
  const u8* const end = text().end();
  const auto size = static_cast<size_t>(end - from);
  if (size > environment_.tuning[kShortText] || position_ != text().begin() ||
      !environment_.tuning.plain_backtracking || program.has(Program::kKeeps | Program::kSkips))
    return find(Anchor::none, slots, count);
  if (size < program.min_length) return give_none();
  if (program.has(Program::kAnchoredAtText | Program::kAnchoredAtSearch)) {
    const bool is_refused = program.guards.count != 0 && guards_apply(program, from, end) &&
                            !program[program.guards][Program::kStartGuard].has(*from);
    if (is_refused || size > program.end_distance) return give_none();
  } else if (size > program.end_distance) {
    from = environment_.text.align(end - program.end_distance, program.level);
  } else if (program.literal.count != 0) {
    const u8* at = find_literal(environment_, from);
    if (at == end) return give_none();
    if (program.has(Program::kLiteralIsPrefix)) from = environment_.text.align(at, program.level);
    const u8* after = at + program[program.literal][0].length;
    if (program.has(Program::kIsLiteral) && from == at &&
        environment_.text.align(after, program.level) == after) {
      return hand_over({at, after}, slots, count);
    }
  }
  return find_first_with_engine(from, slots, count);
}

UNIREX_NOINLINE int Searcher::find_first_with_engine(const u8* from, size_t* slots, size_t count) {
  const bool anchored = program().has(Program::kAnchoredAtText | Program::kAnchoredAtSearch);
  Query query{from,
              anchored ? from : text().end(),
              anchored ? Anchor::prefix : Anchor::none,
              count != 0 ? 1U : 0U,
              slots_for(count),
              slots,
              origin_};
  is_fresh_ = unresolved_ = false;
  further_.searched_until = nullptr;
  wanted_ = 1;
  Found found;
  const Outcome outcome = policy_.search_short_text(query, found);
  if (outcome == Outcome::matched) return hand_over(found, slots, count);
  return outcome == Outcome::none ? give_none() : find(Anchor::none, slots, count);
}

}  // namespace unirex::detail
