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
    const u8* from;  // a boundary; afterwards, no match but those found starts before it
    States::Start how;
    bool any;      // stop as soon as a match is certain, and report none
    u32 wanted;    // how many successive matches are worth finding, up to kMaxWanted
    Scout* scout;  // or null

    Slice<Found> found;
    const u8* stop;
    size_t overshoot;  // bytes read beyond the ends of the matches
  };

  static constexpr u32 kMaxWanted = 128;

  Dfa(const Program& program, Text& text, const scan::Kernels& kernels, const Allocator& allocator,
      size_t memory_limit);
  bool prepare() { return states_.prepare(); }

  // Matches with nothing found if only the start is in doubt. Gives up if the cache thrashes.
  Outcome search(Job& job);

 private:
  static constexpr size_t kShortChunk = 16;
  static constexpr size_t kLongChunk = 128;

  struct Cursor {
    const u8* at;
    u32 state;
    Transition last;  // the latest one looked at
    Found match;      // the latest start, and the latest end
    Found* out;
  };

  template <bool kClusters, bool kRules>
  Outcome search_as(Job& job);
  template <bool kRules>
  static void apply(Cursor& cursor, Transition transition);
  void skip_loop(Cursor& cursor);

  const Program& program_;
  Text& text_;
  const scan::Kernels& kernels_;
  States states_;
  Found batch_[kMaxWanted + kLongChunk + 2];
};

}  // namespace unirex::detail
