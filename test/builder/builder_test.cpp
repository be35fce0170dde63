// The builder: each part against the pattern that means the same, then what patterns cannot do.
#include "unirex/builder.hpp"

#include <array>
#include <charconv>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/ledger.hpp"
#include "unirex/matcher.hpp"

namespace {

using namespace unirex;
using namespace unirex::builder;

// Every group of every match, or the error.
std::string matches(const Result<Regex>& regex, std::string_view text) {
  if (!regex) return regex.error().message;
  std::string out;
  Matcher matcher(*regex);
  for (const Match& match : matcher.find_all(text)) {
    for (size_t group = 0; group < match.size(); ++group) {
      out += (group == 0 ? "<" : ",") + std::string(match[group]);
    }
    out += ">";
  }
  return out;
}

void check_same(PartView part, std::string_view equivalent) {
  constexpr std::string_view kText =
      "aab Abab aaa ba.\r\nCafe\u0301 café STRASSE can't 12 ٣ Ｆf\t\u00A0ch 👍🏽\r\xFF\n";
  INFO(equivalent);
  const auto expected = Regex::compile(equivalent);
  REQUIRE(expected);
  CHECK(matches(compile(part), kText) == matches(expected, kText));
}

template <class P>
void same(const P& part, std::string_view equivalent) {
  check_same(part, equivalent);
}

std::optional<int> base18(std::string_view text) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, 18);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

template <class T>
concept IsMembers = requires(T&& value) {
  any_of(static_cast<T&&>(value));
};
template <class T>
concept IsList = requires(T&& value) {
  choice_of(static_cast<T&&>(value));
};

// What would dangle does not compile.
static_assert(Component<std::string&> && Component<std::string_view> && Component<const char*>);
static_assert(!Component<std::string> && !Component<const std::string> && !Component<int>);
static_assert(IsMembers<UnicodeSet&> && !IsMembers<UnicodeSet> && !IsMembers<std::u32string>);
static_assert(IsList<std::vector<std::string>&> && IsList<std::span<const char*>>);
static_assert(!IsList<std::vector<std::string>> && !IsList<const std::vector<std::string>>);
static_assert(!std::is_constructible_v<PartView, Part<1>>);

}  // namespace

TEST_CASE("the banana example: the inner setting wins") {
  constexpr auto kBanana = sequence("ba", literal("na").ignore_case(false), "na").ignore_case();
  const auto regex = compile(kBanana);
  CHECK(regex->test("banana"));
  CHECK(regex->test("BAnaNA"));
  CHECK(!regex->test("BANANA"));
  CHECK(compile(pattern("banana").ignore_case())->test("BANANA"));
  CHECK(!compile(pattern("(?-i)banana").ignore_case())->test("BANANA"));
  CHECK(!compile(literal("banana").ignore_case(false), {.ignore_case = true})->test("BANANA"));
}

TEST_CASE("the base-18 example: a capture with a transform") {
  const auto number = capture("n", one_or_more((digit | range("a", "h")).ignore_case()), base18);
  const auto regex = compile(number);
  CHECK(*number.value(regex->find("z 1hH!")) == 1 * 18 * 18 + 17 * 18 + 17);

  const Error refused = number.value(regex->find("z ٣")).error();
  CHECK(refused.code == ErrorCode::transform_failed);
  CHECK(refused.offset == 2);
  CHECK(refused.length == 2);
  CHECK(number.value(regex->find("z")).error().code == ErrorCode::transform_failed);

  const auto size = capture("s", one_or_more(word), [](std::string_view s) { return s.size(); });
  const auto twice = compile(sequence(size, " ", reference(size.name())));
  CHECK(*size.value(twice->find("a the the")) == 3);
}

TEST_CASE("the other Swift examples") {
  same(sequence(one_or_more(word), optionally(whitespace), repeat(digit, 0, 3)), R"(\w+\s?\d{,3})");
  CHECK(matches(compile(sequence(one_or_more(digit), ":")), "at 12:30") == "<12:>");
  CHECK(!compile(sequence(start_of_text, "def"))->test("abc\ndef\nghi"));
  CHECK(compile(sequence(start_of_line, "def"))->test("abc\ndef\nghi"));

  const auto que = pattern("^q..$");
  CHECK(compile(que)->test("que\u0301"));
  CHECK(!compile(que.level(Level::scalar))->test("que\u0301"));
  const auto tag = sequence("<", one_or_more(any), ">");
  CHECK(matches(compile(tag.repetition(Repetition::reluctant)), "<a>b</a>") == "<<a>><</a>>");
}

