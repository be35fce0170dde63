// Where each attempt starts, and which of the two searches makes it.
#include "match/stream/stream.hpp"

namespace unirex::detail {
namespace {

// The searcher is not worth starting for fewer new bytes than this. The open search must still
// handle the last few elements, and would have done most of the work anyway.
constexpr Threshold kLeastBulk{48, 2};

}  // namespace

StreamSearcher::StreamSearcher(const Program& program, const MatcherOptions& options,
                               size_t max_kept)
    : program_(program),
      options_(options),
      max_kept_(max_kept),
      search_(program, options),
      slots_(options_.allocator),
      buffer_(options_.allocator) {}

bool StreamSearcher::prepare() {
  if (!slots_.resize(size_t{2} * program_.groups.count)) return false;
  reset();
  return true;
}

void StreamSearcher::release_searcher() {
  if constexpr (config::kOptimizeForSpeed) destroy(allocator(), std::exchange(searcher_, nullptr));
}

void StreamSearcher::reset(u64 offset) {
  start_ = search_start_ = searched_until_ = offset;
  waits_at_ = UINT64_MAX;
  in_bulk_ = false;
  had_last_bulk_ = is_after_start_ = refuses_empty_ = is_over_ = finished_ = view_is_piece_ = false;
  piece_ = {};
  buffer_.clear();
  set_view(buffer_.slice(), offset);
  renew_budget();
}

void StreamSearcher::renew_budget() {
  budget_step_ = meter().steps + bulk_steps_;
  budget_offset_ = start_;
}

// Tells the search that is about to run how much of the default budget is left.
void StreamSearcher::share_budget(Environment& environment) {
  const u64 length = offset_of(view_.last) - budget_offset_ + piece_.size();
  const u64 budget = default_step_budget(program_, length);
  environment.policy.set_default_budget(budget -
                                        min(budget, meter().steps + bulk_steps_ - budget_step_));
}

void StreamSearcher::begin_search() {
  text().search_start = search_start_ >= view_offset_ ? position_of(search_start_) : nullptr;
  text().refused_end = refuses_empty_ ? text().search_start : nullptr;
  const bool captures = program_.groups.count > 1 || program_.has(Program::kKeeps);
  query_ = {nullptr,        nullptr,    Anchor::none, 1, captures ? slots_.count() : 0,
            slots_.begin(), view_.first};
  search_.begin(query_);
}

// Moves start_ to where the next attempt begins. False if that is not known yet, or there is none.
bool StreamSearcher::find_start() {
  const OpenEnd& end = search_.end();
  const u8* start = position_of(start_);
  if (is_after_start_) {
    if (start >= (is_closed() ? view_.last : end.settled(program_.level))) return false;
    start = text().align(start + 1, program_.level);
    start_ = offset_of(start);
    is_after_start_ = false;
  }
  if (program_.has(Program::kAnchoredAtText) && start != view_.first) is_over_ = true;
  if (program_.has(Program::kAnchoredAtSearch) && start_ != search_start_) is_over_ = true;
  const bool mixes_clusters = program_.has(Program::kMixedLevels) && end.needs.clusters;
  return !is_over_ &&
         (!mixes_clusters || is_closed() || end.knows_boundary(start, Level::grapheme));
}

Outcome StreamSearcher::search_openly() {
  const bool closed = is_closed();
  // The DFA has found that the match is still open at the end of the view. The backtracker would
  // take far longer to find the same.
  if (config::kOptimizeForSpeed && !closed && waits_at_ == offset_of(view_.last))
    return Outcome::undecided;
  share_budget(search_.environment());
  while (find_start()) {
    const u8* start = position_of(start_);
    const Outcome outcome = search_.attempt(start, [&](const Instruction& now, const u8* at) {
      return !closed && search_.must_wait(now, at, start) ? OpenSearch::Choice::wait
                                                          : OpenSearch::Choice::execute;
    });
    is_after_start_ = outcome == Outcome::none;
    if (outcome == Outcome::none) continue;
    if (outcome != Outcome::matched) return outcome;
    const Found& found = search_.found();
    start_ = offset_of(found.end);
    is_after_start_ = found.begin == found.end;
    if (found.rule == kSkipRule) continue;
    store_match(program_, found, view_.first, slots_.begin());
    search_start_ = start_;
    refuses_empty_ = slots_[0] == slots_[1] && program_.has(Program::kRetriesAfterEmpty);
    if (refuses_empty_) is_after_start_ = false;
    begin_search();
    return Outcome::matched;
  }
  return Outcome::undecided;
}

// Hands the view to the searcher if that is worthwhile, and returns whether it did. The searcher
// cannot resume an attempt, so it reads the open one again, and any lookbehind. To keep the time
// linear, the new text must be about as long as what is read again.
bool StreamSearcher::enter_bulk() {
  const u64 fresh = offset_of(view_.last) - max(searched_until_, start_);
  const u64 again = program_.has(Program::kLooksBehind)
                        ? view_.size() / 4
                        : searched_until_ - min(searched_until_, start_);
  const bool is_last = is_closed() && !std::exchange(had_last_bulk_, true) &&
                       offset_of(view_.last) - start_ >= tuning_[kLeastBulk];
  if ((!is_last && (fresh < tuning_[kLeastBulk] || fresh < again)) || !find_start()) return false;
  searched_until_ = offset_of(view_.last);
  if (searcher_ == nullptr) {
    searcher_ = create<Searcher>(allocator(), program_, options_);
    if (searcher_ != nullptr) searcher_->tune(tuning_);
  }
  const u8* horizon = is_closed() ? nullptr : search_.end().horizon(program_.level);
  if (searcher_ == nullptr || (horizon != nullptr && horizon <= position_of(start_))) return false;
  searcher_->reset(view_.first, view_);
  searcher_->seek(position_of(start_), position_of(start_) == text().refused_end);
  searcher_->leave_open(horizon, text().search_start);
  Environment& environment = searcher_->environment();
  share_budget(environment);
  environment.meter.take_interval_from(meter());
  bulk_entry_step_ = environment.meter.steps;
  in_bulk_ = true;
  return true;
}

// Takes the position back from the searcher, whose latest call gave `result`. If that was an error,
// the searcher is freed, so that the open search can try the same text with its memory.
void StreamSearcher::leave_bulk(int result) {
  in_bulk_ = false;
  bulk_steps_ = bulk_steps_ + searcher_->environment().meter.steps - bulk_entry_step_;
  meter().take_interval_from(searcher_->environment().meter);
  const u8* position = searcher_->position();
  is_over_ = position == nullptr;
  if (!is_over_) start_ = offset_of(position);
  if (const u8* at = searcher_->text().search_start) search_start_ = offset_of(at);
  refuses_empty_ = position != nullptr && position == searcher_->text().refused_end;
  const bool waits = result == 0 && !is_over_ && searcher_->surely_waits() &&
                     searcher_->text().frontier.horizon == search_.end().settled(program_.level);
  waits_at_ = waits ? offset_of(view_.last) : UINT64_MAX;
  // A search that was cancelled is made again in bulk, and not by the slower open search.
  if (result == kCancelled) {
    searched_until_ = start_;
    had_last_bulk_ = false;
  } else if (result < 0) {
    release_searcher();
  }
  begin_search();
}

int StreamSearcher::find(size_t groups) {
  for (;;) {
    if constexpr (config::kOptimizeForSpeed) {
      if (!is_over_ && enter_bulk()) {
        const int result = searcher_->next(slots_.begin(), groups);
        if (result > 0) return result;
        leave_bulk(result);
        if (result == kCancelled) return result;
      }
    }
    const Outcome outcome = search_openly();
    if (outcome == Outcome::matched) return 1;
    searched_until_ = offset_of(view_.last);
    ErrorCode error = outcome == Outcome::out_of_memory ? memory_error() : error_of(outcome);
    if (error == ErrorCode::none) {
      if (is_closed() || (piece_.empty() && !view_is_piece_)) return 0;
      error = extend_view();
    }
    if (error == ErrorCode::none) continue;
    if (searcher_ == nullptr || outcome > Outcome::out_of_memory) return -static_cast<int>(error);
    release_searcher();
  }
}

u64 StreamSearcher::drop() {
  if (in_bulk_) leave_bulk(0);
  const OpenEnd& end = search_.end();
  const u8* start = end.settled(program_.level);
  if (offset_of(start) <= start_) start = max(end.settled(Level::scalar), position_of(start_));
  start_ = offset_of(start);
  is_after_start_ = false;
  waits_at_ = UINT64_MAX;
  // A lookbehind, or one endless cluster, may be what has filled the stream.
  const u8* first = first_kept();
  const size_t most = min(max_kept_, view_.size()) / 2;
  if (static_cast<size_t>(start - first) > most) {
    first = utf8::scalar_start(view_, start - max<size_t>(most, 1));
  }
  set_view({first, view_.last}, offset_of(first));
  renew_budget();
  return start_;
}

}  // namespace unirex::detail
