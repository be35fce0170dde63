// A list of workloads, as bench/README.md describes it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace bench {

enum class Model { count, captures, lines, compile, tokens };
enum class Mode { ascii, unicode, grapheme };

struct Workload {
  std::string name;
  std::string group;
  Model model = Model::count;
  Mode mode = Mode::ascii;
  bool ignore_case = false;
  std::string pattern;
  std::filesystem::path haystack;
  std::optional<long> expected;  // without it, the peers say what is right
  std::string peer_pattern;
  bool peers_normalise = false;
};

// Haystacks and pattern files are looked for in `folder`. Both throw std::runtime_error.
std::vector<Workload> read_workloads(const std::filesystem::path& list,
                                     const std::filesystem::path& folder);
std::string read_file(const std::filesystem::path& path);

std::vector<std::string> split(const std::string& text, char separator);

}  // namespace bench
