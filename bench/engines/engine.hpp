// What the harness asks of an engine, and the models of a workload, written once for all of them.
#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "owned.hpp"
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
// Making it compiles the pattern. That is timed, with freeing it, unless the workload is warm.
template <class Engine, class... Settings>
Job make_job(const Workload& workload, const std::string& haystack, bool normalise,
             Settings... settings) {
  using Text = typename Engine::Text;
  std::vector<Text> texts;
  for (const std::string& text :
       workload.by_line() ? split(haystack, '\n') : std::vector{haystack}) {
    texts.push_back(Engine::convert(text));
  }
  auto pass = [texts, normalise, groups = workload.wants_groups(), lines = workload.by_line(),
               nfc = Text()](Engine& engine) mutable {
    long count = 0;
    for (const Text& text : texts) {
      if (normalise) Engine::normalise(text, nfc);
      const Text& searched = normalise ? nfc : text;
      count += groups  ? engine.count_groups(searched)
               : lines ? long{engine.test(searched)}
                       : engine.count(searched);
    }
    return count;
  };
  if (workload.warm) {
    return
        [pass, engine = std::make_shared<Engine>(settings...)]() mutable { return pass(*engine); };
  }
  return [pass, settings...]() mutable {
    Engine engine(settings...);
    return pass(engine);
  };
}

}  // namespace bench
