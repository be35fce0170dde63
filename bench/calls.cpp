// The fixed cost of a call: searches of short lines with a kept matcher, beside PCRE2's JIT and
// beside the calls that keep nothing, from one thread and from two that share the Regex.
#include <array>
#include <cstdio>
#include <future>
#include <latch>
#include <sstream>

#include "arguments.hpp"
#include "engines/pcre2.hpp"
#include "measure.hpp"
#include "owned.hpp"
#include "unirex/matcher.hpp"
#include "workload.hpp"

namespace bench {
namespace {

constexpr size_t kLineSize = 50;
constexpr size_t kLines = 1000;
constexpr int kThreadPasses = 20;  // long enough for two threads to overlap

struct Case {
  const char* name;
  const char* pattern;
  const char* haystack;
  bool matching_only = false;  // whether the lines without a match are left out
};

constexpr Case kCases[] = {
    {"literal", "morning", "english.txt"},
    {"literal-found", "that", "english.txt", true},
    {"keywords", R"((?i)\b(?:harbour|lighthouse|carriage|london)\b)", "english.txt"},
    {"inner-literal", R"(\w+\s+Ashworth)", "english.txt"},
    {"validation", R"(^[A-Z][a-z]*(?:,? [A-Za-z]+)*[.?!])", "english.txt"},
    {"fields", R"(^(\S+) \[([^\]]+)\] "(\w+))", "log.txt"},
    {"lookahead", R"(\b[a-z_]+(?=\())", "code.txt"},
};

using Lines = std::vector<std::string>;

Lines lines_of(const char* haystack) {
  Lines lines;
  for (const std::string& line :
       split(read_file(std::filesystem::path(DEFAULT_FOLDER) / "haystacks" / haystack), '\n')) {
    if (line.size() >= kLineSize && lines.size() < kLines)
      lines.push_back(line.substr(0, kLineSize));
  }
  return lines;
}

// The seconds for `passes` passes. A first one is not timed: it warms what `search` keeps.
template <class Search>
double time_passes(const Lines& lines, long expected, int passes, Search search) {
  double start = 0;
  for (int pass = 0; pass <= passes; ++pass) {
    long count = 0;
    for (const std::string& line : lines) count += search(line) ? 1 : 0;
    if (count != expected) throw std::runtime_error("the count of matching lines is wrong");
    if (pass == 0) start = now();
  }
  return now() - start;
}

bool c_search(unirex_matcher* matcher, const std::string& line) {
  unirex_span span;
  unirex_matcher_reset(matcher, line.data(), line.size());
  return checked(unirex_next(matcher, &span, 1)) != 0;
}

// The seconds for one pass, on average over two threads that run at once.
double in_two_threads(const std::function<double(int)>& way) {
  std::latch start(2);
  const auto work = [&] {
    start.arrive_and_wait();
    return way(kThreadPasses);
  };
  std::future<double> other = std::async(std::launch::async, work);
  const double seconds = work();
  return (seconds + other.get()) / 2 / kThreadPasses;
}

// Nanoseconds a call: the JIT; then kept and not kept, for test, find and C; then those six with
// two threads.
std::vector<double> measure(const Case& entry, double seconds) {
  const auto regex = unirex::Regex::compile(std::string("(?udP-w)") + entry.pattern);
  if (!regex) throw std::runtime_error(regex.error().message);

  int error = 0;
  size_t offset = 0;
  const Owned<pcre2_code, pcre2_code_free> code(
      pcre2_compile(reinterpret_cast<PCRE2_SPTR>(entry.pattern), PCRE2_ZERO_TERMINATED, 0, &error,
                    &offset, nullptr));
  if (!code || (error = pcre2_jit_compile(code.get(), PCRE2_JIT_COMPLETE)) != 0)
    pcre2_refuse(error);
  const Owned<pcre2_match_data, pcre2_match_data_free> data(pcre2_match_data_create(1, nullptr));
  const auto jit = [&, context = pcre2_shared_context()](const std::string& line) {
    return pcre2_jit_match(code.get(), reinterpret_cast<PCRE2_SPTR>(line.data()), line.size(), 0, 0,
                           data.get(), context) >= 0;
  };
  Lines lines = lines_of(entry.haystack);
  if (entry.matching_only) std::erase_if(lines, [&](const auto& line) { return !jit(line); });
  long expected = 0;
  for (const std::string& line : lines) expected += jit(line) ? 1 : 0;

  using CMatcher = Owned<unirex_matcher, unirex_matcher_free>;
  const auto time = [&](int passes, auto search) {
    return time_passes(lines, expected, passes, search);
  };
  const std::array<std::function<double(int)>, 6> ways = {
      [&](int passes) {
        unirex::Matcher matcher(*regex);
        return time(passes, [&](const auto& line) { return bool{matcher.test(line)}; });
      },
      [&](int passes) {
        return time(passes, [&](const auto& line) { return bool{regex->test(line)}; });
      },
      [&](int passes) {
        unirex::Matcher matcher(*regex);
        return time(passes, [&](const auto& line) { return bool{matcher.find(line)}; });
      },
      [&](int passes) {
        return time(passes, [&](const auto& line) { return bool{regex->find(line)}; });
      },
      [&](int passes) {
        const CMatcher matcher(unirex_matcher_new(regex->c_regex(), nullptr));
        return time(passes, [&](const auto& line) { return c_search(matcher.get(), line); });
      },
      [&](int passes) {
        return time(passes, [&](const auto& line) {
          return c_search(CMatcher(unirex_matcher_new(regex->c_regex(), nullptr)).get(), line);
        });
      }};

  std::vector<Timed> entrants = {[&] { return time(1, jit); }};
  for (const auto& way : ways) entrants.emplace_back([&] { return way(1); });
  std::vector<double> times = best_times(entrants, seconds / 2);
  entrants.clear();
  for (const auto& way : ways) entrants.emplace_back([&] { return in_two_threads(way); });
  for (const double shared : best_times(entrants, seconds / 4 / kThreadPasses))
    times.push_back(shared);
  for (double& value : times) value *= 1e9 / static_cast<double>(lines.size());
  return times;
}

}  // namespace

bool run_calls(const Arguments& arguments) {
  std::ostringstream table;
  table << "pattern\tjit-ns\tkept-ns\ttest\tfind\tc\tshared-test\tshared-find\tshared-c\n";
  std::printf("%14s %-25s %-20s %s\n", "", "kept C matcher", "not kept over kept", "two threads");
  std::printf("%-14s %8s %7s %7s  %6s %6s %6s %6s %6s %6s\n", "", "over JIT", "ns", "JIT ns",
              "test", "find", "C", "test", "find", "C");
  for (const Case& entry : kCases) {
    if (!arguments.selects(entry.name)) continue;
    const std::vector<double> times = measure(entry, arguments.seconds.value_or(0.2));
    const double jit = times[0], kept = times[5];
    std::printf("%-14s %8.2f %7.1f %7.1f ", entry.name, kept / jit, kept, jit);
    table << entry.name << '\t' << jit << '\t' << kept;
    for (size_t i = 1; i < times.size(); i += 2) {
      std::printf(" %6.2f", times[i + 1] / times[i]);
      table << '\t' << times[i + 1] / times[i];
    }
    std::printf("\n");
    table << '\n';
  }
  arguments.write(table.str());
  return true;
}

}  // namespace bench
