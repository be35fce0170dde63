// Splices, the lexer syntax at other levels, and the tokenizer. Plain patterns are in test/cases.
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/dice.hpp"
#include "unirex/hosted.hpp"
#include "unirex/unirex.h"

namespace {

using namespace unirex;

Definitions sample_definitions() {
  Definitions definitions;
  definitions.add_posix();
  REQUIRE_FALSE(definitions.add_regex("sign", R"(\+ | -)"));
  REQUIRE_FALSE(definitions.add_regex("Number.int'", "{{sign}}? [[:digit:]]+"));
  REQUIRE_FALSE(definitions.add_regex("nothing", ""));
  REQUIRE_FALSE(definitions.add_set("vowel", " [aeiou] "));
  REQUIRE_FALSE(definitions.add_set("consonant", "[a-z ^ [:vowel:]]"));
  REQUIRE_FALSE(definitions.add_set("none", "[]"));
  REQUIRE_FALSE(definitions.add_set("czech", *UnicodeSet::parse("[c č {ch}]")));
  REQUIRE_FALSE(definitions.add_set("upper", "[[:upper:] _]"));
  return definitions;
}

Lexer compiled(const std::vector<Rule>& rules) {
  auto lexer = Lexer::compile(rules.data(), rules.size());
  INFO(lexer.error().message);
  REQUIRE(lexer);
  return std::move(*lexer);
}

// Such as "1:ab ?:c", where ? marks unmatched text and ! any other failure.
std::string tokens_of(const Lexer& lexer, std::string_view text) {
  std::string all;
  for (const Token& token : hosted::tokenize(lexer, text)) {
    if (!all.empty()) all += ' ';
    if (token.error != ErrorCode::unmatched_text) all += std::to_string(token.id);
    if (token.error != ErrorCode::none) all += token.error == ErrorCode::unmatched_text ? "?" : "!";
    all.append(":").append(token.text);
  }
  return all;
}

}  // namespace

TEST_CASE("splices stand for their definitions") {
  const Definitions definitions = sample_definitions();
  const struct {
    const char* pattern;
    const char* yes;
    const char* no;
    Level level = Level::syntax_default;
    bool ignore_case = false;
  } rows[] = {
      {"a{{sign}}b", "a-b", "a+"},
      {"{{ sign }}{2}", "-+", "-"},
      {"{{Number.int'}}+", "-1+٢", "--1"},
      {"a{{nothing}}*", "a", "aa"},
      {"[[:consonant:]]+", "xyz", "xa"},
      {"[^[: vowel :]]", "x", "a"},
      {"[[:none:] x]", "x", "n"},
      {"[[:alpha:] ^ [:consonant:]]", "é", "x"},
      {"[[:czech:]]{2}", "chč", "hc"},
      {"[[:czech:] ^ c]", "ch", "c"},
      {"[[:upper:]]+", "É_", "é"},
      {"[[:xidStart:]][[:xidContinue:]]*", "é1", "1é"},
      {"[[:alnum:][:blank:][:cntrl:][:punct:][:space:][:word:][:xdigit:]]", "!", "$"},
      {"[[:print:] ^ [:graph:] [:lower:]]", " ", "a"},
      {"[[:vowel:]]", "E", "X", Level::scalar, true},
      {"[[:czech:]]", "c\u030C", "c\u0301", Level::grapheme},
      {"\"e\" \\u{301}+", "éé", "e\u0301\u0301", Level::grapheme},
      {"[e\u0301-e\u0302 ^ x]", "ê", "e", Level::grapheme},
      {R"(\xC3 \xA9+ [\x80-\xFF])", "é\xA9\xFF", "Ã©ÿ", Level::byte},
      {"[[:alpha:] ^ a]", "b", "\xE9", Level::byte},
      {R"(\u{D800}? "\u{DFFF}"* [\u{D800}]* \xE9)", "é", "\xE9"},
  };
  for (const auto& row : rows) {
    INFO(row.pattern);
    const auto regex = Regex::compile(row.pattern, {.syntax = Syntax::lexer,
                                                    .level = row.level,
                                                    .ignore_case = row.ignore_case,
                                                    .definitions = &definitions});
    REQUIRE(regex);
    CHECK(regex->match_whole(row.yes));
    CHECK_FALSE(regex->match_whole(row.no));
  }
}

