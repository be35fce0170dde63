// The DFA's loop. The text is taken in chunks. Within one, the loop leaves only for a transition
// that needs more than the recorder. Between chunks, a state that has stayed put skips ahead with a
// vector scan.
//
// A recorder has `stops`, the flags at which the search ends for it, `note(flags, at)`, and
// `room()`, the number of notes that it can surely take. The inner loop works on a copy, and
// `keep(copy)` takes over what `note` has changed.
#pragma once

#include "match/dfa/cursor.hpp"
#include "match/dfa/dfa.hpp"

namespace unirex::detail {

// Trying to skip costs a mispredicted branch and a scan, together a dozen steps. So chunks double
// while nothing can be skipped, and the last bytes of a text join the chunk before them.
inline constexpr Threshold kShortChunk{32, 2};
inline constexpr Threshold kLongChunk{128, 4};
inline constexpr Threshold kShortTail{64, 3};
// The other readings take more instructions on ASCII, so each lasts only this many chunks. Then a
// chunk of bytes shows whether the text still calls for it.
inline constexpr Threshold kChunksOfReading{24, 2};
// Reading by scalars is the quicker way once so many elements of a chunk begin with a scalar of
// three bytes. On Latin letters with accents apart, it took half as long again as reading pairs.
inline constexpr Threshold kWideElements{6, 1};

inline constexpr u32 kUnmade = Transition::kAsk | Transition::kMissing;

// Takes transitions up to `limit`, or up to one that has any of `stops`. It returns that one
// without taking it, and otherwise a transition with no flags. Inlined into a larger function, this
// kept its state on the stack.
template <bool kClusters, Dfa::Reading kReading, class Recorder>
UNIREX_NOINLINE Transition Dfa::run_chunk(Recorder& recorder, Place& place, const u8* limit,
                                          u32 stops) {
  const Alphabet& alphabet = automaton_.alphabet();
  // The quick ways read this far ahead: to the rest of a scalar, and to a mark that may follow.
  constexpr size_t kAhead =
      kReading == Reading::scalars ? 3 : (kReading == Reading::pairs ? 1 : 0) + (kClusters ? 1 : 0);
  const u8* const quick_limit =
      kAhead == 0 ? limit : min(limit, text_.end() - min(kAhead, text_.bytes().size()));
  DfaCursor<Recorder> cursor{automaton_.table(), stops, recorder, place.state, place.at};
  Transition stop{0, 0};
  wide_elements_ = 0;
  while (cursor.at < limit) {
    if constexpr (kReading == Reading::bytes) {
      cursor.template take_bytes<kClusters>(automaton_.columns(), quick_limit);
    } else if constexpr (kReading == Reading::pairs) {
      cursor.template take_pairs<kClusters>(automaton_.columns().pairs(), quick_limit);
    } else if (!kClusters) {
      cursor.take_scalars(alphabet, quick_limit);
    } else if (alphabet.reads_first_scalars()) {
      cursor.take_clusters(alphabet.scalars(), quick_limit);
    }
    if (cursor.at >= limit) break;
    const Alphabet::Read read = alphabet.read<kClusters>(cursor.at, text_.end());
    if (kReading != Reading::scalars && read.length > 1 && read.symbol != Alphabet::kUnknown)
      note_slow_element(kReading, cursor.at, read.length);
    const u32 symbol = read.symbol < alphabet.dense_symbols() ? read.symbol : Alphabet::kUnknown;
    if (!cursor.take(symbol * cursor.table.column_size, read.length)) {
      stop = cursor.table.at(cursor.state, symbol);
      place.length = read.length;
      break;
    }
  }
  recorder.keep(cursor.notes);
  place.state = cursor.state;
  place.at = cursor.at;
  return stop;
}

// Chooses the reading for the next chunks.
inline void Dfa::note_slow_element(Reading reading, const u8* at, size_t length) {
  if (reading == Reading::bytes && length == 2 && automaton_.columns().has_pairs()) {
    reading_ = Reading::pairs;
  } else if (automaton_.alphabet().is_wide(at, text_.end()) &&
             ++wide_elements_ == environment_.tuning[kWideElements]) {
    reading_ = Reading::scalars;
  } else {
    return;
  }
  chunks_of_reading_ = environment_.tuning[kChunksOfReading];
}

template <bool kClusters, class Recorder>
UNIREX_ALWAYS_INLINE inline Transition Dfa::run_any_chunk(Recorder& recorder, Place& place,
                                                          const u8* limit, u32 stops) {
  if (chunks_of_reading_ == 0)
    return run_chunk<kClusters, Reading::bytes>(recorder, place, limit, stops);
  --chunks_of_reading_;
  return reading_ == Reading::pairs
             ? run_chunk<kClusters, Reading::pairs>(recorder, place, limit, stops)
             : run_chunk<kClusters, Reading::scalars>(recorder, place, limit, stops);
}

// Runs one chunk, of `size` bytes unless few more than that are left. Returns the transition at
// which it stopped, which may be that for the end of the text, or one with no flags.
template <class Recorder>
UNIREX_INLINE_FOR_SPEED inline Transition Dfa::advance(Recorder& recorder, Place& place,
                                                       size_t size, const u8* last_start,
                                                       const u8* pause) {
  const u8* const end = text_.end();
  const u8* const from = place.at;
  const auto left = static_cast<size_t>(min(pause, end) - from);
  if (left <= max(size, environment_.tuning[kShortTail])) size = left;
  const u8* const limit = from + min(size, recorder.room());
  const u32 stops = recorder.stops | kUnmade | (limit > last_start ? +Transition::kIdle : 0);
  const Transition stop = program_.level == Level::grapheme
                              ? run_any_chunk<config::kCoreTables>(recorder, place, limit, stops)
                              : run_any_chunk<false>(recorder, place, limit, stops);
  meter_.steps += static_cast<size_t>(place.at - from);
  text_.frontier.reach(place.at);
  // An element can straddle `pause`, so the loop may be at the end and still have to stop.
  if (place.at != end || pause <= end || recorder.room() == 0) return stop;
  return automaton_.table().at(place.state, Alphabet::kEdge);
}

// The loop takes no transition at or after `pause`, which may be one past the end of the text. Most
// searches end in their first chunk, so only that much is inline.
template <class Recorder>
UNIREX_ALWAYS_INLINE inline Dfa::Stop Dfa::run(Recorder& recorder, Place& place,
                                               const u8* last_start, const u8* pause) {
  if (place.at >= pause || recorder.room() == 0) return Stop::paused;
  const Transition stop =
      advance(recorder, place, environment_.tuning[kShortChunk], last_start, pause);
  if (!stop.has(recorder.stops)) return run_on(recorder, place, stop, last_start, pause);
  recorder.note(stop.flags, place.at);
  place.flags = stop.flags;
  return Stop::ended;
}

// Goes on from a chunk that has ended with `stop`.
template <class Recorder>
UNIREX_NOINLINE Dfa::Stop Dfa::run_on(Recorder& recorder, Place& place, Transition stop,
                                      const u8* last_start, const u8* pause) {
  const Tuning& tuning = environment_.tuning;
  const u8* const last = min(pause, text_.end());
  size_t first_state = place.state;
  for (size_t chunk = tuning[kShortChunk];;) {
    if (stop.flags == 0) {
      const u8* const from = place.at;
      if (place.state == first_state && from < last) place.at = skip_loop(place, last);
      const bool has_skipped = static_cast<size_t>(place.at - from) >= tuning[kShortChunk] / 2;
      chunk = has_skipped ? tuning[kShortChunk] / 2 : min(2 * chunk, tuning[kLongChunk]);
    } else {
      if (UNIREX_UNLIKELY(stop.has(kUnmade))) {
        const u8* next = nullptr;
        stop = automaton_.step(static_cast<u32>(place.state), place.at, next);
        if (stop.has(Transition::kMissing)) return Stop::failed;
        place.length = static_cast<u32>(next - place.at);
      }
      recorder.note(stop.flags, place.at);
      if (stop.has(recorder.stops)) {
        place.flags = stop.flags;
        return Stop::ended;
      }
      place.state = stop.next;
      place.at += place.length;
      ++meter_.steps;
    }
    text_.frontier.reach(place.at);
    if (stop.has(Transition::kIdle) && place.at > last_start) return Stop::idle;
    if (place.at >= pause || recorder.room() == 0) return Stop::paused;
    if (UNIREX_UNLIKELY(meter_.is_at_mark()) && !automaton_.review()) return Stop::failed;
    first_state = place.state;
    stop = advance(recorder, place, chunk, last_start, pause);
  }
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
        place.at == text_.frontier.horizon && automaton_.first_thread_needs_element(place.state);
    return found.nothing(Outcome::undecided, start);
  }
  return found.nothing(Outcome::none, stop == Stop::idle ? place.at : nullptr);
}

}  // namespace unirex::detail
