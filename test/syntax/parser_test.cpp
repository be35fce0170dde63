// What the case files cannot say about the standard and ICU syntaxes.
#include <string>
#include <string_view>

#include "support/catch.hpp"
#include "support/ledger.hpp"
#include "unirex/inspect.hpp"
#include "unirex/regex.hpp"

namespace {

using namespace unirex;

constexpr Options kIcu{.syntax = Syntax::icu};

// The text of the first match, in brackets.
std::string first(std::string_view pattern, std::string_view text, const Options& options = {}) {
  const auto regex = Regex::compile(pattern, options);
  if (!regex) return regex.error().message;
  const Match match = regex->find(text);
  return match ? "[" + std::string(match.text()) + "]" : "none";
}

std::string explained(std::string_view pattern, const Options& options = {}) {
  std::string out;
  const Written written = explain_pattern(
      pattern, [&](std::string_view piece) { out += piece; }, options);
  return written ? out : written.error().message;
}

std::string times(std::string_view piece, size_t count) {
  std::string out;
  while (count-- > 0) out += piece;
  return out;
}

}  // namespace

TEST_CASE("each option acts as its flag, and the flag overrides it") {
  const struct {
    Options options;
    const char *on, *off, *pattern, *text, *with, *without;
  } rows[] = {
      {{.level = Level::scalar}, "(?u)", "(?-u)", ".", "e\u0301", "[e]", "[e\u0301]"},
      {{.level = Level::byte}, "(?b)", "(?-b)", ".", "é", "[\xC3]", "[é]"},
      {{.ignore_case = true}, "(?i)", "(?-i)", "é", "É", "[É]", "none"},
      {{.case_folding = CaseFolding::full}, "(?f)", "(?-f)", "(?i)ß", "SS", "[SS]", "none"},
      {{.multiline = true}, "(?m)", "(?-m)", "^b", "a\nb", "[b]", "none"},
      {{.dot_matches_newline = true}, "(?s)", "(?-s)", ".", "\n", "[\n]", "none"},
      {{.unix_newlines = true}, "(?d)", "(?-d)", ".", "\r", "[\r]", "none"},
      {{.ascii_digits = true}, "(?D)", "(?-D)", "\\d", "٣", "none", "[٣]"},
      {{.ascii_spaces = true}, "(?S)", "(?-S)", "\\s", "\u00A0", "none", "[\u00A0]"},
      {{.ascii_words = true}, "(?W)", "(?-W)", "\\w", "é", "none", "[é]"},
      {{.ascii_classes = true}, "(?P)", "(?-a)", "[:alpha:]", "é", "none", "[é]"},
      {{.word_boundary = WordBoundary::simple}, "(?-w)", "(?w)", "n\\b", "can't", "[n]", "none"},
      {{.swap_repetition = true}, "(?U)", "(?-U)", "a+", "aa", "[a]", "[aa]"},
      {{.extended = true}, "(?x)", "(?-x)", "a b", "ab", "[ab]", "none"},
      {{.named_captures_only = true}, "(?n)", "(?-n)", "(a)(?<x>b)\\1", "abb", "[abb]", "none"},
      {{.duplicate_names = true},
       "(?J)",
       "(?-J)",
       "(?<x>a)|(?<x>b)",
       "b",
       "[b]",
       "another group has this name"},
  };
  for (const auto& row : rows) {
    INFO(row.on);
    CHECK(first(row.pattern, row.text) == row.without);
    CHECK(first(row.pattern, row.text, row.options) == row.with);
    CHECK(first(std::string(row.on) + row.pattern, row.text) == row.with);
    CHECK(first(std::string(row.off) + row.pattern, row.text, row.options) == row.without);
  }
}

TEST_CASE("the options that have no flag") {
  CHECK(first("a.(\\E", "ab a.(\\E", {.literal = true}) == "[a.(\\E]");
  CHECK(first("é #", "E\u0301 #", {.ignore_case = true, .extended = true, .literal = true}) ==
        "[E\u0301 #]");
  CHECK(first("", "a", {.literal = true}) == "[]");

  CHECK(first("a+", "aa", {.repetition = Repetition::reluctant}) == "[a]");
  CHECK(first("a++", "aa", {.repetition = Repetition::reluctant}) == "[aa]");
  CHECK(first("a+a", "aa", {.repetition = Repetition::possessive}) == "none");
  CHECK(first("a+?a", "aaa", {.repetition = Repetition::possessive}) == "[aa]");

  constexpr Options kDecomposed{.range_order = RangeOrder::decomposed};
  CHECK(first("[a-z]", "é") == "none");
  CHECK(first("[a-z]", "é", kDecomposed) == "[é]");
  CHECK(first("[a-z]", "ž", kDecomposed) == "none");
  CHECK(first("[é-z]", "ef", kDecomposed) == "[f]");
  CHECK(first("(?i)[a-z]", "ⒶÉ", kDecomposed) == "[Ⓐ]");
  CHECK(first("(?u)[a-z]", "é", kDecomposed) == "none");
  CHECK(first("[z-é]", "", kDecomposed) == "this range is reversed");
}

