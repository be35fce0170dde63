// Each row gives the text that lint blames, or nothing where it must be quiet.
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/dice.hpp"
#include "support/ledger.hpp"
#include "unirex/inspect.hpp"
#include "unirex/unirex.h"

namespace {

using namespace unirex;

constexpr Options kScalar{.level = Level::scalar};
constexpr Options kLexer{.syntax = Syntax::lexer};
constexpr Options kPcre{.syntax = Syntax::pcre};

struct Row {
  std::string_view text;
  std::string_view blamed;  // each finding's span, with a space between
};

std::string spans(std::string_view text, const std::vector<Finding>& findings, size_t count) {
  REQUIRE(count <= findings.size());
  std::string all;
  for (size_t i = 0; i < count; ++i) {
    all += i == 0 ? "" : " ";
    all += text.substr(findings[i].span.begin, findings[i].span.size());
  }
  return all;
}

// Every finding must have `cause` in its cause.
void check(std::string_view cause, std::initializer_list<Row> rows, const Options& options = {}) {
  for (const Row& row : rows) {
    INFO(row.text);
    std::vector<Finding> findings(8);
    const Result<size_t> count = lint_pattern(row.text, findings, options);
    REQUIRE(count);
    CHECK(spans(row.text, findings, *count) == row.blamed);
    for (size_t i = 0; i < *count; ++i) {
      CHECK(std::string_view(findings[i].cause).find(cause) != npos);
      CHECK(*findings[i].mend != 0);
    }
  }
}

}  // namespace

TEST_CASE("a mark that cannot match inside a cluster") {
  check("not matched alone",
        {
            {R"(\u200C)", R"(\u200C)"},
            {R"(\p{Mn}+)", R"(\p{Mn})"},
            {R"(\pM|[[:Mark:]])", R"(\pM [:Mark:])"},
            {R"([\u0300-\u036f])", R"(\u0300-\u036f)"},
            {R"([\u0591-\u05C7])", R"(\u0591-\u05C7)"},
            {R"([\u200B-\u200D\uFEFF])", R"(\u200B-\u200D)"},
            {R"([\s\u200C\u200D])", R"(\u200C)"},
            {R"(\p{InCombiningDiacriticalMarks})", R"(\p{InCombiningDiacriticalMarks})"},
            {R"(\p{Emoji_Modifier})", R"(\p{Emoji_Modifier})"},
            {R"(\w+\N{ZWNJ}\w+)", R"(\N{ZWNJ})"},
            {R"([a-z]\p{M}*)", R"(\p{M})"},
            {R"((e)\u0301)", R"(\u0301)"},
            {"\u0301", "\u0301"},
            {R"((?u:\u200C)\u200D)", R"(\u200D)"},
            {R"((?u)\u200C(?b)(?-u)(?-b)\u200D)", R"(\u200D)"},

            {R"(e\u0301\u0323)", ""},
            {R"((?x) e \u0301  # \u200C)", ""},
            {R"((?#\u200C)\Q\u200C\E)", ""},
            {R"([\u0600-\u06FF\u200C]+)", ""},
            {R"([\u0900-\u097F]+)", ""},
            {R"([\p{L}\p{M}]+)", ""},
            {R"(\p{L}\p{M}*|\P{M}[\u0300-\u036f]*)", ""},
            {R"(\p{Emoji}\uFE0F?)", ""},
            {R"([^\p{M}]\P{Mn}\p{^Mn})", ""},
            {R"((?u)\p{Mn})", ""},
        });
  check("", {{R"(\p{Mn})", ""}}, kScalar);
  check("", {{R"(\p{Mn})", ""}}, kPcre);
  check("alone", {{R"(\x{301})", R"(\x{301})"}},
        {.syntax = Syntax::pcre, .level = Level::grapheme});
  check("alone", {{"\u0301\\<a", "\u0301"}}, {.literal = true});
}

TEST_CASE("a quantifier that takes the whole cluster") {
  check("whole character optional", {
                                        {R"(I \u2764\uFE0F? it)", R"(\u2764\uFE0F?)"},
                                        {R"(e\u0301{0,1})", R"(e\u0301{0,1})"},
                                        {R"(\u2764\uFE0F+)", ""},
                                        {R"(\u{2764 FE0F}?)", ""},
                                        {R"((?:\u2764\uFE0F)?)", ""},
                                        {"cafe\u0301?", ""},
                                        {R"((?u)\u2764\uFE0F?)", ""},
                                    });
}

