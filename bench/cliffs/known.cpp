// The fixed cases, and the texts that they share with the generated ones.
#include <algorithm>
#include <bit>
#include <set>

#include "cliffs/case.hpp"
#include "workload.hpp"

namespace bench {
namespace {

constexpr size_t kMegabyte = 1'000'000;

std::string sample(const std::filesystem::path& folder, const char* name, const char* stand_in) {
  const std::filesystem::path real = folder / "haystacks" / name;
  return read_file(exists(real) ? real
                                : std::filesystem::path(DEFAULT_FOLDER) / "haystacks" / stand_in);
}

// Ill-formed as UTF-8. Only the 64 common letters are converted.
std::string in_windows_1251(const std::string& text) {
  std::string bytes;
  for (size_t i = 0; i < text.size(); ++i) {
    const bool pair = (text[i] & 0xE0) == 0xC0 && i + 1 < text.size();
    const int scalar = pair ? (text[i] & 0x1F) << 6 | (text[i + 1] & 0x3F) : 0;
    const bool letter = scalar >= 0x410 && scalar < 0x450;
    bytes += letter ? static_cast<char>(scalar - 0x410 + 0xC0) : text[i];
    i += letter ? 1 : 0;
  }
  return bytes;
}

// An alternation of runs of three ideographs from all over the text.
std::string chinese_words(const std::string& text, size_t count) {
  const auto is_ideograph = [&](size_t at) { return text[at] >= '\xE4' && text[at] <= '\xE9'; };
  std::set<std::string> words;
  std::string pattern;
  for (size_t at = 0; at + 9 < text.size() && words.size() < count; ++at) {
    if (!is_ideograph(at) || !is_ideograph(at + 3) || !is_ideograph(at + 6)) continue;
    if (words.insert(text.substr(at, 9)).second) pattern.append("|").append(text, at, 9);
    at += text.size() / count / 2;
  }
  return pattern.substr(1);
}

std::string distinct_lines(size_t count) {
  std::string text;
  for (size_t line = 0; line < count; ++line)
    text += "this is line number " + std::to_string(line) + "\n";
  return text;
}

// No part of it comes twice in a row: these are the differences of the Thue-Morse sequence.
std::string without_repeats(size_t size) {
  std::string text;
  for (size_t i = 0; i < size; ++i)
    text += static_cast<char>('b' + std::popcount(i + 1) % 2 - std::popcount(i) % 2);
  return text;
}

}  // namespace

Samples::Samples(const std::filesystem::path& folder)
    : english(sample(folder, "sherlock.txt", "english.txt")),
      russian(sample(folder, "ru-sampled.txt", "russian.txt")),
      chinese(sample(folder, "zh-sampled.txt", "chinese.txt")),
      code(sample(folder, "veryl.txt", "code.txt")) {}

TextMaker repeating(const std::string& piece) {
  return [piece](size_t size) {
    std::string text = piece.substr(0, size + 4);
    while (text.size() <= size + 3) text += text.substr(0, size + 4 - text.size());
    for (int i = 0; i < 3 && (text[size] & 0xC0) == 0x80; ++i) ++size;
    text.resize(size);
    return text;
  };
}

std::string in_one_line(std::string text) {
  std::replace(text.begin(), text.end(), '\n', ' ');
  return text;
}

std::vector<CliffCase> known_cliffs(const Samples& samples) {
  using Expect = CliffCase::Expect;
  const TextMaker russian = repeating(samples.russian);
  const TextMaker chinese = repeating(samples.chinese);
  const TextMaker code = repeating(samples.code);
  const auto spaces_then_a = [](size_t size) {
    return std::string(size / 5, ' ') + std::string(size / 5 * 4, 'a');
  };
  std::string never_open = in_one_line(samples.english) + " door ";
  for (size_t at = 0; (at = never_open.find("open", at)) != std::string::npos;)
    never_open[at] = 'O';
  return {
      {"overshoot", {"(a|b)*c|a", spaces_then_a}, kMegabyte / 2},
      {.name = "overshoot-small-cache",
       .search = {"(a|b)*c|a", repeating("a")},
       .size = 4 * kMegabyte,
       .cache_size = 64 << 10},
      {"tempered-dot", {"(?s)^(?:(?!zzzz).)*.$", repeating(samples.english)}, 10 * kMegabyte},
      {"capitals", {R"((?u)\p{Lu}*\p{Ll}+|\p{Lu}+|\s+(?!\S))", repeating("Z")}, 10 * kMegabyte},
      {"two-lookaheads", {"(?=.*door)(?=.*open)", repeating(never_open)}, 5 * kMegabyte},
      {"nested-counts", {"(.{5,}){42,}", repeating("x")}, kMegabyte},
      {.name = "lazy-until-lookahead",
       .search = {".*?(?=-->)", code},
       .size = kMegabyte,
       .like = {"-->", code},
       .by_line = true},
      {.name = "stale-prefilter",
       .search = {R"(\w+@\w+)", russian},
       .size = 10 * kMegabyte,
       .earlier = repeating("a@b ")},
      {.name = "ill-formed",
       .search = {R"(\w{12})", [=](size_t size) { return in_windows_1251(russian(size)); }},
       .size = 2 * kMegabyte,
       .like = {R"(\w{12})", russian}},
      {.name = "chinese-words",
       .search = {chinese_words(samples.chinese, 1000), chinese},
       .size = samples.chinese.size(),
       .like = {chinese_words(samples.chinese, 100), chinese}},
      {.name = "budget-repeated-line",
       .search = {R"((?m)^(.+)$(?=[\s\S]*^\1$))", distinct_lines},
       .size = 2000,
       .expect = Expect::finishes},
      {.name = "budget-repeated-run",
       .search = {R"((.+?)\1+)", without_repeats},
       .size = 5000,
       .expect = Expect::finishes},
      {.name = "budget-exponential",
       .search = {R"(^(a*)*\1[^a]{2})", [](size_t size) { return std::string(size, 'a') + "b"; }},
       .size = 100,
       .expect = Expect::runs_out_of_steps},
  };
}

}  // namespace bench
