// A cursor over the matches in one text. It decides where each search starts, settles the searches
// that the program's facts rule out, and hands the results over. Engines answers the rest.
#pragma once

#include "match/dfa/transition.hpp"
#include "match/engines.hpp"
#include "unirex/error.hpp"

namespace unirex::detail {

class Searcher {
 public:
  using Anchor = detail::Anchor;

  // The allocator in the options is used as it is.
  Searcher(const Program& program, const MatcherOptions& options);
  Searcher(const Searcher&) = delete;
  Searcher& operator=(const Searcher&) = delete;

  // The memory that a search needs beyond this object, if the program is regular.
  static u64 scratch_size(const Program& program);

  const Program& program() const { return engines_.environment.program; }
  const Allocator& allocator() const { return engines_.environment.allocator; }
  const Text& text() const { return engines_.environment.text; }
  const u8* origin() const { return engines_.query.origin; }
  Environment& environment() { return engines_.environment; }
  const Environment& environment() const { return engines_.environment; }
  Engines& engines() { return engines_; }
  const Engines& engines() const { return engines_; }
  bool has_begun() const { return !is_fresh_; }  // whether the engines have seen this text
  // All the work since the reset.
  u64 steps() const { return steps_so_far() - first_step_ + text().segmenting_steps(); }
  void tune(const Tuning& tuning);

  // Offsets count from `origin`, which is at or before the text.
  void reset(const u8* origin, Bytes text) {
    // The engines use a null position to mean failure.
    if (origin == nullptr) origin = text.first = text.last = reinterpret_cast<const u8*>("");
    engines_.query.origin = origin;
    first_step_ = steps_so_far();
    engines_.environment.text.reset(text);
    if constexpr (config::kOptimizeForSpeed) {
      position_ = text.first;
      engines_.further.drop();
      is_fresh_ = true;
    } else {
      begin_text(nullptr);
    }
  }
  // Makes the next search start at `at`. With `refuses_empty`, it goes on as Perl does after an
  // empty match there. A move forward keeps what has been learned, so that it stays linear.
  void seek(const u8* at, bool refuses_empty = false);

  // These return 1 and fill in two slots for each of `count` groups, or 0 if there is no match, or
  // a negated ErrorCode. After an error the same call may be made again.
  int next(size_t* slots, size_t count) {
    if (count == 1 && !engines_.further.empty()) {
      const FurtherMatches::Span& span = engines_.further.take();
      slots[0] = static_cast<size_t>(span.begin - origin());
      slots[1] = static_cast<size_t>(span.end - origin());
      position_ = span.end;
      return 1;
    }
    if constexpr (!config::kOptimizeForSpeed) return find(Anchor::none, slots, count);
    if (position_ == nullptr) return 0;
    return is_fresh_ ? find_first(slots, count) : find_later(slots, count);
  }
  int find(Anchor anchor, size_t* slots, size_t count);

  // For a stream, after `seek`. More text may follow, and \G holds at `search_start`, which may be
  // null. `next` then also gives 0 if the next match depends on that text.
  void leave_open(const u8* horizon, const u8* search_start) {
    engines_.environment.text.frontier.horizon = horizon;
    engines_.environment.text.search_start = search_start;
    engines_.environment.policy.reconsider_soon();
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
    FurtherMatches& further = engines_.further;
    if (further.empty() || at != position_) return find_token(at);
    const FurtherMatches::Span& span = further.take();
    return take_token(static_cast<u32>(span.flags >> Transition::kNumberShift), span.end);
  }

 private:
  u64 steps_so_far() const {
    return engines_.environment.meter.steps + environment().meter.planning_steps;
  }

  // The rest of a reset. Most searches of a line are settled without it.
  UNIREX_ALWAYS_INLINE void begin_text(const u8* literal_at) {
    is_fresh_ = false;
    engines_.begin_text(text().begin(), literal_at);
    move_to(text().begin(), false);
  }
  void move_to(const u8* at, bool refuses_empty) {
    engines_.environment.text.search_start = position_ = at;
    engines_.environment.text.refused_end = refuses_empty ? at : nullptr;
    engines_.further.drop();
    wanted_ = 0;
    is_unresolved_ = false;
  }
  // A caller who goes on asking is given more matches from each search.
  u32 next_batch() const {
    return min(2 * wanted_ + 1,
               static_cast<u32>(engines_.environment.tuning[FurtherMatches::kMost]));
  }

  // searcher.cpp
  int find_later(size_t* slots, size_t count);
  int find_first(size_t* slots, size_t count);
  int seek_literal_first(size_t* slots, size_t count);
  int search_first(size_t* slots, size_t count, const u8* literal_at);
  void prepare_query(Anchor anchor, size_t count);
  template <bool kIsFirst>
  int search(Anchor anchor, size_t* slots, size_t count);
  const u8* first_start(Anchor anchor);
  int give_no_match(Outcome outcome, Anchor anchor, const Found& found);
  int hand_over(const Found& match, size_t* slots, size_t count);
  void move_past(const Found& match, bool is_empty);

  // tokens.cpp
  Token find_token(const u8* at);
  Token take_token(u32 match, const u8* end);
  Token search_token(u32 wanted, bool may_use_dfa, Found& found);

  Engines engines_;
  const u8* position_ = nullptr;  // where the next search starts
  u64 first_step_ = 0;

  // The query is ready for an unanchored search with so many groups, or SIZE_MAX if it is not.
  ForSpeed<size_t> prepared_count_ = SIZE_MAX;
  ForSpeed<u32> wanted_ = 0;              // how many matches the latest search asked for
  ForSpeed<bool> is_unresolved_ = false;  // a match has been reported without finding its end
  ForSpeed<bool> is_fresh_ = false;       // `begin_text` is still to be called
  ForSpeed<bool> surely_waits_ = false;
};

}  // namespace unirex::detail
