// Time is linear in the text. Steps are counted at two sizes; no clock is read.
#include <bit>
#include <functional>

#include "robustness/common.hpp"

namespace robustness {
namespace {

// The text is `before`, then `unit` again and again, then `after`.
struct Workload {
  const char* pattern;
  const char* before;
  const char* unit;
  const char* after = "";
};

std::string text_of(const Workload& workload, size_t size) {
  const std::string_view unit = workload.unit;
  return workload.before + repeated(unit, size / unit.size()) + workload.after;
}

// The steps jump where one engine hands over to another, and one jump can spoil two ratios. So
// a bad ratio gets up to two more sizes.
void check_linear(const std::function<std::uint64_t(size_t size)>& steps_for) {
  size_t size = std::max<size_t>(support::scaled(6000), 3000);
  std::uint64_t small = steps_for(size);
  std::uint64_t large = steps_for(4 * size);
  for (int more = 0; more < 2 && !support::is_linear(small, large, size); ++more) {
    size *= 4;
    small = std::exchange(large, steps_for(4 * size));
  }
  INFO(small << " steps, then " << large);
  CHECK(support::is_linear(small, large, size));
}

void check_searches(std::initializer_list<Workload> workloads, const Query& query,
                    const unirex::Options& options = {},
                    std::initializer_list<const char*> engines = {"default", "pike", "memoised",
                                                                  "16 KB cache"}) {
  for (const Workload& workload : workloads) {
    DYNAMIC_SECTION(workload.pattern << " on " << support::escape(workload.unit)) {
      const Regex regex = compiled(workload.pattern, options);
      for (const char* engine : engines) {
        INFO(engine);
        check_linear([&](size_t size) {
          Searcher searcher(regex, support::engine(engine));
          CHECK(searcher.run(text_of(workload, size), query).error == ErrorCode::none);
          return searcher.steps();
        });
      }
    }
  }
}

constexpr Query kAll;
constexpr const char* kFlag = "\U0001F1E8\U0001F1E6";
constexpr const char* kMarks = "\u0301\u0323\u0334\u05B0\u0345\u031B";  // out of order

}  // namespace

TEST_CASE("steps count the text that a search reads") {
  const std::string text = repeated("ab", 5000);
  for (const char* pattern : {"(?:a|b)*$", "(?:(?=a).|b)*$"}) {
    const Regex regex = compiled(pattern);
    for (const char* engine : {"pike", "memoised", "plain", "dfa"}) {
      INFO(pattern << " in " << engine);
      Searcher searcher(regex, support::engine(engine));
      CHECK(describe(searcher.run(text, kFirst)) == "0-10000");
      CHECK(searcher.steps() >=
            text.size() / 32);  // a step of a vector scan covers that many bytes
    }
  }
}

TEST_CASE("nested and ambiguous loops are linear") {
  check_searches({{"(a*)*b", "", "a", "cb"},
                  {"(a+)+$", "", "a", "!"},
                  {"(a|aa)+$", "", "a", "!"},
                  {"(?:(a*?)*?)*?$", "", "a", "\nb"},
                  {"((a?){3}|)*[bc]", "", "a"},
                  {R"(^(\w+\s?)*$)", "", "word ", "!"},
                  {R"(\s+$)", "", " ", "x"},
                  {".*.*=.*;", "x=", "x"},
                  {"[a-z]+ing[0-9]", "", "ing"},
                  {R"(\w+@\w+\.com)", "", "a@"},
                  {"[A-Z].*needle", "", "needle"},
                  {"(?i)(é|e\u0301|.)*[xy]", "", "E\u0301"},
                  {"(?if)(?:ss|ß|s)+[xy]", "", "ßs"},
                  {"[ab]*a[ab]{12}[cd]", "", "aababbbaabaaabbbbabb"}},
                 kFirst);
}

TEST_CASE("lookarounds are linear") {
  check_searches({{"(?=.*b)a", "", "a"},
                  {"(?=.*b)a[cd]", "", "a", "b"},
                  {"(?!.*b)a", "", "a", "b"},
                  {"(?<=^.*)[bc]", "", "a"},
                  {"(?<=b.*)a[cd]", "b", "a"},
                  {"(?<!b.*)a", "b", "a"},
                  {"(?:(?=a*b)a)*[cd]", "", "a", "b"},
                  {"(?=(a*))a[cd]", "", "a"},
                  {"(?:(?=(a*)b)a)*b", "", "a", "b"},
                  {"(?:a(?<=(a*)))*$", "", "a"},
                  {"(?:(?!(a*)c)a)*$", "", "a", "b"},
                  {"(?=(?:(?=(a*)b)a)*b)a[cd]", "", "a", "b"},
                  {"(?:(?=.*(?<=^a*)b)a)*[cd]", "", "a", "b"},
                  {R"((?=.*\d)(?=.*[a-z])(?=.*[A-Z]).{8,})", "", "a1"}},
                 kFirst);
}

TEST_CASE("atomic groups and possessive loops are linear") {
  check_searches({{"a*+[bc]", "", "a"},
                  {"a*+a", "", "a"},
                  {"(?u)xyz.++q", "", "xyz", "q"},
                  {"(?>a*)a", "", "a"},
                  {"(?>(a|b)*)a", "", "ab"},
                  {"(?>a*?b)c", "", "a", "bbc"},
                  {"(?:(?>a*)b|a)*[cd]", "", "a"},
                  {"(?>(?>(?>a+)b?)+)+a", "", "aab"},
                  {"(?:(?>(?:a*+c|a)*)d|a)*$", "", "a", "b"},
                  {"(?<=(?>a*))a[cd]", "", "a"},
                  {"(?:(?=(?>(a*))b)a)*+a", "", "a", "b"}},
                 kFirst);
}

TEST_CASE("mixed levels are linear") {
  check_searches({{R"((?:.|(?u:.)|\C)*[xy]\d)", "", "e\u0301"},
                  {R"((?:\O|\X)*\d)", "e", "\u0301"},
                  {R"(\O\X\d)", "e", "\u0301"},
                  {R"(\O\w\d)", "e", kMarks},
                  {R"(\O(?i:é)\d)", "e", kMarks},
                  {R"(\O[\u{300}-\u{5FF}]\d)", "e", kMarks},
                  {R"(\O(?<=\w)\d)", "e", kMarks},
                  {R"((?-w)\O\b\d)", "e", kMarks},
                  {R"((?u)\X\d)", "", "\u1100"},
                  {R"(\O\y\d)", "", kFlag},
                  {R"((?u:.)(?<=..)\d)", "", kFlag},
                  {R"((?:\r?\n|\R)*\d)", "", "\r\n"}},
                 kFirst);
}

TEST_CASE("iterating over awkward Unicode is linear") {
  check_searches({{R"(\X)", "", kFlag},
                  {R"(\b)", "", kFlag},
                  {R"((?u)\y)", "", kFlag},
                  {R"((?u)\b)", "", "\U0001F1E8\u200D"},
                  {"(?<=.).", "", kFlag},
                  {"(\U0001F1E8\U0001F1E6)", "", kFlag},
                  {"\U0001F1E6\U0001F1E8", "", kFlag},
                  {"(.)", "a", kMarks},
                  {"\u0301", "a", kMarks},
                  {"(?i)á|[à-ÿ]", "a", kMarks},
                  {"", "a", kMarks},
                  {R"((?u)\B)", "a", "\u0301", "b"},
                  {R"((?u)\B)", "a.", "\u00AD", "b"},
                  {R"(.\B)", "1", "\u2060", ",1"},
                  {R"((?u)\Y)", "\U0001F468", "\u0301\u200D"},
                  {R"((?u)\Y)", "", "\U0001F468\u200D"},
                  {R"((?u)\Y)", "\u0915", "\u094D"},
                  {R"((?u)\Y)", "", "\u0915\u094D"},
                  {"a", "", "\u0600", "a"},
                  {R"((?b)\y)", "", "\x80"}},
                 kAll);
  check_searches({{R"(\B)", "a", "\u0301"}, {R"(.\b)", "a", "\u00AD"}}, kAll,
                 {.syntax = unirex::Syntax::icu});
}

TEST_CASE("iterating over many matches is linear") {
  check_searches({{R"((\w+) )", "", "word "},
                  {"a*?", "", "a"},

                  {R"(\Ga)", "", "a"},
                  {"(?m)^.*$", "", "line\r\n"},
                  {R"((?<=\s)(\w)(?=\w))", "", "word "},
                  {R"(\w++\R)", "", "word\n"},
                  {R"((\w)\1)", "", "book "}},
                 kAll);
}

// Without a memo each search reads to the end again, which docs/limits.md allows.
TEST_CASE("iterating is linear even where each search reads far past its match") {
  check_searches({{"a*b|a", "", "a"},
                  {"a*+b|a", "", "a"},
                  {"a(?=a*$)", "", "a"},
                  {"(?<=^a*)a", "", "a"},
                  {".*[^A-Z]|[A-Z]", "", "A"}},
                 kAll, {}, {"default", "memoised", "plain", "portable"});
}

TEST_CASE("engines that keep giving up share one allowance") {
  const std::initializer_list<Workload> workloads = {{"(?:(?!.{40}x)a)*b|a", "", "a"},
                                                     {"(?:a{1,60}c|a)*b|a", "", "a"},
                                                     {"(?:a|[ab]{300}c)*b|a", "", "a"}};
  check_searches(workloads, kAll, {}, {"default"});
  // Without the DFA, a small cache leads to the Pike VM, which is linear only for each match.
  if (kHasDfa) check_searches(workloads, kAll, {}, {"dfa", "16 KB cache", "48 KB cache"});
}

TEST_CASE("asking for another number of groups each time is linear") {
  const Regex regex = compiled("(?=(a*))(a)");
  check_linear([&](size_t size) {
    const std::string text = repeated("a", 8 * size);
    unirex::Matcher matcher(regex);
    size_t count = 0;
    for (const unirex::Match* match = &matcher.find(text); *match; match = &matcher.next()) {
      if (match->size() > 1 && match->span(1).end != text.size()) break;
      matcher.limit_groups(1 + ++count % 3);
    }
    CHECK(count == text.size());
    return matcher.steps();
  });
}

TEST_CASE("seeking forward from match to match is linear") {
  const Regex regex = compiled("(?:a|b)*c|a");
  check_linear([&](size_t size) {
    const std::string text = repeated("a", size);
    unirex::Matcher matcher(regex);
    for (const unirex::Match* match = &matcher.find(text); *match; match = &matcher.next()) {
      matcher.seek(std::min(match->span().end + 1, size));
    }
    return matcher.steps();
  });
}

TEST_CASE("a stream has one default budget for all its matches") {
  if (kHasDfa && support::scaled(100) < 100) {
    WARN("left out: it takes seconds, and the effort is low");
    return;
  }
  const Regex regex = compiled(R"((?u)(a+)+\1b|x)");
  const std::string copy = repeated("a", kHasDfa ? 21 : 16) + "x";
  unirex::Stream stream(regex);
  size_t matches = 0;
  for (int i = 0; i < 300 && !stream.error(); ++i) {
    stream.feed(copy);
    while (stream.next()) ++matches;
  }
  CHECK(stream.error().code == ErrorCode::out_of_steps);
  CHECK((matches > 0 && matches < 30));
  stream.drop();
  stream.feed("ax");
  CHECK(stream.next().text() == "x");
}

TEST_CASE("Perl's iteration, and passing over a branch, are linear") {
  check_searches({{"|a*b", "", "a"},
                  {R"("[^"]*"(*SKIP)(*F)|,)", "", R"("a,b",)"},
                  {R"("[^"]*"(*SKIP)(*F)|,)", "\"", "a,"},
                  {"a*b|a(*SKIP)(*F)|c", "", "a"},
                  {"(?=a*$)(*SKIP)(*F)|.", "", "a"}},
                 kAll, {.syntax = unirex::Syntax::pcre}, {"default", "memoised", "plain", "dfa"});
}

TEST_CASE("tokenizing is linear") {
  using unirex::Rule;
  constexpr auto kStandard = unirex::Syntax::standard;
  const std::pair<std::vector<Rule>, const char*> workloads[] = {
      {{{"a"}, {"a*b"}}, "a"},
      {{{"a*b"}}, "a"},
      {{{"[ab]"}, {"(ab)*c"}, {"(ba)*d"}}, "ab"},
      {{{"a"}, {.pattern = "a+", .followed_by = "b"}}, "a"},
      {{{.pattern = "a", .not_followed_by = "a*b"}}, "a"},
      {{{.pattern = "a", .followed_by = "a*"}}, "a"},
      {{{"a"}, {.pattern = "(?>a*)b", .syntax = kStandard}}, "a"},
      {{{"a"}, {.pattern = R"(\w+\d)", .syntax = kStandard}}, "a"},
      {{{.pattern = R"(\X)", .syntax = kStandard}}, kFlag},
      {{{"[^a]"}}, kFlag},
      {{{"[^a]"}}, kMarks},
  };
  for (const auto& workload : workloads) {
    const std::vector<Rule>& rules = workload.first;
    DYNAMIC_SECTION(rules.back().pattern << " in set " << &workload - workloads) {
      const auto lexer = unirex::Lexer::compile(rules.data(), rules.size());
      REQUIRE(lexer);
      check_linear([&](size_t size) {
        unirex::Tokenizer tokenizer(*lexer);
        CHECK(tokens(tokenizer, text_of({"", "", workload.second}, size)));
        return tokenizer.steps();
      });
    }
  }
}

TEST_CASE("a token is whole when the engines take turns at it") {
  const auto lexer = unirex::Lexer::compile(
      {{.pattern = "(((?:.+)*))", .id = 7, .syntax = unirex::Syntax::standard}});
  REQUIRE(lexer);
  unirex::Tokenizer tokenizer(*lexer);
  for (int round = 0; round < 50; ++round) {
    CHECK(*tokens(tokenizer, "aS\u017Faa\u017F\u017Faaaaaaaaaa") == "7:0-20 ");
  }
}

TEST_CASE("a megabyte of flags") {
  const size_t count = 1024 * 1024 / 8;
  const std::string text = repeated(kFlag, count);
  const std::pair<const char*, size_t> counts[] = {
      {".", count}, {R"(\b)", count + 1}, {"(?<=.).", count - 1}, {"\U0001F1E6\U0001F1E8", 0}};
  for (const auto& [pattern, expected] : counts) {
    const Regex regex = compiled(pattern);
    unirex::Matcher matcher(regex);
    size_t found = 0;
    for (const unirex::Match& match : matcher.find_all(text))
      found += match.span().end % 8 == 0 ? 1 : count;
    CHECK(found == expected);
    CHECK(matcher.steps() < 50 * text.size());
  }
}

TEST_CASE("one cluster of 100,000 marks equals itself in any order") {
  const size_t count = 100'000 / 4;
  const std::string mixed = "a" + repeated("\u0301\u0323\u0334\u05B0", count);
  const std::string sorted = "a" + repeated("\u0334", count) + repeated("\u05B0", count) +
                             repeated("\u0323", count) + repeated("\u0301", count);
  CHECK(compiled(mixed).match_whole(sorted));
  CHECK(compiled("(?i)[" + sorted + "]").match_whole(mixed));
  CHECK_FALSE(compiled(mixed).test(sorted + "\u0301"));
  CHECK(compiled(R"((\w)\1)").match_whole(mixed + sorted));
  CHECK(compiled(R"([\u{300}-\u{1EFF}]\b)").match_whole(mixed));
}

TEST_CASE("backreferences run under a step budget") {
  const Regex regex = compiled(R"(^(a*)*(a*)*(a*)*\1\2\3[bc]\d)");
  const std::string hard = repeated("a", 300) + "b!1";
  for (const std::uint64_t budget : {1000, 100'000}) {
    INFO(budget);
    unirex::Matcher matcher(regex, {.step_budget = budget});
    CHECK_FALSE(matcher.find(hard));
    CHECK(matcher.error().code == ErrorCode::out_of_steps);
    if (budget != 0) CHECK(matcher.steps() < 2 * budget + 50 * hard.size());
    CHECK(matcher.find("b1").span() == unirex::Span{0, 2});
    CHECK_FALSE(matcher.error());
  }
}

TEST_CASE("the default budget stops an exponential search, but not a quadratic one") {
  if (support::scaled(100) < 100) {
    WARN("left out: it takes seconds, and the effort is low");
    return;
  }
  const Regex exponential = compiled(R"(^(a*)*(a*)*(a*)*\1\2\3[bc]\d)");
  CHECK(exponential.test(repeated("a", 300) + "b!1").error().code == ErrorCode::out_of_steps);

  // The budget of a build without the DFA is a hundredth, and its steps are smaller.
  const unsigned scale = kHasDfa ? 20 : 1;
  std::string lines;
  for (unsigned i = 0; i < 100 * scale; ++i)
    lines += "this is line number " + std::to_string(i) + " of the file\n";
  const auto repeat = compiled(R"((?m)^(.+)$(?=[\s\S]*^\1$))").test(lines);
  CHECK((!repeat && !repeat.error()));

  // The first differences of the Thue-Morse sequence never repeat a block.
  std::string letters;
  for (unsigned i = 0; i < 250 * scale; ++i) {
    letters += static_cast<char>('b' + std::popcount(i + 1) % 2 - std::popcount(i) % 2);
  }
  const auto square = compiled(R"((.+?)\1+)").test(letters);
  CHECK((!square && !square.error()));
}

TEST_CASE("comparing a long reference counts against the budget") {
  const Regex regex = compiled(R"((?i)(.+)\1\d)");
  unirex::Matcher matcher(regex, {.step_budget = 100'000});
  CHECK_FALSE(matcher.match_prefix(repeated("a", 5000) + "!1"));
  CHECK(matcher.error().code == ErrorCode::out_of_steps);
}

TEST_CASE("the default budget does not trip on ordinary work") {
  const std::string text =
      repeated("<b>some \"plain\" words</b> in a line\n", support::scaled(kHasDfa ? 10'000 : 500));
  for (const char* pattern :
       {R"(\b(\w+)\s+\1\b)", R"((["'])[^"']*\1\d)", R"(<(\w+)>.*?</\1>\d)", R"((?i)(\w+).*\1\d)"}) {
    INFO(pattern);
    CHECK(compiled(pattern).find(text + "1").error().code == ErrorCode::none);
  }
}

TEST_CASE("a budget does not bind a search that is linear") {
  const std::string text = repeated("a", 3000);
  for (const char* pattern : {"(a*)*$", "(?:(?=a*$)a)*+$"}) {
    const Regex regex = compiled(pattern);
    CHECK(unirex::Matcher(regex, {.step_budget = 10}).find(text).span() == unirex::Span{0, 3000});
  }
}

TEST_CASE("a buffer too small for the memo puts a search under the budget") {
  const Regex regex = compiled(R"((?:(?=a)a|a){1,30}(?<!a)\w)");
  std::vector<char> buffer(regex.scratch_size() + 4096);
  unirex::Matcher matcher(
      regex,
      {.step_budget = 50'000, .allocator = unirex::buffer_allocator(buffer.data(), buffer.size())});
  CHECK_FALSE(matcher.find(repeated("a", 100'000) + "1"));
  CHECK(matcher.error().code == ErrorCode::out_of_steps);
}

}  // namespace robustness
