// The DFA's loop. The text is taken in chunks. Within one, the loop leaves only for a transition
// that needs more than the recorder. Between chunks, a state that has stayed put skips ahead with a
// vector scan.
//
// A recorder has `stops`, the flags at which the search ends for it, `note(flags, at)`, and
// `room()`, the number of notes that it can surely take.
#pragma once

#include "match/dfa/dfa.hpp"

namespace unirex::detail {

// Chunks double while nothing can be skipped, since trying costs a mispredicted branch. With a
// first chunk of 8 or 32 the applications in bench/ were slower by a tenth.
inline constexpr size_t kShortChunk = 16;
inline constexpr size_t kLongChunk = 128;

// The loop takes no transition at or after `pause`, which may be one past the end of the text.
template <bool kClusters, class Recorder>
UNIREX_NOINLINE Dfa::Stop Dfa::run_level(Recorder& recorder, Place& place, const u8* last_start,
                                         const u8* pause) {
  constexpr u32 kUnmade = Transition::kAsk | Transition::kMissing;
  const Alphabet& alphabet = automaton_.alphabet();
  const u8* const end = text_.end();
  Recorder notes = recorder;  // a copy, which can live in registers
  size_t state = place.state;
  const u8* at = place.at;
  const u8* counted = at;
  Stop result = Stop::paused;
  for (size_t chunk = kShortChunk; at < pause && notes.room() != 0;) {
    const bool may_stop_idle =
        last_start != end && last_start - at < static_cast<std::ptrdiff_t>(chunk);
    const u32 stops = notes.stops | kUnmade | (may_stop_idle ? +Transition::kIdle : 0);
    const u8* const limit =
        at + min(min(chunk, notes.room()), static_cast<size_t>(min(pause, end) - at));
    const Automaton::Table table = automaton_.table();
    const size_t first_state = state;
    Transition transition = at != end ? kMissingTransition : table.at(state, Alphabet::kEdge);
    u32 length = 0;
    while (at < limit) {
      const Alphabet::Read read = alphabet.read<kClusters>(at, end);
      transition = table.at(state, read.column());
      length = read.length;
      if (UNIREX_UNLIKELY(transition.has(stops))) break;
      state = transition.next;
      notes.note(transition.flags, at);
      at += length;
    }

    if (!transition.has(stops)) {
      if (state == first_state && at != end &&
          !transition.has(Transition::kEmit | Transition::kLog)) {
        const u8* skipped =
            skip_loop(static_cast<u32>(state), transition.flags, at, min(pause, end));
        if (static_cast<size_t>(skipped - at) >= kShortChunk) chunk = kShortChunk / 2;
        counted += skipped - at;
        at = skipped;
      }
      chunk = min(2 * chunk, kLongChunk);
      continue;
    }
    const u8* next = at + length;
    if (transition.has(kUnmade)) {
      const u8* after = nullptr;
      transition = automaton_.step(static_cast<u32>(state), at, after, *limit_);
      next = after;
      if (transition.has(Transition::kMissing)) {
        result = Stop::failed;
        break;
      }
    }
    notes.note(transition.flags, at);
    if (transition.has(notes.stops)) {
      last_flags_ = transition.flags;
      result = Stop::ended;
      break;
    }
    state = transition.next;
    at = next;
    if (transition.has(Transition::kIdle) && at > last_start) {
      result = Stop::idle;
      break;
    }
  }
  text_.steps += static_cast<size_t>(at - counted);
  text_.reach(at);
  recorder = notes;
  place = {static_cast<u32>(state), at};
  return result;
}

template <class Recorder>
inline Dfa::Stop Dfa::run(Recorder& recorder, Place& place, const u8* last_start, const u8* pause) {
  if (config::kCoreTables && program_.level == Level::grapheme) {
    return run_level<config::kCoreTables>(recorder, place, last_start, pause);
  }
  return run_level<false>(recorder, place, last_start, pause);
}

inline u32 Dfa::search_mode(const Query& query, const u8* at) const {
  const bool at_search_start = program_.has(Program::kUsesSearchStart) && at == text_.search_start;
  return (query.anchor == Anchor::none    ? +kSeeking
          : query.anchor == Anchor::whole ? +kWhole
                                          : 0) |
         (at_search_start ? +kAtSearchStart : 0);
}

}  // namespace unirex::detail
