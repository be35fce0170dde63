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

// Lines that hold the literal often come in streaks, so its scan is soon tried again. Where it
// never pays, those tries take under 2% of the time.
constexpr i64 kPriceOfLiteral = 24'000;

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
  if (program.literal.count == 0) return false;
  const scan::Literal& literal = program[program.literal][0];
  return literal.is_prefix() && literal.length >= 8 && literal.bytes[literal.rare[0]] < 0x80;
}

// An anchored attempt finds that a literal near its start is missing as quickly as a scan would.
bool has_useful_literal(const Program& program) {
  return program.literal.count != 0 &&
         !(program.has(Program::kAnchored) && program[program.literal][0].is_near_start());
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
  literal_.make(kStake);
}

void Candidates::release_memory(Environment& environment) {
  if (planned_ != nullptr) abandon_prefilter(environment);
}

void Candidates::abandon_prefilter(Environment& environment) {
  destroy(environment.allocator, std::exchange(planned_, nullptr));
  next_price_ =
      min(8 * max(next_price_, kFirstPrice * cost_of_plan_), kHighestPrice * cost_of_plan_);
  prefilter_.abandon(next_price_);
  choose_scan(environment);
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
  environment.meter.planning_steps = environment.meter.planning_steps + prefilter.planning_steps();
  if (!pays) return abandon_prefilter(environment);
  planned_->confirms = prefilter.confirms() && !program.has(Program::kSkips);
  next_price_ = max<i64>(next_price_, 1);
  prefilter_.make(kStake);
  last_start_ = nullptr;
}

void Candidates::choose_scan(const Environment& environment) {
  const Program& program = environment.program;
  // In a long text, a literal that cannot tell where a match starts is still sought once for each
  // window, which costs next to nothing. It can also spare a program that reads its groups a search
  // that would run out of steps.
  const bool has_literal = has_useful_literal(program);
  // A window is worth fewer bytes of an engine that is slower than the DFA on ASCII.
  const bool is_slower =
      program.level == Level::grapheme || environment.policy.strategy() != Strategy::dfa;
  cost_of_window_ = is_slower ? kCostOfWindow / 2 : kCostOfWindow;
  literal_places_start_ =
      has_literal && program[program.literal][0].is_near_start() && literal_.is_made();
  const bool seeks_literal =
      literal_places_start_ ||
      (has_literal && (!environment.has_short_text() || program.has(Program::kReadsGroups)));
  scan_ = planned_ != nullptr ? Scan::prefilter : seeks_literal ? Scan::literal : Scan::none;
  cost_of_first_hit_ = scan_ == Scan::literal && literal_places_start_ ? 0 : cost_of_window_;
  seeks_literal_first_ = has_literal && literal_.is_made() && program.end_distance == kNone;
  literal_is_as_good_ = environment.has_short_text() || literal_is_as_good(program);
}

void Candidates::reconsider(Environment& environment, const u8* from) {
  const Tuning& tuning = environment.tuning;
  const u64 now = environment.meter.steps;
  const auto work = max<i64>(static_cast<i64>(now - std::exchange(noted_step_, now)), 0);

  if (!literal_.is_made()) {
    literal_.note_loss(work);
    if (literal_.is_due()) literal_.make(kStake);
  } else if (literal_.has_failed()) {
    literal_.abandon(kPriceOfLiteral);
  }

  // A long text pays for a plan at once, unless the latest plan has hardly been used.
  const bool is_first_plan = next_price_ == 0;
  const i64 long_text = kLongText * estimated_cost_of_plan(environment);
  const bool is_worth_a_plan =
      std::exchange(is_new_text_, false) && environment.text.end() - from >= long_text &&
      (is_first_plan ? !literal_is_as_good(environment.program)
                     : static_cast<i64>(now - planned_step_) >= 2 * long_text);
  // All that a scan can do for an anchored program is to rule a text out, and one is enough for
  // that.
  const Program& program = environment.program;
  const bool needs_no_plan =
      program.has(Program::kAnchored) && has_useful_literal(program) && literal_.is_made();
  if (!prefilter_.is_made() && !needs_no_plan) prefilter_.note_loss(work);
  if (is_worth_a_plan || prefilter_.is_due() || (is_first_plan && tuning.warm_at_once)) {
    plan(environment, from);
  } else if (prefilter_.is_made() && prefilter_.has_failed()) {
    abandon_prefilter(environment);
  }

  choose_scan(environment);
  // A window without a scan ends about where the next plan is due.
  const i64 until_due =
      min<i64>(prefilter_.price() - prefilter_.loss(), static_cast<i64>(tuning[kLongestWindow]));
  window_size_ = max(static_cast<size_t>(until_due), tuning[kLeastWindow]);
}

// For a search with a progress function. Returns null if it is cancelled.
const u8* Candidates::find_literal_in_pieces(Environment& environment, const u8* at) {
  const scan::Literal& literal = environment.program[environment.program.literal][0];
  Meter& meter = environment.meter;
  for (const u8* const end = environment.text.end(); meter.report();) {
    const u8* const pause = meter.end_of_piece(at, end);
    const u8* const found = environment.kernels().find_literal(literal, at, pause);
    meter.steps += 3 + static_cast<size_t>(found - at) / kBytesScannedInStep;
    if (pause == end || found != pause) return found;
    at = pause - literal.length;
  }
  return nullptr;
}

bool Candidates::run_prefilter(Environment& environment, const u8* from) {
  for (;; from = last_start_ + 1) {
    const Scanned scanned = find_next_hit(environment, from);
    if (scanned != Scanned::false_hit || environment.meter.is_at_mark())
      return scanned != Scanned::nothing;
  }
}

inline Candidates::Scanned Candidates::find_next_hit(Environment& environment, const u8* from) {
  const Text& text = environment.text;
  const Prefilter& prefilter = planned_->prefilter;
  has_used_prefilter_ = true;
  // With a progress function the text is scanned in pieces, each as if it were all of a stream.
  const Bytes seen{text.begin(), environment.meter.end_of_piece(from, text.end())};
  // The cursor looks ahead, which is wasted on a text that is asked about only once.
  const bool uses_cursor = last_start_ != nullptr && seen.last == text.end();
  if (!uses_cursor) planned_->cursor.reset();
  auto [start, hit] =
      uses_cursor ? prefilter.find(seen, from, planned_->cursor) : prefilter.find(seen, from);
  environment.meter.steps += 8 + static_cast<size_t>(hit - from) / kBytesScannedInStep;
  if (start == nullptr) {
    prefilter_.note_saving(hit - from, kHighestBalance);
    if (seen.last == text.end() && text.frontier.horizon == nullptr) return Scanned::nothing;
    start = prefilter.earliest_unseen_start(seen, from);
    set_window(
        environment,
        text.frontier.horizon != nullptr ? min<const u8*>(start, text.frontier.horizon) : start,
        hit);
    return Scanned::window;
  }
  // The way back from an inner hit is read once more than it would have been.
  prefilter_.note_saving((start - from) - (hit - start) - cost_of_window_, kHighestBalance);
  set_window(environment, start, hit);
  const u8* const end = planned_->confirms ? prefilter.confirm(start_, text.end()) : nullptr;
  // In Hindi, a word is often the beginning of a longer one, whose last cluster goes on.
  const bool is_refuted = end != nullptr &&
                          prove_match(environment, end) == Proof::inside_cluster && start_ == hit &&
                          prefilter.is_one_literal();
  return is_refuted ? Scanned::false_hit : Scanned::window;
}

}  // namespace unirex::detail
