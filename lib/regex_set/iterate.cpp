// Merges the matches of all the patterns. The queue holds, for each pattern that may match soon, an
// offset before which it does not. The pattern on top is run: it either matches right there, and
// that is the next match of the set, or moves down the queue. So no pattern runs before its turn.
#include "base/sort.hpp"
#include "regex_set/set_searcher.hpp"

namespace unirex::detail::regex_set {
namespace {

template <class Entry>
bool comes_before(const Entry& a, const Entry& b) {
  return a.offset != b.offset ? a.offset < b.offset : a.pattern < b.pattern;
}

}  // namespace

// A sorted array is a heap.
void SetSearcher::sort_queue() { sort(queue_, queue_ + queued_, comes_before<Entry>); }

void SetSearcher::push(Entry entry) {
  UNIREX_ASSERT(queued_ < set_.patterns.size());  // a pattern is queued at most once
  size_t place = queued_++;
  for (; place > 0 && comes_before(entry, queue_[(place - 1) / 2]); place = (place - 1) / 2) {
    queue_[place] = queue_[(place - 1) / 2];
  }
  queue_[place] = entry;
}

void SetSearcher::move_top(size_t offset) {
  const Entry entry{offset, queue_[0].pattern};
  size_t place = 0;
  for (size_t child = 0; (child = 2 * place + 1) < queued_; place = child) {
    if (child + 1 < queued_ && comes_before(queue_[child + 1], queue_[child])) ++child;
    if (!comes_before(queue_[child], entry)) break;
    queue_[place] = queue_[child];
  }
  queue_[place] = entry;
}

void SetSearcher::pop(Status status) {
  state_of(queue_[0].pattern).status = status;
  queue_[0] = queue_[--queued_];
  move_top(queue_[0].offset);
}

// A clause may be met anywhere after a match starts, so those take a scan of their own to the end.
void SetSearcher::start_iterating() {
  if (set_.has_clauses) {
    if (phase_ == Phase::fresh) scanner_.reset(origin_, floor_, end_);
    phase_ = Phase::noting_literals;
    while (scanner_.peek() != Scanner::kEnd)
      scanner_.take([this](u32 literal) { note_literal(literal); });
    if (meter_.is_cancelled()) return;
    drop_unmet();
  }
  phase_ = Phase::iterating;
  for (const u32 pattern : set_.always) {
    state_of(pattern).status = Status::searching;
    queue_[queued_++] = {floor_, pattern};
  }
  for (const u32 pattern : set_.positional) state_of(pattern).resume = floor_;
  sort_queue();
  scanner_.reset(origin_, set_.has_prefixes ? floor_ : end_, end_);
}

// What a positional pattern found from an earlier start says nothing about a search from the floor.
void SetSearcher::restart_positional() {
  for (Entry* entry = queue_; entry != queue_ + queued_; ++entry) {
    if (set_.patterns[entry->pattern].is_positional && state_of(entry->pattern).resume < floor_) {
      entry->offset = floor_;
    }
  }
  for (const u32 pattern : set_.positional) {
    State& state = state_of(pattern);
    if (state.resume >= floor_) continue;
    state.resume = floor_;
    state.refuses_empty = false;
    if (state.runner != nullptr) state.runner->groups_found = 0;
    if (state.status != Status::searching) queue_[queued_++] = {floor_, pattern};
    state.status = Status::searching;
  }
  sort_queue();
}

bool SetSearcher::skip_to(size_t offset) {
  if (offset < begin_ || offset > end_) return false;
  if (offset <= floor_) return true;
  floor_ = offset;
  if (phase_ != Phase::iterating) return true;
  if (set_.has_prefixes) scanner_.skip_to(offset);
  if (!set_.positional.empty()) restart_positional();
  return true;
}

// Scans until no prefix can start at or before the top of the queue.
void SetSearcher::queue_probes() {
  for (size_t offset = 0; (offset = scanner_.peek()) != Scanner::kEnd;) {
    if (queued_ != 0 && offset > queue_[0].offset) return;
    scanner_.take([&](u32 literal) {
      for (const u32 pattern : set_.triggered_by(literal)) {
        if (set_.patterns[pattern].trigger != Trigger::prefix) continue;
        State& state = state_of(pattern);
        if (state.status != Status::waiting || offset < state.resume) continue;
        state.status = Status::probing;
        push({offset, pattern});
      }
    });
  }
}

// These two return 0 if the pattern on top does not match at its offset.
int SetSearcher::probe_top(size_t* slots, size_t count) {
  const auto [offset, pattern] = queue_[0];
  State& state = state_of(pattern);
  const int result = probe(pattern, offset, slots, count);
  if (result < 0 || probes_cost_too_much(state, offset)) {
    state.status = Status::searching;
    move_top(result > 0 ? state.resume : offset);
  } else {
    pop(Status::waiting);
  }
  return max(result, 0);
}

// After an error the pattern stays on top, so the call can be repeated.
int SetSearcher::search_top(size_t* slots, size_t count) {
  const auto [offset, pattern] = queue_[0];
  State& state = state_of(pattern);
  const bool positional = set_.patterns[pattern].is_positional;
  const int result = search_on(pattern, positional ? state.resume : offset, count);
  if (result == 0) pop(Status::done);
  if (result <= 0) return result;

  Runner& runner = *state.runner;
  const size_t* found = runner.slots();
  if (found[0] > offset) {
    move_top(found[0]);
    return 0;
  }
  for (size_t slot = 0; slot < 2 * count; ++slot) {
    slots[slot] = slot < 2 * size_t{runner.groups_found} ? found[slot] : kUnsetSlot;
  }
  runner.groups_found = 0;
  const bool is_empty = found[0] == found[1];
  state.refuses_empty = is_empty && retries_after_empty(pattern);
  runner.position = state.resume =
      found[1] + (is_empty && !positional && !state.refuses_empty ? 1 : 0);
  if (state.resume <= end_) {
    move_top(state.resume);
  } else {
    pop(Status::done);
  }
  return 1;
}

// It passes over empty matches at `refused_end`.
int SetSearcher::next_match(size_t* slots, size_t count, size_t refused_end) {
  size_t span[2];
  if (count == 0) slots = span;
  count = max<size_t>(count, 1);
  if (phase_ < Phase::iterating) start_iterating();
  if (meter_.is_cancelled()) return give_cancelled();
  while (phase_ == Phase::iterating) {
    queue_probes();
    if (meter_.is_cancelled()) return give_cancelled();
    if (queued_ == 0) break;
    pattern_ = queue_[0].pattern;
    const bool probing = state_of(pattern_).status == Status::probing;
    if (queue_[0].offset < floor_) {
      probing ? pop(Status::waiting) : move_top(floor_);
    } else if (const int result = probing ? probe_top(slots, count) : search_top(slots, count)) {
      if (result < 0) return result == kCancelled ? give_cancelled() : result;
      const bool is_empty = slots[0] == slots[1];
      if (is_empty && slots[1] == refused_end) continue;
      const bool retries = is_empty && retries_after_empty(pattern_);
      empty_match_ = retries ? slots[1] : kNoOffset;
      after_match_ = slots[1] + (is_empty && !retries ? 1 : 0);
      return result;
    }
  }
  pattern_ = kNone;
  return 0;
}

int SetSearcher::next_disjoint(size_t* slots, size_t count) {
  if (!skip_to(after_match_)) phase_ = Phase::ended;
  return next_match(slots, count, empty_match_);
}

}  // namespace unirex::detail::regex_set
