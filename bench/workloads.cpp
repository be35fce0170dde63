// Races the engines over a list of workloads and prints how unirex fared.
#include <algorithm>
#include <cstdio>
#include <map>
#include <sstream>

#include "arguments.hpp"
#include "measure.hpp"
#include "race.hpp"

namespace bench {
namespace {

EngineSet parse_engines(const std::string& names) {
  EngineSet engines;
  for (const std::string& name : split(names, ',')) {
    const auto* found = std::find(kEngineNames.begin(), kEngineNames.end(), name);
    if (found == kEngineNames.end()) throw std::runtime_error("unknown engine " + name);
    engines.set(static_cast<size_t>(found - kEngineNames.begin()));
  }
  return engines;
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
  return right;
}

void print_means(const std::map<std::string, std::vector<double>>& ratios) {
  if (!ratios.empty()) std::printf("\nunirex over the best peer\n");
  for (const auto& [group, values] : ratios) {
    std::printf("%-26s geometric mean %6.3f   worst %6.2f   rows %zu\n", group.c_str(),
                geometric_mean(values), *std::max_element(values.begin(), values.end()),
                values.size());
  }
}

}  // namespace

bool run_workloads(const Arguments& arguments) {
  EngineSet engines = arguments.alone ? EngineSet().set(kUnirex) : EngineSet().set();
  if (!arguments.engines.empty()) engines = parse_engines(arguments.engines);
  std::vector<Workload> workloads = arguments.workloads();
  std::ostringstream table;
  table << "name\tgroup";
  for (const char* name : kEngineNames) table << '\t' << name;
  std::printf("Unicode %s; microseconds for a %s pass\n", unirex_unicode_version(),
              arguments.warm ? "warm" : "first");
  std::printf("%-24s %6s %8s %10s %10s", "", "ratio", "grapheme", "unirex", "grapheme");
  for (size_t peer = kPcre2Jit; peer < kEngineCount; ++peer)
    std::printf(" %10s", kEngineNames[peer]);
  std::printf(" %8s\n", "count");

  std::map<std::string, std::vector<double>> ratios;
  bool right = true;
  for (Workload& workload : workloads) {
    if (!arguments.selects(workload.name) && !arguments.selects(workload.group)) continue;
    workload.warm = arguments.warm && workload.model != Model::compile;
    const Race result = race(workload, engines, arguments.seconds.value_or(0.1));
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
  arguments.write(table.str() + '\n');
  return right;
}

}  // namespace bench