TEST_CASE("a bad pattern in the lexer syntax says what is wrong and where") {
  const Definitions definitions = sample_definitions();
  const struct {
    const char* pattern;
    ErrorCode code;
    size_t offset, length;
  } rows[] = {
      {"a {{nope}}", ErrorCode::unknown_name, 2, 8},
      {"[a[:nope:]]", ErrorCode::unknown_name, 2, 8},
      {"{{vowel}}", ErrorCode::bad_splice, 0, 9},
      {"{{alpha}}", ErrorCode::bad_splice, 0, 9},
      {"[[:sign:]]", ErrorCode::bad_splice, 1, 8},
      {"x[[:none:]]", ErrorCode::bad_class, 1, 10},
      {"[[:vowel:] ^ [:alpha:]]", ErrorCode::bad_class, 0, 23},
      {"[^[:czech:]]", ErrorCode::bad_class, 11, 1},
      {"[[:vowel:]-z]", ErrorCode::bad_range, 10, 1},
      {"[ab z-a]", ErrorCode::bad_range, 4, 3},
      {"a(b", ErrorCode::bad_group, 1, 2},
      {"a*?", ErrorCode::bad_repeat, 2, 1},
      {"a{70000}", ErrorCode::repeat_too_large, 1, 7},
      {R"("ab\.")", ErrorCode::bad_escape, 3, 2},
  };
  for (const auto& row : rows) {
    INFO(row.pattern);
    const Error error =
        Regex::compile(row.pattern, {.syntax = Syntax::lexer, .definitions = &definitions}).error();
    CHECK(error.code == row.code);
    CHECK(error.offset == row.offset);
    CHECK(error.length == row.length);
  }
}

TEST_CASE("a definition is checked when it is added, and cannot loop") {
  Definitions definitions = sample_definitions();
  CHECK(definitions.add_regex("self", "a{{self}}").code == ErrorCode::unknown_name);
  CHECK(definitions.add_regex("open", "x(a").offset == 1);
  CHECK(definitions.add_regex("close", "a)(b").code == ErrorCode::bad_group);
  CHECK(definitions.add_regex("vowel", "a").code == ErrorCode::duplicate_name);
  CHECK(definitions.add_set("two", "[a][b]").code == ErrorCode::bad_class);
  CHECK(definitions.add_set("bare", "a-z").code == ErrorCode::bad_class);
  for (const char* name : {"", "1a", "a b", "a.", "a-b", "\xFF"}) {
    CHECK(definitions.add_regex(name, "a").code == ErrorCode::bad_argument);
  }
  CHECK_FALSE(definitions.add_regex("self", "a"));

  const Options shallow{
      .syntax = Syntax::lexer, .definitions = &definitions, .limits = {.nesting = 2}};
  const Error error = Regex::compile("a({{Number.int'}})", shallow).error();
  CHECK(error.code == ErrorCode::nesting_too_deep);
  CHECK(error.offset == 2);
  CHECK(error.length == 15);
}

TEST_CASE("the longest match wins, then the earliest rule") {
  const Lexer lexer = compiled({{"if", 1},
                                {"[a-z]+", 2},
                                {"= | == | ===", 3},
                                {"[0-9]*", 4},
                                {.pattern = "\\ +", .skip = true}});
  CHECK(tokens_of(lexer, "if iffy ==== 12") == "1:if 2:iffy 3:=== 3:= 4:12");
  CHECK(tokens_of(lexer, "a?!\xFF b é") == "2:a ?:?!\xFF 2:b ?:é");
  CHECK(tokens_of(lexer, "  ").empty());
  CHECK(tokens_of(lexer, {}).empty());
}

TEST_CASE("a failed condition yields to the next rule, then to a shorter match") {
  const Lexer lexer =
      compiled({{.pattern = "[a-z]+", .id = 1, .followed_by = R"(\ * \()"},
                {.pattern = "[a-z]+", .id = 2},
                {.pattern = "[0-9]+ .?", .id = 3, .not_followed_by = "."},
                {.pattern = "[0-9]", .id = 4},
                {.pattern = "!", .id = 5, .followed_by = "[^]", .not_followed_by = "!"},
                {.pattern = "..", .id = 6},
                {.pattern = R"([\ (!])", .skip = true}});
  CHECK(tokens_of(lexer, "f (x") == "1:f 2:x");
  CHECK(tokens_of(lexer, "12. 12..") == "3:12. 3:1 4:2 6:..");
  CHECK(tokens_of(lexer, "!! !") == "5:!");
}

