// What every engine is asked, and how it answers.
#pragma once

#include <cstring>

#include "match/text.hpp"
#include "match/tuning.hpp"
#include "unirex/error.hpp"

namespace unirex::detail {

inline constexpr size_t kUnsetSlot = SIZE_MAX;

// `count` is even.
UNIREX_ALWAYS_INLINE inline void unset_slots(size_t* slots, size_t count) {
  // For a few groups, reading back the wide stores of memset was a quarter of tracing a match.
  if (!config::kOptimizeForSpeed || count > 32) {
    std::memset(slots, 0xFF, count * sizeof(size_t));
    return;
  }
  for (size_t* const end = slots + count; slots != end; slots += 2) {
    UNIREX_OPAQUE(slots);
    slots[0] = slots[1] = kUnsetSlot;
  }
}

enum class Anchor : u8 {
  none,
  prefix,  // the match starts at Query::from
  whole,   // and ends at the end of the text
};

struct Query {
  const u8* from;  // a boundary of the program's level
  // The last start that has to be tried, unless there is an anchor. An automaton may try later
  // ones.
  const u8* last_start;
  Anchor anchor;
  // How many successive matches are worth finding. 0 asks only whether there is one.
  u32 wanted;

  // Where the captures go, as offsets from `origin`; none if they are not wanted. An engine may use
  // slot 0 as it likes, and leaves \K in kKeepSlot.
  u32 slot_count;
  size_t* slots;
  const u8* origin;

  bool may_scan = false;    // whether to scan for windows before an engine runs
  bool may_use_dfa = true;  // false to check a token that the DFA has found
};

// Whether a thread that comes to this match instruction at `at` ends the search. A branch that is
// skipped does so wherever it ends, since it reports no match.
inline bool may_end_at(const Instruction& match, const u8* at, Anchor anchor, const Text& text) {
  return (at != text.refused_end && (anchor != Anchor::whole || at == text.end())) ||
         match.rule() == kSkipRule;
}

enum class Outcome : u8 {
  none,
  matched,
  undecided,  // it depends on text beyond Frontier::horizon
  gave_up,    // too costly for this engine
  out_of_memory,
  out_of_steps,
  over_memory_budget,
  endless_recursion,
  cancelled,
};

// What goes with an outcome. Engines write it in place: copying it from one to the next stalled the
// processor for a fifth of a short search.
struct Found {
  // For any outcome but a match: no match starts before `before`, or none at all if that is null.
  Outcome nothing(Outcome outcome, const u8* before) {
    begin = before;
    return outcome;
  }
  Outcome match(const u8* first, const u8* last) {
    begin = first;
    end = last;
    return Outcome::matched;
  }

  const u8* begin;
  const u8* end;              // may be null if the query wanted 0
  bool surely_waits = false;  // undecided, and the thread that takes precedence needs an element
  ForSpeed<bool> rule_is_address =
      false;     // the DFA gives a lexer the address of the match instruction
  u32 rule = 0;  // that of the match instruction
};

// Where the next attempt starts if it may not start where this match did; null if there is no such
// place.
inline const u8* start_after(const Found& match, Text& text, const Program& program) {
  if (match.begin != match.end) return match.end;
  return match.end != text.end() ? text.align(match.end + 1, program.level) : nullptr;
}

// The matches that the DFA has found beyond its answer, when the query wanted more than one.
// Handing these over takes a few instructions each, where a search would take a few hundred.
class FurtherMatches {
 public:
  static constexpr Threshold kMost{128, 4};

  struct Span {
    union {
      const u8* begin;
      size_t flags;  // in a lexer, those of the transition; a token begins where the last ended
    };
    const u8* end;
  };

  // The spans lie in the DFA's memory, and none of them is empty.
  void set(const Span* first, const Span* last) {
    first_ = first;
    last_ = last;
  }
  bool empty() const { return first_ == last_; }
  const Span& take() {
    const Span* const span = first_;
    first_ = span + 1;
    return *span;
  }
  void drop() {
    last_ = first_;
    searched_until = nullptr;
  }

  ForSpeed<const u8*> searched_until = nullptr;  // after the spans, no match starts before this

 private:
  ForSpeed<const Span*> first_ = nullptr;
  ForSpeed<const Span*> last_ = nullptr;
};

// Fills in group 0, once an engine has left its captures in the slots.
inline void store_match(const Program& program, const Found& match, const u8* origin,
                        size_t* slots) {
  const auto end = static_cast<size_t>(match.end - origin);
  const bool keeps = program.has(Program::kKeeps) && slots[kKeepSlot] != kUnsetSlot;
  slots[0] = keeps ? min(slots[kKeepSlot], end) : static_cast<size_t>(match.begin - origin);
  slots[1] = end;
}

constexpr ErrorCode error_of(Outcome outcome) {
  if (outcome == Outcome::out_of_memory) return ErrorCode::out_of_memory;
  if (outcome == Outcome::over_memory_budget) return ErrorCode::over_memory_budget;
  if (outcome == Outcome::cancelled) return ErrorCode::cancelled;
  if (outcome == Outcome::endless_recursion) return ErrorCode::endless_recursion;
  return outcome == Outcome::out_of_steps ? ErrorCode::out_of_steps : ErrorCode::none;
}

}  // namespace unirex::detail
