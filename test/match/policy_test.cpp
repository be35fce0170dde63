// Which engines run, what a Regex keeps between calls, and the memory that long texts take.
#include <thread>

#include "match/policy.hpp"
#include "robustness/common.hpp"
#include "unirex/hosted.hpp"
#include "unirex/inspect.hpp"

namespace {

using namespace robustness;
using unirex::EngineReport;
using unirex::Matcher;

EngineReport engines_for(std::string_view pattern, std::string_view text) {
  const Regex regex = compiled(pattern);
  Matcher matcher(regex);
  for (matcher.find(text); matcher.next();) {
  }
  return unirex::engines_used(matcher);
}

}  // namespace

TEST_CASE("a prefix search after an empty match begins at the next element") {
  for (const auto& [text, expected] : {std::pair{"ax", 1U}, {"éx", 2U}, {"e\u0301x", 3U}}) {
    const Regex regex = compiled("x*");
    unirex_matcher* matcher = unirex_matcher_new(regex.c_regex(), nullptr);
    unirex_matcher_reset(matcher, text, std::string_view(text).size());
    unirex_span span{};
    CHECK((unirex_next(matcher, &span, 1) == 1 && span.end == 0));
    CHECK(unirex_prefix(matcher, &span, 1) == 1);
    CHECK((span.begin == expected && span.end == expected + 1));
    unirex_matcher_free(matcher);
  }
}

TEST_CASE("the policy takes the quickest strategy that is open to it") {
  using unirex::detail::Allowance;
  using unirex::detail::Strategy;
  unirex::detail::Situation now{false, true, Allowance::ample, true, true, true};
  const auto without = [&](bool& asset) {
    asset = false;
    return unirex::detail::choose_strategy(now);
  };
  CHECK(unirex::detail::choose_strategy(now) == Strategy::dfa);
  SECTION("as memory runs out") {
    CHECK(without(now.dfa_pays) == Strategy::backtracking);
    CHECK(without(now.has_stack) == Strategy::memo);
    CHECK(without(now.has_memo) == Strategy::pike_vm);
    CHECK(without(now.is_regular) == Strategy::budgeted);
  }
  SECTION("as the allowance runs out") {
    now.allowance = Allowance::spent;
    CHECK(unirex::detail::choose_strategy(now) == Strategy::memo);
    now.allowance = Allowance::low;
    CHECK(unirex::detail::choose_strategy(now) == Strategy::dfa);
    CHECK(without(now.dfa_pays) == Strategy::memo);
  }
}

TEST_CASE("engine_of names no engine that a Matcher would not run") {
  const Regex regex = compiled(R"((?=(\w))\w+\W)");
  const std::string words = repeated("some words, and then more. ", 8000);
  CHECK(unirex::engine_of(regex) == unirex::Engine::backtracker);
  CHECK_FALSE(engines_for(regex.pattern(), words).dfa);

  Matcher matcher(regex);
  matcher.limit_groups(1);
  for (matcher.find(words); matcher.next();) {
  }
  CHECK(unirex::engines_used(matcher).dfa == kHasDfa);
}

TEST_CASE("C++ can ask for fewer groups, and seek") {
  const Regex regex = compiled(R"((?<=\s)(\w)(?<rest>\w+))");
  Matcher matcher(regex);
  matcher.limit_groups(2);
  const unirex::Match& match = matcher.find("a bc de fg");
  CHECK((match.size() == 2 && match[1] == "b" && !match.span("rest").is_set()));
  CHECK_FALSE(matcher.seek(8));
  matcher.limit_groups(0);
  CHECK((matcher.next().text() == "fg" && match.size() == 1));
  CHECK_FALSE(matcher.seek(0));
  CHECK(matcher.next().text() == "bc");
  CHECK(matcher.seek(11).code == ErrorCode::bad_argument);
  CHECK(*unirex::hosted::replace_all(matcher, " ab cd", "$2$1") == " ba dc");

  unirex::Stream stream(regex);
  stream.limit_groups(2);
  stream.feed(" ab\n");
  const unirex::StreamMatch streamed = stream.next();
  CHECK((streamed[1] == "a" && !streamed.span(2).is_set()));

  const auto set = unirex::RegexSet::compile({regex.pattern()});
  unirex::RegexSetMatcher set_matcher(*set);
  set_matcher.limit_groups(2);
  CHECK(set_matcher.find(" ab").size() == 2);
}