TEST_CASE("sequence, choice and repetition") {
  same(literal("a."), "a\\.");
  same(sequence(), "");
  same(sequence("Cafe", "\u0301"), "Café");
  same(choice("b", "ab", sequence("a", choice("a", ""))), "b|ab|a(?:a|)");
  same(one_or_more("ab"), "(?:ab)+");
  same(sequence("b", zero_or_more("")), "b(?:)*");
  same(sequence("a", optionally("a"), "b"), "aa?b");
  same(repeat("a", 2), "a{2}");
  same(repeat("a", 2, unbounded, Repetition::reluctant), "a{2,}?");
  same(sequence(zero_or_more("a", Repetition::possessive), "a"), "a*+a");
  same(one_or_more(repeat("a", 2)), "(?:a{2})+");
  same(one_or_more("a", Repetition::eager).repetition(Repetition::reluctant), "a+");
  same(sequence(optionally("\r"), "\n"), "\\r?\\n");
  same(one_or_more(raw_byte(0xFF)), "\\xFF+");
  same(sequence("f", one_or_more(raw_byte(0xC3))).level(Level::byte), "(?b)f\\xC3+");
}

TEST_CASE("groups, lookarounds and anchors") {
  same(sequence(capture(capture("a")), reference(2)), "((a))\\2");
  same(sequence(capture("x", word), reference("x")), "(\\w)\\1");
  same(sequence(lookbehind("a", "a"), any, lookahead(" ")), "(?<=aa).(?= )");
  same(sequence(negative_lookbehind("a"), "a", negative_lookahead("b")), "(?<!a)a(?!b)");
  same(sequence(atomic(choice("a", "aa")), "b"), "(?>a|aa)b");
  same(sequence(start_of_line, any), "(?m)^.");
  same(sequence(any, end_of_line), "(?m).$");
  same(sequence(any_byte, choice(end_of_text, end_of_last_line)), "\\C(?:\\z|\\Z)");
  same(sequence(start_of_search, "a"), "\\Ga");
  same(sequence(word_boundary, any, not_word_boundary), "\\b.\\B");
  same(sequence(cluster_boundary, any_scalar, not_cluster_boundary), "\\y\\O\\Y");
}

TEST_CASE("character classes") {
  same(any, ".");
  same(any_cluster.level(Level::scalar), "(?u)\\X");
  same(newline_sequence.level(Level::scalar), "(?u)\\R");
  same(~newline_sequence, "\\V");
  same(horizontal_whitespace | vertical_whitespace, "[\\h\\v]");
  same(hex_digit, "[\\da-fA-FＡ-Ｆａ-ｆ]");
  same(hex_digit.ascii_digits(), "[0-9a-fA-F]");
  same(any_of("aé👍🏽"), "[aé👍🏽]");
  same(any_of(U"e\u0301").level(Level::scalar), "(?u)[e\\u{301}]");
  same(range(U'à', U'ÿ'), "[à-ÿ]");
  same(range("a\u0300", "ÿ"), "[à-ÿ]");
  same(range(0x80, 0xFF).level(Level::byte), "(?b)[\\x80-\\xFF]");
  same(general_category(GeneralCategory::uppercase_letter), "\\p{Lu}");
  same(general_category(GeneralCategory::other_punctuation).level(Level::byte), "(?b)\\p{Po}");
  same(property("sc=Arabic") | property("Emoji_Modifier_Base"), "[\\p{sc=Arab}\\p{EBase}]");
  same(~word, "\\W");
  same(word & ~range('a', 'z'), "[\\w&&[^a-z]]");
  same(any - (word - digit), "[\\V--[\\w--\\d]]");
  same((any_of("ab") ^ any_of("bc")) | digit, "[[ab~~bc]\\d]");
  same(any_cluster & word, "\\w");

  const auto set = UnicodeSet::parse("[a-c{ch}{ab}]");
  same(one_or_more(any_of(*set) - any_of("b")), "[ac\\q{ch|ab}]+");
  CHECK(compile(~any_of(*set)).error().code == ErrorCode::bad_class);

  const auto thai = range(0xE01, 0xE2E) | range(0xE30, 0xE3A) | range(0xE40, 0xE5B);
  CHECK(compile(one_or_more(thai))->match_whole("ที่นี่"));
}

