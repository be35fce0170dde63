// A transition of the lazy DFA, which says what happens at the position before its symbol. So a
// match is reported on the element after it, which assertions can then see.
#pragma once

#include "base/types.hpp"

namespace unirex::detail {

struct Transition {
  enum Flag : u32 {
    kMatch = 1,  // a match ends here
    kStart = 2,  // the threads that go on were all born here
    kIdle = 4,   // no thread is left, and the search goes on
    kDead = 8,   // the search is over
    // The match that ends here is final, and the next search has already begun.
    kEmit = 16,
    kLog = kEmit,    // in a search for captures: threads pass saves or change places, see Action
    kFound = 32,     // with kDead: there was a match
    kUnsure = 64,    // with kFound: it may start after the latest kStart, or end before its kMatch
    kAsk = 128,      // the transition is a question, and has no other flags
    kMissing = 256,  // the transition has not been made yet, and has no other flags
    kSkipped = 512,  // with kFound: the match has kSkipRule
  };
  // Above the flags is a number: with kAsk of a question, in a lexer of the match instruction, and
  // in a search for captures of an action.
  static constexpr u32 kNumberShift = 10;
  static constexpr u32 kFlags = (1U << kNumberShift) - 1;
  static constexpr u32 kMaxNumber = UINT32_MAX >> kNumberShift;

  bool has(u32 mask) const { return (flags & mask) != 0; }
  u32 number() const { return flags >> kNumberShift; }

  u32 next;  // a state is its offset in bytes in a column of the table
  u32 flags;
};

inline constexpr Transition kMissingTransition{0, Transition::kMissing};

// In a search for captures, a transition has an action. That says for each thread of the next state
// which thread of this state it comes from, and which saves it passes on the way.
//
// An action is a row of steps, each of kStepWords words. The first is for the thread that matches,
// if one does. One for each surviving thread follows. A step has room for two saves, and a thread
// that passes more has further steps at the end.
struct Action {
  enum : u8 { kSource, kFirstSlot, kSecondSlot, kStepWords };

  static constexpr u32 kBorn = kNone;  // a source: the thread starts here
  static constexpr u32 kNoSlot = INT32_MAX;
  static constexpr u32 kMore = 1U << 31;  // a second slot: the rest are in the step at this word
  static constexpr u32 kEndSlot = 0;      // the end of a match that waited for a lookahead
};

// What a search wants of the DFA. These bits are part of each state, so searches of different kinds
// share a cache but no states.
enum SearchMode : u32 {
  kSeeking = 1,        // threads are born at every position until there is a match
  kWhole = 2,          // only a match at the end of the text counts
  kTracking = 4,       // transitions have actions
  kAtSearchStart = 8,  // \G holds; only in the first state
  kRefusesEnd = 16,    // no match may end here; only in the first state
  kStartModes = 32,
};

}  // namespace unirex::detail
