// What the case files cannot say about the PCRE syntax.
#include <string>
#include <string_view>

#include "support/catch.hpp"
#include "support/ledger.hpp"
#include "unirex/inspect.hpp"
#include "unirex/regex.hpp"

namespace {

using namespace unirex;

Result<Regex> compile(std::string_view pattern, Options options = {}) {
  options.syntax = Syntax::pcre;
  return Regex::compile(pattern, options);
}

// The text of the first match, in brackets.
std::string first(std::string_view pattern, std::string_view text, const Options& options = {}) {
  const auto regex = compile(pattern, options);
  if (!regex) return regex.error().message;
  const Match match = regex->find(text);
  return match ? "[" + std::string(match.text()) + "]" : "none";
}

std::string times(std::string_view piece, size_t count) {
  std::string out;
  while (count-- > 0) out += piece;
  return out;
}

}  // namespace

TEST_CASE("the options apply to a PCRE pattern") {
  CHECK(first("^b.", "a\nB\n",
              {.ignore_case = true, .multiline = true, .dot_matches_newline = true}) == "[B\n]");
  CHECK(first("a +", "aa", {.swap_repetition = true, .extended = true}) == "[a]");
  CHECK(first("\\d\\w", "٣٣3٣", {.ascii_digits = true}) == "[3٣]");
  CHECK(first("(a)(?<n>b)\\1", "abb", {.named_captures_only = true}) == "[abb]");
  CHECK(first("(?<n>a)|(?<n>b)", "b", {.duplicate_names = true}) == "[b]");
  CHECK(first("(*UTF)\xFF", "(*UTF)\xFF", {.level = Level::byte, .literal = true}) ==
        "[(*UTF)\xFF]");
  CHECK(first("(?i)ß", "SS", {.case_folding = CaseFolding::full}) == "[SS]");
  CHECK(first("n\\b", "can't", {.word_boundary = WordBoundary::unicode}) == "none");
}

TEST_CASE("at grapheme level PCRE's notation matches clusters") {
  constexpr Options kClusters{.level = Level::grapheme};
  CHECK(first("^é{2}$", "e\u0301é", kClusters) == "[e\u0301é]");
  CHECK(first("[a-z]", "e\u0301a", kClusters) == "[a]");
  CHECK(first("[[e\u0301]+", "e[é", kClusters) == "[[é]");
  CHECK(first("\\b\\w\\b", "q\u0307", kClusters) == "[q\u0307]");
  CHECK(first("\\d", "1\uFE0F\u20E3", kClusters) == "none");
  CHECK(first("a\\r?\\n", "a\r\n", kClusters) == "[a\r\n]");
  CHECK(first("(?<=(q\u0307|a){2})\\1", "aq\u0307q\u0307", kClusters) == "[q\u0307]");
  CHECK(first("[[:lower:]]e", "ée\u0301",
              {.level = Level::grapheme, .ascii_classes = true, .ignore_marks = true}) ==
        "[ée\u0301]");
}

TEST_CASE("an error in a PCRE pattern has its code and its span") {
  using enum ErrorCode;
  const struct {
    const char *before, *fault, *after;
    ErrorCode code;
  } rows[] = {
      {"a", "\xFF", "b", bad_utf8},
      {"a", "\\u", "0041", bad_escape},
      {"a", "\\", "", bad_escape},
      {"a[b", "\\X", "]", bad_escape},
      {"(?=a", "\\K", ")", bad_escape},
      {"a", "\\p{Nope}", "b", unknown_property},
      {"a[", "[:nope:]", "]", unknown_property},
      {"a", "[:alpha:]", "b", bad_class},
      {"a", "[", "]b", bad_class},
      {"a[b", "z-a", "]", bad_range},
      {"a[b", "\\d-z", "]", bad_range},
      {"a", "(", "?(1)b", bad_group},
      {"a(?<", "1", "x>b)", bad_group},
      {"(a)(?(1)b|c", "|", "d)", bad_group},
      {"a(?i", "u", ")", bad_flag},
      {"a$", "*", "", bad_repeat},
      {"a", "(?&n)", "(?<m>b)", bad_reference},
      {"a", "(?(2)", "b)(c)", bad_reference},
      {"(?<n>a)(?<", "n", ">b)", duplicate_name},
      {"a", "(*PRUNE", ")", unsupported},
      {"", "(*LIMIT_MATCH", "=1)", unsupported},
      {"a", "(*napla", ":b)", unsupported},
      {"a", "(?<*", "b)", unsupported},
      {"a", "(?C", "1)", unsupported},
      {"a", "(?[", "[a]])", unsupported},
      {"(a)", "(?1(", "1))", unsupported},
      {"a", "{65536}", "b", repeat_too_large},
  };
  for (const auto& row : rows) {
    const std::string pattern = std::string(row.before) + row.fault + row.after;
    INFO(pattern);
    const Error error = compile(pattern).error();
    CHECK(error.code == row.code);
    CHECK(error.offset == std::string_view(row.before).size());
    CHECK(error.length == std::string_view(row.fault).size());
  }
}