TEST_CASE("rules may use any syntax and level") {
  const Lexer lexer =
      compiled({{.pattern = "café", .id = 1, .level = Level::grapheme},
                {.pattern = R"((?<q>['"]).*?\k<q>)", .id = 2, .syntax = Syntax::standard},
                {.pattern = R"((?<q>\d)\1)", .id = 3, .syntax = Syntax::icu},
                {.pattern = "end", .id = 4, .ignore_case = true},
                {.pattern = R"([\xF8-\xFF]+)", .id = 5, .level = Level::byte},
                {.pattern = R"((?m)^#|\s)", .id = 6, .syntax = Syntax::standard}});
  CHECK(tokens_of(lexer, "#cafe\u0301'a\"'77EnD\xFE\xFF#12") ==
        "6:# 1:cafe\u0301 2:'a\"' 3:77 4:EnD 5:\xFE\xFF ?:#12");
}

TEST_CASE("a rule in PCRE's syntax may recurse, and sees only its own groups") {
  const Lexer lexer = compiled({
      {.pattern = R"((x)\1)", .id = 1, .syntax = Syntax::pcre},
      {.pattern = R"(\((?:[^()]|(?R))*\))", .id = 2, .syntax = Syntax::pcre},
      {.pattern = R"((<)?\w(?(1)>))", .id = 3, .syntax = Syntax::pcre},
  });
  CHECK(tokens_of(lexer, "xx(a(b))<c>d(") == "1:xx 2:(a(b)) 3:<c> 3:d ?:(");
  const Rule keeps{.pattern = R"(a\Kb)", .syntax = Syntax::pcre};
  CHECK(Lexer::compile(&keeps, 1).error().code == ErrorCode::unsupported);
}

TEST_CASE("modes are set, pushed and popped") {
  enum : Mode { kCode, kString, kRest };
  const Lexer lexer = compiled(
      {{.pattern = "~", .skip = true, .mode = every_mode},
       {.pattern = "[a-z]+", .id = 1},
       {.pattern = "'", .id = 2, .action = ModeAction::push, .target = kString},
       {.pattern = "\\}", .id = 3, .action = ModeAction::pop},
       {.pattern = "#", .skip = true, .action = ModeAction::set, .target = kRest},
       {.pattern = "[^'{~]+", .id = 4, .mode = kString},
       {.pattern = "\\{", .id = 5, .mode = kString, .action = ModeAction::push, .target = kCode},
       {.pattern = "'", .id = 6, .mode = kString, .action = ModeAction::pop},
       {.pattern = "[^]+", .id = 7, .mode = kRest}});
  CHECK(tokens_of(lexer, "a'b~{c'd'}'e") == "1:a 2:' 4:b 5:{ 1:c 2:' 4:d 6:' 3:} 6:' 1:e");
  CHECK(tokens_of(lexer, "a}b#c'") == "1:a 3!:} 1:b 7:c'");

  Tokenizer tokenizer(lexer);
  CHECK_FALSE(tokenizer.next());
  tokenizer.reset("'a'");
  tokenizer.next();
  CHECK((tokenizer.mode() == kString && tokenizer.depth() == 1));
  CHECK(tokenizer.change_mode(ModeAction::set, 3).code == ErrorCode::bad_mode);
  CHECK_FALSE(tokenizer.change_mode(ModeAction::push, kRest));
  CHECK(tokenizer.next().text == "a'");
  tokenizer.reset("a");
  CHECK((tokenizer.mode() == kCode && tokenizer.depth() == 0));
  CHECK(tokenizer.next().id == 1);
}

TEST_CASE("a bad rule is named") {
  RuleFault fault;
  const Error error =
      Lexer::compile({{"a"}, {.pattern = "b", .not_followed_by = "xy)"}}, {}, &fault).error();
  CHECK((error.code == ErrorCode::bad_group && error.offset == 2));
  CHECK((fault.rule == 1 && fault.pattern == "xy)"));
  for (const Rule& rule : {Rule{.pattern = "b", .mode = 2}, Rule{.pattern = "b", .mode = 1U << 30U},
                           Rule{.pattern = "b", .action = ModeAction::push, .target = 1}}) {
    CHECK(Lexer::compile({{"a"}, {"c"}, rule}, {}, &fault).error().code == ErrorCode::bad_mode);
  }
  CHECK(Lexer::compile(nullptr, 0).error().code == ErrorCode::bad_mode);
  const Lexer empty;
  CHECK(tokens_of(empty, "a") == "0!:");
}