TEST_CASE("every option applies to a part") {
  same(literal("straße").case_folding(CaseFolding::full).ignore_case(), "(?if)straße");
  same(pattern("^.").multiline(), "(?m)^.");
  same(any.dot_matches_newline(), "(?s).");
  same(any.unix_newlines(), "(?d).");
  same(digit.ascii_digits(), "(?D)\\d");
  same(whitespace.ascii_spaces(), "(?S)\\s");
  same(word.ascii_words(), "(?W)\\w");
  same(property("alpha").ascii_classes(), "(?P)\\p{alpha}");
  same(sequence("n", word_boundary).word_boundary(WordBoundary::simple), "(?-w)n\\b");
  same(one_or_more("a").swap_repetition(), "a+?");
  same(pattern("a b").extended(), "ab");
  same(pattern("(a)(?<x>b)").named_captures_only(), "a(b)");
  same(choice(capture("x", "a"), capture("x", "b")).duplicate_names(), "(a)|(b)");
  same(sequence().level(Level::byte), "(?b)");
  same(sequence(sequence().level(Level::byte)), "");
  CHECK(compile(range("a", "z").range_order(RangeOrder::decomposed))->test("é"));
}

TEST_CASE("embedded patterns keep their own numbering and defaults") {
  same(sequence(capture("A"), pattern("(b)(a)\\1"), capture(any)), "(A)(b)(a)\\2(.)");
  same(sequence("b", one_or_more(pattern("a|b"))), "b(?:a|b)+");
  same(sequence(pattern("(?<x>a)"), reference("x")), "(a)\\1");
  same(sequence(pattern("(?i)a"), "B"), "(?i:a)B");
  same(pattern("(?u)"), "(?u)");
  same(icu_pattern("(?i)straße|\\j|Cafe"), "(?ifu)straße|j|Cafe");
  same(lexer_pattern("(a | b)+"), "(?u)[ab]+");
  CHECK(compile(sequence(capture("a"), pattern("\\1"))).error().code == ErrorCode::bad_reference);
  CHECK(compile(sequence(pattern("(a"), pattern(")"))).error().code == ErrorCode::bad_group);
  CHECK(compile(sequence("abc", pattern("x\\j"))).error().offset == 1);
}

TEST_CASE("lists of any length") {
  std::vector<std::string> words{"can", "café", "a."};
  same(sequence(word_boundary, choice_of(words)), "\\b(?:can|café|a\\.)");
  const char* const letters[] = {"a", "b"};
  same(one_or_more(sequence_of(letters)), "(?:ab)+");
  const std::array classes{any_of("A"), any_of("b"), word};
  same(sequence_of(std::span(classes)), "Ab\\w");

  const auto number = capture(one_or_more(digit));
  const auto inner = choice_of(words);
  const std::vector<PartView> shapes{number, inner, whitespace};
  same(choice_of(shapes), "(\\d+)|can|café|a\\.|\\s");

  words.clear();
  same(choice_of(words), "[a&&b]");
  same(sequence_of(words), "");
  for (int i = 0; i < 20000; ++i) words.push_back("w" + std::to_string(i) + ";");
  CHECK(matches(compile(choice_of(words)), "w20000; w19999;") == "<w19999;>");
}

TEST_CASE("bad parts and the limits are errors") {
  using enum ErrorCode;
  const auto code = [](const auto& part, const Limits& limits = {}) {
    return compile(part, {.limits = limits}).error().code;
  };
  CHECK(code("\xFF") == bad_utf8);
  CHECK(code(range('z', 'a')) == bad_range);
  CHECK(code(range("ab", "c")) == bad_range);
  CHECK(code(range("", "c")) == bad_range);
  CHECK(code(range(0, 0x110000)) == bad_class);
  CHECK(code(range(0, 0x100).level(Level::byte)) == bad_class);
  CHECK(code(property("Nope")) == unknown_property);
  CHECK(code(repeat("a", 2, 1)) == bad_repeat);
  CHECK(code(capture("1", "a")) == bad_group);
  CHECK(code(reference("x")) == bad_reference);
  CHECK(code(reference(size_t{0})) == bad_reference);
  CHECK(code(sequence(capture("x", "a"), pattern("(?<x>b)"))) == duplicate_name);

  CHECK(code(repeat("a", 65536)) == repeat_too_large);
  CHECK(code(repeat("a", 0, unbounded - 1)) == repeat_too_large);
  CHECK(code(repeat("a", unbounded)) == repeat_too_large);
  CHECK(code(sequence("ab", pattern("cd")), {.pattern_size = 3}) == pattern_too_long);
  CHECK(code(capture(capture("a")), {.nesting = 1}) == nesting_too_deep);
  CHECK(code(repeat(repeat(repeat("a", 1000), 1000), 1000)) == program_too_large);

  // A list that holds itself, and lists that double at each step.
  std::array<Part<1>, 2> loop;
  loop[0] = loop[1] = sequence_of(loop);
  CHECK(code(loop[0]) == nesting_too_deep);
  std::vector<std::array<Part<1>, 2>> doubling(60, {literal(""), literal("")});
  for (size_t i = 1; i < doubling.size(); ++i) doubling[i].fill(sequence_of(doubling[i - 1]));
  CHECK(code(doubling.back()[0]) == program_too_large);
}

