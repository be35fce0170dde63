// The text is taken in chunks. Within one, the loop leaves only for a transition that needs more
// than bookkeeping. Between chunks, a state that has stayed put skips ahead with a vector scan.
#include "match/dfa.hpp"

namespace unirex::detail {
namespace {

// How far to look for more matches, once there is one to report.
constexpr size_t kRunAhead = 2048;
constexpr u32 kUnmade = Transition::kAsk | Transition::kMissing;

}  // namespace

Dfa::Dfa(const Program& program, Text& text, const scan::Kernels& kernels,
         const Allocator& allocator, size_t memory_limit)
    : program_(program),
      text_(text),
      kernels_(kernels),
      states_(program, text, allocator, memory_limit) {}

// Written so that it compiles to conditional moves.
template <bool kRules>
[[gnu::always_inline]] inline void Dfa::apply(Cursor& cursor, Transition transition) {
  const u32 flags = transition.flags;
  const bool matched = (flags & Transition::kMatch) != 0;
  cursor.match.end = matched ? cursor.at : cursor.match.end;
  if constexpr (kRules) {
    cursor.match.flags = matched ? flags : cursor.match.flags;
    cursor.out->flags = flags;
  } else {
    cursor.out->begin = cursor.match.begin;
    cursor.match.begin = (flags & Transition::kStart) != 0 ? cursor.at : cursor.match.begin;
  }
  cursor.out->end = cursor.at;
  cursor.out += (flags & Transition::kEmit) / Transition::kEmit;
  cursor.state = transition.next;
}

// The set of a state learns each byte on which a scan stopped needlessly.
void Dfa::skip_loop(Cursor& cursor) {
  const u32 flags = cursor.last.flags;
  States::Loop* loop = states_.loop_of(cursor.state, flags);
  if (loop == nullptr || loop->flags != flags) return;
  const bool clusters = program_.level == Level::grapheme;
  const u8* end = text_.end();
  const u8* at = cursor.at;
  while ((at = kernels_.find_outside_set(loop->bytes, at, end)) != end) {
    const u32 symbol =
        clusters && *at == '\r' ? Alphabet::kUnknown : states_.alphabet().of_byte(*at);
    const Transition transition = States::entry(states_.table(), cursor.state, symbol);
    if (transition.next != cursor.state || transition.flags != flags) break;
    loop->bytes.add(*at);
  }
  if (clusters && at != cursor.at) --at;  // the last byte may begin a longer cluster
  if (at == cursor.at) return;
  if ((flags & Transition::kMatch) != 0) cursor.match.end = at - 1;
  if ((flags & Transition::kStart) != 0) cursor.match.begin = at - 1;
  cursor.at = at;
}

template <bool kClusters, bool kRules>
Outcome Dfa::search_as(Job& job) {
  const u8* const end = text_.end();
  const Alphabet& alphabet = states_.alphabet();
  Found* const enough = batch_ + job.wanted;
  const u32 always = kUnmade | Transition::kDead | (job.any ? +Transition::kMatch : 0) |
                     (job.wanted == 1 ? +Transition::kEmit : 0);
  const bool repeats = !program_.has(Program::kMatchesEmpty | Program::kUsesSearchStart);

  Cursor cursor{job.from, kNone, {}, {}, batch_};
  const u8* counted = job.from;  // the bytes before this are in the step count
  const u8* hit = job.scout != nullptr ? nullptr : end;
  const u8* horizon = nullptr;
  size_t chunk = kShortChunk;
  Outcome outcome = Outcome::none;
  job.overshoot = 0;
  const auto count_bytes = [&] {
    const auto bytes = static_cast<size_t>(cursor.at - counted);
    text_.steps += bytes;
    states_.bytes_searched += bytes;
    counted = cursor.at;
  };

  for (;;) {
    if (cursor.state == kNone) {
      if (job.scout != nullptr) {
        const Scout::Candidate candidate = job.scout->next(cursor.at);
        counted = cursor.at = candidate.start != nullptr ? candidate.start : end;
        cursor.match.begin = cursor.at;
        if (candidate.start == nullptr) break;
        if (const u8* confirmed = job.scout->confirm(cursor.at)) {
          *cursor.out++ = {{cursor.at}, confirmed};
          counted = cursor.at = cursor.match.begin = confirmed;
          if (cursor.out >= enough) break;
          continue;
        }
        hit = candidate.hit;
      }
      cursor.match = {{cursor.at}, cursor.at};
      cursor.state = states_.start(job.how, cursor.at);
      if (cursor.state == kNone) {
        outcome = Outcome::gave_up;
        break;
      }
    }

    // Up to the hit there is no point in asking the scout, so going idle does not stop the loop.
    const bool before_hit = job.scout == nullptr || cursor.at + kShortChunk < hit;
    const u32 stop = always | (before_hit ? 0 : +Transition::kIdle);
    const u8* limit =
        cursor.at + min(chunk, static_cast<size_t>((before_hit ? hit : end) - cursor.at));
    const Transition* table = states_.table();
    const u32 first_state = cursor.state;
    Cursor fast = cursor;  // a copy that stays in registers
    Alphabet::Read read{};
    while (fast.at < limit) {
      read = alphabet.read<kClusters>(fast.at, end);
      fast.last = States::entry(table, fast.state, read.symbol);
      if ((fast.last.flags & stop) != 0) [[unlikely]] {
        break;
      }
      apply<kRules>(fast, fast.last);
      fast.at += read.length;
    }
    cursor = fast;

    if (cursor.at >= limit && cursor.at != end) {
      if (cursor.out != batch_) {
        if (horizon == nullptr)
          horizon = cursor.at + min(kRunAhead, static_cast<size_t>(end - cursor.at));
        if (cursor.out >= enough || cursor.at >= horizon) break;
      }
      const bool stayed =
          cursor.state == first_state && (cursor.last.flags & Transition::kEmit) == 0;
      if (stayed) {
        const u8* from = cursor.at;
        skip_loop(cursor);
        if (cursor.at - from >= static_cast<std::ptrdiff_t>(kShortChunk)) chunk = kShortChunk / 2;
      }
      chunk = min(2 * chunk, kLongChunk);
      continue;
    }

    Transition transition = cursor.last;
    const u8* next = cursor.at + read.length;
    if (cursor.at == end) {
      transition = States::entry(table, cursor.state, Alphabet::kEdge);
      next = end;
    }
    if ((transition.flags & kUnmade) != 0) {
      count_bytes();
      transition = states_.step(cursor.state, cursor.at, next);
      if (transition.flags == Transition::kMissing) {
        outcome = Outcome::gave_up;
        break;
      }
    }
    if (job.any && (transition.flags & Transition::kMatch) != 0) {
      outcome = Outcome::matched;
      break;
    }
    apply<kRules>(cursor, transition);
    cursor.last = transition;
    if ((transition.flags & Transition::kDead) == 0) {
      if (cursor.out >= enough) break;
      cursor.at = next;
      if ((transition.flags & Transition::kIdle) != 0 && cursor.at > hit) {
        count_bytes();
        cursor.state = kNone;
        cursor.match.begin = cursor.at;
        if (cursor.out != batch_ && !repeats) break;
      }
      continue;
    }

    count_bytes();
    if ((transition.flags & Transition::kFound) == 0) {
      if (kRules) job.overshoot += static_cast<size_t>(cursor.at - cursor.match.end);
      if (job.how == States::Start::seeking) cursor.match.begin = end;
      break;
    }
    job.overshoot += static_cast<size_t>(cursor.at - cursor.match.end);
    if ((transition.flags & Transition::kUnsure) != 0) {
      outcome = Outcome::matched;
      break;
    }
    *cursor.out++ = cursor.match;
    counted = cursor.at = cursor.match.begin = cursor.match.end;
    if (!repeats || cursor.out >= enough || job.overshoot > kRunAhead) break;
    cursor.state = kNone;
  }

  count_bytes();
  if (!kRules) job.from = cursor.match.begin;
  job.stop = cursor.at;
  job.found = {batch_, cursor.out};
  return cursor.out != batch_ ? Outcome::matched : outcome;
}

Outcome Dfa::search(Job& job) {
  const bool rules = program_.has(Program::kLongest);
  if constexpr (config::kCoreTables) {
    if (program_.level == Level::grapheme) {
      return rules ? search_as<true, true>(job) : search_as<true, false>(job);
    }
  }
  return rules ? search_as<false, true>(job) : search_as<false, false>(job);
}

}  // namespace unirex::detail