TEST_CASE("a typed mark that joins a member") {
  check("joins", {
                     {"[a-zA-Z\u0900-\u097F]", "Z\u0900"},
                     {"[\u0905-\u0939\u093E-\u094C]", "\u0939\u093E"},
                     {"[\u0915\u0916\u093E]", "\u0916\u093E"},
                     {"[\u0900-\u097Fa-z]", ""},
                     {"[a\u0300-e\u0301]", ""},
                     {"[\u0430\u0301\u2764\uFE0F]", ""},
                     {"(?u)[a-zA-Z\u0900-\u097F]", ""},
                 });
}

TEST_CASE("habits from other tools") {
  for (const Options& options : {Options{}, Options{.syntax = Syntax::icu}, kPcre}) {
    check("edge of a word",
          {
              {R"(\<word\>)", R"(\< \>)"},
              {R"(\<[a-z]+\>)", R"(\< \>)"},
              {R"(ing\>)", R"(\>)"},
              {R"(\<\/b\>|a\<b|\<=|-\>|[\<\>])", ""},
              {R"(<\w+\>)", ""},
          },
          options);
    check("alternatives",
          {
              {R"(cat\|dog)", R"(\|)"},
              {R"(^a.*\|^b)", R"(\|)"},
              {R"(\|)", ""},
              {R"(a\|\|b)", ""},
              {R"((\w+)\|(\w+))", ""},
              {R"(\d+\|\d+)", ""},
          },
          options);
    check("repeats nothing",
          {{R"([0-9]\{2,3\})", R"(\{2,3\})"}, {R"(\{0\})", ""}, {R"(a\{b\})", ""}}, options);
    check("boundary",
          {{R"(\b{start}a\B{end-half})", R"(\b{start} \B{end-half})"}, {R"(\b{2})", ""}}, options);
    check("equivalence", {{"m[[=u=]]", "[=u=]"}, {"[=u=]", ""}}, options);
    check("collating", {{"[a[.hyphen.]]", "[.hyphen.]"}, {"[.,.]", ""}, {R"([\[.a.]])", ""}},
          options);
  }
  check("", {{R"(\b{g}\B{w})", ""}});
  check("boundary", {{R"(\b{g})", R"(\b{g})"}}, kPcre);
}

TEST_CASE("a space that a class ignores, and the lexer's dot") {
  check("space",
        {
            {R"([ \t]+)", " "},
            {R"([^\n ])", " "},
            {R"([\t \n])", " "},
            {"[ ]", " "},
            {R"([\ \t] [ a-z A-Z ] [a-z 0-9] [^ [:alpha:]] "[ \t]")", ""},
        },
        kLexer);
  check("space", {{R"((?x)[ \t])", " "}, {R"([ \t](?x:)[ \t])", ""}});
  check("", {{R"((?x)[ \t])", ""}}, kPcre);
  check("dot",
        {
            {"#.*", "."},
            {R"(\\ .)", "."},
            {R"([0-9]+ . [0-9]* | .? | "."+ | [.]* | {{a.b}}*)", ""},
        },
        kLexer);
  check("", {{"#.*", ""}});
}

TEST_CASE("a comment ends where the parser ends it") {
  for (const Options& options : {Options{}, Options{.syntax = Syntax::icu}}) {
    check("edge", {{"(?x)# one\r\\<a", R"(\<)"}, {"(?x)# one\u2028\\<a", R"(\<)"}}, options);
  }
  check("edge", {{"(?x)# one\r\\<a", ""}, {"(?x)# one\n\\<a", R"(\<)"}}, kPcre);
}

TEST_CASE("findings come from both sides of a fault") {
  for (const Options& options : {Options{}, Options{.syntax = Syntax::icu}, kPcre}) {
    for (const std::string_view fault : {"(", ")", "(?z)", R"(\p{Nothing})", "[z-a]",
                                         R"([\x{110000}])", "a{2,1}", "|*", "\xFF "}) {
      const std::string pattern = R"(\<a )" + std::string(fault) + R"( b\>)";
      REQUIRE(!Regex::compile(pattern, options));
      check("edge", {{pattern, R"(\< \>)"}}, options);
    }
    check("", {{"[[=a=][.b.]][[=c=]", "[=a=] [.b.] [=c=]"}}, options);
  }
  check("", {{R"({{unknown}} \q [\q] [ \t] .*)", "  ."}}, kLexer);
}

