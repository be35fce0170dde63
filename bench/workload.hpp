// A list of workloads, as bench/README.md describes it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace bench {

enum class Model { count, captures, lines, line_captures, lines_once, compile, tokens };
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
  bool warm = false;  // whether the compiled pattern and its matcher are kept from pass to pass

  // The flags that go before the pattern for unirex. `level` is "u", or empty for graphemes.
  std::string prefix(const std::string& level) const;
  bool wants_groups() const { return model == Model::captures || model == Model::line_captures; }
  bool by_line() const {
    return model == Model::lines || model == Model::line_captures || model == Model::lines_once;
  }
};

// Haystacks and pattern files are looked for in `folder`. Both throw std::runtime_error.
std::vector<Workload> read_workloads(const std::filesystem::path& list,
                                     const std::filesystem::path& folder);
std::string read_file(const std::filesystem::path& path);

std::vector<std::string> split(const std::string& text, char separator);

}  // namespace bench
