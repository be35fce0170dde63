// The benchmark command: reads its arguments and runs the benchmark that they name.
#include <regex.h>

#include <cstdio>
#include <fstream>
#include <map>
#include <stdexcept>

#include "arguments.hpp"

namespace bench {
namespace {

constexpr const char* kUsage = R"(usage: unirex-bench [BENCHMARK] [OPTION...] [PATH...]

  workloads [FOLDER]   the default. FOLDER holds workloads.tsv, haystacks/ and patterns/;
                       without it, the built-in workloads run
    --list FILE        take the workloads from FILE, looked for here and then in FOLDER
    --engines A,B      of unirex, unirex-grapheme, pcre2-jit, pcre2, re2 and icu
    --warm             keep the compiled pattern and its matcher from pass to pass
  streams [FOLDER]     the classic workloads in pieces of 64 KiB, beside the whole text
  programs FILE...     the patterns of real programs, beside PCRE2's JIT
    --syntax NAME      standard or pcre; both by default
    --costliest N      list the N patterns that take longest
    --differences      list the patterns that are refused or answer unlike PCRE2
  calls                the fixed cost of searching a short text
  steps                the time of a step, for each kind of work
  sets FILE...         sets of patterns: those of a programs file (.tsv) beside Hyperscan and
                       RE2::Set, or up to 100,000 words on any other text
  cliffs [FOLDER]      looks for jumps in time and memory: in the "known" cases, then in
                       "generated" ones for --seconds (30; with 0, in one)
    --seed N           of the first generated case
    --size BYTES       of their largest text (4,000,000)

  --only REGEX         run the rows whose name or group holds a match (POSIX extended syntax)
  --alone              run no peer, for profiling
  --seconds S          time each row for this long
  --output FILE        also write the figures, for report.py
)";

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
    } else if (word == "--engines") {
      arguments.engines = value();
    } else if (word == "--syntax") {
      arguments.syntax = value();
    } else if (word == "--seconds") {
      arguments.seconds = std::stod(value());
    } else if (word == "--output") {
      arguments.output = value();
    } else if (word == "--costliest") {
      arguments.costliest = std::stoul(value());
    } else if (word == "--seed") {
      arguments.seed = static_cast<uint32_t>(std::stoul(value()));
    } else if (word == "--size") {
      arguments.size = std::stoul(value());
    } else if (word == "--alone") {
      arguments.alone = true;
    } else if (word == "--warm") {
      arguments.warm = true;
    } else if (word == "--differences") {
      arguments.differences = true;
    } else if (word.starts_with("-")) {
      throw std::runtime_error("unknown option " + word + "; try --help");
    } else {
      arguments.paths.emplace_back(word);
    }
  }
  return arguments;
}

int run(std::vector<std::string> words) {
  for (const std::string& word : words) {
    if (word == "--help") return std::fputs(kUsage, stdout) < 0 ? 2 : 0;
  }
  const std::map<std::string, bool (*)(const Arguments&)> benchmarks = {
      {"workloads", run_workloads}, {"programs", run_programs}, {"calls", run_calls},
      {"streams", run_streams},     {"sets", run_sets},         {"cliffs", run_cliffs},
      {"steps", run_steps}};
  auto* benchmark = run_workloads;
  if (!words.empty() && benchmarks.contains(words[0])) {
    benchmark = benchmarks.at(words[0]);
    words.erase(words.begin());
  }
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  return benchmark(parse_arguments(words)) ? 0 : 1;
}

}  // namespace

std::vector<Workload> Arguments::workloads() const {
  if (paths.size() > 1) throw std::runtime_error("expected one folder; try --help");
  const std::filesystem::path folder = paths.empty() ? DEFAULT_FOLDER : paths[0];
  if (list.empty()) return read_workloads(folder / "workloads.tsv", folder);
  return read_workloads(exists(list) ? list : folder / list, folder);
}

bool Arguments::selects(const std::string& name) const {
  if (only.empty()) return true;
  regex_t filter;
  if (regcomp(&filter, only.c_str(), REG_EXTENDED | REG_NOSUB) != 0) {
    throw std::runtime_error("--only needs a regular expression");
  }
  const bool found = regexec(&filter, name.c_str(), 0, nullptr, 0) == 0;
  regfree(&filter);
  return found;
}

void Arguments::write(const std::string& table) const {
  if (!output.empty() && !(std::ofstream(output) << table << std::flush)) {
    throw std::runtime_error("cannot write " + output);
  }
}

}  // namespace bench

int main(int argc, char** argv) {
  try {
    return bench::run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "unirex-bench: %s\n", error.what());
    return 2;
  }
}
