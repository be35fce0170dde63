// Which engine runs, and which takes over when it gives up. Every engine that gives up leaves
// Query::from at a point before which no match starts, so no finished work is repeated.
#include "match/pike.hpp"
#include "match/searcher.hpp"

namespace unirex::detail {
namespace {

using Mode = Backtracker::Mode;

// The default step budget, for all the searches in one text.
constexpr u64 kFreeSteps = 20'000'000;
constexpr u64 kStepsPerByte = 1000;

// A DFA that reads on far beyond each match is quadratic over all matches. The memo is not.
constexpr u64 kFreeOvershoot = 4096;
constexpr u64 kOvershootPerByte = 16;

constexpr u64 kDfaRest = 1U << 14;

constexpr size_t kShortText = 256;
constexpr size_t kStretch = 2048;  // how many starts to try before thinking again
constexpr u64 kStepsOfCall = 8;    // what entering an engine costs

}  // namespace

void Searcher::warm_up() {
  warm_ = true;
  const bool anchored =
      program_.has(Program::kAnchoredAtText | Program::kAnchoredAtSearch | Program::kLongest);
  if (tuning_.prefilter && !anchored) {
    scout_ = create<Scout>(allocator_, program_, text_);
    if (scout_ != nullptr && !scout_->plan(*tuning_.kernels, allocator_)) {
      destroy(allocator_, std::exchange(scout_, nullptr));
    }
  }
  if (tuning_.dfa && States::can_run(program_, cache_size_)) {
    dfa_ = create<Dfa>(allocator_, program_, text_, *tuning_.kernels, allocator_, cache_size_);
    if (dfa_ != nullptr && !dfa_->prepare()) destroy(allocator_, std::exchange(dfa_, nullptr));
  }
}

void Searcher::cool_down() {
  if constexpr (config::kDfa) {
    if (!batch_.empty()) clear_until_ = text_.begin();
    batch_ = {};
    destroy(allocator_, std::exchange(dfa_, nullptr));
    destroy(allocator_, std::exchange(scout_, nullptr));
  }
}

// Counts work done without the DFA toward building it, or trying it again.
void Searcher::spend(u64 steps) {
  cold_steps_ -= min(cold_steps_, steps + 1);
  if (dfa_rest_ == 0 || dfa_ == nullptr) return;
  dfa_rest_ -= min(dfa_rest_, steps + 1);
  dfa_->earn(steps);
}

u64 Searcher::step_limit() const {
  if (step_budget_ != 0) return search_steps_ + min(step_budget_, UINT64_MAX / 2);
  const auto length = static_cast<size_t>(text_.end() - text_.begin());
  return base_steps_ + kFreeSteps + (kStepsPerByte + program_.code.count) * length;
}

Outcome Searcher::search_thoroughly(Query& query) {
  const bool regular = !program_.has(Program::kIrregular);
  // The Pike VM is as good as a large memo for one search, but not for a row of them.
  const bool needs_memo =
      !regular || program_.has(Program::kLongest) || (config::kDfa && overshoots(query.from));
  const size_t memory = needs_memo ? SIZE_MAX : cache_size_;
  Outcome outcome = Outcome::gave_up;
  if (!program_.has(Program::kHasReference)) {
    if (hopeful_ && tuning_.hopeful_backtracking) {
      outcome = backtracker_.search(query, {Mode::hopeful, UINT64_MAX, memory});
      if (outcome != Outcome::gave_up && outcome != Outcome::out_of_memory) return outcome;
      hopeful_ = false;
    }
    if (!regular || (memo_fits_ && tuning_.memoised_backtracking)) {
      outcome = backtracker_.search(query, {Mode::memoised, step_limit(), memory});
      if (outcome != Outcome::out_of_memory) return outcome;
      memo_fits_ = false;
      backtracker_.release_memory();
    }
  }
  // The last resort gets one more try with all the memory there is.
  for (bool last = false;; last = true) {
    if (regular) {
      // It keeps no memo, so it must not start afresh for each stretch.
      if (seeking_) query.last_start = text_.end();
      outcome = pike_search(program_, text_, query, allocator_);
    } else {
      outcome = backtracker_.search(query, {Mode::budgeted, step_limit(), memory});
    }
    if (outcome != Outcome::out_of_memory || last) return outcome;
    backtracker_.release_memory();
    cool_down();
  }
}

bool Searcher::overshoots(const u8* at) const {
  return overshoot_ > kFreeOvershoot + kOvershootPerByte * static_cast<size_t>(at - base_);
}

bool Searcher::dfa_is_usable(const u8* at) const {
  return dfa_ != nullptr && dfa_rest_ == 0 && (!memo_fits_ || !overshoots(at));
}

// Fills the batch, and sets the query's end to where the DFA stopped.
Outcome Searcher::run_dfa(Query& query, bool any) {
  const bool seeking = query.last_start != query.from;
  const bool successive = seeking || program_.has(Program::kLongest);
  const States::Start how = query.whole ? States::Start::whole
                            : seeking   ? States::Start::seeking
                                        : States::Start::anchored;
  const Outcome outcome = dfa_->search(
      {query.from, how, any, successive && !any ? wanted_ : 1, seeking ? scout_ : nullptr});

  batch_ = dfa_->found();
  batch_start_ = batch_.first;
  query.end = dfa_->stopped_at();
  text_.steps += kStepsOfCall;
  overshoot_ += dfa_->overshoot();
  wanted_ = min(2 * wanted_, Dfa::kMaxWanted);
  if (seeking) query.from = clear_until_ = dfa_->clear_until();
  if (outcome == Outcome::gave_up) {
    dfa_rest_ = kDfaRest;
    overshoot_ += static_cast<size_t>(query.end - query.from);
  }
  return outcome;
}

Outcome Searcher::take_from_batch(Query& query) {
  const Dfa::Found found = *batch_.first++;
  query.begin = found.begin;
  query.end = found.end;
  if (query.slot_count <= 2) return Outcome::matched;
  query.from = query.last_start = found.begin;
  seeking_ = false;
  const Outcome outcome = search_thoroughly(query);
  if (outcome != Outcome::matched) {  // so that asking again finds it again
    batch_ = {};
    clear_until_ = found.begin;
    if (scout_ != nullptr) scout_->forget();
  }
  return outcome;
}

// For a regular program.
Outcome Searcher::search_with_dfa(Query& query, bool any) {
  if (batch_.empty()) {
    const Outcome outcome = run_dfa(query, any);
    if (batch_.empty()) {
      if (outcome != Outcome::matched) return outcome;
      query.end = nullptr;
      return any ? outcome : search_thoroughly(query);
    }
  }
  return take_from_batch(query);
}

// Narrows the query to the next stretch that is worth backtracking in. The DFA reads a looser
// pattern here, with no looks or atomic groups, and takes a reference for a match.
Outcome Searcher::narrow(Query& query, bool with_dfa) {
  if (with_dfa) {
    Query loose = query;
    loose.whole = false;
    const Outcome outcome = run_dfa(loose, true);
    query.from = loose.from;
    if (outcome != Outcome::matched) return outcome;
    // After a start that is sure, the DFA can rule out the next ones more cheaply.
    const u8* last = dfa_->start_is_sure() ? loose.from : loose.end;
    overshoot_ += static_cast<size_t>(loose.end - last);
    query.last_start = min(query.last_start, last);
    return outcome;
  }
  if (query.from == query.last_start) return Outcome::matched;
  if (scout_ != nullptr) {
    const Scout::Candidate candidate = scout_->next(query.from);
    if (candidate.start == nullptr) return Outcome::none;
    query.from = candidate.start;
    query.last_start = candidate.hit;
  }
  if (static_cast<size_t>(query.last_start - query.from) > kStretch) {
    query.last_start = query.from + kStretch;
  }
  return Outcome::matched;
}

// Where the backtracker has to run anyway, a trial decides whether the DFA goes first.
Outcome Searcher::search_warm(Query& query, bool any) {
  const bool regular = !program_.has(Program::kIrregular);
  const u8* last_start = query.last_start;
  for (;;) {
    const u8* from = query.from;
    const u64 steps = text_.steps;
    const bool usable = !batch_.empty() || dfa_is_usable(from);
    const bool surely = regular && (query.slot_count <= 2 || !hopeful_ || !batch_.empty());
    const bool with_dfa = usable && (surely || trial_.takes_first());
    Outcome outcome = with_dfa && regular ? search_with_dfa(query, any) : narrow(query, with_dfa);
    if (outcome == Outcome::gave_up) continue;
    if (outcome == Outcome::none) query.last_start = last_start;
    if (outcome == Outcome::matched && !(with_dfa && regular)) outcome = search_thoroughly(query);

    spend(text_.steps - steps);
    const bool found = outcome == Outcome::matched;
    if (usable && (!regular || query.slot_count > 2)) {
      const u8* reached = found ? query.end : query.last_start;
      trial_.record(text_.steps - steps + kStepsOfCall, static_cast<size_t>(reached - from) + 1);
    }
    if (outcome != Outcome::none || query.last_start >= last_start) return outcome;
    query.from = text_.align(query.last_start + 1, program_.level);
    query.last_start = last_start;
  }
}

// Settles the first search in a text where that takes almost nothing, as on most lines of a file.
int Searcher::find_first(size_t* slots, size_t count) {
  const u8* from = position_;
  const auto length = static_cast<size_t>(text_.end() - from);
  Outcome outcome = length < program_.min_length ? Outcome::none : Outcome::gave_up;
  if (outcome != Outcome::none && scout_ != nullptr) {
    from = scout_->next(from).start;
    if (from == nullptr) outcome = Outcome::none;
  }
  const bool anchored = program_.has(Program::kAnchoredAtText | Program::kAnchoredAtSearch);
  if (outcome != Outcome::none && count == 0 && dfa_ != nullptr && length <= kShortText &&
      !program_.has(Program::kIrregular)) {
    outcome = dfa_->test(from, anchored ? States::Start::anchored : States::Start::seeking);
  }
  if (outcome == Outcome::gave_up) return find(Anchor::none, slots, count);
  fresh_ = false;
  unresolved_ = outcome == Outcome::matched;
  if (!unresolved_) position_ = nullptr;
  return unresolved_ ? 1 : 0;
}

// Gives up when the time has come to warm up.
Outcome Searcher::search_cold(Query& query) {
  if (tuning_.warm_at_once || !tuning_.hopeful_backtracking || cold_steps_ == 0) {
    return Outcome::gave_up;
  }
  const u8* last_start = query.last_start;
  query.last_start =
      query.from + min<u64>(8 * cold_steps_, static_cast<size_t>(last_start - query.from));
  const u64 limit = min(text_.steps + cold_steps_, step_limit());
  const Outcome outcome = backtracker_.search(query, {Mode::hopeful, limit, SIZE_MAX});
  const bool finished = outcome == Outcome::none && query.last_start == last_start;
  query.last_start = last_start;
  return finished || outcome == Outcome::matched ? outcome : Outcome::gave_up;
}

Outcome Searcher::search(Query& query, bool any) {
  search_steps_ = text_.steps;
  seeking_ = query.from != query.last_start;
  if constexpr (config::kDfa) {
    if (!warm_) {
      const Outcome outcome = search_cold(query);
      spend(text_.steps - search_steps_);
      if (outcome != Outcome::gave_up) return outcome;
      warm_up();
    }
    return search_warm(query, any);
  }
  return search_thoroughly(query);
}

}  // namespace unirex::detail
