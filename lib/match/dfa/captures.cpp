// Captures without backtracking (Dubé and Feeley, 2000). The loop logs the transitions at which
// threads pass a save or change places, which for most patterns are about as many as the groups.
// The thread that matched is then traced back through the log, and each slot takes the position of
// the first save met for it, which was the last one made.
//
// For `(\w+)=(\d+)` on `n=42`, the log has entries at 0, 1 and 2. The match is at 4, and passes the
// save that closes group 2. Going back, the entry at 2 opens that group, the one at 1 closes group
// 1, and the one at 0 opens it and says that the thread was born there, which is the start.
//
// A full log would grow with the match, so it starts afresh and only the place where it began is
// kept, as a checkpoint. The trace runs each such segment of the text again when it gets there.
#include "match/dfa/loop.hpp"

namespace unirex::detail {
namespace {

constexpr Threshold kFirstLog{64, 2};
// A full log is 64 KiB, and its checkpoint 24 bytes.
constexpr Threshold kMaxLog{4096, 4};

}  // namespace

struct Dfa::CaptureRecorder {
  static constexpr u32 stops = Transition::kDead;
  size_t room() const { return static_cast<size_t>(log_end - out); }
  UNIREX_ALWAYS_INLINE void note(size_t flags, const u8* at) {
    const bool matched = (flags & Transition::kMatch) != 0;
    match.at = matched ? at : match.at;
    match.flags = matched ? flags : match.flags;
    out->at = at;
    out->flags = flags;
    out += (flags & Transition::kLog) / Transition::kLog;
  }
  void keep(const CaptureRecorder& copy) {
    out = copy.out;
    match.at = copy.match.at;
    match.flags = copy.match.flags;
  }

  LogEntry* out;
  LogEntry* log_end;
  LogEntry match{};
};

// No thread that is still alive was born before this position.
const u8* Dfa::latest_start(const LogEntry* last, const u8* otherwise) const {
  while (last != log_.begin()) {
    if (((--last)->flags & Transition::kStart) != 0) return last->at;
  }
  return otherwise;
}

// Call this when the log is full. It grows the log, or empties it and keeps a checkpoint. Returns
// where the next entry goes, or null if memory is short.
Dfa::LogEntry* Dfa::make_room_in_log(const u8*& start, Place& segment, Place place) {
  const size_t used = log_.size();
  start = latest_start(log_.end(), start);
  if (used < environment_.tuning[kMaxLog] && log_.resize(2 * used)) {
    return log_.begin() + used;
  }
  if (start >= segment.at) checkpoints_.clear();
  return checkpoints_.push(std::exchange(segment, place)) ? log_.begin() : nullptr;
}

// Fills the log from the segment before this one, which then takes its place. Returns the end of
// the entries, or null on failure.
Dfa::LogEntry* Dfa::replay(Place& segment, const u8* match_end) {
  UNIREX_ASSERT(!checkpoints_.empty());
  const u8* const end = min(segment.at, match_end);
  Place place = segment = checkpoints_.pop();
  CaptureRecorder recorder{log_.begin(), log_.end()};
  return run(recorder, place, text_.end(), end) != Stop::failed ? recorder.out : nullptr;
}

// The log holds the last segment, up to `last`.
UNIREX_ALWAYS_INLINE inline Outcome Dfa::trace_back(const Query& query, const LogEntry* last,
                                                    LogEntry match, Place segment, Found& found) {
  size_t* const slots = query.slots;
  const u32 slot_count = query.slot_count;
  const u8* const origin = query.origin;
  unset_slots(slots, slot_count);
  // Returns the thread's place in the state before the transition.
  const auto take_step = [&](const u8* at, size_t flags, size_t step) {
    const u32* action = automaton_.actions() + (flags >> Transition::kNumberShift);
    const auto set = [&](u32 slot) {
      if (slot < slot_count && slots[slot] == kUnsetSlot)
        slots[slot] = static_cast<size_t>(at - origin);
    };
    const u32* words = action + step * Action::kStepWords;
    const u32 source = words[Action::kSource];
    for (; words[Action::kSecondSlot] >= Action::kMore;
         words = action + (words[Action::kSecondSlot] - Action::kMore)) {
      set(words[Action::kFirstSlot]);
    }
    set(words[Action::kFirstSlot]);
    set(words[Action::kSecondSlot]);
    return source;
  };

  const u8* at = match.at;
  u32 thread = take_step(match.at, match.flags, 0);
  while (last != log_.begin() && last[-1].at >= match.at) --last;
  while (thread != Action::kBorn) {
    const LogEntry* const first = log_.begin();
    meter_.steps += 2 * static_cast<size_t>(last - first);
    while (last != first && thread != Action::kBorn) {
      at = (--last)->at;
      thread = take_step(at, last->flags, size_t{thread} + 1);
    }
    if (thread != Action::kBorn && (last = replay(segment, match.at)) == nullptr) {
      return found.nothing(automaton_.failure(), query.from);
    }
  }
  const size_t early_end = slots[Action::kEndSlot];
  return found.match(at, early_end != kUnsetSlot ? origin + early_end : match.at);
}

Outcome Dfa::find_captures(const Query& query, Found& found) {
  if (log_.empty() && !log_.resize(environment_.tuning[kFirstLog])) {
    return found.nothing(Outcome::out_of_memory, query.from);
  }
  checkpoints_.clear();
  CaptureRecorder recorder{log_.begin(), log_.end()};
  Place place = first_place(query, query.from, kTracking);
  if (place.state == kNone) return found.nothing(automaton_.failure(), query.from);
  const u8* start = query.from;
  for (Place segment{place.state, place.at};;) {
    const Stop stop = run(recorder, place, query.last_start, text_limit());
    if ((place.flags & Transition::kFound) != 0) {
      if ((place.flags & Transition::kSkipped) != 0) found.rule = kSkipRule;
      return trace_back(query, recorder.out, recorder.match, segment, found);
    }
    if (stop == Stop::ended || stop == Stop::idle) return unfinished(stop, start, place, found);
    if (stop == Stop::failed || place.at >= text_limit()) {
      const bool is_idle = stop == Stop::paused && automaton_.has_no_threads(place.state);
      return unfinished(stop, is_idle ? place.at : latest_start(recorder.out, start), place, found);
    }
    recorder.out = make_room_in_log(start, segment, place);
    recorder.log_end = log_.end();
    if (recorder.out == nullptr) return found.nothing(Outcome::out_of_memory, start);
  }
}

}  // namespace unirex::detail
