// Each shortcut is tried at the places where it is most likely to go wrong, against the Pike VM or
// the memo, which take none.
#include "base/utf8.hpp"
#include "robustness/common.hpp"
#include "support/agreement.hpp"
#include "unicode/decompose.hpp"

namespace {

using namespace robustness;
namespace detail = unirex::detail;

std::string encoded(char32_t scalar) {
  detail::u8 bytes[4];
  return {reinterpret_cast<const char*>(bytes), detail::utf8::encode(scalar, bytes)};
}

// For each scalar that decomposes, a cluster that begins as its NFD does but composes to nothing,
// and then the NFD. A DFA that learns too much from the first goes wrong on the second.
std::string clusters_that_begin_alike() {
  std::string text;
  for (char32_t scalar = 0xC0; scalar < 0x12000; scalar += scalar >> 12U == 0xB ? 97 : 1) {
    if (!detail::utf8::is_scalar(scalar) || (scalar >= 0xC000 && scalar < 0xD800)) continue;
    char32_t parts[4];
    const detail::u32 count = detail::unicode::decompose_canonical(scalar, parts);
    if (count < 2) continue;
    text += encoded(parts[0]) + "\u034F";
    for (detail::u32 i = 0; i < count; ++i) text += encoded(parts[i]);
    text += encoded(scalar) + "\u0301 ";
  }
  return text;
}

}  // namespace

TEST_CASE("the DFA tells apart the clusters that begin with one scalar, where a pattern does") {
  const std::string text = clusters_that_begin_alike();
  for (const char* pattern :
       {R"(\w+)", R"(\X)", "[\u00E0-\u00E9]+", "\u00E9|\u0929|\u0BCB|\u304C", "(?i)\u00C9+", "[^e]",
        R"(\p{Sm}\P{Sm})", R"([\p{Block=Basic_Latin}\p{Lt}]+)", R"((?<=\p{Age=1.1})\P{Age=1.1})",
        R"(\p{NFC_QC=No}|\p{Decomposition_Type=Canonical})", R"(\b\w)"}) {
    const Regex regex = compiled(pattern);
    const Answer expected = Searcher(regex, support::engine("memoised")).run(text);
    REQUIRE(!expected.matches.empty());
    for (const char* engine : {"dfa", "dfa+small thresholds"}) {
      INFO(pattern << " in " << engine);
      CHECK(Searcher(regex, support::engine(engine)).run(text) == expected);
    }
  }
}

TEST_CASE("runs and starts may lie anywhere in a block of text, with every instruction set") {
  for (const char* pattern :
       {R"((\w+);([^;]*);(\d{2,70})?)", R"((?u)\b(\w+)\s+\1\b)", R"(\b[ae]\w*;)",
        R"((?b)(\xC3?\w{3,}) (.*?); e)", R"((?m)(?<![a ])e.{0,70};$)"}) {
    const Regex regex = compiled(pattern);
    Searcher reference(regex, support::engine("memoised"));
    size_t matches = 0;
    for (support::Engine engine : support::engines()) {
      if (engine.tuning.kernels == nullptr) continue;
      engine.tuning = {.dfa = false, .prefilter = false, .kernels = engine.tuning.kernels};
      Searcher searcher(regex, engine);
      for (size_t length = 0; length < 140; ++length) {
        const std::string word(length, 'a');
        for (const char* joint : {"", "e\u0301", "\u0600", "\r\n", "\u00E9"}) {
          const std::string text = "b b " + word + joint + " " + word + joint + "; e;" +
                                   repeated("7", length % 75) + joint + "e a a;" + word + ";";
          INFO(pattern << " in " << engine.name << " on " << support::escape(text));
          const Answer expected = reference.run(text);
          matches += expected.matches.size();
          REQUIRE(describe(searcher.run(text)) == describe(expected));
        }
      }
    }
    CHECK(matches > 100);
  }
}

TEST_CASE("a literal near the start of a match places the attempts before it") {
  for (const char* pattern : {R"(\d{2}:(\d\d))", "[a-k]{2,4}-(?:x|yz)", R"((?:a|bcd)\w?-x)",
                              "(?i)k.-x", R"((?s)[\r\n]{2}-)", R"((?<=a)\d{0,30}:)"}) {
    const Regex regex = compiled(pattern);
    std::vector<support::Probe> probes;
    for (const char* unit :
         {"12:34 -x bcd-x", "a\u212A\u212Ak-x \u0661\u0662:00", "\r\n\r\n- a1:"}) {
      for (const size_t gap : {size_t{0}, size_t{70}})
        probes.push_back({repeated(unit + std::string(gap, '.'), 9)});
    }
    INFO(pattern);
    CHECK(support::find_disagreement(regex, probes).empty());
  }
}

TEST_CASE("a literal is no match where its last cluster goes on, unless marks are ignored") {
  const std::string word = "\u0905\u0927\u093F\u0915\u093E\u0930";
  const std::string text =
      repeated(word + "\u094B\u0902 and so on, " + word + " and cafe\u0301, ", 50);
  const std::pair<std::string, size_t> cases[] = {
      {word, 50},  {"cafe", 0}, {"(?i)CAFE", 0}, {"(?M)cafe", 50}, {"caf(?:e|\u00E9)", 50},
      {"caf.", 50}};
  for (const auto& [pattern, count] : cases) {
    const Regex regex = compiled(pattern);
    for (const support::Engine& engine : support::engines()) {
      INFO(pattern << " in " << engine.name);
      CHECK(Searcher(regex, engine).run(text, {.groups = 1}).matches.size() == count);
    }
  }
}
