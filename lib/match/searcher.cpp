// One search, from the cursor's position to the caller's slots.
#include "match/searcher.hpp"

#include <cstring>

#include "match/pike/pike.hpp"
#include "match/starts.hpp"

namespace unirex::detail {

Searcher::Searcher(const Program& program, const MatcherOptions& options)
    : engines_(program, options) {
  reset(nullptr, {});
}

u64 Searcher::scratch_size(const Program& program) {
  return pike_memory(program, 2 * program.groups.count);
}

void Searcher::tune(const Tuning& tuning) {
  const scan::Kernels* kernels = environment().tuning.kernels;
  environment().tuning = tuning;
  if (tuning.kernels == nullptr) environment().tuning.kernels = kernels;
  environment().policy.note_tuning();
}

void Searcher::seek(const u8* at, bool refuses_empty) {
  if (is_fresh_) begin_text(nullptr);
  const bool is_forward = position_ != nullptr && at >= position_ && at != text().refused_end;
  if (is_forward) {
    environment().policy.renew_budget();
    environment().policy.skip_to(at);
    engines_.note_new_search_start();
  } else {
    engines_.begin_text(at);
  }
  move_to(at, refuses_empty);
}

// Sets the parts of the query that depend only on these arguments.
void Searcher::prepare_query(Anchor anchor, size_t count) {
  const Program& program = environment().program;
  const auto groups = static_cast<u32>(min<size_t>(count, program.groups.count));
  Query& query = engines_.query;
  query.anchor = program.has(Program::kAnchored) ? max(anchor, Anchor::prefix) : anchor;
  query.slot_count = groups > 1 || program.has(Program::kKeeps) ? 2 * groups : 0;
  query.may_scan = anchor == Anchor::none;
  query.may_use_dfa = true;
  engines_.note_query();
  prepared_count_ = anchor == Anchor::none ? count : SIZE_MAX;
}

// Where the first attempt of a search starts, or null if the program's facts rule out a match.
UNIREX_ALWAYS_INLINE inline const u8* Searcher::first_start(Anchor anchor) {
  const Program& program = environment().program;
  Text& text = environment().text;
  const u8* const from = text.align(position_, program.level);
  if (anchor != Anchor::none && from != position_) return nullptr;
  if (program.has(Program::kAnchored) &&
      from != (program.has(Program::kAnchoredAtText) ? text.begin() : text.search_start)) {
    return nullptr;
  }
  const u8* const searched_until = engines_.further.searched_until;
  const bool has_searched_on =
      searched_until != nullptr && engines_.further.empty() && anchor == Anchor::none;
  const u8* const start = has_searched_on ? max(from, searched_until) : from;
  const bool is_too_short = static_cast<size_t>(text.end() - start) < program.min_length;
  return is_too_short && text.frontier.horizon == nullptr ? nullptr : start;
}

// `is_empty` is about the match as it is reported, which \K can shorten.
UNIREX_INLINE_FOR_SPEED inline void Searcher::move_past(const Found& match, bool is_empty) {
  Text& text = environment().text;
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

UNIREX_INLINE_FOR_SPEED inline int Searcher::hand_over(const Found& match, size_t* slots,
                                                       size_t count) {
  if (count == 0) {
    is_unresolved_ = match.end == nullptr;
    if (!is_unresolved_) move_past(match, match.begin == match.end);
    return 1;
  }
  store_match(program(), match, origin(), slots);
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
  if (text().frontier.horizon != nullptr && outcome == Outcome::undecided) {
    position_ = max(position_, found.begin);
    surely_waits_ = found.surely_waits;
  }
  return -static_cast<int>(error_of(outcome));
}

// The query must have been prepared. The first search in a text is compiled apart, since it can
// leave out all that concerns an earlier match, and `find_first` has looked at the facts.
template <bool kIsFirst>
UNIREX_INLINE_FOR_SPEED inline int Searcher::search(Anchor anchor, size_t* slots, size_t count) {
  const Program& program = environment().program;
  Text& text = environment().text;
  Query& query = engines_.query;
  query.from = kIsFirst ? text.begin() : first_start(anchor);
  query.slots = slots;
  query.wanted = 1;
  if constexpr (config::kOptimizeForSpeed) {
    // Only the first search may skip finding the end, since a caller who asks again needs it.
    const bool is_first = kIsFirst || wanted_ == 0;
    const bool takes_batch =
        !is_first && count == 1 && engines_.further.empty() && query.anchor == Anchor::none;
    wanted_ = takes_batch ? next_batch() : 1;
    query.wanted = is_first && count == 0 && anchor == Anchor::none ? 0 : u32{wanted_};
    if (!kIsFirst) engines_.further.drop();
    // Every match of `\.txt$` starts near the end.
    if (program.end_distance != kNone && query.from != nullptr &&
        text.frontier.horizon == nullptr &&
        static_cast<size_t>(text.end() - query.from) > program.end_distance) {
      query.from = text.align(text.end() - program.end_distance, program.level);
      environment().policy.skip_to(query.from);
      if (query.anchor != Anchor::none) query.from = nullptr;
    }
  }
  Found found;
  const Outcome outcome = query.from != nullptr ? engines_.search(found) : Outcome::none;
  return outcome == Outcome::matched ? hand_over(found, slots, count)
                                     : give_no_match(outcome, anchor, found);
}

int Searcher::find(Anchor anchor, size_t* slots, size_t count) {
  if (anchor == Anchor::whole) seek(text().begin());
  // With \K or (*SKIP), the span decides whether there is a match and where the next search starts.
  const bool needs_span = count == 0 && program().has(Program::kKeeps | Program::kSkips);
  size_t span[2];
  for (;;) {
    if (position_ == nullptr) return 0;
    if (is_fresh_) begin_text(nullptr);
    // If the end of the latest match is not known, that search is made again before this one.
    const bool resolves = is_unresolved_;
    const Anchor kind = resolves ? Anchor::none : anchor;
    const bool uses_span = resolves || needs_span;
    prepare_query(kind, uses_span ? 1 : count);
    const int result = search<false>(kind, uses_span ? span : slots, uses_span ? 1 : count);
    if (!resolves || result <= 0) return result;
    is_unresolved_ = false;
  }
}

// The rest are the ways in for `next`. They skip what `find` does for the rarer kinds of search,
// and each is a function of its own so that a search which ends early saves no registers.

UNIREX_NOINLINE int Searcher::find_later(size_t* slots, size_t count) {
  if (UNIREX_UNLIKELY(count != prepared_count_ || is_unresolved_))
    return find(Anchor::none, slots, count);
  return search<false>(Anchor::none, slots, count);
}

UNIREX_NOINLINE int Searcher::search_first(size_t* slots, size_t count, const u8* literal_at) {
  if (UNIREX_UNLIKELY(count != prepared_count_)) return find(Anchor::none, slots, count);
  begin_text(literal_at);
  return search<true>(Anchor::none, slots, count);
}

UNIREX_NOINLINE int Searcher::seek_literal_first(size_t* slots, size_t count) {
  const u8* const literal_at = engines_.seek_literal_first();
  if (literal_at != text().end()) return search_first(slots, count, literal_at);
  position_ = nullptr;
  return 0;
}

// The first search in a text. The facts of the program rule most lines out at once.
int Searcher::find_first(size_t* slots, size_t count) {
  const Program& program = environment().program;
  const Bytes bytes = text().bytes();
  const bool is_refused = program.has(Program::kAnchored) && program.guards.count != 0 &&
                          guards_apply(program, bytes.first, bytes.last) &&
                          !program[program.guards][Program::kStartGuard].has(bytes[0]);
  if (is_refused || bytes.size() < program.min_length) {
    position_ = nullptr;
    return 0;
  }
  return engines_.seeks_literal_first() ? seek_literal_first(slots, count)
                                        : search_first(slots, count, nullptr);
}

}  // namespace unirex::detail
