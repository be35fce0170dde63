// C++ that looks right must be right: temporaries, standard ranges, char8_t text and callbacks.
#include <algorithm>
#include <ranges>
#include <sstream>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "unirex/hosted.hpp"
#include "unirex/unirex.hpp"

namespace {

using namespace unirex;
using Strings = std::vector<std::string>;

// Too long to be kept inside a std::string, so that a sanitizer sees it freed.
std::string long_text() { return "alpha, beta, gamma, delta, epsilon"; }
const Strings kWords = {"alpha", "beta", "gamma", "delta", "epsilon"};

std::string_view text_of(std::string_view text) { return text; }
std::string_view text_of(const Match& match) { return match.text(); }
template <class Item>
std::string_view text_of(const Item& item) {
  return item.text;
}

// As a range-based for does, this takes the range once the expression that made it is over.
#define TEXTS_OF(range)                                                 \
  [&] {                                                                 \
    Strings texts;                                                      \
    for (const auto& item : (range)) texts.emplace_back(text_of(item)); \
    return texts;                                                       \
  }()

template <class R, class Text>
concept CanFindAll = requires(R&& regex, Text&& text) {
  std::forward<R>(regex).find_all(std::forward<Text>(text));
};

std::string bracketed(const Match& match) { return "[" + std::string(match.text()) + "]"; }
bool write_first_byte(const Match& match, Sink& sink) {
  return sink.write(match.text().substr(0, 1));
}
bool refuse(std::string_view /*piece*/) { return false; }

}  // namespace

TEST_CASE("a loop keeps alive the temporary that it runs over") {
  const Regex word = *Regex::compile(R"(\w+)");
  const Regex comma = *Regex::compile(", ");
  const std::string text = long_text();
  CHECK(TEXTS_OF(*hosted::split(comma, text)) == kWords);
  CHECK(TEXTS_OF(*hosted::find_all(word, text)) == kWords);
  CHECK(TEXTS_OF(Matcher{word}.find_all(text)) == kWords);
  CHECK(TEXTS_OF(word.find_all(text)) == kWords);
  CHECK(TEXTS_OF(word.find_all(text, {7, 11})) == Strings{"beta"});

  const Error& error = Regex::compile("(").error();
  CHECK(error.code == ErrorCode::bad_group);
}

TEST_CASE("a hosted result keeps a temporary text") {
  const Regex word = *Regex::compile(R"(\w+)");
  const Regex comma = *Regex::compile(", ");
  const Lexer lexer = *Lexer::compile({{"[a-z]+"}, {.pattern = R"([,\ ])", .skip = true}});
  CHECK(TEXTS_OF(*hosted::split(comma, long_text())) == kWords);
  CHECK(TEXTS_OF(*hosted::extract(word, long_text())) == kWords);
  CHECK(TEXTS_OF(*hosted::find_all(word, long_text())) == kWords);
  CHECK(TEXTS_OF(hosted::tokenize(lexer, long_text())) == kWords);

  auto kept = hosted::partition(comma, std::string("a, b"));
  const auto copy = *kept;
  kept = Error{ErrorCode::bad_argument};
  CHECK(TEXTS_OF(copy) == Strings{"a", ", ", "b"});
  STATIC_REQUIRE(
      std::is_same_v<decltype(hosted::split(comma, "a")), Result<std::vector<std::string_view>>>);
}

TEST_CASE("Regex::find_all refuses temporaries, and reports a failure") {
  STATIC_REQUIRE(CanFindAll<const Regex&, std::string&>);
  STATIC_REQUIRE(CanFindAll<const Regex&, std::string_view>);
  STATIC_REQUIRE(!CanFindAll<const Regex&, std::string>);
  STATIC_REQUIRE(!CanFindAll<Regex, std::string_view>);

  const Regex empty;
  auto matches = empty.find_all("a");
  CHECK(matches.begin() == matches.end());
  CHECK(matches.error().code == ErrorCode::bad_argument);
}

