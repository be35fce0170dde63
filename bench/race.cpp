#include "race.hpp"

#include <algorithm>

#include "engines/engine.hpp"
#include "measure.hpp"

namespace bench {
namespace {

constexpr double kShortestSample = 200e-6;  // far above the cost of reading the clock
constexpr int kSamplesPerTurn = 3;          // the first one warms the caches
constexpr double kLongestTurn = 0.01;
constexpr int kFewestTurns = 2;
constexpr double kHopeless = 5;  // a peer this many times slower than the best gets no more turns

bool takes_part(size_t engine, const Workload& workload) {
  if (engine == kUnirexGrapheme) return workload.group == "classic";
  return workload.model != Model::tokens || engine == kUnirex || engine == kPcre2Jit;
}

Job job_of(size_t engine, const Workload& workload, const std::string& haystack, bool bytewise) {
  switch (engine) {
    case kUnirex: return unirex_job(workload, haystack);
    case kUnirexGrapheme: return unirex_grapheme_job(workload, haystack);
    case kRe2: return re2_job(workload, haystack, bytewise);
    case kIcu: return icu_job(workload, haystack);
    default: return pcre2_job(workload, haystack, engine == kPcre2Jit, bytewise);
  }
}

// The seconds for one run, averaged over `runs`.
double sample(const Job& job, long runs, std::optional<long>& count) {
  const double start = now();
  for (long i = 0; i < runs; ++i) {
    const long counted = job();
    if (!count) count = counted;
    if (counted != *count) {
      throw std::runtime_error("counted " + std::to_string(counted) + ", not " +
                               std::to_string(*count));
    }
  }
  return (now() - start) / static_cast<double>(runs);
}

// Runs `step`, and takes the engine out of the race if it throws.
void attempt(Outcome& outcome, const std::function<void()>& step) {
  try {
    step();
    outcome.fault.clear();
  } catch (const std::runtime_error& error) {
    outcome = {std::nullopt, error.what()};
  }
}

// Without a count in the list, a peer that reads the text as Unicode gives it.
std::optional<long> count_by_peer(const Workload& workload, const std::string& haystack) {
  std::optional<long> count;
  for (const size_t engine : {kPcre2Jit, kRe2, kIcu}) {
    Outcome ignored;
    if (!count) attempt(ignored, [&] { count = job_of(engine, workload, haystack, false)(); });
  }
  return count;
}

void take_turn(const Job& job, double& best, std::optional<long>& count) {
  const double start = now();
  for (int i = 0; i < kSamplesPerTurn && now() - start < kLongestTurn; ++i) {
    const auto runs = static_cast<long>(kShortestSample / std::max(best, 1e-8)) + 1;
    best = std::min(best, sample(job, runs, count));
  }
}

}  // namespace

std::optional<size_t> Race::best_peer() const {
  std::optional<size_t> best;
  for (size_t engine = kPcre2Jit; engine < kEngineCount; ++engine) {
    const auto& seconds = outcomes[engine].seconds;
    if (seconds && (!best || seconds < outcomes[*best].seconds)) best = engine;
  }
  return best;
}

std::optional<double> Race::ratio(size_t engine) const {
  const auto best = best_peer();
  if (!best || !outcomes[engine].seconds) return std::nullopt;
  return outcomes[engine].seconds.value() / outcomes[*best].seconds.value();
}

Race race(const Workload& workload, EngineSet engines, double seconds) {
  const std::string haystack = read_file(workload.haystack);
  Race race;
  race.count = workload.expected;
  if (!race.count && (engines >> kPcre2Jit).any()) race.count = count_by_peer(workload, haystack);
  race.checked = race.count.has_value();

  std::array<Job, kEngineCount> jobs;
  for (size_t engine = 0; engine < kEngineCount; ++engine) {
    if (!engines[engine] || !takes_part(engine, workload)) continue;
    Outcome& outcome = race.outcomes[engine];
    const auto enter = [&](bool bytewise) {
      jobs[engine] = job_of(engine, workload, haystack, bytewise);
      outcome.seconds = sample(jobs[engine], 1, race.count);
    };
    if (workload.mode == Mode::ascii && is_peer(engine) && engine != kIcu) {
      attempt(outcome, [&] { enter(true); });
    }
    if (!outcome.seconds) attempt(outcome, [&] { enter(false); });
  }

  const double start = now();
  for (int turn = 0; turn < kFewestTurns || now() - start < seconds; ++turn) {
    for (size_t engine = 0; engine < kEngineCount; ++engine) {
      Outcome& outcome = race.outcomes[engine];
      if (!outcome.seconds) continue;
      const bool settled = turn >= kFewestTurns || *outcome.seconds > seconds / 20;
      if (is_peer(engine) && settled && race.ratio(engine) > kHopeless) continue;
      attempt(outcome, [&] { take_turn(jobs[engine], *outcome.seconds, race.count); });
    }
  }
  return race;
}

}  // namespace bench
