// A plan rests on a sample, and the next text may be nothing like it. So every plan expires, and
// the intervals between plans grow until planning takes under 1% of the time.
#include "match/candidates.hpp"

#include "prefilter/prefilter.hpp"

namespace unirex::detail {
namespace {

// Planning took 2 to 11 us for the literals of bench/, and about 30 ns more for each instruction of
// a long list of words.
constexpr Threshold kStepsOfPlan{4096, 16};
constexpr Threshold kStepsOfPlanPerInstruction{32, 1};
// In such prices. With a first interval of 1, planning took a quarter of the time on a log of 24
// KB.
constexpr u64 kFirstInterval = 4;
constexpr u64 kLongText = 16;
constexpr u64 kLongestInterval = 256;

// What a window costs, in bytes of the DFA. At 16, Russian words that begin with a lookahead took
// half as long again as with no prefilter. On clusters beyond ASCII the DFA is half as fast.
constexpr int kBytesOfScan = 32;
// A burst of 32 hits side by side does not rest a scan, and a long gap excuses no more than 256.
constexpr int kFirstCredit = 32 * kBytesOfScan;
constexpr int kMaxCredit = 256 * kBytesOfScan;

// Bytes of a window without a scan: long beside kBytesOfScan, yet short enough to notice a plan
// that is due.
constexpr Threshold kLeastWindow{4096, 3};
constexpr Threshold kLongestWindow{65536, 7};

// The scan for a long ASCII prefix took three quarters of the time of a planned one, with its
// planning. So only the work of the engines, at its false hits, counts toward a plan.
bool literal_is_as_good(const Program& program) {
  if (!program.has(Program::kLiteralIsPrefix)) return false;
  const scan::Literal& literal = program[program.literal][0];
  return literal.length >= 8 && literal.bytes[literal.rare[0]] < 0x80;
}

}  // namespace

struct Candidates::Planned {
  Prefilter prefilter;
  Prefilter::Cursor cursor;
};

Candidates::Candidates(Environment& environment)
    : environment_(environment),
      interval_(kFirstInterval * price()),
      may_confirm_(environment.program.has(Program::kIsLiteral)),
      credit_(kFirstCredit) {}

u64 Candidates::price() const {
  const Tuning& tuning = environment_.tuning;
  return tuning[kStepsOfPlan] +
         u64{tuning[kStepsOfPlanPerInstruction]} * environment_.program.code.count;
}

void Candidates::release_memory() {
  if constexpr (config::kOptimizeForSpeed) {
    destroy(environment_.allocator, std::exchange(planned_, nullptr));
  }
}

// A long text pays for a plan at once, unless the latest plan has hardly been used.
inline bool Candidates::plan_is_due(const u8* from) const {
  const auto bytes_left = static_cast<u64>(environment_.text.end() - from);
  const u64 steps = environment_.text.steps - planned_at_;
  if (steps >= interval_) return true;
  if (!has_planned_) {
    return (bytes_left >= 2 * interval_ && !literal_is_as_good(environment_.program)) ||
           environment_.tuning.warm_at_once;
  }
  return from == environment_.text.begin() && min(bytes_left, steps) >= kLongText * price();
}

void Candidates::plan(const u8* from) {
  Text& text = environment_.text;
  const Program& program = environment_.program;
  const auto left = static_cast<u64>(text.end() - from);
  u64 cost = price();
  if (planned_ == nullptr && environment_.tuning.prefilter &&
      !program.has(Program::kHasSubroutines)) {
    planned_ = create<Planned>(environment_.allocator);
  }
  if (planned_ != nullptr) {
    // Near the end of a text, what came before is the better sample of the next.
    const Bytes sample{left < environment_.tuning[kLeastWindow] ? text.begin() : from, text.end()};
    // A sixteenth of what searching without a plan would cost, by the text at hand or the last.
    const u64 budget = max(max(left, text.steps - planned_at_) / 16, 2 * price());
    Prefilter& prefilter = planned_->prefilter;
    const bool pays =
        prefilter.plan(program, sample, environment_.kernels(), environment_.allocator, budget);
    cost = max(cost, prefilter.planning_steps());
    text.planning_steps += prefilter.planning_steps();
    planned_->cursor.reset();
    may_confirm_ = may_confirm_ || (pays && prefilter.confirms() && !program.has(Program::kSkips));
    if (!pays) release_memory();
  }
  credit_ = kFirstCredit;
  has_planned_ = true;
  planned_at_ = text.steps;
  interval_ =
      min(planned_ != nullptr ? UINT64_MAX : 8 * max(interval_, cost), kLongestInterval * cost);
}

inline void Candidates::count_scan(size_t skipped) {
  const int cost = environment_.program.level == Level::grapheme ? kBytesOfScan / 2 : kBytesOfScan;
  credit_ = min(credit_ + static_cast<int>(min<size_t>(skipped, kMaxCredit)) - cost, kMaxCredit);
}

// Ends about where the next plan is due.
inline Candidates::Window Candidates::unfiltered(const u8* from) const {
  const Text& text = environment_.text;
  const u64 left = interval_ - min(interval_, text.steps - planned_at_);
  const Tuning& tuning = environment_.tuning;
  const u64 size = min<u64>(max<u64>(left, tuning[kLeastWindow]), tuning[kLongestWindow]);
  return {from, from + min(size, static_cast<u64>(text.end() - from))};
}

// In a text that may go on, what was looked for can still begin at `unseen`.
inline Candidates::Window Candidates::nothing_before(const u8* unseen) const {
  return {min(unseen, environment_.text.horizon), environment_.text.end()};
}

inline Candidates::Window Candidates::scan_for_literal(const u8* from) {
  const Program& program = environment_.program;
  const Text& text = environment_.text;
  const scan::Literal& literal = program[program.literal][0];
  const bool is_prefix = program.has(Program::kLiteralIsPrefix);
  if (literal_at_ == nullptr || literal_at_ < from) {
    const u64 steps = text.steps;
    literal_at_ = find_literal(environment_, from);
    if (literal_is_as_good(program)) planned_at_ += text.steps - steps;
    // A scan that finds nothing ends the search, and so has paid however short it was.
    const size_t bonus = literal_at_ == text.end() ? kBytesOfScan : 0;
    if (is_prefix) count_scan(static_cast<size_t>(literal_at_ - from) + bonus);
  }
  if (literal_at_ != text.end())
    return is_prefix ? Window{literal_at_, literal_at_} : unfiltered(from);
  if (text.horizon == nullptr) return {};
  const size_t cut_off = min<size_t>(literal.length, static_cast<size_t>(text.end() - from));
  return is_prefix ? nothing_before(text.end() - cut_off) : unfiltered(from);
}

inline Candidates::Window Candidates::run_prefilter(const u8* from) {
  const Text& text = environment_.text;
  const Prefilter& prefilter = planned_->prefilter;
  // The cursor looks ahead, which is wasted on a text that is asked about only once.
  const bool is_first = window_.last_start == nullptr;
  if (is_first) planned_->cursor.reset();
  const auto [start, hit] = is_first ? prefilter.find(text.bytes(), from)
                                     : prefilter.find(text.bytes(), from, planned_->cursor);
  count_scan(
      static_cast<size_t>(start != nullptr ? start - from : text.end() - from + kBytesOfScan));
  environment_.text.steps += 8 + static_cast<size_t>(hit - from) / kBytesScannedInStep;
  if (start != nullptr) return {start, hit};
  if (text.horizon == nullptr) return {};
  return nothing_before(prefilter.earliest_unseen_start(text.bytes(), from));
}

bool Candidates::scan(const u8* from) {
  Text& text = environment_.text;
  if (UNIREX_UNLIKELY(plan_is_due(from))) plan(from);
  if (UNIREX_UNLIKELY(credit_ < 0 && planned_ != nullptr)) {
    release_memory();
    interval_ = min(interval_, 2 * (text.steps - planned_at_) + interval_ / 16);
  }
  const Program& program = environment_.program;
  const bool scans_for_literal =
      program.literal.count != 0 && (credit_ >= 0 || !program.has(Program::kLiteralIsPrefix));
  Window window = planned_ != nullptr ? run_prefilter(from)
                  : scans_for_literal ? scan_for_literal(from)
                                      : unfiltered(from);
  if (window.start == nullptr) return false;
  if (window.start != from) window.start = text.align(window.start, environment_.program.level);
  window_.start = window.start;
  window_.last_start = max(window.last_start, window.start);
  return true;
}

const u8* Candidates::confirm(const u8* start) {
  const Program& program = environment_.program;
  Text& text = environment_.text;
  const u8* end = nullptr;
  if (planned_ != nullptr) {
    if (planned_->prefilter.confirms()) end = planned_->prefilter.confirm(start, text.end());
  } else if (start == literal_at_ && start != text.end() && program.has(Program::kIsLiteral)) {
    end = start + program[program.literal][0].length;
  }
  if (end == nullptr) return nullptr;
  // A longer word that would be preferred may be cut off by the end of an open text.
  if (text.horizon != nullptr && text.horizon - start <= UINT8_MAX) return nullptr;
  return program.level != Level::grapheme || text.align(end, Level::grapheme) == end ? end
                                                                                     : nullptr;
}

}  // namespace unirex::detail
