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

constexpr u64 kFirstDfaRest = 1U << 24;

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
  dfa_rest_ -= min(dfa_rest_, steps + 1);
}

u64 Searcher::step_limit() const {
  if (step_budget_ != 0) return search_steps_ + min(step_budget_, UINT64_MAX / 2);
  const auto length = static_cast<size_t>(text_.end() - text_.begin());
  return base_steps_ + kFreeSteps + (kStepsPerByte + program_.code.count) * length;
}

Outcome Searcher::search_thoroughly(Query& query) {
  const bool regular = !program_.has(Program::kIrregular);
  const size_t memory = regular ? cache_size_ : SIZE_MAX;
  Outcome outcome = Outcome::gave_up;
  if (!program_.has(Program::kHasReference)) {
    if (hopeful_ && tuning_.hopeful_backtracking) {
      outcome = backtracker_.search(query, {Mode::hopeful, UINT64_MAX, memory});
      if (outcome <= Outcome::matched) return outcome;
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
      if (query.last_start != query.from) query.last_start = text_.end();
      outcome = pike_search(program_, text_, query, allocator_);
    } else {
      outcome = backtracker_.search(query, {Mode::budgeted, step_limit(), memory});
    }
    if (outcome != Outcome::out_of_memory || last) return outcome;
    backtracker_.release_memory();
    cool_down();
  }
}

Outcome Searcher::search_candidates(Query& query) {
  const u8* last_start = query.last_start;
  while (scout_ != nullptr && query.from < last_start) {
    const Scout::Candidate candidate = scout_->next(query.from);
    if (candidate.start == nullptr) return Outcome::none;
    query.from = candidate.start;
    query.last_start = candidate.hit;
    // The Pike VM keeps no memo, so it must not start afresh at each candidate.
    if (!hopeful_ && !memo_fits_) query.last_start = last_start;
    const Outcome outcome = search_thoroughly(query);
    if (outcome != Outcome::none || query.last_start == last_start) return outcome;
    query.from = text_.align(query.last_start + 1, program_.level);
    query.last_start = last_start;
  }
  return search_thoroughly(query);
}

bool Searcher::dfa_is_usable() {
  if (dfa_ == nullptr || dfa_rest_ != 0) return false;
  if (overshoot_ <= kFreeOvershoot || !memo_fits_) return true;
  return overshoot_ - kFreeOvershoot <= kOvershootPerByte * static_cast<size_t>(position_ - base_);
}

// Fills the batch.
Outcome Searcher::run_dfa(Query& query, bool any) {
  const bool seeking = query.last_start != query.from;
  const bool successive = seeking || program_.has(Program::kLongest);
  Dfa::Job job{};
  job.from = query.from;
  job.how = query.whole ? States::Start::whole
            : seeking   ? States::Start::seeking
                        : States::Start::anchored;
  job.any = any;
  job.wanted = successive ? wanted_ : 1;
  job.scout = seeking ? scout_ : nullptr;
  const Outcome outcome = dfa_->search(job);

  batch_ = job.found;
  batch_start_ = batch_.first;
  overshoot_ += job.overshoot;
  wanted_ = min(2 * wanted_, Dfa::kMaxWanted);
  if (seeking) query.from = clear_until_ = job.from;
  if (outcome == Outcome::gave_up) {
    dfa_rest_ = next_dfa_rest_ = max(kFirstDfaRest, min(2 * next_dfa_rest_, u64{1} << 40U));
  }
  return outcome;
}

Outcome Searcher::take_from_batch(Query& query) {
  const Dfa::Found found = *batch_.first++;
  query.begin = found.begin;
  query.end = found.end;
  if (query.slot_count <= 2) return Outcome::matched;

  // While the gaps are shorter than the matches, finding each match twice does not pay.
  const auto length = static_cast<size_t>(found.end - found.begin);
  const bool dense = static_cast<size_t>(found.begin - min(position_, found.begin)) <= length;
  dense_length_ = dense ? length + 1 : 0;
  wanted_ = dense ? 1 : wanted_;
  query.from = query.last_start = found.begin;
  const Outcome outcome = search_thoroughly(query);
  if (outcome != Outcome::matched) seek(found.begin);  // so that asking again finds it again
  return outcome;
}

Outcome Searcher::search_warm(Query& query, bool any) {
  if (!batch_.empty()) return take_from_batch(query);
  if (!dfa_is_usable()) return search_candidates(query);

  const u8* last_start = query.last_start;
  if (query.slot_count > 2 && dense_length_ != 0 && hopeful_ && tuning_.hopeful_backtracking) {
    query.last_start =
        query.from + min(dense_length_, static_cast<size_t>(last_start - query.from));
    const Outcome outcome = backtracker_.search(query, {Mode::hopeful, UINT64_MAX, cache_size_});
    if (outcome == Outcome::matched) return outcome;
    dense_length_ = 0;
    hopeful_ = outcome == Outcome::none;
    if (hopeful_ && query.last_start == last_start) return outcome;
    query.last_start = last_start;
  }

  const Outcome outcome = run_dfa(query, any);
  if (outcome == Outcome::none) return outcome;
  if (!batch_.empty()) return take_from_batch(query);
  query.end = nullptr;
  if (outcome == Outcome::matched && any) return outcome;
  if (scout_ != nullptr) scout_->forget();
  return outcome == Outcome::matched ? search_thoroughly(query) : search_candidates(query);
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
  if constexpr (config::kDfa) {
    Outcome outcome = warm_ ? Outcome::gave_up : search_cold(query);
    if (outcome == Outcome::gave_up) {
      if (!warm_) warm_up();
      outcome = search_warm(query, any);
    }
    spend(text_.steps - search_steps_);
    return outcome;
  }
  return search_thoroughly(query);
}

}  // namespace unirex::detail
