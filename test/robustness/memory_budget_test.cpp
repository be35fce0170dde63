// A search that cannot be linear holds no more memory than its budget, however it is run.
#include "robustness/common.hpp"

namespace robustness {
namespace {

constexpr size_t kMiB = 1024 * 1024;
constexpr unirex::Options kPcre{.syntax = unirex::Syntax::pcre};

// Each group calls the next twice, so an attempt makes two to the power of `depth` calls.
std::string doubling_calls(int depth) {
  std::string pattern;
  for (int group = 2; group <= depth + 1; ++group) {
    pattern += "(" + repeated("(?" + std::to_string(group) + ")", 2) + ")";
  }
  return pattern + "(a?)";
}

}  // namespace

TEST_CASE("the default memory budget stops millions of calls") {
  const Regex regex = compiled(doubling_calls(20), kPcre);
  for (const std::string& text : {std::string("a"), std::string("b"), repeated("a", 100'000)}) {
    Ledger ledger;
    unirex::Matcher matcher(regex, {.step_budget = 1'000'000'000, .allocator = ledger.allocator()});
    CHECK(matcher.find(text).error().code == ErrorCode::over_memory_budget);
    CHECK(ledger.peak_bytes() < 256 * kMiB);
    CHECK(ledger.bytes_held() < kMiB);
  }
}

TEST_CASE("the default memory budget serves a grammar on a long text") {
  const Regex json = compiled(R"((?x)^(?&value)$ (?(DEFINE)
      (?<string> " [^"]* " ) (?<pair> (?&string) : (?&value) )
      (?<value> \d+ | (?&string) | \[ (?&value) (?: , (?&value) )* \]
              | \{ (?&pair) (?: , (?&pair) )* \} )))",
                              kPcre);
  const std::string text =
      "[" + repeated(R"({"id":12,"tags":["a","b"]},)", support::scaled(60'000)) + "0]";
  CHECK(unirex::Matcher(json, {.step_budget = 1'000'000'000}).test(text));
}

TEST_CASE("a memory budget holds in every kind of search") {
  constexpr size_t kBudget = 100'000;
  const std::string text = repeated("ab", 10'000);
  for (const std::string& pattern : {doubling_calls(12), std::string(R"((?:(a)|b)*\1b)")}) {
    INFO(pattern);
    const Regex regex = compiled(pattern, kPcre);
    Ledger ledger;
    const unirex::MatcherOptions options{.allocator = ledger.allocator(), .memory_budget = kBudget};
    unirex::Matcher matcher(regex, options);
    CHECK(matcher.find(text).error().code == ErrorCode::over_memory_budget);
    CHECK(unirex::match_partial(matcher, text).error().code == ErrorCode::over_memory_budget);
    CHECK(ledger.peak_bytes() < kBudget + 4096);

    // A borrowed matcher takes the budget of each user.
    CHECK(unirex::Matcher(regex, {.memory_budget = kBudget}).test(text).error());
    CHECK(regex.test(text));

    unirex::Stream stream(regex, {.memory_budget = kBudget});
    stream.feed(text);
    CHECK_FALSE(stream.next());
    CHECK(stream.error().code == ErrorCode::over_memory_budget);

    const auto set = unirex::RegexSet::compile({pattern}, kPcre);
    CHECK(unirex::RegexSetMatcher(*set, options).test(text).error().code ==
          ErrorCode::over_memory_budget);
  }
}

TEST_CASE("a memory budget does not bind a search that is linear") {
  const Regex regex = compiled("(?:(?=a)(a)|b)*$");
  CHECK(unirex::Matcher(regex, {.memory_budget = 1}).match_whole(repeated("ab", 10'000)));
}

}  // namespace robustness
