// The text interface on worked examples, on random text against plain definitions, and from C.
// test/unicode runs Unicode's own files through it.
#include "unirex/text.hpp"

#include <algorithm>
#include <iterator>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/dice.hpp"
#include "unicode/decompose.hpp"
#include "unicode/text.hpp"
#include "unirex/c/text.h"
#include "unirex/regex.hpp"

using unirex::TextView;
using Texts = std::vector<std::string_view>;

namespace {

std::string converted(unirex::Written (*convert)(TextView, unirex::Sink), std::string_view text) {
  std::string out;
  const auto written = convert(text, [&out](std::string_view piece) { out += piece; });
  return written && written.size() == out.size() ? out : "failed";
}

std::string repeated(const std::string& piece, size_t count) {
  std::string text;
  while (count-- > 0) text += piece;
  return text;
}

std::string random_text(support::Dice& dice) {
  std::string text;
  for (unsigned pieces = dice.below(24); pieces-- > 0;) {
    // clang-format off
    const char* piece = dice.pick({
        "a", "E", " ", "'", "1", "\r", "\n", "\u00E9", "\u00E2", "\u00DF", "\u212B", "\u0416",
        "\u0301", "\u0302", "\u0323", "\u0334", "\u0344", "\u0345", "\uFE0F", "\u200D", "\u0600",
        "\u0915", "\u093C", "\u094D", "\u0951", "\u0958", "\u09C7", "\u09BE", "\u0DD9", "\u0DCF",
        "\u0DCA", "\u0F73", "\u0F71", "\u1100", "\u1161", "\u11A8", "\uAC00", "\u1CF5", "\u4E2D",
        "\U0001F1E6", "\U0001F469", "\U000113C2", "\U0001D15E", "\xFF", "\xE0\xA5", "\xE0\x8C\x81",
        "\xCC"});
    // clang-format on
    text += repeated(piece, dice.one_in(6) ? dice.below(20) : 1);
  }
  return text;
}

// UAX #15, one step after another. A stray byte is a value above the scalars.
std::string plain_normal_form(std::string_view text, bool composed) {
  using namespace unicode_test;
  const auto class_of = unirex::combining_class_of;
  std::u32string scalars;
  for (Bytes rest = to_bytes(text); !rest.empty();) {
    const utf8::Decoded scalar = utf8::decode(rest.first, rest.last);
    char32_t parts[4];
    scalars.append(parts, decompose_canonical(scalar.value, parts));
    rest.first += scalar.length;
  }
  for (size_t i = 1; i < scalars.size(); ++i) {
    for (size_t j = i; j > 0 && class_of(scalars[j]) != 0; --j) {
      if (class_of(scalars[j - 1]) <= class_of(scalars[j])) break;
      std::swap(scalars[j - 1], scalars[j]);
    }
  }
  for (size_t i = 1, starter = 0; composed && i < scalars.size(); ++i) {
    const bool blocked = i - 1 != starter && class_of(scalars[i - 1]) >= class_of(scalars[i]);
    if (const char32_t composite = blocked ? 0 : compose(scalars[starter], scalars[i])) {
      scalars[starter] = composite;
      scalars.erase(i--, 1);
    } else if (class_of(scalars[i]) == 0) {
      starter = i;
    }
  }
  std::string out;
  for (const char32_t value : scalars) {
    out += value < utf8::kStray ? utf8_of({value}) : std::string(1, static_cast<char>(value));
  }
  return out;
}

// The ends of a pattern's matches, which may be empty.
std::vector<size_t> ends_of(const unirex::Regex& regex, std::string_view text) {
  std::vector<size_t> ends;
  for (const unirex::Match& match : regex.find_all(text)) ends.push_back(match.span().end);
  return ends;
}

template <class Text>
constexpr bool kCanLoopOver = requires {
  unirex::clusters_of(std::declval<Text>());
};

}  // namespace

static_assert(std::bidirectional_iterator<unirex::ClusterIterator>);
static_assert(std::forward_iterator<unirex::WordIterator>);
static_assert(kCanLoopOver<std::string&> && kCanLoopOver<const char*> &&
              !kCanLoopOver<std::string>);

