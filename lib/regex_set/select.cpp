// Which patterns match: any, all, or the earliest in the list. One scan probes the patterns with a
// prefix and queues the others that may match; those are then searched in the order of the list.
#include "base/sort.hpp"
#include "regex_set/set_searcher.hpp"

namespace unirex::detail::regex_set {

// Returns the earliest pattern that a probe matched, or kNone. Its `resume` is where.
u32 SetSearcher::scan_and_probe(Goal goal) {
  u32 earliest = kNone;
  scanner_.reset(origin_, begin_, end_);
  for (size_t offset = 0; (offset = scanner_.peek()) != Scanner::kEnd;) {
    scanner_.take([&](u32 literal) {
      if (set_.has_clauses) note_literal(literal);
      if (!set_.has_prefixes) return;
      for (const u32 pattern : set_.triggered_by(literal)) {
        if (goal != Goal::all && pattern >= earliest) break;
        State& state = state_of(pattern);
        if (state.status != Status::waiting) continue;
        const int result = probe(pattern, offset, nullptr, 0);
        if (result > 0) {
          state.status = Status::done;
          state.resume = offset;
          matched_[matched_count_++] = pattern;
          earliest = min(earliest, pattern);
        } else if (result < 0 || probes_cost_too_much(state, offset)) {
          // An error comes again in its turn, unless an earlier pattern settles the answer.
          state.status = Status::searching;
          queue_[queued_++] = {offset, pattern};
        }
      }
    });
    if (meter_.is_cancelled()) break;
    if (goal == Goal::any ? earliest != kNone : goal == Goal::earliest && earliest == 0) break;
  }
  return earliest;
}

int SetSearcher::select(Goal goal, size_t* slots, size_t count) {
  phase_ = Phase::ended;
  const u32 probed = scan_and_probe(goal);
  if (meter_.is_cancelled()) return give_cancelled();
  if (goal == Goal::any && probed != kNone) return 1;
  drop_unmet();
  if (goal == Goal::earliest) {
    sort(queue_, queue_ + queued_, [](Entry a, Entry b) { return a.pattern < b.pattern; });
  }

  Slice<Entry> queued{queue_, queue_ + queued_};
  Slice<u32> always = set_.always.slice();
  while (!queued.empty() || !always.empty()) {
    const bool from_queue = always.empty() || (!queued.empty() && queued[0].pattern < always[0]);
    const Entry entry = from_queue ? *queued.first++ : Entry{begin_, *always.first++};
    if (goal == Goal::earliest && entry.pattern > probed) break;
    const int result = search_once(entry.pattern, entry.offset, slots, count);
    if (result == 0) continue;
    if (result == kCancelled) return give_cancelled();
    if (result < 0 || goal != Goal::all) {
      pattern_ = entry.pattern;
      return result;
    }
    matched_[matched_count_++] = entry.pattern;
  }

  if (goal == Goal::all) {
    sort(matched_, matched_ + matched_count_, [](size_t a, size_t b) { return a < b; });
    return matched_count_ != 0 ? 1 : 0;
  }
  pattern_ = probed;
  if (probed == kNone) return 0;
  const int result = count != 0 ? probe(probed, state_of(probed).resume, slots, count) : 1;
  return result == kCancelled ? give_cancelled() : result;
}

}  // namespace unirex::detail::regex_set
