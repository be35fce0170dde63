// Searches with the lazy DFA. One loop runs over the text, and a recorder notes what the caller
// wants of the transitions that it takes: where matches are, or what is needed to find captures.
// Recorders do that without a branch, so the loop's speed does not depend on the text.
#pragma once

#include "match/dfa/automaton.hpp"
#include "match/query.hpp"

namespace unirex::detail {

class Dfa {
 public:
  using Span = FurtherMatches::Span;

  static bool can_run(const Program& program) {
    return !program.has(Program::kMixedLevels | Program::kReadsGroups | Program::kNestedAtomic);
  }

  Dfa(Environment& environment, Backtracker& backtracker);
  bool prepare() { return automaton_.prepare() && spans_.resize(2); }
  std::int64_t& credit() { return automaton_.credit; }

  // Gives up if it cannot afford the transitions that it needs, or if its questions pass the limit.
  // After out_of_memory it must not be used again.
  Answer search(const Query& query, const StepLimit& limit);

  const FurtherMatches& further_matches() const { return further_; }  // of the latest search

 private:
  // Where the loop is.
  struct Place {
    u32 state;
    const u8* at;
  };

  enum class Stop : u8 {
    ended,   // at a transition that ends the search for this recorder
    idle,    // no thread is alive, and the last start is past
    paused,  // at the position that it was given, or the recorder is full
    failed,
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
  template <bool kClusters, class Recorder>
  Stop run_level(Recorder& recorder, Place& place, const u8* last_start, const u8* pause);

  // dfa.cpp
  u32 search_mode(const Query& query, const u8* at) const;
  const u8* text_limit() const {
    return text_.horizon != nullptr ? text_.horizon : text_.end() + 1;
  }
  const u8* skip_loop(u32 state, u32 flags, const u8* at, const u8* limit);
  Answer unfinished(Stop stop, const u8* start, const u8* at);
  Answer find_any(const Query& query);
  template <bool kRules>
  Answer find_spans(const Query& query);

  // captures.cpp
  Answer find_captures(const Query& query);
  bool make_room_in_log(CaptureRecorder& recorder, Place& segment, const Place& place);
  Answer trace_back(const Query& query, CaptureRecorder& recorder, Place segment);

  Environment& environment_;
  const Program& program_;
  Text& text_;
  Automaton automaton_;
  const StepLimit* limit_ = nullptr;
  u32 last_flags_ = 0;  // of the transition at which the loop ended

  Vector<Span> spans_;
  FurtherMatches further_;
  Vector<LogEntry> log_;
  Vector<Place> checkpoints_;
};

}  // namespace unirex::detail