TEST_CASE("clusters are stepped through both ways") {
  const Texts expected{"e\u0301",           "\r\n", "\xFF", "\u0301", "\U0001F1EB\U0001F1F7",
                       "\u0915\u094D\u0937"};
  std::string text;
  for (const std::string_view cluster : expected) text += cluster;
  const auto clusters = unirex::clusters_of(text);
  CHECK(Texts(clusters.begin(), clusters.end()) == expected);
  auto at = clusters.end();
  for (size_t i = expected.size(); i-- > 0;) CHECK(*--at == expected[i]);
  CHECK((at++ == clusters.begin() && at.span() == unirex::Span{3, 5} && *at-- == "\r\n"));

  CHECK(unirex::count_clusters(text) == 6);
  CHECK(unirex::truncate_to_clusters(text, 0).empty());
  CHECK(unirex::truncate_to_clusters(text, 2) == "e\u0301\r\n");
  CHECK(unirex::truncate_to_clusters(text, unirex::npos) == text);
  CHECK(unirex::truncate_to_bytes(text, 2).empty());
  CHECK(unirex::truncate_to_bytes(text, 4) == "e\u0301");
  CHECK(unirex::truncate_to_bytes(text, unirex::npos) == text);
}

TEST_CASE("words are the pieces with a letter or a number") {
  const auto words =
      unirex::words_of("\u201CCan't pay 3,50\u00A0\u20AC\u201D \u2014 \u4E2D\u6587!");
  CHECK(Texts(words.begin(), words.end()) == Texts{"Can't", "pay", "3,50", "\u4E2D", "\u6587"});
  CHECK(unirex::next_word("a, b", 1) == unirex::Span{3, 4});
  CHECK_FALSE(unirex::next_word("a, !", 1).is_set());
}

TEST_CASE("empty text and offsets past the end are harmless") {
  const std::string_view none;
  CHECK(unirex::next_cluster_boundary("ab", 9) == 2);
  CHECK(unirex::previous_cluster_boundary("ab", 9) == 1);
  CHECK(unirex::previous_cluster_boundary("ab", 0) == 0);
  CHECK(unirex::next_word_boundary("ab", 9) == 2);
  CHECK(unirex::count_clusters(none) == 0);
  CHECK(unirex::truncate_to_bytes(none, 0).empty());
  CHECK(unirex::clusters_of(none).begin() == unirex::clusters_of(none).end());
  CHECK(unirex::words_of(none).begin() == unirex::words_of(none).end());
  CHECK((unirex::is_nfc(none) && unirex::is_nfd(none)));
  CHECK(unirex::compare_canonical(none, none, {.ignore_marks = true}) == 0);
  CHECK(unirex::scalar_at("ab", 2).length == 0);
  for (const auto convert : {unirex::to_nfc, unirex::to_nfd, unirex::to_upper, unirex::to_lower,
                             unirex::to_title, unirex::fold_case}) {
    CHECK(converted(convert, none).empty());
    CHECK(converted(convert, "\xFF\xE2\x82") == "\xFF\xE2\x82");
  }
}

TEST_CASE("on random text, stepping agrees with patterns and normal forms with their definition") {
  const auto cluster_bounds = unirex::Regex::compile(R"((?b)\y)");
  const auto word_bounds = unirex::Regex::compile(R"((?u)\b)");
  for (size_t round = 0; round < support::scaled(3000); ++round) {
    support::Dice dice{support::first_seed() + round};
    const std::string text = random_text(dice);
    if (text.empty()) continue;
    INFO("seed " << support::first_seed() + round);

    std::vector<size_t> forward{0};
    std::vector<size_t> backward{text.size()};
    std::vector<size_t> words{0};
    while (forward.back() != text.size()) {
      forward.push_back(unirex::next_cluster_boundary(text, forward.back()));
      backward.insert(backward.begin(), unirex::previous_cluster_boundary(text, backward[0]));
    }
    while (words.back() != text.size())
      words.push_back(unirex::next_word_boundary(text, words.back()));
    REQUIRE(forward == ends_of(*cluster_bounds, text));
    REQUIRE(forward == backward);
    REQUIRE(words == ends_of(*word_bounds, text));

    const std::string nfc = plain_normal_form(text, true);
    const std::string nfd = plain_normal_form(text, false);
    for (const std::string& form : {text, nfc, nfd}) {
      REQUIRE(converted(unirex::to_nfc, form) == nfc);
      REQUIRE(converted(unirex::to_nfd, form) == nfd);
      REQUIRE(unirex::is_nfc(form) == (form == nfc));
      REQUIRE(unirex::is_nfd(form) == (form == nfd));
      REQUIRE(unirex::compare_canonical(form, text, {dice.one_in(2), dice.one_in(2)}) == 0);
    }
  }
}

