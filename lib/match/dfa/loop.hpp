// The DFA's loop. The text is taken in chunks. Within one, the loop leaves only for a transition
// that needs more than the recorder. Between chunks, a state that has stayed put skips ahead with a
// vector scan.
//
// A recorder has `stops`, the flags at which the search ends for it, `note(flags, at)`, and
// `room()`, the number of notes that it can surely take. The inner loop works on a copy, and
// `keep(copy)` takes over what `note` has changed.
#pragma once

#include "match/dfa/dfa.hpp"

namespace unirex::detail {

// Trying to skip costs a mispredicted branch and a scan, together a dozen steps. So chunks double
// while nothing can be skipped, and the last few bytes of a text join the chunk before them.
inline constexpr Threshold kShortChunk{16, 2};
inline constexpr Threshold kLongChunk{128, 4};
inline constexpr Threshold kShortTail{48, 3};
// Reading pairs takes more instructions on ASCII, so it stops this many chunks after the latest
// pair that the loop for bytes met.
inline constexpr Threshold kChunksOfPairs{16, 2};

// Returns the last transition that it looked at. If that has one of `stops` it was not taken, and
// `length` is that of its element. Inlined into a larger function, this kept its state on the
// stack.
template <bool kClusters, bool kPairs, class Recorder>
UNIREX_NOINLINE Transition Dfa::run_chunk(Recorder& recorder, Place& place, const u8* limit,
                                          u32 stops, size_t& length) {
  const Alphabet& alphabet = automaton_.alphabet();
  const Columns& columns = automaton_.columns();
  const Columns::Pairs pairs = kPairs ? columns.pairs() : Columns::Pairs{};
  const Automaton::Table table = automaton_.table();
  // The quick ways read this far ahead: to a second byte, and to the mark that may follow.
  constexpr size_t kAhead = (kPairs ? 1 : 0) + (kClusters ? 1 : 0);
  const u8* const quick_limit = min(limit, text_.end() - min(kAhead, text_.bytes().size()));
  Recorder notes = recorder;
  size_t state = place.state;
  const u8* at = place.at;
  Transition transition = kMissingTransition;
  const auto take = [&](size_t column, size_t element_length) {
    transition = table.in_column(column, state);
    if (UNIREX_UNLIKELY(transition.has(stops))) {
      length = element_length;
      return false;
    }
    state = transition.next;
    notes.note(transition.flags, at);
    at += element_length;
    return true;
  };
  for (bool goes_on = true; goes_on && at < limit;) {
    while (at < quick_limit) {
      const size_t size = kPairs ? Columns::Pairs::length(at) : 1;
      const size_t column = kPairs ? pairs.symbol(at) * table.column_size : columns.of_byte(*at);
      if (UNIREX_UNLIKELY(column == 0 ||
                          (kClusters && (kPairs ? !is_quiet(at[size]) : at[1] >= 0x80))))
        break;
      if (!(goes_on = take(column, size))) break;
    }
    if (!goes_on || at >= limit) break;
    const Alphabet::Read read = alphabet.read<kClusters>(at, text_.end());
    if (!kPairs && read.length == 2) chunks_of_pairs_ = environment_.tuning[kChunksOfPairs];
    goes_on = take(read.symbol < alphabet.dense_symbols() ? read.symbol * table.column_size : 0,
                   read.length);
  }
  recorder.keep(notes);
  place.state = state;
  place.at = at;
  return transition;
}

template <class Recorder>
UNIREX_ALWAYS_INLINE inline Transition Dfa::run_any_chunk(Recorder& recorder, Place& place,
                                                          const u8* limit, u32 stops,
                                                          size_t& length) {
  constexpr bool kClusters = config::kCoreTables;
  const bool clusters = kClusters && program_.level == Level::grapheme;
  if (chunks_of_pairs_ == 0 || !automaton_.columns().has_pairs()) {
    return clusters ? run_chunk<kClusters, false>(recorder, place, limit, stops, length)
                    : run_chunk<false, false>(recorder, place, limit, stops, length);
  }
  --chunks_of_pairs_;
  return clusters ? run_chunk<kClusters, true>(recorder, place, limit, stops, length)
                  : run_chunk<false, true>(recorder, place, limit, stops, length);
}

// The loop takes no transition at or after `pause`, which may be one past the end of the text.
template <class Recorder>
UNIREX_ALWAYS_INLINE inline Dfa::Stop Dfa::run(Recorder& recorder, Place& place,
                                               const u8* last_start, const u8* pause) {
  constexpr u32 kUnmade = Transition::kAsk | Transition::kMissing;
  const Tuning& tuning = environment_.tuning;
  const u8* const end = text_.end();
  const u8* const last = min(pause, end);
  const u8*& at = place.at;
  const u8* counted = at;
  const auto count_bytes = [&] {
    meter_.steps += static_cast<size_t>(at - std::exchange(counted, at));
    text_.reach(at);
  };
  Stop result = Stop::paused;
  for (size_t chunk = tuning[kShortChunk]; at < pause && recorder.room() != 0;) {
    if (UNIREX_UNLIKELY(meter_.steps + static_cast<size_t>(at - counted) >= meter_.mark)) {
      count_bytes();
      if (!automaton_.review()) return Stop::failed;
    }
    const bool may_stop_idle =
        last_start != end && last_start - at < static_cast<std::ptrdiff_t>(chunk);
    const u32 stops = recorder.stops | kUnmade | (may_stop_idle ? +Transition::kIdle : 0);
    const size_t first_state = place.state;
    Transition transition{0, 0};
    size_t length = 0;
    if (at != end) {
      const auto left = static_cast<size_t>(last - at);
      const u8* limit =
          at + min(left <= max(chunk, tuning[kShortTail]) ? left : chunk, recorder.room());
      transition = run_any_chunk(recorder, place, limit, stops, length);
    }
    if (!transition.has(stops)) {
      // An element can straddle `pause`, so the loop may be at the end and still have to stop.
      if (at != end || pause <= end || recorder.room() == 0) {
        if (place.state == first_state && at < last && !transition.has(Transition::kEmit)) {
          const u8* skipped = skip_loop(static_cast<u32>(place.state), transition.flags, at, last);
          if (static_cast<size_t>(skipped - at) >= tuning[kShortChunk])
            chunk = tuning[kShortChunk] / 2;
          counted += skipped - at;
          at = skipped;
        }
        chunk = min(2 * chunk, tuning[kLongChunk]);
        continue;
      }
      transition = automaton_.table().at(place.state, Alphabet::kEdge);
    }

    if (UNIREX_UNLIKELY(transition.has(kUnmade))) {
      count_bytes();
      const u8* next = nullptr;
      transition = automaton_.step(static_cast<u32>(place.state), at, next);
      length = static_cast<size_t>(next - at);
      if (transition.has(Transition::kMissing)) {
        result = Stop::failed;
        break;
      }
    }
    recorder.note(transition.flags, at);
    if (transition.has(recorder.stops)) {
      place.flags = transition.flags;
      result = Stop::ended;
      break;
    }
    place.state = transition.next;
    at += length;
    if (transition.has(Transition::kIdle) && at > last_start) {
      result = Stop::idle;
      break;
    }
  }
  UNIREX_ASSERT(at <= end && (result != Stop::paused || at >= pause || recorder.room() == 0));
  count_bytes();
  return result;
}

// The state is kNone if it could not be made.
UNIREX_ALWAYS_INLINE inline Dfa::Place Dfa::first_place(const Query& query, const u8* at,
                                                        u32 mode) {
  mode |= query.anchor == Anchor::none ? +kSeeking : query.anchor == Anchor::whole ? +kWhole : 0;
  if (program_.has(Program::kUsesSearchStart) && at == text_.search_start) mode |= kAtSearchStart;
  if (at == text_.refused_end) mode |= kRefusesEnd;
  return {automaton_.start(mode, at), at};
}

// For a loop that stopped with no match. No match starts before `start`.
inline Outcome Dfa::unfinished(Stop stop, const u8* start, const Place& place, Found& found) const {
  if (stop == Stop::failed) return found.nothing(automaton_.failure(), start);
  if (stop == Stop::paused) {
    found.surely_waits =
        place.at == text_.horizon && automaton_.first_thread_needs_element(place.state);
    return found.nothing(Outcome::undecided, start);
  }
  return found.nothing(Outcome::none, stop == Stop::idle ? place.at : nullptr);
}

}  // namespace unirex::detail
