// What the conformance cases cannot say about searching: offsets, ranges, the life of results, and
// the order in which the C functions may be called.
#include <string>
#include <vector>

#include "compile/cluster_parts.hpp"
#include "support/catch.hpp"
#include "support/dice.hpp"
#include "unicode/normalize.hpp"
#include "unirex/unirex.h"
#include "unirex/unirex.hpp"

namespace {

using unirex::ErrorCode;
using unirex::Match;
using unirex::Matcher;
using unirex::Regex;
using unirex::Span;

Regex compiled(std::string_view pattern) {
  auto regex = Regex::compile(pattern);
  REQUIRE(regex);
  return std::move(*regex);
}

}  // namespace

TEST_CASE("an offset sees the text before it, and a range does not") {
  const Regex word = compiled(R"(\b\w+)");
  CHECK(word.find_from("ab cd", 1).span() == Span{3, 5});
  CHECK(word.find("ab cd", {1, 4}).span() == Span{1, 2});
  CHECK(word.match_whole("ab cd", {3, 4}).span() == Span{3, 4});
  CHECK(word.match_prefix("ab cd").span() == Span{0, 2});
  CHECK_FALSE(word.match_prefix(" ab"));
  CHECK(compiled(".").find_from("e\u0301x", 1).span() == Span{3, 4});
  CHECK(compiled(R"(\Gb)").find_from("abb", 1).span() == Span{1, 2});

  CHECK(word.find_from("ab", 3).error().code == ErrorCode::bad_argument);
  CHECK(word.test("ab", {3, 4}).error().code == ErrorCode::bad_argument);
  CHECK(Regex().find("ab").error().code == ErrorCode::bad_argument);
  CHECK_FALSE(word.test({}));
  CHECK(compiled("").find({}).span() == Span{0, 0});
}

TEST_CASE("a regex describes its groups") {
  const Regex regex = compiled(R"((?J)(?<n>a)|(?<n>\C)(?=(\xFF))((?<=\C)c)?)");
  CHECK(regex.group_count() == 5);
  CHECK(regex.group_index("n") == 1);
  CHECK(regex.group_index("") == unirex::npos);
  CHECK(regex.group_name(2) == "n");
  CHECK(regex.group_name(3).empty());
  const std::vector<bool> utf8{false, true, false, false, true, false};
  for (size_t group = 0; group < utf8.size(); ++group) {
    CHECK(regex.group_is_utf8(group) == utf8[group]);
  }
  const Match match = regex.find("b\xFF");
  CHECK(match["n"] == "b");
  CHECK_FALSE(match.span(1).is_set());
  CHECK_FALSE(match.span(9).is_set());
  CHECK(match["m"].empty());
}

TEST_CASE("matches with many groups can be copied and moved") {
  const Regex regex = compiled("(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)");
  Matcher first(regex);
  std::vector<Match> kept;
  for (const Match& match : first.find_all("0123456789abcdefghij")) kept.push_back(match);
  Matcher second(std::move(first));
  REQUIRE(kept.size() == 2);
  CHECK(kept[0][10] == "9");
  CHECK(kept[1][10] == "j");
  kept[0] = second.match_whole("ABCDEFGHIJ");
  CHECK(kept[0][10] == "J");
}

TEST_CASE("the C searches can follow each other in any order") {
  // Long enough for the DFA to find matches ahead of those asked for.
  std::string text;
  for (int i = 0; i < 3000; ++i) text += i % 3 == 0 ? "ab " : "ab";
  unirex_regex* regex = unirex_compile("a(b)", 4, nullptr, nullptr);
  unirex_matcher* matcher = unirex_matcher_new(regex, nullptr);
  support::Dice dice(1);
  size_t at = 0;
  unirex_matcher_reset(matcher, text.data(), text.size());
  for (int call = 0; call < 20000; ++call) {
    if (at == text.size() || dice.one_in(300)) {
      at = dice.one_in(2) ? 0 : dice.below(text.size() - 2);
      if (at == 0) unirex_matcher_reset(matcher, text.data(), text.size());
      if (at != 0) REQUIRE(unirex_matcher_seek(matcher, at) == UNIREX_OK);
    }
    unirex_span groups[3] = {};
    const size_t count = dice.one_in(4) ? dice.below(4) : 1;
    const bool prefix = dice.one_in(20);
    const size_t begin = text.find("ab", at);
    const bool expected = !prefix || begin == at;
    REQUIRE((prefix ? unirex_prefix : unirex_next)(matcher, groups, count) == (expected ? 1 : 0));
    if (!expected) continue;
    const size_t begins[] = {begin, begin + 1, SIZE_MAX};
    for (size_t group = 0; group < count; ++group) REQUIRE(groups[group].begin == begins[group]);
    at = begin + 2;
  }
  CHECK(unirex_matcher_seek(matcher, text.size() + 1) == UNIREX_BAD_ARGUMENT);
  unirex_matcher_free(matcher);
  unirex_free(regex);
}

