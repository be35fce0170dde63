// A search whose time and memory should grow with its text, and no faster.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace bench {

// Makes a text of about that many bytes.
using TextMaker = std::function<std::string(size_t size)>;

struct CliffSearch {
  std::string pattern;
  TextMaker text;
};

struct CliffCase {
  enum class Expect { linear, finishes, runs_out_of_steps };

  std::string name;
  CliffSearch search;
  size_t size = 0;         // of the largest text
  std::string about = {};  // what the text is, if the name does not say
  TextMaker earlier = {};  // what a reused matcher has searched before
  CliffSearch like = {};   // a search that should take about as long, if it has a pattern
  size_t cache_size = 0;
  bool by_line = false;
  Expect expect = Expect::linear;
};

// Real text, from a folder of workloads if it has the file, and otherwise the built-in stand-in.
struct Samples {
  explicit Samples(const std::filesystem::path& folder);

  std::string english, russian, chinese, code;
};

// Repeats `piece`, and does not cut a scalar in two.
TextMaker repeating(const std::string& piece);
std::string in_one_line(std::string text);

// Searches that have had a cliff.
std::vector<CliffCase> known_cliffs(const Samples& samples);
CliffCase generated_case(const Samples& samples, uint32_t seed, size_t size);

}  // namespace bench
