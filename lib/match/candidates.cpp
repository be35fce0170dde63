// A plan rests on a sample, and the next text may be nothing like it. So a long text gets a plan of
// its own. Otherwise the price rises after each plan that fails, until planning takes under 1% of
// the time.
#include "match/candidates.hpp"

#include "prefilter/prefilter.hpp"

namespace unirex::detail {
namespace {

// Planning took 2 to 11 us for the literals of bench/, and about 30 ns more for each instruction of
// a long list of words.
constexpr Threshold kStepsOfPlan{4096, 16};
constexpr Threshold kStepsOfPlanPerInstruction{32, 1};
// These are multiples of that cost. With a first price of 1, planning took a quarter of the time on
// a log of 24 KB.
constexpr i64 kFirstPrice = 4;
constexpr i64 kLongText = 8;  // in bytes
constexpr i64 kHighestPrice = 256;

// What a window costs, in bytes of the DFA. At 16, Russian words that begin with a lookahead took
// half as long again as with no prefilter.
constexpr i64 kCostOfWindow = 32;
// So a burst of 32 hits side by side does not end a scan, and a long gap excuses at most 256.
constexpr i64 kStakeOfScan = 32 * kCostOfWindow;
constexpr i64 kHighestBalance = 256 * kCostOfWindow;

constexpr Threshold kLeastWindow{4096, 3};
constexpr Threshold kLongestWindow{65536, 7};

i64 estimated_cost_of_plan(const Environment& environment) {
  const Tuning& tuning = environment.tuning;
  return static_cast<i64>(tuning[kStepsOfPlan]) +
         static_cast<i64>(tuning[kStepsOfPlanPerInstruction]) * environment.program.code.count;
}

// The scan for a long ASCII prefix took three quarters of the time of a planned one with its
// planning. So only the work of the engines, at its false hits, counts toward a plan.
bool literal_is_as_good(const Program& program) {
  if (!program.has(Program::kLiteralIsPrefix)) return false;
  const scan::Literal& literal = program[program.literal][0];
  return literal.length >= 8 && literal.bytes[literal.rare[0]] < 0x80;
}

// A scan that finds nothing ends the search, and so has paid however short it was.
void note_scan(Investment& scan, const Program& program, size_t skipped, bool has_hit) {
  // On clusters beyond ASCII the DFA is half as fast.
  const i64 cost = !has_hit                           ? 0
                   : program.level == Level::grapheme ? kCostOfWindow / 2
                                                      : kCostOfWindow;
  scan.note_saving(static_cast<i64>(skipped) - cost, kHighestBalance);
}

// Whether the bytes from `start` to `end`, which a scan has proved to be a match, are whole
// elements and will stay so. In a stream, a longer word that would be preferred may still be cut
// off.
bool is_certain(Environment& environment, const u8* start, const u8* end) {
  Text& text = environment.text;
  if (text.horizon != nullptr && text.horizon - start <= UINT8_MAX) return false;
  return environment.program.level != Level::grapheme || text.align(end, Level::grapheme) == end;
}

// The next occurrence, or the end of the text. If the search is cancelled it is any position.
const u8* find_literal(Environment& environment, const scan::Literal& literal, const u8* at) {
  Meter& meter = environment.meter;
  for (const u8* const end = environment.text.end();; at -= literal.length) {
    const u8* const pause = meter.end_of_piece(at, end);
    const u8* const found = environment.kernels().find_literal(literal, at, pause);
    meter.steps += 3 + static_cast<size_t>(found - at) / kBytesScannedInStep;
    if (UNIREX_LIKELY(pause == end) || found != pause || !meter.report()) return found;
    at = pause;
  }
}

}  // namespace

struct Candidates::Planned {
  Prefilter prefilter;
  Prefilter::Cursor cursor;
  bool confirms;
};

Candidates::Candidates(const Environment& environment)
    : prefilter_(kFirstPrice * estimated_cost_of_plan(environment)),
      cost_of_plan_(estimated_cost_of_plan(environment)) {
  literal_.make(kStakeOfScan);
}

void Candidates::release_memory(Environment& environment) {
  if (planned_ != nullptr) abandon_prefilter(environment);
}

void Candidates::abandon_prefilter(Environment& environment) {
  destroy(environment.allocator, std::exchange(planned_, nullptr));
  next_price_ =
      min(8 * max(next_price_, kFirstPrice * cost_of_plan_), kHighestPrice * cost_of_plan_);
  prefilter_.abandon(next_price_);
  choose_scanner(environment);
}

void Candidates::plan(Environment& environment, const u8* from) {
  const Text& text = environment.text;
  const Program& program = environment.program;
  const auto left = static_cast<u64>(text.end() - from);
  const u64 steps_since =
      environment.meter.steps - std::exchange(planned_step_, environment.meter.steps);
  if (planned_ == nullptr && environment.tuning.prefilter &&
      !program.has(Program::kHasSubroutines)) {
    planned_ = create<Planned>(environment.allocator);
  }
  if (planned_ == nullptr) return abandon_prefilter(environment);
  // Near the end of a text, what came before is the better sample of the next.
  const Bytes sample{left < environment.tuning[kLeastWindow] ? text.begin() : from, text.end()};
  // A sixteenth of what searching without a plan would cost, by the text at hand or the last.
  const i64 estimate = estimated_cost_of_plan(environment);
  const u64 budget = max(max(left, steps_since) / 16, 2 * static_cast<u64>(estimate));
  Prefilter& prefilter = planned_->prefilter;
  const bool pays =
      prefilter.plan(program, sample, environment.kernels(), environment.allocator, budget);
  cost_of_plan_ = max(estimate, static_cast<i64>(prefilter.planning_steps()));
  environment.text.planning_steps += prefilter.planning_steps();
  if (!pays) return abandon_prefilter(environment);
  planned_->confirms = prefilter.confirms() && !program.has(Program::kSkips);
  next_price_ = max<i64>(next_price_, 1);
  prefilter_.make(kStakeOfScan);
  last_start_ = nullptr;
}

void Candidates::choose_scanner(const Environment& environment) {
  const Program& program = environment.program;
  // An inner literal is sought once for each window, which costs too little to keep an account of.
  const bool is_seldom_sought = !program.has(Program::kLiteralIsPrefix | Program::kAnchored);
  const bool seeks_literal = program.literal.count != 0 && (literal_.is_made() || is_seldom_sought);
  scanner_ = planned_ != nullptr ? run_prefilter : seeks_literal ? scan_for_literal : nullptr;
}

void Candidates::reconsider(Environment& environment, const u8* from) {
  const Tuning& tuning = environment.tuning;
  const u64 now = environment.meter.steps;
  const auto work = static_cast<i64>(now - std::exchange(noted_step_, now));

  if (!literal_.is_made()) {
    literal_.note_loss(work);
    if (literal_.is_due()) literal_.make(kStakeOfScan);
  } else if (literal_.has_failed()) {
    literal_.abandon(kHighestPrice * kStakeOfScan);
  }

  // A long text pays for a plan at once, unless the latest plan has hardly been used.
  const bool is_first_plan = next_price_ == 0;
  const i64 long_text = kLongText * estimated_cost_of_plan(environment);
  const bool is_worth_a_plan =
      std::exchange(is_new_text_, false) && environment.text.end() - from >= long_text &&
      (is_first_plan ? !literal_is_as_good(environment.program)
                     : static_cast<i64>(now - planned_step_) >= 2 * long_text);
  if (!prefilter_.is_made()) prefilter_.note_loss(work);
  if (is_worth_a_plan || prefilter_.is_due() || (is_first_plan && tuning.warm_at_once)) {
    plan(environment, from);
  } else if (prefilter_.is_made() && prefilter_.has_failed()) {
    abandon_prefilter(environment);
  }

  choose_scanner(environment);
  // A window without a scan ends about where the next plan is due.
  const i64 until_due =
      min<i64>(prefilter_.price() - prefilter_.loss(), static_cast<i64>(tuning[kLongestWindow]));
  window_size_ = max(static_cast<size_t>(until_due), tuning[kLeastWindow]);
}

inline void Candidates::set_window(Environment& environment, const u8* start,
                                   const u8* last_start) {
  start_ = environment.text.align(start, environment.program.level);
  last_start_ = max(last_start, start_);
}

Outcome Candidates::scan_for_literal(Candidates& self, Environment& environment, Query& query,
                                     Found& found) {
  const Program& program = environment.program;
  const Text& text = environment.text;
  const scan::Literal& literal = program[program.literal][0];
  const u8* const from = query.from;
  const bool is_prefix = program.has(Program::kLiteralIsPrefix);
  const u8* at = self.literal_at_;
  if (at == nullptr || at < from) {
    const u64 steps = environment.meter.steps;
    at = find_literal(environment, literal, from);
    if (UNIREX_UNLIKELY(environment.meter.is_cancelled())) return Outcome::cancelled;
    self.literal_at_ = at;
    if (literal_is_as_good(program)) self.noted_step_ += environment.meter.steps - steps;
    // Only a prefix lets the engines skip the text before a hit.
    const bool has_hit = at != text.end();
    if (self.literal_.is_made()) {
      note_scan(self.literal_, program, is_prefix || !has_hit ? static_cast<size_t>(at - from) : 0,
                has_hit);
    }
  }
  if (at == text.end() && text.horizon == nullptr) return found.nothing(Outcome::none, nullptr);
  if (!is_prefix) {
    self.take_all(environment, from);
  } else if (at == text.end()) {
    // The end of a stream may have cut the literal off.
    const u8* const unseen = at - min<size_t>(literal.length, static_cast<size_t>(at - from));
    self.set_window(environment, min(unseen, text.horizon), at);
  } else {
    self.set_window(environment, at, at);
    const u8* const end = at + literal.length;
    if (program.has(Program::kIsLiteral) && self.start_ == at && is_certain(environment, at, end)) {
      return found.match(at, end);
    }
  }
  return self.enter_window(environment, query, found);
}

Outcome Candidates::run_prefilter(Candidates& self, Environment& environment, Query& query,
                                  Found& found) {
  const Text& text = environment.text;
  Planned& planned = *self.planned_;
  self.has_used_prefilter_ = true;
  const Prefilter& prefilter = planned.prefilter;
  const u8* const from = query.from;
  // With a progress function the text is scanned in pieces, each as if it were all of a stream.
  const Bytes seen{text.begin(), environment.meter.end_of_piece(from, text.end())};
  // The cursor looks ahead, which is wasted on a text that is asked about only once.
  const bool uses_cursor = self.last_start_ != nullptr && seen.last == text.end();
  if (!uses_cursor) planned.cursor.reset();
  auto [start, hit] =
      uses_cursor ? prefilter.find(seen, from, planned.cursor) : prefilter.find(seen, from);
  note_scan(self.prefilter_, environment.program,
            static_cast<size_t>((start != nullptr ? start : seen.last) - from), start != nullptr);
  environment.meter.steps += 8 + static_cast<size_t>(hit - from) / kBytesScannedInStep;
  if (start == nullptr) {
    if (seen.last == text.end() && text.horizon == nullptr)
      return found.nothing(Outcome::none, nullptr);
    start = prefilter.earliest_unseen_start(seen, from);
    if (text.horizon != nullptr) start = min(start, text.horizon);
  }
  self.set_window(environment, start, hit);
  const Outcome outcome = self.enter_window(environment, query, found);
  if (outcome == Outcome::gave_up && planned.confirms && query.slot_count == 0) {
    const u8* const end = prefilter.confirm(query.from, text.end());
    if (end != nullptr && is_certain(environment, query.from, end))
      return found.match(query.from, end);
  }
  return outcome;
}

}  // namespace unirex::detail