TEST_CASE("the builder works from a buffer, and any allocation may fail") {
  const char* const endings[] = {"com", "org"};
  const auto set = UnicodeSet::parse("[.+{--}]");
  const auto address = sequence(capture("user", one_or_more(word | any_of(*set))), "@",
                                pattern("[a-z]+\\."), choice_of(endings));
  alignas(8) static char buffer[32768];
  const auto regex = compile(address, {.allocator = buffer_allocator(buffer, sizeof buffer)});
  CHECK(regex->find("to a.b@c.org")["user"] == "a.b");

  for (size_t request = 0;; ++request) {
    support::Ledger ledger;
    ledger.refuse(request, SIZE_MAX);
    const ErrorCode code = compile(address, {.allocator = ledger.allocator()}).error().code;
    CHECK(ledger.bytes_held() == 0);
    CHECK((code == ErrorCode::none || code == ErrorCode::out_of_memory));
    if (ledger.refusals() == 0) break;
  }
}

TEST_CASE("a part can ignore marks") {
  same(sequence(literal("cafe").ignore_marks(), " "), "(?M:cafe) ");
  const auto regex = compile(sequence("é", literal("é").ignore_marks(false)).ignore_marks());
  CHECK(matches(regex, "ee eé") == "<eé>");
}

TEST_CASE("an embedded PCRE pattern calls only itself and its own groups") {
  const auto nested = compile(sequence(capture("x"), pcre_pattern(R"(\((?R)*\))"), "!"));
  CHECK(nested->find("x(()! x(()())!").text() == "x(()())!");
  CHECK(matches(compile(sequence(capture("x"), pcre_pattern("([ab])(?1)"))), "xax xab") ==
        "<xab,x,a>");
  CHECK(matches(compile(pcre_pattern("[[a]$")), "[\n") == "<[>");
  CHECK(compile(pcre_pattern("\xFF").level(Level::byte))->test("a\xFF"));
  CHECK(compile(pcre_pattern("a\xFF")).error().code == ErrorCode::bad_utf8);
}

TEST_CASE("a compiled Regex is a part, with its own options") {
  const Regex street =
      *Regex::compile("(?<kind>straße)", {.syntax = Syntax::icu, .ignore_case = true});
  const Regex twice = *Regex::compile(R"((\d)\1)", {.syntax = Syntax::pcre});
  const auto address = compile(sequence(capture("a"), street, one_or_more(twice)));
  CHECK(matches(address, "aSTRASSE1122 Astraße11") == "<aSTRASSE1122,a,STRASSE,2>");
  CHECK(address->group_index("kind") == 2);

  const Regex plain = *Regex::compile("a.", {.literal = true});
  const Regex borrowed(plain.c_regex());
  CHECK(matches(compile(sequence(borrowed, "b").ignore_case()), "axb A.b a.B") == "<a.B>");
  const Regex both[] = {*Regex::compile<Syntax::lexer>("x y"), *Regex::compile("(?u).$")};
  CHECK(matches(compile(choice_of(both)), "xy e\u0301") == "<xy><\u0301>");
  CHECK(matches(compile(sequence(lookbehind(both[0]), "z")), "z xyz") == "<z>");
  CHECK(compile(sequence(street, street)).error().code == ErrorCode::duplicate_name);
  CHECK(compile(sequence(street, street).duplicate_names()));

  const Regex empty;
  CHECK(compile(empty).error().code == ErrorCode::bad_argument);
  CHECK(compile(*address).error().code == ErrorCode::bad_argument);
  STATIC_REQUIRE((Component<Regex&> && !Component<Regex> && !Component<const Regex>));
}
