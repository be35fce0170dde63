// The calls of RegexSet in C++ and C, and how their work grows.
#include <array>
#include <string>
#include <thread>
#include <vector>

#include "support/catch.hpp"
#include "support/dice.hpp"
#include "support/ledger.hpp"
#include "support/search.hpp"
#include "unirex/c/regex_set.h"
#include "unirex/regex_set.hpp"

namespace {

using namespace unirex;
using Indices = std::vector<size_t>;

Indices listed(const RegexSetMatcher::Indices& indices) { return {indices.begin(), indices.end()}; }

// Such as "0:ab 1:b".
std::string listed(const RegexSetMatcher::Matches& matches) {
  std::string all;
  for (const RegexSetMatch& match : matches) {
    all += (all.empty() ? "" : " ") + std::to_string(match.pattern()) + ":" +
           std::string(match.text());
  }
  return all;
}

std::vector<std::string> random_words(size_t count) {
  support::Dice dice(1);
  std::vector<std::string> words(count);
  for (std::string& word : words) {
    while (word.size() < 7) word += static_cast<char>('a' + dice.below(26));
  }
  return words;
}

}  // namespace

TEST_CASE("a set says which patterns match, which is first, and where") {
  const auto set = RegexSet::compile({R"((?<user>\w+)@example)", "caf\u00E9", R"(\d+)", "absent"});
  REQUIRE(set);
  CHECK(set->size() == 4);
  CHECK((*set)[2].pattern() == R"(\d+)");
  CHECK((*set)[4].c_regex() == nullptr);

  RegexSetMatcher matcher(*set);
  const std::string_view text = "12 cafe\u0301s for ann@example";
  CHECK(matcher.test(text));
  CHECK(listed(matcher.which(text)) == Indices{0, 1, 2});
  CHECK(matcher.first(text).pattern() == 0);
  CHECK(matcher.first(text)["user"] == "ann");
  CHECK(matcher.find(text).pattern() == 2);
  CHECK(matcher.next().span() == Span{3, 9});
  CHECK(matcher.find_from(text, 1).text() == "2");
  CHECK(matcher.next_from(16).text() == "nn@example");
  CHECK(listed(matcher.which(text, {2, 12})) == Indices{1});
  CHECK(matcher.find(text, {1, 12}).span() == Span{1, 2});

  CHECK_FALSE(matcher.first("cafe"));
  CHECK(matcher.first("cafe").pattern() == npos);
  CHECK_FALSE(matcher.next());
  CHECK_FALSE(matcher.error());
}

TEST_CASE("all matches may overlap, and disjoint ones are those of an alternation") {
  const auto set = RegexSet::compile({"ab", "b+", "a", "x?"});
  RegexSetMatcher matcher(*set);
  CHECK(listed(matcher.find_all("abb")) == "0:ab 2:a 3: 1:bb 3: 3: 3:");
  CHECK(listed(matcher.find_disjoint("abb")) == "0:ab 1:b 3:");
}

TEST_CASE("a set takes any list, and may be empty") {
  const char* pointers[] = {"a", "b"};
  CHECK(RegexSet::compile(pointers)->size() == 2);
  CHECK(RegexSet::compile(std::array<std::string_view, 1>{"a"})->size() == 1);
  const auto literal = RegexSet::compile({"a.", "(", ""}, {.ignore_case = true, .literal = true});
  RegexSetMatcher literal_matcher(*literal);
  CHECK(listed(literal_matcher.which("ab A.")) == Indices{0, 2});

  const auto empty = RegexSet::compile(std::vector<std::string>{});
  REQUIRE(empty);
  RegexSetMatcher matcher(*empty);
  CHECK(matcher.which("a").empty());
  CHECK_FALSE(matcher.find("a"));
  CHECK_FALSE(matcher.error());
}

// LeakSanitizer checks that the matchers which the pattern keeps go with the set.
TEST_CASE("a pattern borrowed from a set searches as any regex does") {
  const auto set = RegexSet::compile({"a(.)", "b"});
  const unirex::Regex pattern = (*set)[0];
  CHECK(pattern.find("ab")[1] == "b");
  CHECK_FALSE(pattern.test("b"));
}

