// Captures without backtracking (Dubé and Feeley, 2000). The loop logs the transitions at which
// threads pass a save or change places, which for most patterns are about as many as the groups.
// The thread that matched is then traced back through the log, and each slot takes the position of
// the first save met for it, which was the last one made.
//
// A full log would grow with the match, so it starts afresh and only the place where it began is
// kept, as a checkpoint. The trace runs each such segment of the text again when it gets there.
#include <cstring>

#include "match/dfa/loop.hpp"

namespace unirex::detail {
namespace {

constexpr size_t kFirstLog = 32;
constexpr size_t kMaxLog = 4096;  // 64 KiB; and a checkpoint is 16 bytes for that many elements

}  // namespace

struct Dfa::CaptureRecorder {
  static constexpr u32 stops = Transition::kDead;
  size_t room() const { return static_cast<size_t>(log_end - out); }
  UNIREX_ALWAYS_INLINE void note(u32 flags, const u8* at) {
    const bool matched = (flags & Transition::kMatch) != 0;
    match.at = matched ? at : match.at;
    match.flags = matched ? flags : match.flags;
    start = (flags & Transition::kStart) != 0 ? at : start;
    *out = {at, flags};
    out += (flags & Transition::kLog) / Transition::kLog;
  }

  const u8* start;
  LogEntry match;
  LogEntry* out;
  LogEntry* log_end;
};

bool Dfa::make_room_in_log(CaptureRecorder& recorder, Place& segment, const Place& place) {
  size_t used = log_.size();
  if (used >= (environment_.tuning.checkpoint_early ? 0 : kMaxLog) || !log_.resize(2 * used)) {
    // No thread that is still alive was born before the latest start.
    if (recorder.start >= segment.at) checkpoints_.clear();
    if (!checkpoints_.push(segment)) return false;
    segment = place;
    used = 0;
  }
  recorder.out = log_.begin() + used;
  recorder.log_end = log_.end();
  return true;
}

// The log holds the last segment.
inline Answer Dfa::trace_back(const Query& query, CaptureRecorder& recorder, Place segment) {
  size_t* const slots = query.slots;
  const u32 slot_count = query.slot_count;
  const u8* const origin = query.origin;
  std::memset(slots, 0xFF, slot_count * sizeof(size_t));
  size_t unwanted = 0;
  // Returns the thread's place in the state before the transition.
  const auto take_step = [&](const LogEntry& entry, u32 step) {
    const u32* action =
        automaton_.action(static_cast<u32>(entry.flags >> Transition::kNumberShift));
    const auto position = static_cast<size_t>(entry.at - origin);
    const auto set = [&](u32 number) {
      size_t& slot = number < slot_count ? slots[number] : unwanted;
      slot = slot == kUnsetSlot ? position : slot;
    };
    const u32* words = action + size_t{step} * Action::kStepWords;
    const u32 source = words[Action::kSource];
    for (; words[Action::kSecondSlot] >= Action::kMore;
         words = action + (words[Action::kSecondSlot] - Action::kMore)) {
      set(words[Action::kFirstSlot]);
    }
    set(words[Action::kFirstSlot]);
    set(words[Action::kSecondSlot]);
    return source;
  };

  const LogEntry match = recorder.match;
  const u8* at = match.at;
  u32 thread = take_step(match, 0);
  while (thread != Action::kBorn) {
    const LogEntry* entry = recorder.out;
    const LogEntry* const first = log_.begin();
    while (entry != first && entry[-1].at >= match.at) --entry;
    text_.steps += 2 * static_cast<size_t>(entry - first);
    while (entry != first && thread != Action::kBorn) {
      at = (--entry)->at;
      thread = take_step(*entry, thread + 1);
    }
    if (thread == Action::kBorn) break;

    UNIREX_ASSERT(!checkpoints_.empty());
    const u8* const segment_end = min(segment.at, match.at);
    Place place = segment = checkpoints_.pop();
    recorder.out = log_.begin();
    if (run(recorder, place, text_.end(), segment_end) == Stop::failed) {
      return no_match(automaton_.failure(), query.from);
    }
  }
  const size_t early_end = slots[Action::kEndSlot];
  return {Outcome::matched, 0, at, early_end != kUnsetSlot ? origin + early_end : match.at};
}

Answer Dfa::find_captures(const Query& query) {
  if (log_.empty() && !log_.resize(environment_.tuning.checkpoint_early ? 2 : kFirstLog)) {
    return no_match(Outcome::out_of_memory, query.from);
  }
  checkpoints_.clear();
  CaptureRecorder recorder{query.from, {}, log_.begin(), log_.end()};
  Place place{automaton_.start(search_mode(query, query.from) | kTracking, query.from), query.from};
  if (place.state == kNone) return no_match(automaton_.failure(), query.from);
  for (Place segment = place;;) {
    const Stop stop = run(recorder, place, query.last_start, text_limit());
    if (stop == Stop::ended && (last_flags_ & Transition::kFound) != 0) {
      return trace_back(query, recorder, segment);
    }
    if (stop != Stop::paused || place.at >= text_limit())
      return unfinished(stop, recorder.start, place.at);
    if (!make_room_in_log(recorder, segment, place))
      return no_match(Outcome::out_of_memory, recorder.start);
  }
}

}  // namespace unirex::detail
