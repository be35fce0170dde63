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

ErrorCode error_of(Outcome outcome) {
  if (outcome == Outcome::out_of_memory) return ErrorCode::out_of_memory;
  return outcome == Outcome::out_of_steps ? ErrorCode::out_of_steps : ErrorCode::none;
}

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

int Searcher::find(Anchor anchor, size_t* slots, size_t count) {
  fresh_ = false;
  if constexpr (config::kDfa) {
    if (anchor != Anchor::none) {
      if (!batch_.empty() && batch_.first != batch_start_) position_ = batch_.first[-1].end;
      batch_ = {};
      clear_until_ = text_.begin();
      if (scout_ != nullptr) scout_->forget();
    }
  }
  if (anchor == Anchor::whole) seek(text_.begin());

  const size_t groups = min<size_t>(count, program_.groups.count);
  Query query{};
  query.origin = origin_;
  query.slots = slots;
  query.whole = anchor == Anchor::whole;
  // Only the first search may skip finding the end, since a caller who asks again needs it.
  const bool any = count == 0 && anchor == Anchor::none && position_ == base_ && !unresolved_;
  for (bool again = true; again; unresolved_ = false) {
    if (position_ == nullptr) return 0;
    again = unresolved_;
    const bool anchored = !again && anchor != Anchor::none;
    query.slot_count = again ? 0 : 2 * static_cast<u32>(groups);
    query.from = text_.align(position_, program_.level);
    query.last_start = anchored                                   ? position_
                       : program_.has(Program::kAnchoredAtText)   ? text_.begin()
                       : program_.has(Program::kAnchoredAtSearch) ? text_.search_start
                                                                  : text_.end();
    if (!anchored) query.from = max(query.from, batch_.empty() ? clear_until_ : query.from);
    if (again) wanted_ = 1;

    const Outcome outcome = query.from <= query.last_start ? search(query, any) : Outcome::none;
    if (outcome != Outcome::matched) {
      if (outcome == Outcome::none && !anchored) position_ = nullptr;
      return -static_cast<int>(error_of(outcome));
    }
    if (query.end == nullptr) {
      unresolved_ = true;
      return 1;
    }
    note_match(query.begin, query.end);
  }

  if (count != 0) {
    slots[0] = static_cast<size_t>(query.begin - origin_);
    slots[1] = static_cast<size_t>(query.end - origin_);
  }
  if (count > groups) std::memset(slots + 2 * groups, 0xFF, (count - groups) * 2 * sizeof(size_t));
  return 1;
}

// Runs the engines that are exact for every rule.
Searcher::Token Searcher::check_token(const u8* at) {
  Query query{};
  query.origin = origin_;
  query.from = query.last_start = at;
  text_.search_start = at;
  if (program_.has(Program::kUsesSearchStart)) backtracker_.forget_memo();
  search_steps_ = text_.steps;
  const Outcome outcome = search_thoroughly(query);
  if (outcome != Outcome::matched) return {nullptr, 0, error_of(outcome)};
  position_ = query.end;
  return {query.end, query.rule, ErrorCode::none};
}

Searcher::Token Searcher::take_token() {
  const Dfa::Found& found = *batch_.first++;
  const Instruction& match = program_[program_.code][found.flags >> Transition::kRuleShift];
  if (!match.has(Instruction::kInexact)) {
    position_ = found.end;
    return {found.end, match.a, ErrorCode::none};
  }
  const u8* at = position_;
  const Token token = check_token(at);
  if (token.end != found.end) {
    overshoot_ += static_cast<size_t>((batch_.empty() ? found.end : batch_.last[-1].end) - at);
    batch_ = {};
    wanted_ = 1;
  }
  return token;
}

Searcher::Token Searcher::find_token(const u8* at) {
  if (at < position_) forget(at);
  if (at != position_ || !batch_.empty()) wanted_ = 1;
  batch_ = {};
  position_ = at;
  if (text_.align(at, program_.level) != at) return {};
  if constexpr (config::kDfa) {
    if (!warm_ && (tuning_.warm_at_once || cold_steps_ == 0)) warm_up();
    if (dfa_is_usable(at)) {
      Query query{};
      query.from = query.last_start = text_.search_start = at;
      const Outcome outcome = run_dfa(query, false);
      if (outcome == Outcome::none) return {};
      if (outcome == Outcome::matched) return take_token();
    }
  }
  const u64 before = text_.steps;
  const Token token = check_token(at);
  spend(text_.steps - before);
  return token;
}

}  // namespace unirex::detail
