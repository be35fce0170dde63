#include "workload.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace bench {
namespace {

// The enumerator at the place that `word` has among `words`.
template <class Enum>
Enum choose(const std::string& word, const std::vector<std::string>& words) {
  const auto found = std::find(words.begin(), words.end(), word);
  if (found == words.end()) throw std::runtime_error("unknown value '" + word + "'");
  return static_cast<Enum>(found - words.begin());
}

Workload parse(const std::vector<std::string>& fields, const std::filesystem::path& folder) {
  if (fields.size() != 9) throw std::runtime_error("expected nine columns");
  Workload workload;
  workload.name = fields[0];
  workload.group = fields[1];
  workload.model = choose<Model>(fields[2], {"count", "captures", "lines", "line-captures",
                                             "lines-once", "compile", "tokens"});
  workload.mode = choose<Mode>(fields[3], {"ascii", "unicode", "grapheme"});
  workload.ignore_case = choose<bool>(fields[4], {"-", "i"});
  workload.pattern = fields[5];
  if (workload.pattern.starts_with("@patterns/")) {
    workload.pattern = split(read_file(folder / workload.pattern.substr(1)), '\n').at(0);
  }
  workload.haystack = folder / "haystacks" / fields[6];
  if (fields[7] != "-") workload.expected = std::stol(fields[7]);
  workload.peers_normalise = fields[8].starts_with("nfc:");
  workload.peer_pattern =
      fields[8] == "-" ? workload.pattern : fields[8].substr(workload.peers_normalise ? 4 : 0);
  return workload;
}

}  // namespace

std::string Workload::prefix(const std::string& level) const {
  std::string flags;
  if (mode != Mode::grapheme)
    flags.append("(?").append(level).append(mode == Mode::ascii ? "dP-w)" : "d-w)");
  return ignore_case ? flags + "(?i)" : flags;
}

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

std::string read_file(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream contents;
  contents << file.rdbuf();
  return contents.str();
}

std::vector<Workload> read_workloads(const std::filesystem::path& list,
                                     const std::filesystem::path& folder) {
  const std::vector<std::string> lines = split(read_file(list), '\n');
  std::vector<Workload> workloads;
  for (size_t i = 1; i < lines.size(); ++i) {
    try {
      workloads.push_back(parse(split(lines[i], '\t'), folder));
    } catch (const std::exception& error) {
      throw std::runtime_error(list.string() + ":" + std::to_string(i + 1) + ": " + error.what());
    }
  }
  return workloads;
}

}  // namespace bench