TEST_CASE("a failure names its pattern") {
  RegexSetFault fault;
  const auto bad = RegexSet::compile({"a", "b", "c{2,1}", "("}, {}, &fault);
  CHECK(bad.error().code == ErrorCode::bad_repeat);
  CHECK(bad.error().offset == Regex::compile("c{2,1}").error().offset);
  CHECK(fault.pattern == 2);
  CHECK(RegexSetMatcher(*bad).which("a").error().code == ErrorCode::bad_argument);

  const auto set = RegexSet::compile({"b", R"(^(a*)*\1[^a]{2})", "a"});
  RegexSetMatcher matcher(*set, {.step_budget = 1000});
  const std::string text = support::repeated("a", 100) + "c";
  CHECK(matcher.which(text).error().code == ErrorCode::out_of_steps);
  CHECK(matcher.first(text).error().code == ErrorCode::out_of_steps);
  CHECK(matcher.first(text).pattern() == 1);
  CHECK(matcher.first(text + "db").pattern() == 0);
  CHECK(matcher.find(text).error().code == ErrorCode::out_of_steps);
  CHECK(matcher.next_from(1).span() == Span{1, 2});

  CHECK(matcher.test("a", {2, 3}).error().code == ErrorCode::bad_argument);
  CHECK(matcher.find_from("a", 2).error().code == ErrorCode::bad_argument);
}

TEST_CASE("a matcher made while memory is short recovers, and a match outlives its matcher") {
  const auto set = RegexSet::compile({"x", "(a)(b)(c)(d)(e)(f)(g)(h)(?<last>i)"});
  for (size_t first = 0; first < 3; ++first) {
    support::Ledger ledger;
    ledger.refuse(first, 1);
    {
      RegexSetMatch kept;
      {
        RegexSetMatcher short_of_memory(*set, {.allocator = ledger.allocator()});
        CHECK(short_of_memory.error().code == ErrorCode::out_of_memory);
        RegexSetMatcher matcher = std::move(short_of_memory);
        kept = matcher.find("-abcdefghi x");
        CHECK(matcher.next().size() == 1);
      }
      CHECK(kept.pattern() == 1);
      CHECK(kept["last"] == "i");
    }
    CHECK(ledger.bytes_held() == 0);
  }
}

