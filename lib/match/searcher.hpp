// Iterates over the matches in one text, and is the one place that chooses between the engines.
//
// A new searcher backtracks, which needs no setup. Once it has done enough work to pay for them it
// builds the prefilter and the DFA, and keeps them from text to text. The DFA finds where matches
// are, and the backtracker their captures. When backtracking stops being cheap it gets its memo,
// and when memory runs out the Pike VM takes over.
#pragma once

#include "match/backtrack.hpp"
#include "match/dfa.hpp"
#include "match/trial.hpp"
#include "match/tuning.hpp"
#include "unirex/error.hpp"

namespace unirex::detail {

class Searcher {
 public:
  enum class Anchor : u8 { none, prefix, whole };

  // The allocator in the options is used as it is.
  Searcher(const Program& program, const MatcherOptions& options);
  Searcher(const Searcher&) = delete;
  Searcher& operator=(const Searcher&) = delete;
  ~Searcher() { cool_down(); }

  // What a search needs beyond this object, if the program is regular.
  static u64 scratch_size(const Program& program);

  const Program& program() const { return program_; }
  const Allocator& allocator() const { return allocator_; }
  const Text& text() const { return text_; }
  const u8* origin() const { return origin_; }
  u64 steps() const { return text_.all_steps(); }
  void tune(const Tuning& tuning);

  // Offsets count from `origin`, which is at or before the text.
  void reset(const u8* origin, Bytes text) {
    // The engines use a null position to mean failure.
    if (origin == nullptr) origin = text.first = text.last = reinterpret_cast<const u8*>("");
    origin_ = origin;
    text_.reset(text);
    seek(text.first);
    fresh_ = true;
  }
  void seek(const u8* at) {
    text_.search_start = position_ = clear_until_ = at;
    batch_.last = batch_.first;
    wanted_ = 1;
    fresh_ = unresolved_ = false;
    forget(at);
  }

  // Returns 1 and fills in two slots for each of `count` groups, or 0, or a negated ErrorCode.
  int next(size_t* slots, size_t count) {
    if (config::kDfa && count == 1 && batch_.size() > 1) {
      const Dfa::Found& found = *batch_.first++;
      slots[0] = static_cast<size_t>(found.begin - origin_);
      slots[1] = static_cast<size_t>(found.end - origin_);
      return 1;
    }
    return config::kDfa && fresh_ ? find_first(slots, count) : find(Anchor::none, slots, count);
  }
  int find(Anchor anchor, size_t* slots, size_t count);

  // For a lexer's mode: the longest match at `at` that is not empty, and the earliest such rule.
  struct Token {
    const u8* end;  // null if there is none
    u32 rule;
    ErrorCode error;
  };
  Token longest(const u8* at) {
    if (!config::kDfa || batch_.empty() || at != position_) return find_token(at);
    return take_token();
  }

 private:
  void forget(const u8* at) {
    base_ = at;
    base_steps_ = text_.steps;
    overshoot_ = 0;
    hopeful_ = memo_fits_ = true;
    backtracker_.forget(at);
    if (config::kDfa && scout_ != nullptr) scout_->forget();
  }
  int find_first(size_t* slots, size_t count);
  void spend(u64 steps);
  void drop_batch();
  Outcome advance(Query& query, bool anchored, bool any);
  void note_match(const u8* begin, const u8* end);
  Outcome search(Query& query, bool any);
  Outcome search_cold(Query& query);
  Outcome search_warm(Query& query, bool any);
  bool overshoots(const u8* at) const;
  bool dfa_is_usable(const u8* at) const;
  Outcome run_dfa(Query& query, bool any);
  Outcome take_from_batch(Query& query);
  Outcome search_with_dfa(Query& query, bool any);
  Outcome narrow(Query& query, bool with_dfa);
  Outcome search_thoroughly(Query& query);
  u64 step_limit() const;
  Token find_token(const u8* at);
  Token take_token();
  Token check_token(const u8* at);
  void warm_up();
  void cool_down();

  const Program& program_;
  Allocator allocator_;
  u64 step_budget_;
  size_t cache_size_;
  Tuning tuning_;
  Text text_;
  Backtracker backtracker_;

  // Kept from text to text.
  Dfa* dfa_ = nullptr;
  Scout* scout_ = nullptr;
  bool warm_ = false;  // whether building them was tried
  u64 cold_steps_;     // left before that
  u64 dfa_rest_ = 0;   // steps to take without the DFA, after it gave up
  Trial trial_;        // the first way is with the DFA

  // For the text.
  const u8* origin_ = nullptr;
  const u8* position_ = nullptr;     // where the next search starts; null when there is none left
  const u8* base_ = nullptr;         // where the first started
  const u8* clear_until_ = nullptr;  // no match starts from position_ up to here
  Slice<Dfa::Found> batch_;          // matches found ahead; position_ may lag while it is not empty
  const Dfa::Found* batch_start_ = nullptr;
  u32 wanted_ = 1;
  bool fresh_ = false;       // nothing has happened since the reset
  bool unresolved_ = false;  // a match was reported without finding its end
  bool seeking_ = false;     // the current search is not anchored
  bool hopeful_ = true;
  bool memo_fits_ = true;
  u64 overshoot_ = 0;
  u64 base_steps_ = 0;
  u64 search_steps_ = 0;  // the count when the current search began
};

}  // namespace unirex::detail