TEST_CASE("the parts of a long cluster give the answers of normalising each one") {
  using namespace unirex::detail;
  const char* const pieces[] = {"\u0301", "\u0301", "\u0323", "\u0302", "\u0334",
                                "\u0345", "\u0344", "\u0F73", "\u031B", "\u200D",
                                "\u09BE", "\u09C7", "\u1161", "\u1100"};
  const auto accept = [](const void* refused, char32_t scalar) {
    return scalar != *static_cast<const char32_t*>(refused);
  };
  const char32_t refused[] = {0x301, 0x323, 0x1EAD, 0xE1, 0x9BE, 0x308};
  support::Dice dice(1);
  size_t wrong = 0;
  for (int round = 0; round < 600; ++round) {
    std::string text = dice.one_in(4) ? "" : "a";
    std::vector<size_t> cuts;
    const size_t kinds = 2 + dice.below(std::size(pieces) - 1);
    for (const char* piece = pieces[0]; cuts.size() < 60; text += piece) {
      cuts.push_back(text.size());
      if (dice.one_in(3)) piece = pieces[dice.below(kinds)];
    }
    const Bytes all = to_bytes(text);
    for (const auto side : {ClusterParts::Side::suffix, ClusterParts::Side::prefix}) {
      ClusterParts parts(side, all.last);
      for (size_t step = 0, cut = 1; step < 150; ++step) {
        cut = dice.one_in(10) ? dice.below(59) : (cut + (round % 2 == 0 ? 1 : 58)) % 59;
        const u8* at = all.first + cuts[cut + 1];
        const Bytes part =
            side == ClusterParts::Side::suffix ? Bytes{at, all.last} : Bytes{all.first, at};
        const char32_t* test = &refused[(round + dice.below(2)) % std::size(refused)];
        wrong += parts.first_scalar(part) != unicode::nfc_head(part).first ? 1 : 0;
        wrong += parts.all_of(part, {accept, test, test}) != unicode::nfc_all_of(part, accept, test)
                     ? 1
                     : 0;
      }
    }
  }
  CHECK(wrong == 0);
}

TEST_CASE("the C interface describes a regex, its errors and its memory") {
  unirex_error error{};
  CHECK(unirex_compile("a(", 2, nullptr, &error) == nullptr);
  CHECK((error.code == UNIREX_BAD_GROUP && error.offset == 1 && error.length == 1));
  CHECK(unirex_compile(nullptr, 1, nullptr, &error) == nullptr);
  CHECK(std::string(unirex_code_message(error.code)) == error.message);
  CHECK(std::string(unirex_unicode_version()) == unirex::unicode_version());

  const std::string pattern = R"((?-b)^(?<n>b)(\C)?)";
  unirex_options options{};
  options.flags = UNIREX_IGNORE_CASE;
  unirex_regex* regex = unirex_compile(pattern.data(), pattern.size(), &options, &error);
  REQUIRE(error.code == UNIREX_OK);
  size_t length = 0;
  const char* text = unirex_pattern(regex, &length);
  CHECK(std::string(text, length) == pattern);
  text = unirex_group_name(regex, unirex_group_index(regex, "n", 1), &length);
  CHECK(std::string(text, length) == "n");
  CHECK((unirex_group_is_utf8(regex, 1) && !unirex_group_is_utf8(regex, 2)));
  CHECK((unirex_warning(regex, 0, &error) && error.code == UNIREX_LEVEL_NOT_SET));
  CHECK_FALSE(unirex_warning(regex, 1, nullptr));
  CHECK(unirex_program_size(regex) > pattern.size());

  std::vector<char> buffer(2 * unirex_scratch_size(regex));
  unirex_matcher_options in_buffer{};
  in_buffer.allocator = unirex_buffer_allocator(buffer.data(), buffer.size());
  unirex_matcher* matcher = unirex_matcher_new(regex, &in_buffer);
  REQUIRE(matcher != nullptr);
  unirex_span span{};
  CHECK(unirex_matcher_reset_range(matcher, "aBcd", 4, 5, 6) == UNIREX_BAD_ARGUMENT);
  CHECK(unirex_matcher_reset_range(matcher, "aBcd", 4, 1, 3) == UNIREX_OK);
  CHECK((unirex_whole(matcher, &span, 1) == 1 && span.begin == 1 && span.end == 3));
  unirex_matcher_free(matcher);
  unirex_free(regex);
}
