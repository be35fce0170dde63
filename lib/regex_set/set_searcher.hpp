// Searches one text with a set. The scanner finds the literals; a pattern then runs as its Trigger
// says. One with a prefix is probed, which is to say tried only where the prefix starts, so a list
// of words costs one pass however long it is. A pattern whose probes cost more than the text that
// they cover goes over to an ordinary search, which keeps the time linear.
//
// Which patterns match is in select.cpp, and iterating over the matches in iterate.cpp.
#pragma once

#include "match/text.hpp"
#include "regex_set/compiled_set.hpp"
#include "regex_set/runners.hpp"
#include "regex_set/scanner.hpp"

namespace unirex::detail::regex_set {

class SetSearcher {
 public:
  // The allocator in the options is used as it is. Nothing may be called unless it is_ready.
  SetSearcher(const CompiledSet& set, const MatcherOptions& options);
  SetSearcher(const SetSearcher&) = delete;
  SetSearcher& operator=(const SetSearcher&) = delete;
  ~SetSearcher();
  bool is_ready() const { return states_ != nullptr; }

  // The size of the one block that it holds besides its runners.
  static size_t block_size(const CompiledSet& set);

  const CompiledSet& set() const { return set_; }
  const Allocator& allocator() const { return runners_.allocator(); }
  const u8* origin() const { return origin_; }
  u64 steps() const { return meter_.steps - first_step_; }
  // The pattern that the latest search found a match of or failed in, or kNone.
  u32 pattern() const { return pattern_; }

  // Bytes `begin` to `end` from `origin` are the text.
  void reset(const u8* origin, size_t begin, size_t end);

  // Each search returns 1, or 0 for no match, or a negated ErrorCode. Those with slots fill in two
  // for each of `count` groups. One of the first three may follow a reset, or any number of the
  // rest.
  int test() { return select(Goal::any, nullptr, 0); }
  int which() { return select(Goal::all, nullptr, 0); }
  int first(size_t* slots, size_t count) { return select(Goal::earliest, slots, count); }
  Slice<size_t> matched() const { return {matched_, matched_ + matched_count_}; }  // after which

  int next(size_t* slots, size_t count) { return next_match(slots, count, kNoOffset); }
  int next_disjoint(size_t* slots, size_t count);
  bool skip_to(size_t offset);  // false if that is not in the text

 private:
  static constexpr size_t kNoOffset = SIZE_MAX;
  static constexpr int kCancelled = -static_cast<int>(ErrorCode::cancelled);

  enum class Goal : u8 { any, all, earliest };
  enum class Phase : u8 { fresh, noting_literals, iterating, ended };

  enum class Status : u8 {
    waiting,    // for a literal
    probing,    // it is in the queue, to be probed at its offset there
    searching,  // it is in the queue, to be searched from its offset there
    done,
  };

  // Of one pattern. All but the runners holds only for the text of that number.
  struct State {
    Runner* runner;
    Runner* literal_first;
    size_t resume;  // its next match does not start before this offset
    size_t probe_steps;
    u32 text;
    Status status;
    bool refuses_empty;  // its next match is not an empty one at `resume`
  };

  struct Entry {
    size_t offset;
    u32 pattern;
  };

  State& state_of(u32 pattern) {
    if (places_[pattern] == 0) {
      states_[state_count_] = {};
      places_[pattern] = ++state_count_;
    }
    State& state = states_[places_[pattern] - 1];
    if (state.text != text_number_)
      state = {state.runner, state.literal_first, begin_, 0, text_number_, Status::waiting, false};
    return state;
  }

  bool retries_after_empty(u32 pattern) const {
    return set_.patterns[pattern].program->has(Program::kRetriesAfterEmpty);
  }

  int give_cancelled() {
    meter_.resume();
    pattern_ = kNone;
    return kCancelled;
  }

  // Running one pattern.
  template <class Search>
  int run(const Program& program, Runner*& runner, Search search);
  int probe(u32 pattern, size_t offset, size_t* slots, size_t count);
  bool probe_row(const Program& program, size_t offset, size_t& end);
  bool probes_cost_too_much(const State& state, size_t offset) const;
  int search_once(u32 pattern, size_t offset, size_t* slots, size_t count);
  int search_on(u32 pattern, size_t offset, size_t count);

  // Finding the patterns with Trigger::clauses that are worth running.
  void note_literal(u32 literal);
  bool has_other_clauses(const Pattern& pattern) const;
  void drop_unmet();

  int select(Goal goal, size_t* slots, size_t count);
  u32 scan_and_probe(Goal goal);

  int next_match(size_t* slots, size_t count, size_t refused_end);
  void start_iterating();
  void restart_positional();
  void queue_probes();
  int probe_top(size_t* slots, size_t count);
  int search_top(size_t* slots, size_t count);
  void push(Entry entry);
  void move_top(size_t offset);
  void pop(Status status);
  void sort_queue();

  const CompiledSet& set_;
  Runners runners_;
  Meter meter_;              // of the scanner, the rows and all the runners
  Text text_{meter_, true};  // for rows, which check that they start at a boundary

  // In the block. All but the last have room for every pattern, so no search needs more. States are
  // handed out as they are first needed, so that most of a large set's are never touched.
  State* states_ = nullptr;
  Entry* queue_ = nullptr;  // while iterating a heap, with the least offset and then pattern on top
  size_t* matched_ = nullptr;
  u32* places_ = nullptr;  // of each pattern's state plus one, or 0
  u32* seen_ = nullptr;    // for each literal, the number of the latest text that held it
  u32 state_count_ = 0;
  size_t queued_ = 0;
  size_t matched_count_ = 0;

  const u8* origin_ = nullptr;
  size_t begin_ = 0;
  size_t end_ = 0;
  size_t floor_ = 0;        // where skip_to has moved
  size_t after_match_ = 0;  // where next_disjoint moves
  size_t empty_match_ =
      kNoOffset;  // where the latest match was, if next_disjoint must not repeat it
  u64 first_step_ = 0;
  u32 text_number_ = 0;
  u32 pattern_ = kNone;
  Phase phase_ = Phase::ended;
  Scanner scanner_;
};

}  // namespace unirex::detail::regex_set