TEST_CASE("lines and columns count grapheme clusters") {
  const auto clusters = Regex::compile(R"(\X)");
  const auto newline = Regex::compile(R"(\R)");
  for (const Level level : {Level::grapheme, Level::scalar, Level::byte}) {
    const Lexer lexer =
        compiled({{.pattern = "[^b]", .level = level}, {.pattern = "b [^a]*", .level = level}});
    for (size_t round = 0; round < support::scaled(200); ++round) {
      support::Dice dice(support::first_seed() + round);
      std::string text;
      for (unsigned i = dice.below(16); i > 0; --i) {
        text += dice.pick({"a", "b", "plain words\t", "\n", "\r", "\f", "\u0085", "\u2028",
                           "\u0301", "中", "\U0001F1E9", "\u0600", "\xFF"});
      }
      std::vector<std::pair<size_t, size_t>> places;  // for each byte
      std::pair<size_t, size_t> place{1, 1};
      for (const Piece& piece : partition(*clusters, text)) {
        for (size_t i = 0; i < piece.text.size(); ++i) {
          places.push_back(place);
          if (!piece.is_match || i + 1 == piece.text.size()) ++place.second;
        }
        if (newline->match_whole(piece.text)) place = {place.first + 1, 1};
      }
      size_t end = 0;
      for (const Token& token : hosted::tokenize(lexer, text)) {
        INFO("round " << round << " at " << token.span.begin);
        REQUIRE(token.span.begin == std::exchange(end, token.span.end));
        REQUIRE(std::pair(token.line, token.column) == places[token.span.begin]);
      }
      REQUIRE(end == text.size());
    }
  }
}

TEST_CASE("a lexer from C") {
  unirex_definitions* definitions = unirex_definitions_new(nullptr, nullptr);
  unirex_set* greek = unirex_set_parse("[:Greek:]", 9, nullptr, nullptr);
  unirex_define_posix(definitions);
  CHECK(unirex_define_unicode_set(definitions, "greek", 5, greek, nullptr) == 0);
  CHECK(unirex_define_set(definitions, "x", 1, "[[:greek:][:digit:]]", 20, nullptr) == 0);
  CHECK(unirex_define_regex(definitions, "xs", 2, "[[:x:]]+", 8, nullptr) == 0);
  CHECK(unirex_define_regex(definitions, "xs", 2, "a", 1, nullptr) == UNIREX_DUPLICATE_NAME);
  unirex_set_free(greek);

  unirex_options regex_options{};
  regex_options.syntax = UNIREX_SYNTAX_LEXER;
  regex_options.definitions = definitions;
  unirex_regex* regex = unirex_compile("{{xs}}", 6, &regex_options, nullptr);
  CHECK(Regex(regex).match_whole("α1"));
  unirex_free(regex);

  unirex_rule rules[2] = {};
  rules[0].pattern = UNIREX_TEXT("{{xs}}");
  rules[0].id = 7;
  rules[1].pattern = UNIREX_TEXT("\\s");
  unirex_lexer_options options{};
  options.definitions = definitions;
  unirex_rule_fault fault;
  CHECK(unirex_lexer_compile(rules, 2, &options, &fault) == nullptr);
  CHECK((fault.rule == 1 && fault.error.code == UNIREX_BAD_ESCAPE));
  rules[1].flags = UNIREX_RULE_SKIP | UNIREX_RULE_STANDARD_SYNTAX;
  unirex_lexer* lexer = unirex_lexer_compile(rules, 2, &options, nullptr);
  unirex_definitions_free(definitions);

  unirex_tokenizer* tokenizer = unirex_tokenizer_new(lexer, nullptr);
  unirex_tokenizer_reset(tokenizer, "\nα1 z", 6);
  unirex_token token;
  CHECK(unirex_next_token(tokenizer, &token) == 1);
  CHECK((token.id == 7 && token.span.begin == 1 && token.span.end == 4 && token.line == 2));
  CHECK(unirex_next_token(tokenizer, &token) == UNIREX_UNMATCHED_TEXT);
  CHECK(token.column == 4);
  CHECK(unirex_next_token(tokenizer, &token) == 0);
  CHECK(unirex_tokenizer_change_mode(tokenizer, UNIREX_MODE_POP, 0) == UNIREX_BAD_MODE);
  unirex_tokenizer_free(tokenizer);
  unirex_lexer_free(lexer);
}
