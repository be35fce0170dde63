// A first pass over each `classic` workload as a stream, beside the same pass over the whole text.
#include <algorithm>
#include <cstdio>
#include <sstream>

#include "arguments.hpp"
#include "measure.hpp"
#include "owned.hpp"
#include "unirex/c/stream.h"
#include "workload.hpp"

namespace bench {
namespace {

constexpr size_t kPieceSize = 64 << 10;
constexpr size_t kLeastBytesTimed = 100'000;  // a short text is searched often enough to time

template <class Span>
long count_set(const std::vector<Span>& groups) {
  return std::count_if(groups.begin(), groups.end(), [](Span group) { return ~group.begin != 0; });
}

long count_whole(const unirex_regex* regex, const std::string& text, size_t group_count) {
  const Owned<unirex_matcher, unirex_matcher_free> matcher(unirex_matcher_new(regex, nullptr));
  if (!matcher) checked(UNIREX_OUT_OF_MEMORY);
  std::vector<unirex_span> groups(group_count);
  long count = 0;
  unirex_matcher_reset(matcher.get(), text.data(), text.size());
  while (checked(unirex_next(matcher.get(), groups.data(), group_count)) != 0)
    count += count_set(groups);
  return count;
}

long count_in_pieces(const unirex_regex* regex, const std::string& text, size_t group_count) {
  const Owned<unirex_stream, unirex_stream_free> stream(unirex_stream_new(regex, nullptr));
  if (!stream) checked(UNIREX_OUT_OF_MEMORY);
  std::vector<unirex_stream_span> groups(group_count);
  long count = 0;
  const auto take_matches = [&] {
    while (checked(unirex_stream_next(stream.get(), groups.data(), group_count)) != 0)
      count += count_set(groups);
  };
  for (size_t at = 0; at < text.size(); at += kPieceSize) {
    checked(
        unirex_stream_feed(stream.get(), text.data() + at, std::min(kPieceSize, text.size() - at)));
    take_matches();
  }
  unirex_stream_finish(stream.get());
  take_matches();
  return count;
}

// The seconds for the stream and for the whole text. Throws if a count is wrong.
std::vector<double> time_both(const Workload& workload, double seconds) {
  const std::string text = read_file(workload.haystack);
  const std::string pattern = workload.prefix("u") + workload.pattern;
  const size_t runs = kLeastBytesTimed / (text.size() + 1000) + 1;
  std::optional<long> expected = workload.expected;
  const auto timed = [&](auto count_with) {
    return [&, count_with] {
      const double start = now();
      for (size_t run = 0; run < runs; ++run) {
        const Owned<unirex_regex, unirex_free> regex(
            unirex_compile(pattern.data(), pattern.size(), nullptr, nullptr));
        if (!regex) throw std::runtime_error("the pattern is refused");
        const long count = count_with(
            regex.get(), text, workload.wants_groups() ? unirex_group_count(regex.get()) : 1);
        if (count != expected.value_or(count))
          throw std::runtime_error("counted " + std::to_string(count));
        expected = count;
      }
      return now() - start;
    };
  };
  std::vector<double> times = best_times({timed(count_in_pieces), timed(count_whole)}, seconds);
  for (double& time : times) time /= static_cast<double>(runs);
  return times;
}

}  // namespace

bool run_streams(const Arguments& arguments) {
  std::ostringstream table;
  table << "streamed\tstream-us\twhole-us\n";
  std::printf("%-24s %6s %10s %10s\n", "", "ratio", "stream us", "whole us");
  std::vector<double> ratios;
  bool right = true;
  for (const Workload& workload : arguments.workloads()) {
    const bool one_text = workload.model == Model::count || workload.model == Model::captures;
    if (workload.group != "classic" || !one_text || !arguments.selects(workload.name)) continue;
    try {
      const std::vector<double> times = time_both(workload, arguments.seconds.value_or(0.1));
      ratios.push_back(times[0] / times[1]);
      std::printf("%-24s %6.2f %10.2f %10.2f\n", workload.name.c_str(), ratios.back(),
                  times[0] * 1e6, times[1] * 1e6);
      table << workload.name << '\t' << times[0] * 1e6 << '\t' << times[1] * 1e6 << '\n';
    } catch (const std::runtime_error& error) {
      std::printf("%-24s FAILED: %s\n", workload.name.c_str(), error.what());
      right = false;
    }
  }
  if (!ratios.empty()) {
    std::printf("geometric mean %.3f   worst %.2f   rows %zu\n", geometric_mean(ratios),
                *std::max_element(ratios.begin(), ratios.end()), ratios.size());
  }
  arguments.write(table.str());
  return right;
}

}  // namespace bench
