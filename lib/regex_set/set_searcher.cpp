// The memory of a SetSearcher, and the ways in which it runs one pattern.
#include "regex_set/set_searcher.hpp"

#include "match/assertions.hpp"

#include <cstring>

namespace unirex::detail::regex_set {
namespace {

constexpr int kNoMemory = -static_cast<int>(ErrorCode::out_of_memory);
// What a call of a Searcher costs beyond its steps, and how much a pattern may spend on probes
// before the text that it has passed must pay for them. Neither changes an answer or the order of
// growth.
constexpr size_t kStepsPerProbe = 16;
constexpr size_t kFreeProbeSteps = 4096;

size_t literals_to_note(const CompiledSet& set) {
  return set.has_clauses ? set.literals.count() : 0;
}

}  // namespace

size_t SetSearcher::block_size(const CompiledSet& set) {
  return max<size_t>(set.patterns.size(), 1) *
             (sizeof(State) + sizeof(Entry) + sizeof(size_t) + sizeof(u32)) +
         literals_to_note(set) * sizeof(u32);
}

SetSearcher::SetSearcher(const CompiledSet& set, const MatcherOptions& options)
    : set_(set), runners_(options), scanner_(set.literals, set.reading, meter_) {
  meter_.set_progress(options.progress);
  const size_t count = set.patterns.size();
  states_ = static_cast<State*>(allocate(allocator(), block_size(set)));
  if (states_ == nullptr) return;
  queue_ = reinterpret_cast<Entry*>(states_ + count);
  matched_ = reinterpret_cast<size_t*>(queue_ + count);
  places_ = reinterpret_cast<u32*>(matched_ + count);
  seen_ = places_ + count;
  text_number_ = UINT32_MAX;
  reset(nullptr, 0, 0);
}

SetSearcher::~SetSearcher() {
  runners_.drop_all();
  release(allocator(), states_, block_size(set_));
}

// Numbering the texts spares clearing the state of every pattern for each.
void SetSearcher::reset(const u8* origin, size_t begin, size_t end) {
  if (++text_number_ == 0) {
    runners_.drop_all();
    std::memset(places_, 0, (set_.patterns.size() + literals_to_note(set_)) * sizeof(u32));
    state_count_ = 0;
    text_number_ = 1;
  }
  origin_ = origin != nullptr ? origin : reinterpret_cast<const u8*>("");
  begin_ = floor_ = after_match_ = begin;
  empty_match_ = kNoOffset;
  end_ = end;
  text_.reset({origin_ + begin, origin_ + end});
  queued_ = matched_count_ = 0;
  first_step_ = meter_.steps;
  pattern_ = kNone;
  phase_ = Phase::fresh;
}

// Calls `search` with the program's runner. If memory runs out, the other runners give theirs up
// and it is tried once more, so a buffer that serves each pattern alone serves them all.
template <class Search>
int SetSearcher::run(const Program& program, Runner*& runner, Search search) {
  if (!meter_.report()) return kCancelled;
  runners_.trim(text_number_);
  for (bool again = false;; again = true) {
    if (runner == nullptr) runners_.make(program, runner);
    int result = kNoMemory;
    if (runner != nullptr) {
      if (runner->text != text_number_) {
        runner->searcher.reset(origin_, text_.bytes());
        runner->text = text_number_;
        runner->position = begin_;
        runner->groups_found = 0;
        runner->worth = Runner::Worth::caches;
      }
      const u64 before = runner->searcher.steps();
      Meter& own_meter = runner->searcher.environment().meter;
      own_meter.take_interval_from(meter_);
      result = search(*runner);
      meter_.steps += runner->searcher.steps() - before;
      meter_.take_interval_from(own_meter);
      if (result == kCancelled) meter_.cancel();
    }
    if (result != kNoMemory || again) return result;
    runners_.drop(text_number_, Runner::Worth::linear_time);
  }
}

// Tries a pattern that has no choices, with no Searcher. Making one for each word that occurs,
// finding all the matches of 100,000 words took 10.6 ms instead of 4.6.
bool SetSearcher::probe_row(const Program& program, size_t offset, size_t& end) {
  const u8* at = origin_ + offset;
  if (!text_.is_boundary(at, program.level)) return false;
  for (const Instruction* now = program[program.code].first; now->op != Op::match; ++now) {
    ++meter_.steps;
    if (now->op == Op::assertion) {
      if (!holds(text_, *now, at)) return false;
      continue;
    }
    const Element element = text_.after(at, now->level);
    if (!matches(program, *now, element)) return false;
    at = element.end;
  }
  end = static_cast<size_t>(at - origin_);
  return true;
}

// The match that starts at `offset`. With a `count`, it also moves the pattern's `resume` past it.
int SetSearcher::probe(u32 pattern, size_t offset, size_t* slots, size_t count) {
  if (!meter_.report()) return kCancelled;
  const u64 before = meter_.steps;
  int result = 0;
  if (set_.patterns[pattern].is_row) {
    size_t end = 0;
    result = probe_row(*set_.patterns[pattern].program, offset, end) ? 1 : 0;
    if (result > 0 && count != 0) {
      slots[0] = offset;
      slots[1] = end;
      for (size_t slot = 2; slot < 2 * count; ++slot) slots[slot] = kUnsetSlot;
    }
  } else {
    meter_.steps += kStepsPerProbe;
    result = run(*set_.patterns[pattern].program, state_of(pattern).runner, [&](Runner& runner) {
      runner.searcher.seek(origin_ + offset);
      runner.position = Runner::kNowhere;
      return runner.searcher.find(Searcher::Anchor::prefix, slots, count);
    });
  }
  State& state = state_of(pattern);
  state.probe_steps =
      static_cast<size_t>(min<u64>(state.probe_steps + (meter_.steps - before), SIZE_MAX));
  if (result > 0 && count != 0) state.resume = slots[1];
  return result;
}

bool SetSearcher::probes_cost_too_much(const State& state, size_t offset) const {
  return state.probe_steps > kFreeProbeSteps &&
         state.probe_steps - kFreeProbeSteps > offset - begin_;
}

// The first match from `offset`, for a pattern of which no more will be asked.
int SetSearcher::search_once(u32 pattern, size_t offset, size_t* slots, size_t count) {
  const auto search = [&](const Program& program, Runner*& home, size_t groups) {
    return run(program, home, [&](Runner& runner) {
      if (runner.position != offset) runner.searcher.seek(origin_ + offset);
      runner.position = Runner::kNowhere;
      return runner.searcher.next(slots, groups);
    });
  };
  State& state = state_of(pattern);
  if (const Program* quicker = set_.patterns[pattern].literal_first) {
    // Its lookbehind may need more memory than the pattern does, so its failure is not final.
    const int result = search(*quicker, state.literal_first, 0);
    if (result == 0 || (result > 0 && count == 0)) return result;
  }
  return search(*set_.patterns[pattern].program, state.runner, count);
}

// Leaves the first match from `offset` in the slots of the pattern's runner. It seeks only if it
// must, because a Searcher is linear over the matches of a text only while it goes on by itself.
int SetSearcher::search_on(u32 pattern, size_t offset, size_t count) {
  const bool positional = set_.patterns[pattern].is_positional;
  const u32 all_groups = set_.patterns[pattern].program->groups.count;
  const auto groups = positional ? all_groups : static_cast<u32>(min<size_t>(count, all_groups));
  const Runner* const kept = state_of(pattern).runner;
  if (kept != nullptr && kept->text == text_number_ && kept->groups_found >= groups &&
      state_of(pattern).runner->slots()[0] >= offset) {
    return 1;
  }
  return run(*set_.patterns[pattern].program, state_of(pattern).runner, [&](Runner& runner) {
    const State& state = state_of(pattern);
    const bool refuses_empty = state.refuses_empty && offset == state.resume;
    const bool is_there = runner.position == offset &&
                          (runner.searcher.text().refused_end == origin_ + offset) == refuses_empty;
    if (!is_there) runner.searcher.seek(origin_ + offset, refuses_empty);
    const int result = runner.searcher.next(runner.slots(), groups);
    runner.position = result < 0 && positional ? offset : Runner::kNowhere;
    runner.groups_found = result > 0 ? groups : 0;
    runner.worth = result == 0  ? Runner::Worth::caches
                   : positional ? Runner::Worth::position
                                : Runner::Worth::linear_time;
    return result;
  });
}

// At a literal's first occurrence, queues the patterns whose chosen clause it meets.
void SetSearcher::note_literal(u32 literal) {
  if (seen_[literal] == text_number_) return;
  seen_[literal] = text_number_;
  for (const u32 pattern : set_.triggered_by(literal)) {
    if (set_.patterns[pattern].trigger != Trigger::clauses) continue;
    State& state = state_of(pattern);
    if (state.status != Status::waiting) continue;
    state.status = Status::searching;
    queue_[queued_++] = {floor_, pattern};
  }
}

bool SetSearcher::has_other_clauses(const Pattern& pattern) const {
  for (const u32* clause = &set_.clauses[pattern.clauses]; *clause != 0; clause += *clause + 1) {
    bool met = false;
    for (u32 i = 1; i <= *clause && !met; ++i) met = seen_[clause[i]] == text_number_;
    if (!met) return false;
  }
  return true;
}

// After the scan, takes out of the queue the patterns that lack another clause.
void SetSearcher::drop_unmet() {
  size_t kept = 0;
  for (const Entry entry : Slice<Entry>{queue_, queue_ + queued_}) {
    const Pattern& pattern = set_.patterns[entry.pattern];
    if (pattern.trigger != Trigger::clauses || has_other_clauses(pattern)) {
      queue_[kept++] = entry;
    } else {
      state_of(entry.pattern).status = Status::done;
    }
  }
  queued_ = kept;
}

}  // namespace unirex::detail::regex_set
