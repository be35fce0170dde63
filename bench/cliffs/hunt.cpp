// Looks for searches whose real time or peak memory jumps. Each case finds all matches with all
// groups, on texts that grow tenfold, in a child process that a timer ends if it takes too long.
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdio>

#include "arguments.hpp"
#include "cliffs/case.hpp"
#include "measure.hpp"
#include "owned.hpp"
#include "program_file.hpp"

namespace bench {
namespace {

constexpr int kTimeCap = 5;           // seconds, for one search of one text
constexpr double kLongEnough = 0.08;  // a generated case that takes this long gets no larger text
constexpr double kTooShort = 0.01;    // a time below this is never a finding
constexpr double kMostGrowth = 30;    // for ten times the text; outgrowing a cache can double it
constexpr double kMostSlowdown = 4;   // of a reused matcher, or beside a like search
constexpr double kQuickByte = 10e-9;  // a search that is still this fast has not grown too much
constexpr double kMemoryBase = 64 << 20;
constexpr double kMemoryPerByte = 4;

// The child fills it in as it goes, in memory that its parent shares.
struct Report {
  size_t size = 0;
  double seconds = 0;
  double growth = 0;  // over the text a tenth as large
  double megabytes = 0;
  double reused = 0;  // over a new matcher
  double like = 0;    // over the like search
  bool refused = false;
  char finding[100] = {};
};

class Trial {
 public:
  Trial(const CliffCase& entry, const std::string& pattern)
      : entry_(entry), regex_(unirex_compile(pattern.data(), pattern.size(), nullptr, nullptr)) {}

  bool compiled() const { return regex_ != nullptr; }
  size_t peak() const { return memory_.peak; }

  // With a new matcher, which first searches `earlier`. Throws if the search fails.
  double time(const std::string& text, const std::string& earlier = {}) {
    unirex_matcher_options options{};
    options.cache_size = entry_.cache_size;
    options.allocator = memory_.allocator();
    memory_.peak = 0;
    const Owned<unirex_matcher, unirex_matcher_free> matcher(
        unirex_matcher_new(regex_.get(), &options));
    if (!matcher) checked(UNIREX_OUT_OF_MEMORY);
    if (!earlier.empty()) search(matcher.get(), earlier);
    return search(matcher.get(), text);
  }

 private:
  double search(unirex_matcher* matcher, std::string_view text) {
    std::vector<unirex_span> groups(unirex_group_count(regex_.get()));
    const itimerval cap{{}, {kTimeCap, 0}};
    setitimer(ITIMER_PROF, &cap, nullptr);
    const double start = now();
    while (!text.empty()) {
      const std::string_view part = entry_.by_line ? text.substr(0, text.find('\n')) : text;
      unirex_matcher_reset(matcher, part.data(), part.size());
      while (checked(unirex_next(matcher, groups.data(), groups.size())) != 0) continue;
      text.remove_prefix(std::min(part.size() + 1, text.size()));
    }
    return now() - start;
  }

