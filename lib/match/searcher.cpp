// Where each search starts, and how results are handed over. The choice of engine is in
// strategy.cpp.
#include "match/searcher.hpp"

#include <cstring>

#include "match/pike.hpp"

namespace unirex::detail {
namespace {

constexpr size_t kDefaultCacheSize = size_t{32} << 20;
// Roughly what building the DFA and the prefilter costs, in steps of the backtracker.
constexpr u64 kColdSteps = 2048;
constexpr u64 kColdStepsPerInstruction = 16;

}  // namespace

Searcher::Searcher(const Program& program, const MatcherOptions& options)
    : program_(program),
      allocator_(options.allocator),
      step_budget_(options.step_budget),
      cache_size_(options.cache_size != 0 ? min(options.cache_size, SIZE_MAX / 2)
                                          : kDefaultCacheSize),
      text_(program.level == Level::grapheme && !program.has(Program::kMixedLevels)),
      backtracker_(program, text_, allocator_),
      cold_steps_(kColdSteps + kColdStepsPerInstruction * program.code.count) {
  if constexpr (config::kDfa) {
    tuning_.kernels = &scan::best_kernels();
    backtracker_.use(*tuning_.kernels);
  }
  reset(nullptr, {});
}

u64 Searcher::scratch_size(const Program& program) {
  return pike_memory(program, 2 * program.groups.count);
}

void Searcher::tune(const Tuning& tuning) {
  const scan::Kernels* kernels = tuning.kernels != nullptr ? tuning.kernels : tuning_.kernels;
  tuning_ = tuning;
  tuning_.kernels = kernels;
  if constexpr (config::kDfa) backtracker_.use(*kernels);
}

void Searcher::note_match(const u8* begin, const u8* end) {
  text_.search_start = end;
  position_ = begin != end ? end : end != text_.end() ? end + 1 : nullptr;
  if (program_.has(Program::kUsesSearchStart)) backtracker_.forget_memo();
}

// Drops the matches that were found ahead, for a search of another kind.
void Searcher::drop_batch() {
  if (!batch_.empty() && batch_.first != batch_start_) position_ = batch_.first[-1].end;
  batch_ = {};
  clear_until_ = text_.begin();
  if (scout_ != nullptr) scout_->forget();
}

// Searches from position_, and moves it on. With `any`, the query may be left without its end.
inline Outcome Searcher::advance(Query& query, bool anchored, bool any) {
  if (position_ == nullptr) return Outcome::none;
  query.from = text_.align(position_, program_.level);
  if (config::kDfa && batch_.empty()) query.from = max(query.from, clear_until_);
  query.last_start = anchored                                   ? position_
                     : program_.has(Program::kAnchoredAtText)   ? text_.begin()
                     : program_.has(Program::kAnchoredAtSearch) ? text_.search_start
                                                                : text_.end();
  const Outcome outcome = query.from <= query.last_start ? search(query, any) : Outcome::none;
  if (outcome == Outcome::none && !anchored) position_ = nullptr;
  if (outcome != Outcome::matched) return outcome;
  unresolved_ = query.end == nullptr;
  if (!unresolved_) note_match(query.begin, query.end);
  return outcome;
}

int Searcher::find(Anchor anchor, size_t* slots, size_t count) {
  fresh_ = false;
  if (anchor == Anchor::whole) seek(text_.begin());
  Query query{};
  query.origin = origin_;
  // Only the first search may skip finding the end, since a caller who asks again needs it.
  const bool any = count == 0 && anchor == Anchor::none && position_ == base_ && !unresolved_;
  Outcome outcome = Outcome::matched;
  if constexpr (config::kDfa) {
    if (unresolved_) outcome = advance(query, false, false);
    if (anchor != Anchor::none) drop_batch();
  }

  const size_t groups = min<size_t>(count, program_.groups.count);
  query.whole = anchor == Anchor::whole;
  query.slots = slots;
  query.slot_count = 2 * static_cast<u32>(groups);
  if (outcome == Outcome::matched) outcome = advance(query, anchor != Anchor::none, any);
  if (outcome != Outcome::matched) return -static_cast<int>(error_of(outcome));
  if (count != 0) {
    slots[0] = static_cast<size_t>(query.begin - origin_);
    slots[1] = static_cast<size_t>(query.end - origin_);
  }
  if (count > groups) std::memset(slots + 2 * groups, 0xFF, (count - groups) * 2 * sizeof(size_t));
  return 1;
}

}  // namespace unirex::detail
