// One search, from the cursor's position to the caller's slots.
#include "match/searcher.hpp"

#include <cstring>

#include "match/pike/pike.hpp"
#include "match/starts.hpp"

namespace unirex::detail {

Searcher::Searcher(const Program& program, const MatcherOptions& options)
    : environment_(program, options), engines_(environment_) {
  reset(nullptr, {});
}

u64 Searcher::scratch_size(const Program& program) {
  return pike_memory(program, 2 * program.groups.count);
}

void Searcher::tune(const Tuning& tuning) {
  const scan::Kernels* kernels = environment_.tuning.kernels;
  environment_.tuning = tuning;
  if (tuning.kernels == nullptr) environment_.tuning.kernels = kernels;
  environment_.policy.note_tuning();
}

void Searcher::seek(const u8* at, bool refuses_empty) {
  if (config::kOptimizeForSpeed && is_fresh_) begin_text(nullptr);
  const bool is_forward = position_ != nullptr && at >= position_ && at != text().refused_end;
  if (is_forward) {
    environment_.policy.renew_budget();
    engines_.note_new_search_start();
  } else {
    engines_.begin_text(at);
  }
  move_to(at, refuses_empty);
}

// Sets the range of starts. Returns false if the program's facts rule out a match.
UNIREX_ALWAYS_INLINE inline bool Searcher::place_query(Query& query) {
  const Program& program = environment_.program;
  Text& text = environment_.text;
  const u8* const end = text.end();
  const u8* from = text.align(position_, program.level);
  if (query.anchor != Anchor::none && from != position_) return false;
  query.may_scan = query.anchor == Anchor::none;
  if (program.has(Program::kAnchored)) {
    if (from != (program.has(Program::kAnchoredAtText) ? text.begin() : text.search_start))
      return false;
    query.anchor = max(query.anchor, Anchor::prefix);
  }
  if constexpr (config::kOptimizeForSpeed) {
    const FurtherMatches& further = engines_.further;
    if (query.anchor != Anchor::none) {
      // One attempt is cheap, so only a short text is worth scanning for a reason to spare it.
      query.may_scan = query.may_scan && environment_.has_short_text() && text.horizon == nullptr;
      query.wanted = min<u32>(query.wanted, 1);
    } else if (further.searched_until != nullptr && further.spans.empty()) {
      from = max(from, further.searched_until);
    }
    const auto left = static_cast<size_t>(end - from);
    if (left < program.min_length && text.horizon == nullptr) return false;
    if (left > program.end_distance && program.end_distance != kNone && text.horizon == nullptr) {
      if (query.anchor != Anchor::none) return false;
      from = text.align(end - program.end_distance, program.level);
    }
  }
  query.from = from;
  query.last_start = query.anchor == Anchor::none ? end : from;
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
  engines_.note_new_search_start();
}

UNIREX_ALWAYS_INLINE inline int Searcher::hand_over(const Found& match, size_t* slots,
                                                    size_t count) {
  if (count == 0) {
    is_unresolved_ = config::kOptimizeForSpeed && match.end == nullptr;
    if (!is_unresolved_) move_past(match, match.begin == match.end);
    return 1;
  }
  store_match(program(), match, origin_, slots);
  move_past(match, slots[0] == slots[1]);
  const size_t groups = program().groups.count;
  if (count > groups) std::memset(slots + 2 * groups, 0xFF, (count - groups) * 2 * sizeof(size_t));
  return 1;
}

inline int Searcher::give_no_match(Outcome outcome, Anchor anchor, const Found& found) {
  if (outcome == Outcome::none) {
    if (anchor == Anchor::none) position_ = nullptr;
    return 0;
  }
  // The next call need not repeat the attempts that are known to fail.
  if (config::kOptimizeForSpeed && outcome == Outcome::undecided) {
    position_ = max(position_, found.begin);
    surely_waits_ = found.surely_waits;
  }
  return -static_cast<int>(error_of(outcome));
}

UNIREX_ALWAYS_INLINE inline int Searcher::search(Anchor anchor, size_t* slots, size_t count) {
  const auto groups = static_cast<u32>(min<size_t>(count, program().groups.count));
  const u32 slot_count = groups > 1 || program().has(Program::kKeeps) ? 2 * groups : 0;
  Query query{nullptr, nullptr, anchor, 1, slot_count, slots, origin_};
  if constexpr (config::kOptimizeForSpeed) {
    // Only the first search may skip finding the end, since a caller who asks again needs it.
    const bool only_whether = count == 0 && anchor == Anchor::none && wanted_ == 0;
    wanted_ = count == 1 && engines_.further.spans.empty() ? next_batch() : 1;
    query.wanted = only_whether ? 0 : wanted_;
  }
  const bool may_match = place_query(query);
  if constexpr (config::kOptimizeForSpeed) engines_.further.drop();
  Found found;
  const Outcome outcome = may_match ? engines_.search(query, found) : Outcome::none;
  return outcome == Outcome::matched ? hand_over(found, slots, count)
                                     : give_no_match(outcome, anchor, found);
}

// With \K or (*SKIP), the span decides whether there is a match and where the next search starts.
inline bool Searcher::needs_span(size_t count) const {
  return count == 0 && program().has(Program::kKeeps | Program::kSkips);
}

int Searcher::find(Anchor anchor, size_t* slots, size_t count) {
  if (anchor == Anchor::whole) seek(text().begin());
  size_t span[2];
  for (;;) {
    if (position_ == nullptr) return 0;
    if (config::kOptimizeForSpeed && is_fresh_) begin_text(nullptr);
    // If the end of the latest match is not known, that search is made again before this one.
    const bool resolves = config::kOptimizeForSpeed && is_unresolved_;
    const bool uses_span = resolves || needs_span(count);
    const int result =
        search(resolves ? Anchor::none : anchor, uses_span ? span : slots, uses_span ? 1 : count);
    if (!resolves || result <= 0) return result;
    is_unresolved_ = false;
  }
}

// The same for the commonest kind of call, with the tests that it cannot need left out.
UNIREX_NOINLINE int Searcher::find_anywhere(size_t* slots, size_t count) {
  if constexpr (config::kOptimizeForSpeed) {
    if (UNIREX_LIKELY(!is_unresolved_ && !needs_span(count)))
      return search(Anchor::none, slots, count);
  }
  return find(Anchor::none, slots, count);
}

// Compiled together, these two leave out all that concerns an earlier match.
UNIREX_NOINLINE int Searcher::search_first(size_t* slots, size_t count, const u8* literal_at) {
  if (!config::kOptimizeForSpeed || needs_span(count)) return find(Anchor::none, slots, count);
  begin_text(literal_at);
  return search(Anchor::none, slots, count);
}

// The first search in a text. The facts of the program rule most lines out at once.
int Searcher::find_first(size_t* slots, size_t count) {
  const Program& program = environment_.program;
  const Bytes bytes = text().bytes();
  const bool is_refused = program.has(Program::kAnchored) && program.guards.count != 0 &&
                          guards_apply(program, bytes.first, bytes.last) &&
                          !program[program.guards][Program::kStartGuard].has(bytes[0]);
  const u8* literal_at = nullptr;
  if (is_refused || bytes.size() < program.min_length ||
      (environment_.has_short_text() &&
       (literal_at = engines_.seek_literal_first()) == bytes.last)) {
    position_ = nullptr;
    return 0;
  }
  return search_first(slots, count, literal_at);
}

}  // namespace unirex::detail