TEST_CASE("a matcher reports the engines that it used") {
  const std::string words = repeated("some words, and then more. ", 8000);
  CHECK(engines_for(R"((\w+) (\w+))", "two words").backtracker);
  CHECK_FALSE(engines_for(R"((\w+) (\w+))", "two words").dfa);
  for (const char* pattern :
       {R"(\w+\W)", R"((\w)+(?=,|\. ))", R"((?<!\w)(?!and|then)(\w)++)", R"((?>\w+|.)\s)"}) {
    INFO(pattern);
    const EngineReport report = engines_for(pattern, words);
    CHECK(report.dfa == kHasDfa);
    CHECK((unirex::engine_of(compiled(pattern)) == unirex::Engine::dfa) == kHasDfa);
    CHECK_FALSE((report.memo || report.pike_vm));
  }
  CHECK(engines_for("Sherlock|Watson", words).prefilter == kHasDfa);
  CHECK_FALSE(engines_for(R"((\w+) \1)", words).dfa);
  const EngineReport quadratic = engines_for("(a|b)*c|a", repeated("a", 20'000));
  CHECK(quadratic.memo);
  CHECK(std::string_view(quadratic.reason).find("outgrew") != std::string_view::npos);
}

TEST_CASE("a new matcher on the heap is as warm as the last") {
  const Regex regex = compiled(R"(^(?:[a-z]\d?)+$)");
  const std::string text = repeated("ab1", 30);
  for (int i = 0; i < 2000; ++i) REQUIRE(regex.test(text));
  Matcher warm(regex);
  CHECK(warm.test(text));
  CHECK(unirex::engines_used(warm).dfa == kHasDfa);

  Ledger ledger;
  const Regex own = compiled(regex.pattern(), {.allocator = ledger.allocator()});
  const size_t held = ledger.bytes_held();
  for (int i = 0; i < 2000; ++i) REQUIRE(own.test(text));
  CHECK(ledger.bytes_held() == held);
}

TEST_CASE("a borrowed matcher keeps nothing of its last user's") {
  const Regex regex = compiled(R"((a+)+\1b|x)");
  CHECK(Matcher(regex, {.step_budget = 100}).find(repeated("a", 12) + "x").error().code ==
        ErrorCode::out_of_steps);
  unirex_matcher* matcher = unirex_matcher_new(regex.c_regex(), nullptr);
  CHECK(unirex_next(matcher, nullptr, 0) == 0);
  unirex_matcher_free(matcher);
  CHECK(regex.find(repeated("a", 12) + "x").text() == "x");
}

TEST_CASE("a matcher may end after its Regex, or on another thread") {
  Regex regex = compiled("a");
  Matcher matcher(regex);
  regex = compiled("b");
  matcher = Matcher(regex);
  CHECK(matcher.test("b"));
  std::thread([moved = std::move(matcher)] {}).join();
  CHECK(regex.test("b"));
}

TEST_CASE("no pattern takes memory out of proportion to a long text") {
  // A small cache lowers the fixed part, so that the part which grows shows on a short text.
  constexpr size_t kCache = 256 * 1024;
  // A build without the DFA makes no such promise, and may take quadratic time once its memo is
  // full.
  const size_t size = kHasDfa ? std::max<size_t>(support::scaled(400'000), 100'000) : 4000;
  const std::pair<const char*, const char*> workloads[] = {
      {"(a|b)*c|a", "a"},
      {"(?s)^(?:(?!zzzz).)*.$", "some z words"},
      {R"((?u)\p{Lu}*\p{Ll}+|\p{Lu}+|\s+(?!\S))", "Z"},
      {"(?=.*door)(?=.*open)", "a door "},
      {"(.{5,}){12,}", "x"},
      {"((a)|(b))*(?:a|c)$", "ba"},
      {"(?>(?>((a)|b)*)c?)d", "ab"},
      {"(?=((a)|b|.)*$)(?:a|.)*", "ab"},
      {R"((?:(.)|(?u:.)|\C)*\d?)", "é"}};
  for (const auto& [pattern, unit] : workloads) {
    const Regex regex = compiled(pattern);
    const std::string text = repeated(unit, size / std::string_view(unit).size());
    Ledger ledger;
    Matcher matcher(regex, {.cache_size = kCache, .allocator = ledger.allocator()});
    for (matcher.find(text); matcher.next();) {
    }
    INFO(pattern);
    CHECK_FALSE(matcher.error());
    if (kHasDfa) CHECK(ledger.peak_bytes() < 4 * kCache + 4 * text.size());
  }
}

TEST_CASE("no earlier text slows a matcher for good") {
  const Regex regex = compiled(R"(\w+@\w+)");
  const std::string russian = repeated("Шерлок Холмс и доктор Ватсон. ", 20'000);
  Matcher fresh(regex, {.cache_size = 1 << 25});
  CHECK_FALSE(fresh.test(russian));
  Matcher used(regex, {.cache_size = 1 << 25});
  const std::string dense = repeated("a@b ", 50'000);
  for (used.find(dense); used.next();) {
  }
  CHECK_FALSE(used.test(russian));
  CHECK(used.steps() < 2 * fresh.steps());
}

TEST_CASE("text that a scan has passed counts toward the allowance") {
  const std::string words = repeated("word ", 40'000);
  // Without the scan, this pattern does need the memo.
  CHECK(engines_for(R"((?:\w+\s?)+!)", words + "?a!").memo == !kHasDfa);
  CHECK_FALSE(engines_for("(needle)", repeated(words + "needle", 3)).memo);
}

TEST_CASE("the choice of engine does not depend on where the texts lie in memory") {
  const Regex regex = compiled(R"((?u)(?:[ab]*a[ab]{12}|(?:a|ab|b)+)*\d\b)");
  const auto steps_with = [&](size_t spacing) {
    constexpr size_t kTexts = 200;
    constexpr size_t kSize = 120;
    std::string memory(kTexts * spacing + kSize, ' ');
    Matcher matcher(regex, {.cache_size = size_t{1} << 24U});
    std::uint64_t steps = 0;
    std::uint32_t random = 1;
    for (size_t i = 0; i < kTexts; ++i) {
      char* const text = memory.data() + i * spacing;
      for (size_t at = 0; at < kSize; ++at)
        text[at] = (random = random * 1664525 + 1013904223) >> 31U != 0 ? 'a' : 'b';
      text[0] = text[kSize - 2] = '7';
      REQUIRE(!matcher.test(std::string_view(text, kSize)));
      steps += matcher.steps();
    }
    return steps;
  };
  CHECK(steps_with(0) == steps_with(100'000));
}