TEST_CASE("ICU's defaults yield to the options") {
  CHECK(first(".", "e\u0301", kIcu) == "[e]");
  CHECK(first(".", "e\u0301", {.syntax = Syntax::icu, .level = Level::grapheme}) == "[e\u0301]");
  CHECK(first("(?i)ß", "ss", {.syntax = Syntax::icu, .case_folding = CaseFolding::simple}) ==
        "none");
  CHECK(first("n\\b", "can't", {.syntax = Syntax::icu, .word_boundary = WordBoundary::unicode}) ==
        "none");
  CHECK(first("\\j{", "\\j{", {.syntax = Syntax::icu, .literal = true}) == "[\\j{]");
}

TEST_CASE("an ICU reference takes the digits that name a group") {
  CHECK(first("(a)(b)\\10", "aba0", kIcu) == "[aba0]");
  CHECK(first("(?:\\10|" + times("()", 9) + "(a))+", "aa", kIcu) == "[aa]");
  CHECK(first(times("()", 9) + "(a)\\101", "aa1", kIcu) == "[aa1]");
}

TEST_CASE("a hex escape does not end a run of literals under full folding") {
  CHECK(first("(?if)s\\xDF", "ßs") == "[ßs]");
  CHECK(first("(?if)s\\xDF", "S\xDF") == "[S\xDF]");
}

TEST_CASE("ending a level that was never begun is a warning") {
  const auto regex = Regex::compile("a(?i-u)(?u:(?-ub))(?-X)");
  REQUIRE(regex->warning_count() == 3);
  const size_t offsets[] = {5, 15, 21};
  for (size_t i = 0; i < 3; ++i) {
    CHECK(regex->warning(i).code == ErrorCode::level_not_set);
    CHECK(regex->warning(i).offset == offsets[i]);
  }
  CHECK(Regex::compile("(?-X)", {.level = Level::grapheme})->warning_count() == 0);
  CHECK(Regex::compile("(?-u)(?-u)", {.level = Level::scalar})->warning_count() == 1);
  CHECK(Regex::compile("(?-u)", kIcu)->warning_count() == 0);
}

TEST_CASE("an error has its code and its span") {
  using enum ErrorCode;
  const struct {
    const char *before, *fault, *after;
    ErrorCode code;
    Options options = {};
  } rows[] = {
      {"a", "\xFF", "b", bad_utf8},
      {"a", "\\j", "b", bad_escape},
      {"a", "\\", "", bad_escape},
      {"a", "\\xA", "z", bad_escape},
      {"a", "\\uD800", "b", bad_escape},
      {"a", "\\u{110000}", "b", bad_escape},
      {"a[b", "\\X", "]", bad_escape},
      {"a", "\\N", "b", bad_escape, kIcu},
      {"a", "\\N{NO SUCH}", "b", unknown_name},
      {"a", "\\p{Nope}", "b", unknown_property},
      {"a[b", "[:nope:]", "]", unknown_property},
      {"a", "(", "b(c)", bad_group},
      {"a", "(", "?<n>b", bad_group},
      {"a(b)", ")", "c", bad_group},
      {"a", "(?#b", "", bad_group},
      {"a(?<", "1x", ">b)", bad_group},
      {"a(?i", "é", ")", bad_flag},
      {"a(?i", "U", ")", bad_flag, kIcu},
      {"a", "[", "b[c]", bad_class},
      {"a[", "&&", "b]", bad_class},
      {"a[b--", "]", "", bad_class},
      {"a[^\\q{bc}", "]", "", bad_class},
      {"(?b)[a", "é", "b]", bad_class},
      {"a[bc", "z-a", "de]", bad_range},
      {"a[b", "\\x7A-\\x61", "]", bad_range},
      {"[", "a-q\u0307", "]", bad_range},
      {"[b", "a-\\d", "]", bad_range, kIcu},
      {"a|", "+", "b", bad_repeat},
      {"a*", "{2}", "b", bad_repeat},
      {"a", "{3,2}?", "b", bad_repeat},
      {"a", "{", "x}", bad_repeat, kIcu},
      {"(a)", "\\2", "b", bad_reference},
      {"(a)", "\\g{-2}", "b", bad_reference},
      {"a", "\\k<m>", "(?<n>b)", bad_reference},
      {"(?<n>a)(?<m>b)(?<", "n", ">c)", duplicate_name},
      {"a", "(?R", ")", unsupported},
      {"a", "\\K", "b", unsupported},
      {"a", "(*", "SKIP)", unsupported},
      {"a", "{65536}", "b", repeat_too_large},
      {"((a)[", "[", "b]])", nesting_too_deep, {.limits = {.nesting = 2}}},
      {"abc", "de", "", pattern_too_long, {.limits = {.pattern_size = 3}}},
  };
  for (const auto& row : rows) {
    const std::string pattern = std::string(row.before) + row.fault + row.after;
    INFO(pattern);
    const Error error = Regex::compile(pattern, row.options).error();
    CHECK(error.code == row.code);
    CHECK(error.offset == std::string_view(row.before).size());
    CHECK(error.length == std::string_view(row.fault).size());
  }
}