TEST_CASE("the C interface") {
  const unirex_text patterns[] = {
      UNIREX_TEXT("b(c)"), UNIREX_TEXT("a"), UNIREX_TEXT("["), {nullptr, 1}};
  unirex_regex_set_fault fault;
  CHECK(unirex_regex_set_compile(patterns, 3, nullptr, &fault) == nullptr);
  CHECK((fault.pattern == 2 && fault.error.code == UNIREX_BAD_CLASS));
  CHECK(unirex_regex_set_compile(patterns, 4, nullptr, &fault) == nullptr);
  CHECK((fault.pattern == 3 && fault.error.code == UNIREX_BAD_ARGUMENT));
  unirex_options options{};
  options.syntax = UNIREX_SYNTAX_ICU;
  CHECK(unirex_regex_set_compile_standard(patterns, 2, &options, nullptr) == nullptr);
  CHECK(unirex_regex_set_matcher_new(nullptr, nullptr) == nullptr);

  std::vector<char> buffer(100'000);
  options = {};
  options.allocator = unirex_buffer_allocator(buffer.data(), buffer.size());
  unirex_regex_set* set = unirex_regex_set_compile_standard(patterns, 2, &options, &fault);
  REQUIRE(set != nullptr);
  CHECK((fault.pattern == SIZE_MAX && fault.error.code == UNIREX_OK));
  CHECK(unirex_group_count(unirex_regex_set_regex(set, 0)) == 2);
  unirex_regex_set_matcher* matcher = unirex_regex_set_matcher_new(set, nullptr);
  REQUIRE(matcher != nullptr);

  size_t index = 9;
  size_t count = 0;
  CHECK(unirex_regex_set_which(matcher, "abc", 3, &index, 1, &count) == UNIREX_BUFFER_TOO_SMALL);
  CHECK((index == 0 && count == 2));
  CHECK(unirex_regex_set_which(matcher, nullptr, 0, nullptr, 0, &count) == UNIREX_OK);
  CHECK(count == 0);
  CHECK(unirex_regex_set_next(matcher, &index, nullptr, 0) == 0);

  unirex_span groups[2];
  CHECK(unirex_regex_set_matcher_reset_range(matcher, "abca", 4, 1, 3) == UNIREX_OK);
  CHECK(unirex_regex_set_matcher_skip_to(matcher, 4) == UNIREX_BAD_ARGUMENT);
  CHECK(unirex_regex_set_next(matcher, &index, groups, 2) == 1);
  CHECK((index == 0 && groups[1].begin == 2));
  CHECK(unirex_regex_set_next(matcher, &index, groups, 2) == 0);
  CHECK(index == SIZE_MAX);
  unirex_regex_set_matcher_free(matcher);
  unirex_regex_set_free(set);
}

TEST_CASE("threads share a set") {
  const auto set = RegexSet::compile({R"(\w+@\w+)", "b", R"(c\d)"});
  std::string answers[2];
  const auto work = [&](std::string& answer) {
    RegexSetMatcher matcher(*set);
    for (int i = 0; i < 100; ++i) answer = listed(matcher.find_all("a@b c1"));
  };
  std::thread other(work, std::ref(answers[0]));
  work(answers[1]);
  other.join();
  CHECK(answers[0] == "0:a@b 1:b 2:c1");
  CHECK(answers[1] == answers[0]);
}

TEST_CASE("the work is linear in the text") {
  const auto set = RegexSet::compile({"(a|b)*c|a", "aab.*z", "aa", R"(\w+z)", "(?=.*z)b", "b.*"});
  RegexSetMatcher matcher(*set);
  const size_t size = 60'000;
  const std::uint64_t most_steps = 1000 * size;  // quadratic work would be ten times that
  const std::string text = "z\n" + support::repeated("aab", size / 3);
  CHECK(listed(matcher.which(text)) == Indices{0, 2, 5});
  CHECK(matcher.steps() < most_steps);
  size_t count = 0;
  for (matcher.find(text); matcher.next();) ++count;
  CHECK(count == size);
  CHECK(matcher.steps() < most_steps);
}

TEST_CASE("the work does not grow with the number of words") {
  const std::vector<std::string> words = random_words(5000);
  std::string text;
  for (size_t i = 0; i < 2000; ++i) text += words[i % 50] + " and so on\n";
  const auto steps = [&](size_t count, const std::string& before, const std::string& after) {
    std::vector<std::string> patterns(words.begin(),
                                      words.begin() + static_cast<std::ptrdiff_t>(count));
    for (std::string& pattern : patterns) pattern = before + pattern + after;
    const auto set = RegexSet::compile(patterns);
    RegexSetMatcher matcher(*set);
    size_t lines = 0;
    for (const auto* match = &matcher.find(text); *match; ++lines) {
      match = &matcher.next_from(text.find('\n', match->span().end) + 1);
    }
    CHECK(lines == 2000);
    return matcher.steps();
  };
  CHECK(steps(5000, "", "") < 2 * text.size());
  for (const auto& [before, after] : {std::pair{"", ""}, {R"((?i)\b)", R"(\b)"}, {"", ".*so on"}}) {
    CHECK(steps(5000, before, after) < 2 * steps(50, before, after));
  }
}

TEST_CASE("the searchers of all patterns share one cache_size") {
  std::vector<std::string> patterns = random_words(2000);
  std::string text;
  for (std::string& pattern : patterns) {
    text += pattern + "1 ";
    pattern += R"((\d+))";
  }
  const auto set = RegexSet::compile(patterns);
  support::Ledger ledger;
  RegexSetMatcher matcher(*set, {.cache_size = 50'000, .allocator = ledger.allocator()});
  CHECK(matcher.which(text).size() == patterns.size());
  CHECK(ledger.peak_bytes() < set->scratch_size() + 100'000);
}
