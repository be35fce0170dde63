// Searches that want no captures: whether there is a match, and where successive matches are.
#include "match/dfa/loop.hpp"

namespace unirex::detail {
namespace {

// Once the loop has a match, it looks no more than this many bytes further for others, since the
// caller may not ask for them.
constexpr Threshold kRunAhead{2048, 6};

}  // namespace

struct Dfa::AnyRecorder {
  static constexpr u32 stops = Transition::kMatch | Transition::kDead;
  static size_t room() { return SIZE_MAX; }
  static void note(u32 /*flags*/, const u8* /*at*/) {}
  static void keep(const AnyRecorder& /*copy*/) {}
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
  void keep(const SpanRecorder& copy) {
    match.begin = copy.match.begin;
    match.end = copy.match.end;
    out = copy.out;
  }

  u32 stops;
  Span match;  // the latest start, and the latest end
  Span* out;
  Span* enough;  // no chunk begins once `out` is here; there is room for one beyond
};

Dfa::Dfa(Environment& environment, Backtracker& backtracker, FurtherMatches& further)
    : environment_(environment),
      program_(environment.program),
      text_(environment.text),
      meter_(environment.meter),
      further_(further),
      automaton_(environment, backtracker),
      spans_(environment.allocator),
      log_(environment.allocator),
      checkpoints_(environment.allocator) {}

// Returns a later position that the state gets to by coming back to itself, each time with the same
// flags. At least one more such transition follows, so a recorder that missed the others loses
// nothing.
const u8* Dfa::skip_loop(const Place& place, const u8* limit) {
  const auto state = static_cast<u32>(place.state);
  const u8* const at = place.at;
  const Transition first = automaton_.table().at(state, automaton_.alphabet().of_byte(*at));
  if (first.next != state || first.has(kUnmade | Transition::kDead | Transition::kEmit)) return at;
  const u32 flags = first.flags & Transition::kFlags;
  Automaton::Loop* loop = automaton_.loop_of(state, flags);
  if (loop == nullptr || loop->flags != flags) return at;
  const bool clusters = program_.level == Level::grapheme;
  const u8* last = at;
  limit = meter_.end_of_piece(at, limit);
  // The set learns each byte on which a scan stopped needlessly.
  while ((last = environment_.kernels().find_outside_set(loop->bytes, last, limit)) != limit) {
    const u32 symbol = automaton_.alphabet().of_byte(*last);
    const Transition transition = automaton_.table().at(state, symbol);
    if (transition.next != state || (transition.flags & Transition::kFlags) != flags) break;
    loop->bytes.add(*last);
  }
  meter_.steps += 4 + static_cast<size_t>(last - at) / kBytesScannedInStep;
  // The last byte may also begin a longer cluster.
  return last - min<size_t>(clusters ? 2 : 1, static_cast<size_t>(last - at));
}

Outcome Dfa::find_any(const Query& query, Found& found) {
  AnyRecorder recorder;
  Place place = first_place(query, query.from, 0);
  const Stop stop =
      place.state == kNone ? Stop::failed : run(recorder, place, query.last_start, text_limit());
  if ((place.flags & Transition::kMatch) != 0) return found.match(query.from, nullptr);
  return unfinished(stop, query.from, place, found);
}

// For a match whose start or end the flags of the transitions do not tell. `\w+(?=\s*:)` is only
// known to match some way past its end. The next match is probably of the same kind, so it is
// traced at once, and not after a pass that finds that out.
Outcome Dfa::find_traced_span(const Query& query, const u8* from, Found& found) {
  size_t slots[2] = {kUnsetSlot, kUnsetSlot};
  const Outcome outcome =
      find_captures({from, query.last_start, query.anchor, 1, 2, slots, query.origin}, found);
  if (outcome == Outcome::matched) ends_early_ = slots[Action::kEndSlot] != kUnsetSlot;
  return outcome;
}

template <bool kRules>
Outcome Dfa::find_spans(const Query& query, Found& found) {
  u32 wanted = query.wanted;
  const size_t run_ahead = environment_.tuning[kRunAhead];
  const size_t room = wanted + environment_.tuning[kLongChunk];
  if (wanted > 1 && spans_.size() < room && !spans_.resize(room)) wanted = 1;
  Span* const first = spans_.begin();
  SpanRecorder<kRules> recorder{Transition::kDead | (wanted == 1 ? +Transition::kEmit : 0),
                                {{query.from}, query.from},
                                first,
                                first + wanted};
  const u8* const limit = text_limit();
  Outcome outcome = Outcome::none;
  for (Place place{kNone, query.from};;) {
    if (place.state == kNone) place = first_place(query, place.at, 0);
    const bool rests = wanted > 1 && static_cast<size_t>(limit - place.at) > run_ahead;
    const Stop stop = place.state == kNone ? Stop::failed
                                           : run(recorder, place, query.last_start,
                                                 rests ? place.at + run_ahead : limit);
    if (stop == Stop::paused && recorder.out == first && place.at < limit) continue;

    outcome = unfinished(stop, kRules ? query.from : recorder.match.begin, place, found);
    if (stop != Stop::ended || (place.flags & Transition::kFound) == 0) {
      if (stop == Stop::ended && (place.flags & Transition::kDead) == 0) found.begin = place.at;
      break;
    }
    if ((place.flags & Transition::kUnsure) != 0) {
      found.begin = recorder.match.begin;
      if (recorder.out != first) break;
      return find_traced_span(query, found.begin, found);
    }
    if ((place.flags & Transition::kSkipped) != 0) found.rule = kSkipRule;
    // The loop read on beyond this match, in case a longer one came, so the next search must go
    // back. That is quadratic for `a*b|a`, which is why the DFA spends from the allowance.
    recorder.out->begin = recorder.match.begin;
    recorder.out++->end = found.begin = recorder.match.end;
    place = {kNone, recorder.match.end};
    if (recorder.out >= recorder.enough || place.at > query.last_start ||
        (meter_.is_at_mark() && !environment_.policy.review()) ||
        program_.has(Program::kSearchesOneByOne)) {
      break;
    }
    if constexpr (!kRules) recorder.match.begin = place.at;
  }
  UNIREX_ASSERT(recorder.out <= spans_.end());
  if (recorder.out == first) return outcome;
  if (outcome == Outcome::out_of_memory) return found.nothing(outcome, query.from);
  further_.set(first + 1, recorder.out);
  if constexpr (kRules) {
    found.rule_is_address = true;
    found.rule = static_cast<u32>(first->flags >> Transition::kNumberShift);
    return found.match(query.from, first->end);
  }
  if (query.anchor == Anchor::none)
    further_.searched_until = found.begin != nullptr ? found.begin : text_.end();
  return found.match(first->begin, first->end);
}

template Outcome Dfa::find_spans<false>(const Query&, Found&);
template Outcome Dfa::find_spans<true>(const Query&, Found&);

}  // namespace unirex::detail
