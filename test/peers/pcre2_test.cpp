// Compares the PCRE syntax with the interpreter of the installed PCRE2.
#include <iostream>
#include <string>

#include "conformance/case.hpp"
#include "peers/answers.hpp"
#include "peers/pcre_patterns.hpp"
#include "support/catch.hpp"
#include "support/dice.hpp"

namespace {

using peers::Extent;
using support::Dice;

void compare(size_t rounds, std::string (*make_pattern)(Dice&), std::string (*make_text)(Dice&)) {
  size_t refused = 0;
  size_t compared = 0;
  size_t by_jit = 0;
  size_t given_up = 0;
  for (size_t round = 0; round < support::scaled(rounds); ++round) {
    Dice dice(support::first_seed() + round);
    const std::string syntax = dice.pick({"pcre", "pcre-ascii", "pcre-bytes"});
    const std::string pattern = make_pattern(dice);
    std::string their_refusal;
    std::string our_refusal;
    const peers::Search theirs = peers::compile_pcre2(syntax, pattern, Extent::all, &their_refusal);
    const peers::Search ours = peers::compile_unirex(syntax, pattern, Extent::all, &our_refusal);
    INFO("seed " << support::first_seed() + round << ", " << syntax << ": " << pattern);
    if (!their_refusal.empty() || !our_refusal.empty()) {
      ++refused;
      INFO(their_refusal << our_refusal);
      // Since 10.42 a hyphen next to a class is judged after \E and the blanks of xx are dropped.
      const auto has = [](const std::string& text, const char* part) {
        return text.find(part) != std::string::npos;
      };
      const bool for_a_hyphen =
          has(their_refusal + our_refusal, "range") && (has(pattern, "\\E") || has(pattern, "xx"));
      if (!has(their_refusal, "lookbehind") && !for_a_hyphen)
        CHECK(our_refusal.empty() == their_refusal.empty());
      continue;
    }
    for (int turn = 0; turn < 8; ++turn) {
      const std::string text = make_text(dice);
      const std::string expected = theirs(text);
      if (expected == peers::kGaveUp) {  // mostly endless recursion
        ++given_up;
        break;
      }
      ++compared;
      const std::string got = ours(text);
      if (got == expected) continue;
      // The interpreter of 10.42 can keep a capture made in a call, and never backtracks into (?R).
      // Both go against its manual, and its JIT does neither.
      if (peers::compile_pcre2(syntax, pattern, Extent::all, nullptr, true)(text) == got) {
        ++by_jit;
        continue;
      }
      FAIL_CHECK("on \"" << text << "\": " << got << " and not " << expected);
      break;
    }
  }
  std::cout << compared << " searches compared, " << by_jit << " of them settled by the JIT; "
            << refused << " patterns refused; PCRE2 gave up on " << given_up << '\n';
  CHECK(by_jit * 1000 <= compared + 1000);
  CHECK(compared > given_up);
}

}  // namespace

TEST_CASE("random patterns match as they do in PCRE2") {
  compare(20000, peers::random_pcre_pattern, peers::random_pattern_text);
}

TEST_CASE("random tokens are read, or refused, as they are by PCRE2") {
  compare(50000, peers::random_pcre_tokens, peers::random_tokens_text);
}

TEST_CASE("PCRE2 gives the answers of the project's cases") {
  const std::string file = peers::read_project_file("test/cases/pcre.tsv");
  REQUIRE(!file.empty());
  conformance::Case test;
  for (std::string_view rest = file; conformance::read_case(rest, test);) {
    if (test.id.starts_with("new-") || test.id.starts_with("own-")) continue;
    INFO(test.id);
    const Extent extent = test.operation == "all" ? Extent::all : Extent::first;
    CHECK(peers::compile_pcre2(test.syntax, peers::decode(test.pattern),
                               extent)(peers::decode(test.text)) == test.expected);
  }
}
