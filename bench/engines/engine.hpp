// What the harness asks of an engine, and the models of a workload, written once for all of them.
#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "workload.hpp"

namespace bench {

// Does a workload once and returns its count. Making or running one throws std::runtime_error if
// the engine refuses. The workload and the haystack must outlive it.
using Job = std::function<long()>;

Job unirex_job(const Workload& workload, const std::string& haystack);
Job unirex_grapheme_job(const Workload& workload, const std::string& haystack);

// With `bytewise`, a peer runs without its UTF-8 mode. That is faster, and often gives the same
// count for an ASCII pattern.
Job pcre2_job(const Workload& workload, const std::string& haystack, bool jit, bool bytewise);
Job re2_job(const Workload& workload, const std::string& haystack, bool bytewise);
Job icu_job(const Workload& workload, const std::string& haystack);

// Owns an object of a C library.
template <auto kFree>
struct FreeWith {
  void operator()(auto* object) const { kFree(object); }
};
template <class T, auto kFree>
using Owned = std::unique_ptr<T, FreeWith<kFree>>;

// Text for the engines that read UTF-8.
struct Utf8Text {
  using Text = std::string;
  static Text convert(const std::string& text) { return text; }
  static void normalise(const Text& text, Text& nfc);
};

// An Engine has the members of Utf8Text, is made from `settings`, and offers:
//   bool test(text)
//   long count(text)           matches, or for the `tokens` model, tokens
//   long count_groups(text)    groups that took part, over all matches
// All that an engine can keep between searches is made here, outside the timing.
template <class Engine, class... Settings>
Job make_job(const Workload& workload, const std::string& haystack, bool normalise,
             Settings... settings) {
  using Text = typename Engine::Text;
  const auto engine = std::make_shared<Engine>(settings...);
  if (workload.model == Model::lines) {
    if (normalise) throw std::runtime_error("the lines model cannot normalise");
    std::vector<Text> lines;
    for (const std::string& line : split(haystack, '\n')) lines.push_back(Engine::convert(line));
    return [engine, lines] {
      long count = 0;
      for (const Text& line : lines) count += engine->test(line) ? 1 : 0;
      return count;
    };
  }
  const Text text = Engine::convert(haystack);
  if (workload.model == Model::compile) {
    return [text, settings...] { return Engine(settings...).count(text); };
  }
  return [engine, text, normalise, groups = workload.model == Model::captures,
          nfc = Text()]() mutable {
    if (normalise) Engine::normalise(text, nfc);
    const Text& searched = normalise ? nfc : text;
    return groups ? engine->count_groups(searched) : engine->count(searched);
  };
}

}  // namespace bench