TEST_CASE("the leading dash of a UnicodeSet") {
  for (const Row& row :
       {Row{"[-a-z]", "-"}, {"[[ -a][-b]]", "- -"}, {R"([\-a-z\[-\]])", ""}, {"[[a-z]-[b]]", ""}}) {
    INFO(row.text);
    std::vector<Finding> findings(4);
    CHECK(spans(row.text, findings, lint_set(row.text, findings)) == row.blamed);
  }
}

TEST_CASE("Perl's notation in the default template") {
  for (const Row& row : {Row{R"(a\nb\t\1\Ux\E${1}$&\q)", R"(\n \t \1 \U ${1} $& \q)"},
                         {R"($1 ${name} \$1 \\n \${1} $1\0 $$1 ${1a} $ \)", ""}}) {
    INFO(row.text);
    std::vector<Finding> findings(8);
    CHECK(spans(row.text, findings, lint_template(row.text, findings)) == row.blamed);
  }
}

TEST_CASE("lint from C counts what does not fit, and refuses bad arguments") {
  unirex_finding findings[2] = {};
  size_t count = 9;
  CHECK(unirex_lint_pattern(R"(\<a\>)", 5, nullptr, findings, 1, &count) == UNIREX_OK);
  CHECK(count == 2);
  CHECK(findings[0].span.end == 2);
  CHECK(findings[0].mend != nullptr);
  CHECK(findings[1].mend == nullptr);
  CHECK((unirex_lint_set("[-a]", 4, nullptr, 0, &count) == UNIREX_OK && count == 1));
  CHECK((unirex_lint_template("\\n", 2, findings, 2, &count) == UNIREX_OK && count == 1));

  unirex_options options{};
  options.flags = 1U << 30U;
  CHECK(unirex_lint_pattern("a", 1, &options, findings, 2, &count) == UNIREX_BAD_ARGUMENT);
  CHECK(unirex_lint_pattern(nullptr, 1, nullptr, findings, 2, &count) == UNIREX_BAD_ARGUMENT);
  CHECK(unirex_lint_set("a", 1, nullptr, 2, &count) == UNIREX_BAD_ARGUMENT);
  CHECK(count == 0);
}

TEST_CASE("lint stays within any text, well-formed or not") {
  for (size_t round = 0; round < support::scaled(20000); ++round) {
    support::Dice dice(support::first_seed() + round);
    std::string text;
    for (unsigned count = dice.below(10); count != 0; --count) {
      text += dice.pick({"[",   "]",    "[^", "-",   "\\", "\\u0301",     "\u093E",  "a", "?",
                         "{",   "}",    "(",  ")",   "(?", "x",           "u",       " ", "\"",
                         ".",   "=",    ":",  "\\p", "M",  "\\b{",        "\\<",     "|", "\\Q",
                         "\\E", "\xE0", "#",  "$",   "1",  "\\x{10FFFF}", "\\uD800", "*"});
    }
    // With no terminator, so that a sanitizer sees a read past the end.
    const std::vector<char> exact(text.begin(), text.end());
    const std::string_view view(exact.data(), exact.size());
    const Options options{.syntax = static_cast<Syntax>(dice.below(4)), .level = Level::grapheme};
    Finding findings[32];
    const std::span<Finding> room(findings);
    size_t count = *lint_pattern(view, room, options);
    count += lint_set(view, room.subspan(count));
    count += lint_template(view, room.subspan(count));
    for (const Finding& finding : room.first(count)) {
      INFO(text);
      REQUIRE((finding.span.begin < finding.span.end && finding.span.end <= text.size()));
    }
  }
}

TEST_CASE("lint survives any failed allocation") {
  for (size_t request = 0;; ++request) {
    support::Ledger ledger;
    ledger.refuse(request, npos);
    const auto count =
        lint_pattern(R"((\p{Emoji_Modifier}|\u{301 302}))", {}, {.allocator = ledger.allocator()});
    CHECK(ledger.bytes_held() == 0);
    if (ledger.refusals() == 0) {
      CHECK(*count == 2);
      break;
    }
    CHECK(count.error().code == ErrorCode::out_of_memory);
  }
}