TEST_CASE("the standard syntax points to PCRE's for what only that has") {
  for (const char* pattern :
       {"a(?R)?", "(a)(?1)", "(a)\\g<1>", "(a)(?(1)b)", "(?|a)", "a\\K", "(*F)", "(*UTF)a", "\\xA",
        "\\101", "[\\101]", "(a)\\g-1", "\\g{+1}(a)", "(?<n>a)\\g{n}", "\\p{Xan}", "[[:<:]]",
        "(?r)", "[[a]", "[a&&]"}) {
    INFO(pattern);
    CHECK(compile(pattern));
    const std::string message = Regex::compile(pattern).error().message;
    CHECK(message.find("PCRE syntax") != std::string::npos);
  }
}

TEST_CASE("the size limits hold for what a PCRE pattern expands to") {
  const auto code = [](const std::string& pattern, const Options& options = {}) {
    return compile(pattern, options).error().code;
  };
  // Each test is copied for its opposite, so these double at every level.
  CHECK(code(times("(?(?=", 40) + "a" + times(")b)", 40)) == ErrorCode::program_too_large);
  CHECK(code(times("(?|", 1001) + times(")", 1001)) == ErrorCode::nesting_too_deep);
  CHECK(code("abcd", {.level = Level::byte, .limits = {.pattern_size = 3}}) ==
        ErrorCode::pattern_too_long);
  CHECK(code(times("\\p{Han}", 1000), {.level = Level::byte, .limits = {.program_size = 100000}}) ==
        ErrorCode::program_too_large);

  // The length of a lookbehind is worked out through a chain of calls, each twice the next.
  std::string chain = "(?<=(?1))(?(DEFINE)";
  for (int group = 2; group < 5000; ++group) chain += "((?" + std::to_string(group) + "){2})";
  CHECK(code(chain + "(a))") == ErrorCode::none);
}

TEST_CASE("endless recursion is an error of the search") {
  for (const char* pattern : {"(?R)", "((?2))((?1))", "(a?(?1))"}) {
    INFO(pattern);
    const auto regex = compile(pattern);
    REQUIRE(regex);
    CHECK(regex->find("ab").error());
  }
}

TEST_CASE("a PCRE pattern without the new features runs where a standard one does") {
  CHECK(engine_of(*compile("(?m)^[[:alpha:]]\\w*\\b\\h$")) ==
        engine_of(*Regex::compile("(?umd-w)^[[:alpha:]]\\w*\\b\\h$")));
  CHECK(engine_of(*compile("(?<=(a|b))c")) == engine_of(*Regex::compile("(?u)(?<=(a|b))c")));
}

TEST_CASE("compiling a PCRE pattern survives any failed allocation") {
  const std::string pattern =
      R"((?|(?<n>a)|(b))(?(?<=(.){1,2}(?1))\k<n>|[\w\p{Greek}é-ë])(?(R)\R)(?ir)k\b(?&n))";
  for (const Level level : {Level::grapheme, Level::scalar, Level::byte}) {
    for (size_t request = 0;; ++request) {
      support::Ledger ledger;
      ledger.refuse(request, 2);
      const ErrorCode code =
          compile(pattern, {.level = level, .allocator = ledger.allocator()}).error().code;
      CHECK((code == ErrorCode::none ||
             (code == ErrorCode::out_of_memory && ledger.refusals() != 0)));
      CHECK(ledger.bytes_held() == 0);
      if (ledger.refusals() == 0) break;
    }
  }
}
