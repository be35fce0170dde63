// The benchmark command: races the engines over a list of workloads and prints how unirex fared.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <map>
#include <regex>
#include <sstream>

#include "race.hpp"
#include "unirex/unirex.h"

namespace bench {
namespace {

constexpr const char* kUsage = R"(usage: unirex-bench [OPTION...] [FOLDER]

FOLDER holds workloads.tsv, haystacks/ and patterns/. Without it, the built-in workloads run.

  --list FILE      take the workloads from FILE instead of FOLDER/workloads.tsv
  --only REGEX     run the rows whose name or group holds a match
  --engines A,B    of unirex, unirex-grapheme, pcre2-jit, pcre2, re2 and icu
  --alone          the same as --engines unirex, for profiling
  --seconds S      time each row for this long (default 0.3)
  --output FILE    also write the times, for report.py
)";

struct Arguments {
  std::filesystem::path folder = DEFAULT_FOLDER;
  std::filesystem::path list;
  std::regex only{""};
  EngineSet engines = EngineSet().set();
  double seconds = 0.3;
  std::string output;
  bool help = false;
};

EngineSet parse_engines(const std::string& names) {
  EngineSet engines;
  for (const std::string& name : split(names, ',')) {
    const auto* found = std::find(kEngineNames.begin(), kEngineNames.end(), name);
    if (found == kEngineNames.end()) throw std::runtime_error("unknown engine " + name);
    engines.set(static_cast<size_t>(found - kEngineNames.begin()));
  }
  return engines;
}

Arguments parse_arguments(const std::vector<std::string>& words) {
  Arguments arguments;
  for (size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    const auto value = [&] {
      if (++i == words.size()) throw std::runtime_error(word + " needs a value");
      return words[i];
    };
    if (word == "--list") {
      arguments.list = value();
    } else if (word == "--only") {
      arguments.only = value();
    } else if (word == "--engines" || word == "--alone") {
      arguments.engines = parse_engines(word == "--alone" ? "unirex" : value());
    } else if (word == "--seconds") {
      arguments.seconds = std::stod(value());
    } else if (word == "--output") {
      arguments.output = value();
    } else if (word == "--help") {
      arguments.help = true;
    } else if (word.starts_with("-")) {
      throw std::runtime_error("unknown option " + word + "; try --help");
    } else {
      arguments.folder = word;
    }
  }
  if (arguments.list.empty()) arguments.list = arguments.folder / "workloads.tsv";
  return arguments;
}

void print_number(std::optional<double> number, int width, double scale) {
  if (number) {
    std::printf(" %*.2f", width, *number * scale);
  } else {
    std::printf(" %*s", width, "-");
  }
}

// Returns whether unirex got the count right.
bool print_row(const Workload& workload, const Race& result) {
  std::printf("%-24s", workload.name.c_str());
  print_number(result.ratio(kUnirex), 6, 1);
  print_number(result.ratio(kUnirexGrapheme), 8, 1);
  for (const Outcome& outcome : result.outcomes) print_number(outcome.seconds, 10, 1e6);
  std::printf(" %8ld%s", result.count.value_or(0), result.checked ? "" : " (unchecked)");
  bool right = true;
  for (size_t engine = 0; engine < kEngineCount; ++engine) {
    const std::string& fault = result.outcomes[engine].fault;
    if (fault.empty() || (is_peer(engine) && !fault.starts_with("counted"))) continue;
    std::printf("  %s%s: %s", is_peer(engine) ? "" : "FAILED ", kEngineNames[engine],
                fault.c_str());
    right = right && is_peer(engine);
  }
  std::printf("\n");
  std::fflush(stdout);
  return right;
}

void print_means(const std::map<std::string, std::vector<double>>& ratios) {
  if (!ratios.empty()) std::printf("\nunirex over the best peer\n");
  for (const auto& [group, values] : ratios) {
    double logs = 0;
    for (const double value : values) logs += std::log(value);
    std::printf("%-26s geometric mean %6.3f   worst %6.2f   rows %zu\n", group.c_str(),
                std::exp(logs / static_cast<double>(values.size())),
                *std::max_element(values.begin(), values.end()), values.size());
  }
}

int run(const Arguments& arguments) {
  const std::vector<Workload> workloads = read_workloads(arguments.list, arguments.folder);
  std::ostringstream table;
  table << "name\tgroup";
  for (const char* name : kEngineNames) table << '\t' << name;
  std::printf("Unicode %s; times in microseconds\n", unirex_unicode_version());
  std::printf("%-24s %6s %8s %10s %10s", "", "ratio", "grapheme", "unirex", "grapheme");
  for (size_t peer = kPcre2Jit; peer < kEngineCount; ++peer)
    std::printf(" %10s", kEngineNames[peer]);
  std::printf(" %8s\n", "count");

  std::map<std::string, std::vector<double>> ratios;
  bool right = true;
  for (const Workload& workload : workloads) {
    if (!std::regex_search(workload.name, arguments.only) &&
        !std::regex_search(workload.group, arguments.only)) {
      continue;
    }
    const Race result = race(workload, arguments.engines, arguments.seconds);
    right = print_row(workload, result) && right;
    if (const auto ratio = result.ratio(kUnirex)) ratios[workload.group].push_back(*ratio);
    if (const auto ratio = result.ratio(kUnirexGrapheme)) {
      ratios[workload.group + " at grapheme level"].push_back(*ratio);
    }
    table << '\n' << workload.name << '\t' << workload.group;
    for (const Outcome& outcome : result.outcomes) {
      table << '\t' << (outcome.seconds ? std::to_string(*outcome.seconds * 1e6) : "-");
    }
  }
  print_means(ratios);
  if (!arguments.output.empty() && !(std::ofstream(arguments.output) << table.str() << std::endl)) {
    throw std::runtime_error("cannot write " + arguments.output);
  }
  return right ? 0 : 1;
}

}  // namespace
}  // namespace bench

int main(int argc, char** argv) {
  try {
    const bench::Arguments arguments = bench::parse_arguments({argv + 1, argv + argc});
    if (!arguments.help) return bench::run(arguments);
    std::fputs(bench::kUsage, stdout);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "unirex-bench: %s\n", error.what());
    return 2;
  }
}
