// The text is taken in chunks. Within one, the loop leaves only for a transition that needs more
// than bookkeeping. Between chunks, a state that has stayed put skips ahead with a vector scan.
#include "match/dfa.hpp"

namespace unirex::detail {
namespace {

constexpr size_t kRunAhead = 2048;
constexpr u32 kUnmade = Transition::kAsk | Transition::kMissing;

// Written so that it compiles to conditional moves.
template <bool kRules>
[[gnu::always_inline]] inline void note(u32 flags, const u8* at, Dfa::Found& match,
                                        Dfa::Found*& out) {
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

const u8* advance(const u8* at, size_t bytes, const u8* end) {
  return at + min(bytes, static_cast<size_t>(end - at));
}

}  // namespace

Dfa::Dfa(const Program& program, Text& text, const scan::Kernels& kernels,
         const Allocator& allocator, size_t memory_limit)
    : program_(program),
      text_(text),
      kernels_(kernels),
      states_(program, text, allocator, memory_limit) {}

inline void Dfa::count_bytes() {
  const auto bytes = static_cast<size_t>(at_ - counted_);
  text_.steps += bytes;
  states_.earn(bytes);
  counted_ = at_;
}

// Moves to the next candidate that the scout cannot settle by itself.
inline bool Dfa::begin_search() {
  for (Scout* scout = job_->scout; scout != nullptr;) {
    const auto [start, hit] = scout->next(at_);
    counted_ = at_ = match_.begin = start != nullptr ? start : text_.end();
    if (start == nullptr) return false;
    hit_ = hit;
    const u8* end = scout->confirm(start);
    if (end == nullptr) break;
    out_->begin = start;
    out_++->end = counted_ = at_ = match_.begin = end;
    if (out_ >= enough_) return false;
  }
  match_.begin = match_.end = at_;
  state_ = states_.start(job_->how, at_);
  if (state_ == kNone) outcome_ = Outcome::gave_up;
  return state_ != kNone;
}

// The inner loop. Returns false if it stopped before a transition with one of the flags `stop`.
template <bool kClusters, bool kRules>
[[gnu::noinline]] bool Dfa::glide(const u8* limit, u32 stop) {
  const Alphabet& alphabet = states_.alphabet();
  const Transition* const table = states_.table();
  const u8* const end = text_.end();
  const u8* at = at_;
  size_t state = state_;
  Found match{{match_.begin}, match_.end};
  Found* out = out_;
  u32 flags = 0;
  while (at < limit) {
    const Alphabet::Read read = alphabet.read<kClusters>(at, end);
    const Transition& transition = States::entry(table, state, read.symbol);
    flags = transition.flags;
    if ((flags & stop) != 0) [[unlikely]] {
      last_.next = transition.next;
      last_length_ = read.length;
      break;
    }
    state = transition.next;
    note<kRules>(flags, at, match, out);
    at += read.length;
  }
  at_ = at;
  state_ = static_cast<u32>(state);
  last_.flags = flags;
  match_.begin = match.begin;
  match_.end = match.end;
  out_ = out;
  return at >= limit;
}

// The set of a state learns each byte on which a scan stopped needlessly.
void Dfa::skip_loop() {
  const u32 flags = last_.flags;
  States::Loop* loop = states_.loop_of(state_, flags);
  if (loop == nullptr || loop->flags != flags) return;
  const bool clusters = program_.level == Level::grapheme;
  const u8* end = text_.end();
  const u8* at = at_;
  while ((at = kernels_.find_outside_set(loop->bytes, at, end)) != end) {
    const bool may_join = clusters && *at == '\r';
    const u32 symbol = may_join ? Alphabet::kUnknown : states_.alphabet().of_byte(*at);
    const Transition transition = States::entry(states_.table(), state_, symbol);
    if (transition.next != state_ || transition.flags != flags) break;
    loop->bytes.add(*at);
  }
  if (clusters && at != at_) --at;  // the last byte may begin a longer cluster
  if (at == at_) return;
  if ((flags & Transition::kMatch) != 0) match_.end = at - 1;
  if ((flags & Transition::kStart) != 0) match_.begin = at - 1;
  if (static_cast<size_t>(at - at_) >= kShortChunk) chunk_ = kShortChunk / 2;
  at_ = at;
}

inline bool Dfa::end_chunk(u32 first_state) {
  if (out_ != batch_) {
    if (horizon_ == nullptr) horizon_ = advance(at_, kRunAhead, text_.end());
    if (out_ >= enough_ || at_ >= horizon_) return false;
  }
  if (state_ == first_state && (last_.flags & Transition::kEmit) == 0) skip_loop();
  chunk_ = min(2 * chunk_, kLongChunk);
  return true;
}

inline bool Dfa::end_search(u32 flags) {
  count_bytes();
  const bool found = (flags & Transition::kFound) != 0;
  if (found || program_.has(Program::kLongest)) overshoot_ += static_cast<size_t>(at_ - match_.end);
  if (!found) {
    match_.begin = text_.end();
    return false;
  }
  if ((flags & Transition::kUnsure) != 0) {
    outcome_ = Outcome::matched;
    return false;
  }
  out_->begin = match_.begin;
  out_++->end = counted_ = at_ = match_.begin = match_.end;
  state_ = kNone;
  return out_ < enough_ && overshoot_ <= kRunAhead &&
         !program_.has(Program::kMatchesEmpty | Program::kUsesSearchStart);
}

// Takes the one transition at which the inner loop stopped.
template <bool kRules>
inline bool Dfa::step() {
  const bool at_end = at_ == text_.end();
  Transition transition = at_end ? States::entry(states_.table(), state_, Alphabet::kEdge)
                                 : Transition{last_.next, last_.flags};
  const u8* next = at_end ? at_ : at_ + last_length_;
  if ((transition.flags & kUnmade) != 0) {
    count_bytes();
    transition = states_.step(state_, at_, next);
  }
  const u32 flags = transition.flags;
  if (flags == Transition::kMissing || (job_->any && (flags & Transition::kMatch) != 0)) {
    last_.flags = flags;
    outcome_ = flags == Transition::kMissing ? Outcome::gave_up : Outcome::matched;
    if ((flags & (Transition::kStart | Transition::kEmit)) == Transition::kStart)
      match_.begin = at_;
    return false;
  }
  note<kRules>(flags, at_, match_, out_);
  if ((flags & Transition::kDead) != 0) return end_search(flags);
  state_ = transition.next;
  at_ = next;
  if ((flags & Transition::kIdle) != 0 && at_ > hit_) {
    count_bytes();
    state_ = kNone;
    match_.begin = at_;
  }
  return out_ < enough_;
}

template <bool kClusters, bool kRules>
void Dfa::run() {
  const u8* const end = text_.end();
  const u32 always = kUnmade | Transition::kDead | (job_->any ? +Transition::kMatch : 0) |
                     (job_->wanted == 1 ? +Transition::kEmit : 0);
  while (state_ != kNone || begin_search()) {
    const bool before_hit = hit_ == end || hit_ - at_ > static_cast<std::ptrdiff_t>(kShortChunk);
    const u32 stop = always | (before_hit ? 0 : +Transition::kIdle);
    const u32 first_state = state_;
    const bool through =
        glide<kClusters, kRules>(advance(at_, chunk_, before_hit ? hit_ : end), stop);
    if (!(through && at_ != end ? end_chunk(first_state) : step<kRules>())) break;
  }
}

Outcome Dfa::search(const Job& job) {
  job_ = &job;
  outcome_ = Outcome::none;
  counted_ = at_ = job.from;
  state_ = kNone;
  hit_ = text_.end();
  horizon_ = nullptr;
  chunk_ = kShortChunk;
  overshoot_ = 0;
  out_ = batch_;
  enough_ = batch_ + job.wanted;

  const bool rules = program_.has(Program::kLongest);
  if (!config::kCoreTables || program_.level != Level::grapheme) {
    rules ? run<false, true>() : run<false, false>();
  } else {
    rules ? run<config::kCoreTables, true>() : run<config::kCoreTables, false>();
  }
  count_bytes();
  return out_ != batch_ ? Outcome::matched : outcome_;
}

template <bool kClusters>
inline Outcome Dfa::test_from(const u8* at, u32 start) {
  constexpr u32 kStop = kUnmade | Transition::kMatch | Transition::kDead;
  const Alphabet& alphabet = states_.alphabet();
  const Transition* const table = states_.table();
  const u8* const from = at;
  const u8* const end = text_.end();
  u32 flags = 0;
  for (size_t state = start; (flags & kStop) == 0;) {
    const Alphabet::Read read =
        at != end ? alphabet.read<kClusters>(at, end) : Alphabet::Read{Alphabet::kEdge, 0};
    const Transition& transition = States::entry(table, state, read.symbol);
    flags = transition.flags;
    state = transition.next;
    at += read.length;
  }
  text_.steps += static_cast<size_t>(at - from);
  states_.earn(static_cast<size_t>(at - from));
  if ((flags & kUnmade) != 0) return Outcome::gave_up;
  return (flags & Transition::kMatch) != 0 ? Outcome::matched : Outcome::none;
}

Outcome Dfa::test(const u8* from, States::Start how) {
  const u32 start = states_.start(how, from);
  if (start == kNone) return Outcome::gave_up;
  return program_.level == Level::grapheme ? test_from<config::kCoreTables>(from, start)
                                           : test_from<false>(from, start);
}

}  // namespace unirex::detail
