// Past a limit the refusal names it and costs little memory. Below the limits, big patterns work.
#include <deque>

#include "robustness/common.hpp"

namespace robustness {
namespace {

using unirex::Limits;
using unirex::Syntax;

constexpr size_t kMiB = 1024 * 1024;
constexpr Syntax kSyntaxes[] = {Syntax::standard, Syntax::icu, Syntax::lexer};

std::string nested(std::string_view open, std::string_view close, size_t depth) {
  return repeated(open, depth) + "a" + repeated(close, depth);
}

// As much of `unit` as the default pattern size allows.
std::string filled(std::string_view before, std::string_view unit, std::string_view after = "") {
  const size_t count = (kMiB - before.size() - after.size()) / unit.size();
  return std::string(before) + repeated(unit, count) + std::string(after);
}

// Runs something that compiles, checks what it cost, and returns its error.
template <class Compile>
ErrorCode outcome(Compile compile) {
  Ledger ledger;
  const unirex::Error error = compile(ledger.allocator());
  CHECK(ledger.peak_bytes() <= (error ? 64 : 128) * kMiB);
  CHECK(ledger.bytes_held() == 0);
  return error.code;
}

ErrorCode compiling(const std::string& pattern, Syntax syntax = Syntax::standard,
                    const Limits& limits = {}) {
  INFO(pattern.substr(0, 60) << " in syntax " << static_cast<int>(syntax));
  return outcome([&](const unirex::Allocator& allocator) -> unirex::Error {
    return Regex::compile(pattern, {.syntax = syntax, .limits = limits, .allocator = allocator})
        .error();
  });
}

ErrorCode parsing_set(const std::string& pattern, const Limits& limits = {}) {
  INFO(pattern.substr(0, 60));
  return outcome([&](const unirex::Allocator& allocator) -> unirex::Error {
    return unirex::UnicodeSet::parse(pattern, {limits, allocator}).error();
  });
}

bool is_about_size(ErrorCode code) {
  return code == ErrorCode::program_too_large || code == ErrorCode::pattern_too_long;
}

bool fits_or_is_too_large(ErrorCode code) {
  return code == ErrorCode::none || code == ErrorCode::program_too_large;
}

std::string word(size_t number) {
  support::Dice dice(number);
  std::string out;
  while (out.size() < 8) out += static_cast<char>('a' + dice.below(26));
  return out;
}

std::string words(size_t count) {
  std::string pattern = word(0);
  for (size_t number = 1; number < count; ++number) pattern += "|" + word(number);
  return pattern;
}

}  // namespace

TEST_CASE("each default limit holds in each syntax") {
  for (const Syntax syntax : kSyntaxes) {
    INFO(static_cast<int>(syntax));
    CHECK(compiling(filled("[", "a", "]"), syntax) == ErrorCode::none);
    CHECK(compiling(filled("[", "a", "]") + "a", syntax) == ErrorCode::pattern_too_long);
    for (const auto& [open, close] : {std::pair("(", ")"), {"[", "]"}, {"(b|", ")?"}}) {
      CHECK(compiling(nested(open, close, 1000), syntax) == ErrorCode::none);
      CHECK(compiling(nested(open, close, 1001), syntax) == ErrorCode::nesting_too_deep);
      CHECK(compiling(filled("", open), syntax) == ErrorCode::nesting_too_deep);
    }
    CHECK(compiling("a{65535}", syntax) == ErrorCode::none);
    for (const char* pattern :
         {"a{65536}", "a{1,65536}", "a{4294967297}", "a{18446744073709551617,}"}) {
      CHECK(compiling(pattern, syntax) == ErrorCode::repeat_too_large);
    }
    CHECK(compiling("((a{1000}){1000}){1000}", syntax) == ErrorCode::program_too_large);
    CHECK(compiling(nested("(", "){2}", 900), syntax) == ErrorCode::program_too_large);
    CHECK(compiling(nested("(", "){32768}", 5), syntax) == ErrorCode::program_too_large);
    CHECK(compiling(filled("", "a{9999}"), syntax) == ErrorCode::program_too_large);
  }
}

TEST_CASE("each limit can be lowered and raised") {
  for (const Syntax syntax : kSyntaxes) {
    INFO(static_cast<int>(syntax));
    CHECK(compiling("abc", syntax, {.pattern_size = 3}) == ErrorCode::none);
    CHECK(compiling("abcd", syntax, {.pattern_size = 3}) == ErrorCode::pattern_too_long);
    CHECK(compiling("(([a]))", syntax, {.nesting = 3}) == ErrorCode::none);
    CHECK(compiling("(([[a]]))", syntax, {.nesting = 3}) == ErrorCode::nesting_too_deep);
    CHECK(compiling("a{4}", syntax, {.repeat_count = 3}) == ErrorCode::repeat_too_large);
    CHECK(compiling("(ab){500}", syntax, {.program_size = 2000}) == ErrorCode::program_too_large);

    CHECK(compiling(filled("[", "a", "]") + "a", syntax, {.pattern_size = 2 * kMiB}) ==
          ErrorCode::none);
    CHECK(compiling("a{70000}", syntax, {.repeat_count = 70000}) == ErrorCode::none);
  }
}

TEST_CASE("nothing recurses on a pattern that is nested very deep") {
  for (const Syntax syntax : kSyntaxes) {
    for (const auto& [open, close] : {std::pair("(", ")"), {"[", "]"}}) {
      const Regex regex = compiled(nested(open, close, 100'000),
                                   {.syntax = syntax, .limits = {.nesting = 100'000}});
      CHECK(regex.test("ba"));
    }
  }
  for (const char* open : {"(?=", "(?<=", "(?>", "(?:b|"}) {
    INFO(open);
    CHECK(compiled(nested(open, ")", 20'000), {.limits = {.nesting = 20'000}}).test("a"));
  }
  const auto set = unirex::UnicodeSet::parse(nested("[", "]", 100'000), {{.nesting = 100'000}});
  CHECK(set->contains(U'a'));
}

TEST_CASE("a megabyte of anything compiles or is refused in bounded memory") {
  const std::string patterns[] = {
      filled("", "a"),
      filled("", "."),
      filled("", "|"),
      filled("", "()"),
      filled("", "a*"),
      filled("", R"(\R)"),
      filled("", R"(\r?\n)"),
      filled("(?if)", "s"),
      filled("(?if)", "\uFB03"),
      filled("(?i)", R"(\p{Lu})"),
      filled("", R"(\p{Age=15.0})"),
      filled("", R"([\p{Cn}\p{Greek}a])"),
      filled("(?i)", R"([\0-\x{10FFFF}])"),
      filled("[", R"(\p{Lower}~~)", "a]"),
      filled("(?u)", R"(\p{RGI_Emoji})"),
      filled("[", R"(\p{RGI_Emoji}--\q{ab})", "]"),
      filled("", R"(\N{ZOMBIE})"),
      filled("(?J)", R"((?<n>a)\k<n>)"),
      filled("a", "\u0301\u0323"),
      nested("(?:", "){65535}", 4).erase(12, 1),
      nested("(?:", "+)", 1000),
      nested("(?:", "|)+", 1000),
  };
  for (const std::string& pattern : patterns) {
    DYNAMIC_SECTION(pattern.substr(0, 24)) { CHECK(fits_or_is_too_large(compiling(pattern))); }
  }
}

TEST_CASE("repeats of every size compile on the heap") {
  for (size_t count = 100; count < 65'536; count += count / 3) {
    INFO(count);
    const std::string text = repeated("12,", count);
    CHECK(compiled(R"((?:\d+,){)" + std::to_string(count) + "}").match_whole(text));
  }
}

TEST_CASE("a UnicodeSet has the same limits") {
  CHECK(parsing_set(filled("[", "a", "]")) == ErrorCode::none);
  CHECK(parsing_set(filled("[", "a", "]") + " ") == ErrorCode::pattern_too_long);
  CHECK(parsing_set(nested("[", "]", 1000)) == ErrorCode::none);
  CHECK(parsing_set(nested("[", "]", 1001)) == ErrorCode::nesting_too_deep);
  CHECK(parsing_set("[[a]]", {.nesting = 1}) == ErrorCode::nesting_too_deep);
  CHECK(parsing_set(R"(\p{L})", {.program_size = 200}) == ErrorCode::program_too_large);

  std::string ranges;
  for (size_t number = 0; number < 20'000; ++number) {
    ranges += "{" + word(number) + "aaa}-{" + word(number) + "zzz}";
  }
  CHECK(parsing_set("[" + ranges + "]") == ErrorCode::program_too_large);
  for (const std::string& pattern :
       {filled("[", R"(\p{L})", "]"), filled("[", R"(\p{RGI_Emoji})", "]"),
        filled("[", "{aaa}-{zzz}", "]"), filled("[", R"(\p{L}~)", "[a]]"),
        nested("[{aaaa}-{pppp}", "]", 999)}) {
    DYNAMIC_SECTION(pattern.substr(0, 24)) { CHECK(fits_or_is_too_large(parsing_set(pattern))); }
  }
}

TEST_CASE("the builder has the same limits") {
  namespace builder = unirex::builder;
  const auto building = [](const auto& part, const Limits& limits = {}) {
    return outcome([&](const unirex::Allocator& allocator) -> unirex::Error {
      return builder::compile(part, {.limits = limits, .allocator = allocator}).error();
    });
  };
  // Each level holds the one below it `width` times.
  const auto tower = [&](size_t height, size_t width, const Limits& limits = {}) {
    std::deque parts = {builder::literal("a")};
    std::deque<std::vector<builder::PartView>> lists;
    while (lists.size() < height) {
      parts.push_back(builder::choice_of(lists.emplace_back(width, parts.back())));
    }
    return building(parts.back(), limits);
  };
  CHECK(tower(1000, 1) == ErrorCode::none);
  CHECK(tower(1001, 1) == ErrorCode::nesting_too_deep);
  CHECK(tower(100'000, 1, {.nesting = 100'000}) == ErrorCode::none);
  CHECK(is_about_size(tower(60, 2)));

  const std::string text = filled("", "a") + "a";
  CHECK(building(builder::pattern(text)) == ErrorCode::pattern_too_long);
  CHECK(is_about_size(building(builder::sequence(text, text, text))));
  CHECK(building(builder::repeat("a", 65'535)) == ErrorCode::none);
  CHECK(building(builder::repeat("a", 65'536)) == ErrorCode::repeat_too_large);
  CHECK(building(builder::repeat("a", 0, SIZE_MAX / 2 + 2)) == ErrorCode::repeat_too_large);
  CHECK(building(builder::repeat(builder::repeat("ab", 9999), 9999)) ==
        ErrorCode::program_too_large);
}

TEST_CASE("splices that double at each step are refused") {
  const ErrorCode code = outcome([](const unirex::Allocator& allocator) -> unirex::Error {
    unirex::Definitions definitions(allocator);
    unirex::Error error = definitions.add_regex("r0", "ab|c");
    for (int step = 1; step <= 60 && !error; ++step) {
      error = definitions.add_regex("r" + std::to_string(step),
                                    repeated("{{r" + std::to_string(step - 1) + "}}", 2));
    }
    if (error) return error;
    return Regex::compile(
               "{{r60}}",
               {.syntax = Syntax::lexer, .definitions = &definitions, .allocator = allocator})
        .error();
  });
  CHECK(is_about_size(code));
}

TEST_CASE("the rules of a lexer share one program size") {
  std::vector<unirex::Rule> rules(2000, {"(ab){5000}"});
  for (const unirex::Mode modes : {1, 2000}) {
    for (unirex::Mode rule = 0; rule < rules.size(); ++rule) rules[rule].mode = rule % modes;
    CHECK(outcome([&](const unirex::Allocator& allocator) -> unirex::Error {
            return unirex::Lexer::compile(rules.data(), rules.size(), {.allocator = allocator})
                .error();
          }) == ErrorCode::program_too_large);
  }
}

TEST_CASE("big patterns compile in memory that grows with them") {
  const auto peak = [](const std::string& pattern) {
    Ledger ledger;
    compiled(pattern, {.allocator = ledger.allocator()});
    return ledger.peak_bytes();
  };
  CHECK(peak("(?s:.){0,10000}") < 8 * peak("(?s:.){0,2500}"));
  CHECK(peak(R"(\w{1000})") < 8 * peak(R"(\w{250})"));
  CHECK(peak(R"(\w{1000})") < kMiB / 4);
  CHECK(peak(words(20'000)) < 8 * peak(words(5'000)));
}

TEST_CASE("big patterns search well") {
  const auto check = [](const std::string& pattern, const std::string& text,
                        const std::string& expected, size_t steps_per_byte) {
    INFO(pattern.substr(0, 40));
    const Regex regex = compiled(pattern);
    Searcher searcher(regex, support::engine("default"));
    CHECK(describe(searcher.run(text)) == expected);
    // Without the DFA the bound is the size of the program for each byte.
    CHECK(searcher.steps() < (kHasDfa ? steps_per_byte : regex.program_size()) * text.size());
  };
  check("(?s:.){0,10000}", repeated("é\n", 12'500), "0-15000 15000-30000 30000-37500 37500-37500",
        50);
  const std::string too_short = repeated(repeated("ж", 999) + " ", kHasDfa ? 50 : 2);
  check(R"(\w{1000})", too_short + repeated("ж", 1001),
        describe(Answer{{{{too_short.size(), too_short.size() + 2000}}}}), 100);
  const std::string gap = repeated("some other text, ", kHasDfa ? 3000 : 10);
  const std::string expected = describe(
      Answer{{{{gap.size(), gap.size() + 8}}, {{2 * gap.size() + 8, 2 * gap.size() + 16}}}});
  for (const std::string flags : {"", "(?i)", "(?u)"}) {
    check(flags + words(20'000), gap + word(19'999) + gap + word(7), expected, 50);
  }
}

}  // namespace robustness