  const CliffCase& entry_;
  Owned<unirex_regex, unirex_free> regex_;
  MemoryCount memory_;
};

void note(Report& report, const char* finding) {
  std::snprintf(report.finding, sizeof report.finding, "%s", finding);
}

void try_step_budget(const CliffCase& entry, Trial& trial, Report& report) {
  const std::string text = entry.search.text(entry.size);
  report.size = text.size();
  const double start = now();
  try {
    trial.time(text);
  } catch (const std::runtime_error&) {
    if (entry.expect == CliffCase::Expect::finishes) throw;
  }
  report.seconds = now() - start;
}

// Whatever looks like a finding is timed again, and the better time counts.
void try_growth(const CliffCase& entry, bool to_the_end, Trial& trial, Report& report) {
  std::string text;
  double before = 0;
  for (size_t divisor = to_the_end ? 10 : 1000; divisor > 0; divisor /= 10) {
    text = entry.search.text(entry.size / divisor);
    report.size = text.size();
    const auto bytes = static_cast<double>(text.size());
    const auto jumps = [&](double seconds) {
      return before > 0 &&
             seconds > std::max({kMostGrowth * before, kTooShort, kQuickByte * bytes});
    };
    report.seconds = trial.time(text);
    if (jumps(report.seconds) && report.seconds < 1)
      report.seconds = std::min(report.seconds, trial.time(text));
    report.growth = before > 0 ? report.seconds / before : 0;
    report.megabytes = static_cast<double>(trial.peak()) / 1e6;
    if (jumps(report.seconds)) return note(report, "time");
    if (report.megabytes * 1e6 > kMemoryBase + kMemoryPerByte * bytes)
      return note(report, "memory");
    before = report.seconds;
    if (!to_the_end && before > kLongEnough) break;
  }

  if (entry.earlier) {
    // A tenth of the largest text is enough to mislead a matcher, and may itself be slow to search.
    const std::string earlier = entry.earlier(text.size() / 10);
    note(report, "reused");
    double reused = trial.time(text, earlier);
    const auto slower = [&] { return reused > std::max(kMostSlowdown * before, kTooShort); };
    if (slower()) reused = std::min(reused, trial.time(text, earlier));
    report.reused = reused / before;
    if (slower()) return;
    note(report, "");
  }
  if (!entry.like.pattern.empty()) {
    Trial like(entry, entry.like.pattern);
    const std::string like_text = entry.like.text(entry.size);
    const std::vector<double> times =
        best_times({[&] { return trial.time(text); }, [&] { return like.time(like_text); }}, 0);
    report.like = times[0] / times[1];
    if (report.like > kMostSlowdown) note(report, "slower than a like search");
  }
}

Report try_case(const CliffCase& entry, bool to_the_end) {
  void* shared =
      mmap(nullptr, sizeof(Report), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) throw std::runtime_error("cannot share memory");
  Report& report = *new (shared) Report;
  const pid_t child = fork();
  if (child == 0) {
    try {
      Trial trial(entry, entry.search.pattern);
      if (!trial.compiled()) {
        report.refused = true;
      } else if (entry.expect == CliffCase::Expect::linear) {
        try_growth(entry, to_the_end, trial, report);
      } else {
        try_step_budget(entry, trial, report);
      }
    } catch (const std::runtime_error& error) {
      note(report, error.what());
    }
    _exit(0);
  }
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) != child)
    throw std::runtime_error("cannot start a process");
  Report result = report;
  munmap(shared, sizeof(Report));
  if (WIFSIGNALED(status)) {
    const std::string stage = result.finding[0] != '\0' ? std::string(result.finding) + ", " : "";
    note(result, (stage + (WTERMSIG(status) == SIGPROF ? "over the time cap" : "crashed")).c_str());
  }
  return result;
}

// Returns whether it is a cliff.
bool print(const CliffCase& entry, const Report& report) {
  const bool cliff = report.finding[0] != '\0';
  std::printf("%-22s %9zu %9.1f %7.1f %7.1f %7.1f %7.1f  %s%s\n", entry.name.c_str(), report.size,
              report.seconds * 1e3, report.growth, report.megabytes, report.reused, report.like,
              cliff ? "CLIFF: " : "ok", report.finding);
  if (!entry.about.empty()) {
    std::printf("    %s\n    on %s\n", excerpt(entry.search.pattern, 400).c_str(),
                entry.about.c_str());
  }
  return cliff;
}

}  // namespace

bool run_cliffs(const Arguments& arguments) {
  const Samples samples(arguments.paths.empty() ? DEFAULT_FOLDER : arguments.paths[0]);
  std::printf("%-22s %9s %9s %7s %7s %7s %7s\n", "", "bytes", "ms", "growth", "peak MB", "reused",
              "like");
  size_t known = 0, generated = 0, cliffs = 0, bytes = 0;
  for (const CliffCase& entry : known_cliffs(samples)) {
    if (!arguments.selects(entry.name) && !arguments.selects("known")) continue;
    const Report report = try_case(entry, true);
    if (report.refused) throw std::runtime_error(entry.name + " does not compile");
    ++known;
    cliffs += print(entry, report) ? 1U : 0U;
  }

  using Clock = std::chrono::steady_clock;
  const std::chrono::duration<double> allowed(arguments.seconds.value_or(30));
  const Clock::time_point start = Clock::now();
  uint32_t seed = arguments.seed;
  for (bool more = arguments.selects("generated"); more; more = Clock::now() - start < allowed) {
    const CliffCase entry = generated_case(samples, seed++, arguments.size);
    const Report report = try_case(entry, false);
    generated += report.refused ? 0 : 1;
    bytes += report.size;
    if (report.finding[0] != '\0' || allowed.count() == 0) cliffs += print(entry, report) ? 1U : 0U;
  }
  std::printf("%zu cliffs in %zu known and %zu generated cases", cliffs, known, generated);
  if (generated != 0) std::printf(" (mean text %zu bytes; next seed %u)", bytes / generated, seed);
  std::printf("\n");
  return cliffs == 0;
}

}  // namespace bench