// In quadratic time each of these would outlast the suite's time limit.
TEST_CASE("long runs are no harder than short ones") {
  constexpr size_t kCount = 400'000;
  const std::string flags = "\u0600" + repeated("\U0001F1E6", 2 * kCount + 1);
  size_t steps = 0;
  for (size_t at = flags.size(); at != 0; ++steps)
    at = unirex::previous_cluster_boundary(flags, at);
  CHECK(steps == kCount + 1);

  const std::string marks = "e" + repeated("\u0301\u0323", kCount / 2);
  CHECK((converted(unirex::to_nfc, marks) ==
         "\u1EB9" + repeated("\u0323", kCount / 2 - 1) + repeated("\u0301", kCount / 2)));
  CHECK(converted(unirex::to_title, repeated("\u03A3'", kCount)).ends_with("\u03C3'\u03C2'"));
}

TEST_CASE("case is mapped in full, and a sigma by what surrounds it") {
  CHECK(converted(unirex::to_upper, "Stra\u00DFe \uFB03 \u0149") == "STRASSE FFI \u02BCN");
  CHECK(converted(unirex::to_lower, "\u0130I") == "i\u0307i");
  CHECK(converted(unirex::fold_case, "Stra\u1E9Ee \u03C2") == "strasse \u03C3");
  CHECK(converted(unirex::to_title, "o'NEILL's \u01C6ep, \uFB01n (2nd) e-mail") ==
        "O'neill's \u01C5ep, Fin (2Nd) E-Mail");
  const std::pair<const char*, const char*> sigmas[] = {
      {"\u03A3", "\u03C3"},
      {"A\u03A3", "a\u03C2"},
      {"A\u03A3A", "a\u03C3a"},
      {"A\u03A3\u03A3 A", "a\u03C3\u03C2 a"},
      {"A\u0301.\u03A3.", "a\u0301.\u03C2."},
      {"A\u03A3.A", "a\u03C3.a"},
      {"1\u03A3", "1\u03C3"},
      {"\u02B0\u03A3", "\u02B0\u03C3"},  // both cased and ignorable
      {"A\xFF\u03A3", "a\xFF\u03C3"},
  };
  for (const auto& [upper, lower] : sigmas) CHECK(converted(unirex::to_lower, upper) == lower);
}

TEST_CASE("comparing ignores what the flags i, f and M ignore") {
  struct Row {
    const char *a, *b;
    bool by_case, by_marks, by_both;  // whether they are equal with these ignored
  };
  const Row rows[] = {
      {"Stra\u00DFe", "STRASSE", true, false, true},
      {"vi\u1EC7t", "viet", false, true, true},
      {"Vi\u1EC7t", "viet", false, false, true},
      {"\u26BD\uFE0F", "\u26BD", false, true, true},
      {"\u1FB3", "\u0391\u0399", true, false, false},  // the mark goes before it can fold
      {"\u0915\u094D", "\u0915", false, false, false},
      {"\u00F8", "o", false, false, false},
      {"\n\u0301", "\n", false, false, false},  // the mark begins a cluster
  };
  for (const Row& row : rows) {
    INFO(row.a);
    CHECK(unirex::compare_canonical(row.a, row.b) != 0);
    CHECK((unirex::compare_canonical(row.a, row.b, {true, false}) == 0) == row.by_case);
    CHECK((unirex::compare_canonical(row.a, row.b, {false, true}) == 0) == row.by_marks);
    CHECK((unirex::compare_canonical(row.a, row.b, {true, true}) == 0) == row.by_both);
  }
  const Texts ordered{"", "e", "ez", "\u00E9", "f", "\U0010FFFF", "\x80"};
  for (size_t i = 1; i < ordered.size(); ++i) {
    CHECK(unirex::compare_canonical(ordered[i - 1], ordered[i]) < 0);
    CHECK(unirex::compare_canonical(ordered[i], ordered[i - 1]) > 0);
  }
}

