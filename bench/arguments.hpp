// The command line, and the benchmarks that it can name.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "workload.hpp"

namespace bench {

struct Arguments {
  std::vector<std::filesystem::path> paths;
  std::filesystem::path list;
  std::string only;
  std::string engines;
  std::string syntax;
  std::optional<double> seconds;
  std::string output;
  bool alone = false;
  bool warm = false;
  bool differences = false;
  size_t costliest = 0;
  size_t size = 4'000'000;
  uint32_t seed = 1;

  // Those of the folder, or of --list.
  std::vector<Workload> workloads() const;
  // Whether --only lets a row of that name run.
  bool selects(const std::string& name) const;
  // Writes the file that --output names, if any.
  void write(const std::string& table) const;
};

// Each returns whether unirex gave the right answers, and throws std::runtime_error on bad input.
bool run_workloads(const Arguments& arguments);
bool run_programs(const Arguments& arguments);
bool run_calls(const Arguments& arguments);
bool run_steps(const Arguments& arguments);
bool run_streams(const Arguments& arguments);
bool run_sets(const Arguments& arguments);
bool run_cliffs(const Arguments& arguments);

}  // namespace bench
