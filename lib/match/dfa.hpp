// Searches with the lazy DFA. Its inner loop has no branch that depends on where matches are: it
// writes them to a batch as it passes, and runs straight on into the next search.
#pragma once

#include "match/query.hpp"
#include "match/scout.hpp"
#include "match/states.hpp"

namespace unirex::detail {

class Dfa {
 public:
  struct Found {
    union {
      const u8* begin;
      size_t flags;  // in a lexer, those of the transition; a token begins where the last ended
    };
    const u8* end;
  };

  struct Job {
    const u8* from;  // a boundary
    States::Start how;
    bool any;      // stop as soon as a match is certain
    u32 wanted;    // how many successive matches are worth finding, up to kMaxWanted
    Scout* scout;  // or null
  };

  static constexpr u32 kMaxWanted = 128;

  Dfa(const Program& program, Text& text, const scan::Kernels& kernels, const Allocator& allocator,
      size_t memory_limit);
  bool prepare() { return states_.prepare(); }

  void earn(u64 steps) { states_.earn(steps); }  // for work done without it

  // A match need not be in found(): its start may be in doubt, or the job did not ask for it.
  // Gives up if it cannot afford the transitions that it needs.
  Outcome search(const Job& job);

  Slice<Found> found() const { return {batch_, out_}; }
  const u8* clear_until() const { return match_.begin; }  // no other match starts before this
  const u8* stopped_at() const { return at_; }
  // After a job for any match: whether that one starts at clear_until().
  bool start_is_sure() const { return (last_.flags & Transition::kUnsure) == 0; }
  size_t overshoot() const { return overshoot_; }  // bytes read beyond the ends of the matches

  // Whether there is a match, with next to no setup, for short texts. Gives up rather than make a
  // transition.
  Outcome test(const u8* from, States::Start how);

 private:
  static constexpr size_t kShortChunk = 16;
  static constexpr size_t kLongChunk = 128;

  // Each stage of a search says whether it goes on, and otherwise leaves outcome_ set.
  template <bool kClusters, bool kRules>
  void run();
  bool begin_search();
  template <bool kClusters, bool kRules>
  bool glide(const u8* limit, u32 stop);
  bool end_chunk(u32 first_state);
  void skip_loop();
  template <bool kRules>
  bool step();
  bool end_search(u32 flags);
  void count_bytes();

  template <bool kClusters>
  Outcome test_from(const u8* at, u32 start);

  const Program& program_;
  Text& text_;
  const scan::Kernels& kernels_;
  States states_;

  const Job* job_ = nullptr;
  Outcome outcome_ = Outcome::none;
  const u8* at_ = nullptr;
  u32 state_ = kNone;  // kNone between searches
  Transition last_{};  // the latest one looked at
  u32 last_length_ = 0;
  Found match_{};                // the latest start, and the latest end
  const u8* hit_ = nullptr;      // up to here there is no point in asking the scout
  const u8* counted_ = nullptr;  // the bytes before this are in the step count
  const u8* horizon_ = nullptr;  // once there is a match, how far to look for more
  size_t chunk_ = 0;
  size_t overshoot_ = 0;
  Found* out_ = batch_;
  Found* enough_ = batch_;
  Found batch_[kMaxWanted + kLongChunk + 2];
};

}  // namespace unirex::detail