TEST_CASE("a short buffer gives the size that is needed, and a sink can stop the work") {
  char buffer[4];
  const unirex::Written written = unirex::to_nfd("\u00E9\u00E9", buffer);
  CHECK((written.error().code == unirex::ErrorCode::buffer_too_small && written.size() == 6));

  const std::string text = repeated("\u00E9a", 1000);
  for (const auto convert : {unirex::to_nfd, unirex::to_upper, unirex::to_title}) {
    size_t calls = 0;
    CHECK_FALSE(convert(text, [&calls](std::string_view) { return ++calls < 2; }));
    CHECK(calls == 2);
  }
}

TEST_CASE("values that are no scalars have properties too") {
  CHECK(unirex::category_of(0xD800) == unirex::GeneralCategory::surrogate);
  for (const char32_t value : {char32_t{0x10FFFF}, char32_t{0x110000}, char32_t{0xFFFFFFFF}}) {
    CHECK(unirex::category_of(value) == unirex::GeneralCategory::unassigned);
    CHECK(unirex::combining_class_of(value) == 0);
    CHECK(unirex::script_of(value) == "Zzzz");
  }
  CHECK(unirex::scalar_at("\xE2\x82", 0).value == 0xFFFD);
  CHECK(unirex::scalar_at("\xE2\x82", 0).length == 1);
}

TEST_CASE("each C function gives what its C++ form does") {
  const std::string text = "E\u0301\u00DF, \u00E9";
  const char* bytes = text.data();
  const size_t size = text.size();
  CHECK(unirex_next_cluster_boundary(bytes, size, 0) == 3);
  CHECK(unirex_previous_cluster_boundary(bytes, size, 5) == 3);
  CHECK(unirex_count_clusters(bytes, size) == 5);
  CHECK(unirex_count_clusters(nullptr, 0) == 0);
  CHECK(unirex_truncate_to_clusters(bytes, size, 2) == 5);
  CHECK(unirex_truncate_to_bytes(bytes, size, 4) == 3);
  CHECK(unirex_next_word_boundary(bytes, size, 0) == 5);
  unirex_span word{};
  CHECK((unirex_next_word(bytes, size, 5, &word) && word.begin == 7 && word.end == 9));
  CHECK((!unirex_next_word(bytes, size, word.end, &word) && word.begin == SIZE_MAX));
  CHECK((unirex_is_nfd(bytes, 3) && !unirex_is_nfc(bytes, 3)));

  for (const auto& [c_form, form] : {std::pair{&unirex_to_nfc, &unirex::to_nfc},
                                     {unirex_to_nfd, unirex::to_nfd},
                                     {unirex_to_upper, unirex::to_upper},
                                     {unirex_to_lower, unirex::to_lower},
                                     {unirex_to_title, unirex::to_title},
                                     {unirex_fold_case, unirex::fold_case}}) {
    unirex_sink sink{};
    REQUIRE(c_form(bytes, size, &sink) == UNIREX_BUFFER_TOO_SMALL);
    std::string out(sink.size, '\0');
    sink = {};
    sink.buffer = out.data();
    sink.capacity = out.size();
    CHECK(c_form(bytes, size, &sink) == UNIREX_OK);
    CHECK(out == converted(form, text));
  }

  const unirex_compare_options loosely{true, true, {}};
  CHECK(unirex_compare_canonical(bytes, 5, "ess", 3, nullptr) < 0);
  CHECK(unirex_compare_canonical(bytes, 5, "ess", 3, &loosely) == 0);
  uint32_t scalar = 0;
  CHECK((unirex_scalar_at(bytes, size, 1, &scalar) == 2 && scalar == 0x301));
  CHECK(unirex_category_of(scalar) == UNIREX_CATEGORY_NONSPACING_MARK);
  CHECK(unirex_combining_class_of(scalar) == 230);
  CHECK(std::string{unirex_script_of(scalar)} == "Zinh");
}
