// Searches that want no captures: whether there is a match, and where successive matches are.
#include "match/dfa/loop.hpp"

namespace unirex::detail {
namespace {

// Once there is a match, how far to look for more. The caller may not want them.
constexpr size_t kRunAhead = 2048;

}  // namespace

struct Dfa::AnyRecorder {
  static constexpr u32 stops = Transition::kMatch | Transition::kDead;
  static size_t room() { return SIZE_MAX; }
  UNIREX_ALWAYS_INLINE void note(u32 flags, const u8* at) {
    start = (flags & Transition::kStart) != 0 ? at : start;
  }

  const u8* start;
};

// Writes a span at every transition, and keeps it if the transition has kEmit.
template <bool kRules>
struct Dfa::SpanRecorder {
  size_t room() const { return out < enough ? SIZE_MAX : 0; }
  UNIREX_ALWAYS_INLINE void note(u32 flags, const u8* at) {
    const bool matched = (flags & Transition::kMatch) != 0;
    match.end = matched ? at : match.end;
    if constexpr (kRules) {
      match.flags = matched ? flags : match.flags;
      out->flags = flags;
    } else {
      out->begin = match.begin;
      match.begin = (flags & Transition::kStart) != 0 ? at : match.begin;
    }
    out->end = at;
    out += (flags & Transition::kEmit) / Transition::kEmit;
  }

  u32 stops;
  Span match;  // the latest start, and the latest end
  Span* out;
  Span* enough;  // a chunk's worth of spans fit after this
};

Dfa::Dfa(Environment& environment, Backtracker& backtracker)
    : environment_(environment),
      program_(environment.program),
      text_(environment.text),
      automaton_(environment, backtracker),
      spans_(environment.allocator),
      log_(environment.allocator),
      checkpoints_(environment.allocator) {}

// Returns a later position that the state gets to with nothing but these flags on the way. At
// least one more such transition follows, so a recorder that missed the others loses nothing.
const u8* Dfa::skip_loop(u32 state, u32 flags, const u8* at, const u8* limit) {
  flags &= Transition::kFlags;
  Automaton::Loop* loop = automaton_.loop_of(state, flags);
  if (loop == nullptr || loop->flags != flags) return at;
  const bool clusters = program_.level == Level::grapheme;
  const u8* last = at;
  // The set learns each byte on which a scan stopped needlessly.
  while ((last = environment_.kernels().find_outside_set(loop->bytes, last, limit)) != limit) {
    const bool may_join = clusters && *last == '\r';
    const u32 symbol = may_join ? Alphabet::kUnknown : automaton_.alphabet().of_byte(*last);
    const Transition transition = automaton_.table().at(state, symbol);
    if (transition.next != state || (transition.flags & Transition::kFlags) != flags) break;
    loop->bytes.add(*last);
  }
  text_.steps += 4 + static_cast<size_t>(last - at) / 32;
  // The last byte may also begin a longer cluster.
  return last - min<size_t>(clusters ? 2 : 1, static_cast<size_t>(last - at));
}

// For a loop that stopped with no match. No match starts before `start`.
Answer Dfa::unfinished(Stop stop, const u8* start, const u8* at) {
  if (stop == Stop::failed) return no_match(automaton_.failure(), start);
  if (stop == Stop::paused) return no_match(Outcome::undecided, start);
  return no_match(Outcome::none, stop == Stop::idle ? at : nullptr);
}

inline Answer Dfa::find_any(const Query& query) {
  AnyRecorder recorder{query.from};
  Place place{automaton_.start(search_mode(query, query.from), query.from), query.from};
  const Stop stop =
      place.state == kNone ? Stop::failed : run(recorder, place, query.last_start, text_limit());
  if (stop == Stop::ended && (last_flags_ & Transition::kMatch) != 0) {
    return {Outcome::matched, 0, query.from, nullptr};
  }
  return unfinished(stop, recorder.start, place.at);
}

template <bool kRules>
Answer Dfa::find_spans(const Query& query) {
  u32 wanted = query.wanted;
  if (wanted > 1 && spans_.size() < wanted + kLongChunk && !spans_.resize(wanted + kLongChunk))
    wanted = 1;
  Span* const first = spans_.begin();
  SpanRecorder<kRules> recorder{Transition::kDead | (wanted == 1 ? +Transition::kEmit : 0),
                                {{query.from}, query.from},
                                first,
                                first + wanted};
  Answer answer = no_match(Outcome::none, nullptr);
  for (Place place{kNone, query.from};;) {
    if (place.state == kNone)
      place.state = automaton_.start(search_mode(query, place.at), place.at);
    const u8* const pause = text_limit();
    const u8* const rest = wanted > 1 && static_cast<size_t>(pause - place.at) > kRunAhead
                               ? place.at + kRunAhead
                               : pause;
    const Stop stop =
        place.state == kNone ? Stop::failed : run(recorder, place, query.last_start, rest);
    if (stop == Stop::paused && recorder.out == first && place.at < pause) continue;

    answer = unfinished(stop, kRules ? query.from : recorder.match.begin, place.at);
    if (stop != Stop::ended || (last_flags_ & Transition::kFound) == 0) {
      if (stop == Stop::ended && (last_flags_ & Transition::kDead) == 0) answer.begin = place.at;
      break;
    }
    if ((last_flags_ & Transition::kUnsure) != 0) {
      answer.begin = recorder.match.begin;
      if (recorder.out != first) break;
      size_t slots[2];
      return find_captures(
          {answer.begin, query.last_start, query.anchor, 1, 2, slots, query.origin});
    }
    // The search read on beyond this match. Going back is quadratic if that happens every time.
    *recorder.out++ = recorder.match;
    place = {kNone, answer.begin = recorder.match.end};
    if (recorder.out >= recorder.enough || place.at > query.last_start ||
        limit_->is_exceeded(text_) ||
        program_.has(Program::kMatchesEmpty | Program::kUsesSearchStart)) {
      break;
    }
    if constexpr (!kRules) recorder.match.begin = place.at;
  }
  if (recorder.out == first || answer.outcome == Outcome::out_of_memory) {
    if (recorder.out != first) answer.begin = query.from;
    return answer;
  }
  further_.spans = {first + 1, recorder.out};
  if constexpr (kRules) {
    return {Outcome::matched, static_cast<u32>(first->flags >> Transition::kNumberShift),
            query.from, first->end};
  }
  if (query.anchor == Anchor::none)
    further_.searched_until = answer.begin != nullptr ? answer.begin : text_.end();
  return {Outcome::matched, 0, first->begin, first->end};
}

Answer Dfa::search(const Query& query, const StepLimit& limit) {
  limit_ = &limit;
  further_ = {};
  if (query.slot_count != 0) return find_captures(query);
  if (query.wanted == 0) return find_any(query);
  return program_.has(Program::kLongest) ? find_spans<true>(query) : find_spans<false>(query);
}

}  // namespace unirex::detail