TEST_CASE("a refusal names its limit") {
  const auto names = [](const std::string& pattern, const Limits& limits, const char* name) {
    return first(pattern, "", {.limits = limits}).find(name) != std::string::npos;
  };
  CHECK(names("ab", {.pattern_size = 1}, "pattern_size"));
  CHECK(names("((a))", {.nesting = 1}, "nesting"));
  CHECK(names("a{2}", {.repeat_count = 1}, "repeat_count"));
  CHECK(names(times("(a)", 1000), {.program_size = 10000}, "program_size"));
  CHECK(names("(?u)" + times("\\p{RGI_Emoji}", 1000), {}, "program_size"));
}

TEST_CASE("a quantified CR and LF mean what they do at scalar level between cluster boundaries") {
  const std::string counts[] = {"",      "?",  "*",  "+",      "{0}", "{2}",
                                "{1,2}", "??", "*?", "{1,3}?", "*+"};
  for (const std::string& cr : counts) {
    for (const std::string& lf : counts) {
      const std::string pair = "\\r" + cr + "\\n" + lf;
      for (const std::string after : {"", "(?=\\n)"}) {
        const auto plain = Regex::compile(pair + after);
        const auto spelt = Regex::compile("\\y(?u:" + pair + ")\\y" + after);
        for (const char* text :
             {"", "\r", "\n\n", "\r\n", "\r\r\r", "\r\r\n\n\n", "\r\r\r\r\n\r"}) {
          INFO(pair + after);
          REQUIRE(plain->find(text).span() == spelt->find(text).span());
        }
      }
    }
  }
  CHECK(engine_of(*Regex::compile("a\\r?\\n")) == engine_of(*Regex::compile("a")));
}

TEST_CASE("long lists take the short cuts and give the same answers") {
  std::string words = "(?:";
  for (int i = 0; i < 2000; ++i) words += "w" + std::to_string(i) + (i % 7 == 0 ? "x+|" : "|");
  const std::string pattern = words + "|é)!";
  CHECK(first(pattern, "w1999!") == "[w1999!]");
  CHECK(first(pattern, "w1001xx!") == "[w1001xx!]");
  CHECK(first(pattern, "w2000!") == "[!]");
  CHECK(first("[" + times("zé中a-c😀", 12000) + "]+", "dzéb😀中y") == "[zéb😀中]");
}

TEST_CASE("a pattern is explained in plain words") {
  CHECK(explained(R"((?<year>\d{4})-(?i:é|[^a-z\s])+?\b)") == R"(in order:
  group 1, named "year":
    exactly 4 times:
      a cluster that is a decimal digit
  the text "-"
  1 or more times, as few as possible:
    the first of these that works:
      the text "é", ignoring case
      a cluster that is not any of:
        whitespace
        "a" to "z", ignoring case
  at a Unicode word boundary
)");
  CHECK(explained(R"((?u)(?<!\u{301}")(.)\1[\pL--\p{Lu}--x](?b)\xFF\X)") == R"(in order:
  not preceded by:
    the scalars "\u{301}\""
  group 1:
    a scalar that is not a newline
  the scalars of group 1
  a scalar that is all of:
    a letter
    not in category Lu
    not "x"
  the bytes "\xFF"
  any cluster
)");
  CHECK(explained("$", kIcu) == "at the end, or before a final newline\n");
  CHECK(explained("a", {.syntax = Syntax::lexer}) == "the scalars \"a\"\n");
  CHECK(explained("(") == "this ( is never closed");

  char small[4];
  const Written cut = explain_pattern("", small);
  CHECK(cut.error().code == ErrorCode::buffer_too_small);
  CHECK(cut.size() == std::string_view("nothing\n").size());
}

TEST_CASE("explaining survives any failed allocation") {
  const std::string pattern = R"((?i)(?<n>[\p{Greek}\q{ab|cd}--\q{ab}])\xE9\r?\n(?u)\k<n>)";
  for (size_t request = 0;; ++request) {
    support::Ledger ledger;
    ledger.refuse(request, 2);
    const std::string out = explained(pattern, {.allocator = ledger.allocator()});
    CHECK((out == "out of memory" || out == explained(pattern)));
    CHECK(ledger.bytes_held() == 0);
    if (ledger.refusals() == 0) break;
  }
}

TEST_CASE("engines and scalars have names") {
  CHECK(engine_of(Regex()) == Engine::none);
  CHECK(engine_of(*Regex::compile("(a)\\1")) == Engine::backtracker);
  CHECK(engine_of(*Regex::compile("(a)\\b")) != Engine::backtracker);
  CHECK(std::string_view(engine_name(Engine::dfa)) == "lazy DFA");

  const auto name = [](char32_t scalar) {
    char buffer[100];
    return std::string(buffer, scalar_name(scalar, buffer).size());
  };
  CHECK(name(0x301) == "COMBINING ACUTE ACCENT");
  CHECK(name(0xD55C) == "HANGUL SYLLABLE HAN");
  CHECK(name('\n') == "LINE FEED");
  CHECK(name(0x378).empty());
  CHECK(name(0x110000).empty());
}
