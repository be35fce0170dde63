// A cursor over the matches in one text: where each search starts, and how its result is handed
// over. The policy finds the matches.
#pragma once

#include "match/dfa/transition.hpp"
#include "match/policy.hpp"
#include "unirex/error.hpp"

namespace unirex::detail {

class Searcher {
 public:
  using Anchor = detail::Anchor;

  // The allocator in the options is used as it is.
  Searcher(const Program& program, const MatcherOptions& options);
  Searcher(const Searcher&) = delete;
  Searcher& operator=(const Searcher&) = delete;

  // What a search needs beyond this object, if the program is regular.
  static u64 scratch_size(const Program& program);

  const Program& program() const { return environment_.program; }
  const Allocator& allocator() const { return environment_.allocator; }
  const Text& text() const { return environment_.text; }
  const u8* origin() const { return origin_; }
  u64 steps() const { return steps_so_far() - first_step_ + text().segmenting_steps(); }
  Budgets& budgets() { return environment_.budgets; }
  Policy& policy() { return policy_; }
  Trace trace() const { return is_fresh_ ? Trace{} : policy_.trace(); }
  void tune(const Tuning& tuning);

  // Offsets count from `origin`, which is at or before the text.
  void reset(const u8* origin, Bytes text) {
    // The engines use a null position to mean failure.
    if (origin == nullptr) origin = text.first = text.last = reinterpret_cast<const u8*>("");
    origin_ = origin;
    first_step_ = steps_so_far();
    environment_.text.reset(text);
    environment_.text.search_start = position_ = text.first;
    environment_.text.refused_end = nullptr;
    if constexpr (config::kOptimizeForSpeed) {
      further_.spans.last = further_.spans.first;
      is_fresh_ = true;
    } else {
      begin();
    }
  }
  // With `refuses_empty`, the search goes on as it does in Perl after an empty match at `at`.
  void seek(const u8* at, bool refuses_empty = false) {
    environment_.text.search_start = position_ = at;
    environment_.text.refused_end = refuses_empty ? at : nullptr;
    begin();
  }

  // Returns 1 and fills in two slots for each of `count` groups, or 0, or a negated ErrorCode.
  int next(size_t* slots, size_t count) {
    if (config::kOptimizeForSpeed && count == 1 && !further_.spans.empty()) {
      const FurtherMatches::Span& span = *further_.spans.first++;
      slots[0] = static_cast<size_t>(span.begin - origin_);
      slots[1] = static_cast<size_t>(span.end - origin_);
      position_ = span.end;
      return 1;
    }
    if (config::kOptimizeForSpeed && position_ == nullptr) return 0;
    return config::kOptimizeForSpeed && is_fresh_ ? find_first(slots, count)
                                                  : find(Anchor::none, slots, count);
  }
  int find(Anchor anchor, size_t* slots, size_t count);

  // For a stream, after `seek`: more text may follow, and \G holds at `search_start`, which may be
  // null. `next` then also gives 0 if the next match depends on that text.
  void leave_open(const u8* horizon, const u8* search_start) {
    environment_.text.horizon = horizon;
    environment_.text.search_start = search_start;
    surely_waits_ = false;
  }
  bool surely_waits() const { return surely_waits_; }  // as in Found
  const u8* position() const { return position_; }     // null when no match is left

  // For a lexer's mode: the longest match at `at` that is not empty, and the earliest such rule.
  struct Token {
    const u8* end;  // null if there is none
    u32 rule;
    ErrorCode error;
  };
  Token longest(const u8* at) {
    if (!config::kOptimizeForSpeed || further_.spans.empty() || at != position_)
      return find_token(at);
    const FurtherMatches::Span& span = *further_.spans.first++;
    return take_token(static_cast<u32>(span.flags >> Transition::kNumberShift), span.end);
  }

 private:
  // Up to this size, searching a text again when the first engine gives up costs next to nothing.
  static constexpr Threshold kShortText{512, 8};

  u64 steps_so_far() const { return text().steps + text().planning_steps; }

  // The rest of a reset, which many searches never need.
  void begin() {
    if constexpr (config::kOptimizeForSpeed) {
      drop_further_matches();
      is_fresh_ = unresolved_ = false;
      wanted_ = 0;
    }
    policy_.begin_at(position_);
    if (config::kOptimizeForSpeed && text().bytes().size() > environment_.tuning[kShortText])
      policy_.note_long_text();
  }
  // A caller who goes on asking is given more matches from each search.
  u32 next_batch() const {
    return min(2 * wanted_ + 1, static_cast<u32>(environment_.tuning[FurtherMatches::kMost]));
  }
  void drop_further_matches() {
    further_.spans.last = further_.spans.first;
    further_.searched_until = nullptr;
  }
  int find_first(size_t* slots, size_t count);
  int find_first_with_engine(const u8* from, size_t* slots, size_t count);
  int hand_over(const Found& match, size_t* slots, size_t count);
  int give_none() {
    position_ = nullptr;
    return 0;
  }
  u32 slots_for(size_t count) const;
  bool place_query(Query& query);
  void move_past(const Found& match, bool is_empty);
  Token find_token(const u8* at);
  Token take_token(u32 match, const u8* end);
  Token token_of(Outcome outcome, const Found& found);

  Environment environment_;
  FurtherMatches further_;
  Policy policy_;
  const u8* origin_ = nullptr;
  const u8* position_ = nullptr;  // where the next search starts
  u64 first_step_ = 0;

  u32 wanted_ = 0;  // how many the latest search asked for
  bool surely_waits_ = false;
  bool is_fresh_ = false;    // the policy has not been told of the text
  bool unresolved_ = false;  // a match was reported without finding its end
};

}  // namespace unirex::detail
