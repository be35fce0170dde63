// The time of a step, on searches that each spend it on one kind of work. The engines weigh their
// work so that these are alike, since the policy and the step budget compare steps.
#include <cstdio>
#include <string>

#include "arguments.hpp"
#include "measure.hpp"
#include "unirex/matcher.hpp"

namespace bench {
namespace {

constexpr size_t kSize = 200'000;

// Words of one to eight letters from the list, at random.
std::string words_of(const std::vector<std::string>& letters, const char* gap = " ") {
  std::string text;
  for (unsigned state = 1; text.size() < kSize; text += gap) {
    const auto next = [&] { return (state = state * 1103515245U + 12345U) >> 16U; };
    for (unsigned count = next() % 8 + 1; count-- > 0;) text += letters[next() % letters.size()];
  }
  return text;
}

std::string distinct_ideographs() {
  std::string text;
  for (unsigned scalar = 0x4E00; scalar < 0x9F00; ++scalar) {
    for (const unsigned byte :
         {0xE0 | scalar >> 12U, 0x80 | (scalar >> 6U & 63U), 0x80 | (scalar & 63U)}) {
      text += static_cast<char>(byte);
    }
  }
  return text;
}

}  // namespace

bool run_steps(const Arguments& arguments) {
  const std::string ascii = words_of({"a", "e", "n", "s", "t"});
  const std::string russian = words_of({"а", "е", "н", "с", "т"});
  const std::string decomposed = words_of({"a\u0301", "e\u0323\u0302", "n", "o\u031B\u0300"});
  const struct {
    const char* name;
    const char* pattern;
    std::string text;
  } rows[] = {
      {"dfa-bytes", R"((?u)[a-z ]{2}(?:[a-z]|\s[a-z])*\s\s)", ascii},
      {"dfa-captures", R"((?u)(?:(\w)(\w*) )*)", ascii},
      {"dfa-questions", R"((?u)(?:(?<!\d\w).)*)", ascii},
      {"dfa-transitions", R"((?u)[ab]*a[ab]{8}[^ab])", words_of({"a", "b"}, "").substr(0, 20'000)},
      {"dfa-symbols", R"((?u)(?:\p{Han}|\d\s)*)", distinct_ideographs()},
      {"scans", R"((?u-w)\b(\w)\1\1\1\1)", ascii},
      {"retries", R"((?u)(.)\1\1\1\1\1\1)", ascii},
      {"runs", R"((?u)^(?:\w+ )*\d()\1)", ascii},
      {"other-scripts", R"((?u)^(?:\w+ )*\d()\1)", russian},
      {"normalising", R"(^(?:\w+ )*\d()\1)", decomposed},
      {"memo", R"((?u)(?>(?>[a-z]|\s)*)\s|.)", ascii},
  };
  std::printf("%-18s %10s %12s %10s\n", "", "ns a step", "steps a byte", "ns a byte");
  for (const auto& row : rows) {
    if (!arguments.selects(row.name)) continue;
    const auto regex = unirex::Regex::compile(row.pattern);
    if (!regex) return false;
    double steps = 0;
    const Timed pass = [&] {
      const double began = now();
      unirex::Matcher matcher(*regex, {.cache_size = size_t{32} << 20});  // so not a pooled one
      for (matcher.find(row.text); matcher.next();) {
      }
      steps = static_cast<double>(matcher.steps());
      return now() - began;
    };
    const double time = 1e9 * best_times({pass}, 0.1)[0];
    const auto size = static_cast<double>(row.text.size());
    std::printf("%-18s %10.2f %12.1f %10.1f\n", row.name, time / steps, steps / size, time / size);
  }
  return true;
}

}  // namespace bench