TEST_CASE("a Verdict is a bool") {
  const Regex digit = *Regex::compile(R"(\d)");
  const auto has_digit = [&](std::string_view line) -> bool { return digit.test(line); };
  const auto verdict = [&](std::string_view line) { return digit.test(line); };
  const Strings lines = {"a1", "b", "3"};
  CHECK(std::ranges::count_if(lines, has_digit) == 2);
  CHECK(std::ranges::count_if(lines, verdict) == 2);
}

TEST_CASE("matches and pieces are standard ranges") {
  STATIC_REQUIRE(std::ranges::input_range<Pieces> && std::ranges::common_range<Pieces>);
  STATIC_REQUIRE(std::ranges::input_range<OwnedMatches>);
  STATIC_REQUIRE(std::ranges::borrowed_range<Matcher::Matches>);

  const Regex word = *Regex::compile(R"(\w+)");
  const std::string text = long_text();
  const auto is_short = [](const Match& match) { return match.text().size() == 4; };

  Matcher matcher(word);
  CHECK(std::ranges::distance(matcher.find_all(text)) == 5);
  CHECK(std::ranges::find_if(matcher.find_all(text), is_short)->text() == "beta");
  const auto matches = matcher.find_all(text);
  CHECK(TEXTS_OF(std::vector<Match>(matches.begin(), matches.end())) == kWords);
}

// Before version 16, clang cannot compile the views of libstdc++.
#if !defined(__clang__) || __clang_major__ >= 16
TEST_CASE("matches and pieces go through views") {
  const Regex word = *Regex::compile(R"(\w+)");
  const Regex comma = *Regex::compile(", ");
  const std::string text = long_text();
  const auto is_short = [](const Match& match) { return match.text().size() == 4; };
  CHECK(TEXTS_OF(word.find_all(text) | std::views::filter(is_short)) == Strings{"beta"});
  CHECK(TEXTS_OF(split(comma, text) | std::views::transform(&Piece::text) | std::views::take(2)) ==
        Strings{"alpha", "beta"});
}
#endif

TEST_CASE("groups bind to names") {
  const Regex pair = *Regex::compile(R"((\w+)=(\d+)?)");
  const auto [all, key, value, absent] = pair.find(" zoë=").groups<4>();
  CHECK(all == "zoë=");
  CHECK(key == "zoë");
  CHECK(value.empty());
  CHECK(absent.empty());
  CHECK(pair.find("").groups<1>()[0].empty());
}

TEST_CASE("a plain function can replace, and be a sink") {
  const Regex word = *Regex::compile(R"(\w+)");
  CHECK(*hosted::replace_all(word, "ab cd", bracketed) == "[ab] [cd]");
  CHECK(*hosted::replace_all(word, "ab cd", &bracketed) == "[ab] [cd]");
  CHECK(*hosted::replace_all(word, "ab cd", write_first_byte) == "a c");
  CHECK(replace_all(word, "ab", "x", refuse).error().code == ErrorCode::buffer_too_small);
}

TEST_CASE("an Error prints") {
  std::ostringstream out;
  out << Regex::compile("ab[").error() << "; " << Regex().find("").error() << "; " << Error{};
  CHECK(out.str() ==
        "this [ is never closed (at byte 2); an argument is empty or out of range; no error");
}

TEST_CASE("text can be char8_t") {
  const Regex town = *Regex::compile(u8"(?<où>N.mes)");
  const std::u8string text = u8"à Nîmes";
  CHECK(town.test(u8"Nîmes"));
  CHECK(town.find(text)[u8"où"] == "Nîmes");
  CHECK(Matcher(town).match_whole(std::u8string_view(text).substr(3)).size() == 2);
  CHECK(TEXTS_OF(*hosted::split(town, std::u8string(text))) == Strings{"à ", ""});
  CHECK(*hosted::replace_all(town, text, u8"«$1»") == "à «Nîmes»");
  CHECK(*hosted::replace_all(town, text, [](const Match&) { return u8"é"; }) == "à é");
  CHECK(UnicodeSet::parse(u8"[à-ÿ]")->contains(u8"é"));
  CHECK(builder::compile(builder::sequence(u8"N", builder::any_of(u8"îï")))->test(text));
  CHECK(hosted::tokenize(*Lexer::compile({{u8"é"}}), u8"éé").size() == 2);
}
