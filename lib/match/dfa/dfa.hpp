// Searches with the lazy DFA. One loop runs over the text, and a recorder notes what the caller
// wants of the transitions that it takes: where matches are, or what is needed to find captures.
//
// A recorder has no branch. It writes an entry at every transition, and moves on to the next entry
// only if the transition has a certain flag. So `\w+` finds a hundred words in one run of the loop,
// with no mispredicted branch at the end of each.
#pragma once

#include "match/dfa/automaton.hpp"
#include "match/query.hpp"

namespace unirex::detail {

class Dfa {
 public:
  Dfa(Environment& environment, Backtracker& backtracker, FurtherMatches& further);
  bool prepare() { return automaton_.prepare() && spans_.resize(2); }
  Automaton& automaton() { return automaton_; }

  // The search stops with the policy's verdict if a review says so, and gives up when the cache is
  // full. After out_of_memory the object must not be used again. Matches beyond the first go to the
  // FurtherMatches that it was made with.
  Outcome search(const Query& query, Found& found) {
    if (query.slot_count != 0) return find_captures(query, found);
    if (query.wanted == 0) return find_any(query, found);
    return program_.has(Program::kLongest) ? find_spans<true>(query, found)
           : ends_early_                   ? find_traced_span(query, query.from, found)
                                           : find_spans<false>(query, found);
  }

 private:
  using Span = FurtherMatches::Span;

  // Where the loop is.
  struct Place {
    size_t state;
    const u8* at;
    u32 flags = 0;   // of the transition at which it ended
    u32 length = 0;  // of the element at which a chunk stopped
  };

  enum class Stop : u8 {
    ended,   // at a transition that ends the search for this recorder
    idle,    // no thread is alive, and the last start is past
    paused,  // at the position that it was given, or the recorder is full
    failed,
  };

  // The quick way in which a chunk reads its elements. Any element of another kind is left to
  // Alphabet::read.
  enum class Reading : u8 {
    bytes,    // ASCII, or all bytes at byte level
    pairs,    // scalars of one or two bytes
    scalars,  // scalars of up to three bytes, and clusters whose first scalar settles their symbol
  };

  struct AnyRecorder;
  template <bool kRules>
  struct SpanRecorder;
  struct CaptureRecorder;

  struct LogEntry {
    const u8* at;
    size_t flags;
  };

  // loop.hpp
  template <class Recorder>
  Stop run(Recorder& recorder, Place& place, const u8* last_start, const u8* pause);
  template <class Recorder>
  Stop run_on(Recorder& recorder, Place& place, Transition stop, const u8* last_start,
              const u8* pause);
  template <class Recorder>
  Transition advance(Recorder& recorder, Place& place, size_t size, const u8* last_start,
                     const u8* pause);
  template <bool kClusters, class Recorder>
  Transition run_any_chunk(Recorder& recorder, Place& place, const u8* limit, u32 stops);
  template <bool kClusters, Reading kReading, class Recorder>
  Transition run_chunk(Recorder& recorder, Place& place, const u8* limit, u32 stops);
  void note_slow_element(Reading reading, const u8* at, size_t length);
  Place first_place(const Query& query, const u8* at, u32 mode);
  Outcome unfinished(Stop stop, const u8* start, const Place& place, Found& found) const;
  const u8* text_limit() const {
    const u8* const horizon = text_.frontier.horizon;
    return horizon != nullptr ? horizon : text_.end() + 1;
  }

  // dfa.cpp
  const u8* skip_loop(const Place& place, const u8* limit);
  Outcome find_any(const Query& query, Found& found);
  template <bool kRules>
  Outcome find_spans(const Query& query, Found& found);

  Outcome find_traced_span(const Query& query, const u8* from, Found& found);

  // captures.cpp
  Outcome find_captures(const Query& query, Found& found);
  LogEntry* make_room_in_log(const u8*& start, Place& segment, Place place);
  LogEntry* replay(Place& segment, const u8* match_end);
  Outcome trace_back(const Query& query, const LogEntry* last, LogEntry match, Place segment,
                     Found& found);
  const u8* latest_start(const LogEntry* last, const u8* otherwise) const;

  Environment& environment_;
  const Program& program_;
  Text& text_;
  Meter& meter_;
  FurtherMatches& further_;
  Automaton automaton_;
  Reading reading_ = Reading::bytes;
  size_t chunks_of_reading_ = 0;  // until it goes back to bytes
  size_t wide_elements_ = 0;      // in this chunk
  bool ends_early_ = false;       // the latest match had to wait for a lookahead
  Vector<Span> spans_;
  Vector<LogEntry> log_;
  Vector<Place> checkpoints_;
};

}  // namespace unirex::detail
