// UnicodeSet as a value, its limits, and its C interface. Membership alone is in test/cases.
#include <set>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/dice.hpp"
#include "support/ledger.hpp"
#include "unirex/hosted.hpp"
#include "unirex/unirex.h"

namespace {

using unirex::ErrorCode;
using unirex::UnicodeSet;

UnicodeSet set_of(std::string_view pattern) {
  auto set = UnicodeSet::parse(pattern);
  INFO(pattern << ": " << set.error().message);
  REQUIRE(set);
  return *set;
}

std::string printed(const UnicodeSet& set) { return *unirex::hosted::to_string(set); }

std::string times(size_t count, std::string_view piece) {
  std::string text;
  while (count-- > 0) text += piece;
  return text;
}

// A random expression over a few members, with the same set worked out plainly.
using Members = std::set<std::string>;
const std::vector<std::string> kUniverse = {"a", "b", "c", "d", "", "ab", "ac", "b\xC3\xA9"};

std::string random_set(support::Dice& dice, int depth, Members& members) {
  const bool inverted = dice.one_in(4);
  std::string pattern = inverted ? "[^" : "[";
  bool after_set = false;
  for (unsigned items = dice.below(5); items > 0; --items) {
    if (depth == 0 || dice.one_in(2)) {
      const std::string member = dice.pick(kUniverse);
      pattern += member.size() == 1 ? member : "{" + member + "}";
      members.insert(member);
      after_set = false;
      continue;
    }
    const char operation = after_set ? " +&-~"[dice.below(5)] : ' ';
    Members right;
    pattern += operation + random_set(dice, depth - 1, right);
    for (const std::string& member : kUniverse) {
      const bool a = members.erase(member) != 0;
      const bool b = right.count(member) != 0;
      if (operation == '&'   ? a && b
          : operation == '-' ? a && !b
          : operation == '~' ? a != b
                             : a || b) {
        members.insert(member);
      }
    }
    after_set = true;
  }
  for (const std::string& member : inverted ? kUniverse : std::vector<std::string>{}) {
    if (members.erase(member) == 0 && member.size() == 1) members.insert(member);
  }
  return pattern + "]";
}

}  // namespace

TEST_CASE("a set has one form, which prints and parses back") {
  const struct {
    const char* pattern;
    const char* form;
    size_t size;
  } rows[] = {
      {"[]", "[]", 0},
      {"[c a b  x y]", "[a-cxy]", 5},
      {"[{b}{ab}{}{ab}]", "[b{}{ab}]", 3},
      {"[{ab}-{cd}]", "[{ab}{ac}{ad}{bb}{bc}{bd}{cb}{cc}{cd}]", 9},
      {"[{str0}-{2}]", "[{str0}{str1}{str2}]", 3},
      {"[[abc][cde]]", "[a-e]", 5},
      {"[[abc]~[cde]]", "[abde]", 4},
      {"[[a-z] & [a-f] - [bc] + [0-9]]", "[0-9ad-f]", 14},
      {"[-]", R"([\x00-\uD7FF\uE000-\U0010FFFF])", 0x110000 - 0x800},
      {R"([\uD800-\uDFFF {a\uD800}])", "[]", 0},
      {R"([\: \^ \- \  é {\}\ \\}])", R"([\x20\-\:\^\u00E9{\}\x20\\}])", 6},
      {R"([\N{KEYCAP DIGIT ONE}])", R"([{1\uFE0F\u20E3}])", 1},
      {R"([[/]&[:Nd:]])", "[]", 0},
  };
  for (const auto& row : rows) {
    INFO(row.pattern);
    const UnicodeSet set = set_of(row.pattern);
    CHECK(printed(set) == row.form);
    CHECK(set.size() == row.size);
    CHECK(set_of(row.form) == set);
  }
  for (const char* pattern : {"[:L:]", "[:RGI_Emoji:]", "[:Pattern_Syntax:]", "[:^Cn:]"}) {
    CHECK(set_of(printed(set_of(pattern))) == set_of(pattern));
  }
}

TEST_CASE("ranges and strings come in code point order") {
  const UnicodeSet set = set_of("[x {ch} a-c {\\u{10000}a} {\\uFFFFa} {}]");
  const std::vector<UnicodeSet::Interval> ranges(set.ranges().begin(), set.ranges().end());
  CHECK(ranges == std::vector<UnicodeSet::Interval>{{'a', 'c'}, {'x', 'x'}});
  const std::vector<std::string_view> strings(set.strings().begin(), set.strings().end());
  CHECK(strings == std::vector<std::string_view>{"", "ch", "\uFFFFa", "\U00010000a"});
  CHECK(set.strings()[1] == "ch");
  CHECK(set.contains(U'b'));
  CHECK_FALSE(set.contains(U'd'));
  CHECK_FALSE(set_of("[^]").contains(char32_t{0xD800}));
}

TEST_CASE("sets are values") {
  UnicodeSet set;
  CHECK(set == set_of("[]"));
  CHECK(~set == set_of("[^]"));
  set = UnicodeSet::of_range('a', 'c') | UnicodeSet::of_string("ch") | UnicodeSet::of_string("é");
  const UnicodeSet copy = set;
  set = UnicodeSet();
  CHECK(copy == set_of("[a-c é {ch}]"));
  CHECK(copy != set_of("[a-c é {ci}]"));
  CHECK(set.empty());
  CHECK(UnicodeSet::of_range('b', 'a').error().code == ErrorCode::bad_range);
  CHECK((~(copy & UnicodeSet::of_string("\xFF"))).error().code == ErrorCode::bad_utf8);
}

TEST_CASE("random expressions and the operators agree with plain sets") {
  for (size_t round = 0; round < support::scaled(1000); ++round) {
    support::Dice dice(support::first_seed() + round);
    Members left;
    Members right;
    const std::string first = random_set(dice, 3, left);
    const std::string second = random_set(dice, 1, right);
    INFO(first << " and " << second);
    const UnicodeSet a = set_of(first);
    const UnicodeSet b = set_of(second);
    for (const std::string& member : kUniverse) {
      REQUIRE(a.contains(member) == (left.count(member) != 0));
    }
    REQUIRE((a | b) == set_of("[" + first + second + "]"));
    REQUIRE((a & b) == set_of("[" + first + "&" + second + "]"));
    REQUIRE((a - b) == set_of("[" + first + "-" + second + "]"));
    REQUIRE((a ^ b) == set_of("[" + first + "~" + second + "]"));
    REQUIRE(~a == set_of("[^" + first + "]"));
    REQUIRE(set_of(printed(a)) == a);
  }
}

TEST_CASE("a bad set says what is wrong and where") {
  const struct {
    const char* pattern;
    ErrorCode code;
    size_t offset, length;
  } rows[] = {
      {"abc", ErrorCode::bad_class, 0, 0},
      {"[a[b]", ErrorCode::bad_class, 0, 1},
      {"[a] b", ErrorCode::bad_class, 4, 1},
      {"[é z-a]", ErrorCode::bad_range, 4, 3},
      {"[a \\x4]", ErrorCode::bad_escape, 3, 3},
      {"[a [:nope:]]", ErrorCode::unknown_property, 3, 8},
      {"[\\N{NOPE}]", ErrorCode::unknown_name, 1, 8},
      {"[a\xFF]", ErrorCode::bad_utf8, 2, 1},
  };
  for (const auto& row : rows) {
    INFO(row.pattern);
    const unirex::Error error = UnicodeSet::parse(row.pattern).error();
    CHECK(error.code == row.code);
    CHECK(error.offset == row.offset);
    CHECK(error.length == row.length);
  }
}

TEST_CASE("sets keep to their limits") {
  const auto code_of = [](const std::string& pattern, unirex::Limits limits = {}) {
    support::Ledger ledger;
    const ErrorCode code = UnicodeSet::parse(pattern, {limits, ledger.allocator()}).error().code;
    CHECK(ledger.peak_bytes() < size_t{64} << 20);
    return code;
  };
  const auto nested = [](size_t depth) { return times(depth, "[") + "a" + times(depth, "]"); };
  CHECK(code_of(nested(1000)) == ErrorCode::none);
  CHECK(code_of(nested(1001)) == ErrorCode::nesting_too_deep);
  CHECK(code_of(nested(200000), {.nesting = 200000}) == ErrorCode::none);
  CHECK(code_of("[" + times(1 << 20, "a") + "]") == ErrorCode::pattern_too_long);
  CHECK(code_of("[" + times(200000, "[a]") + "]") == ErrorCode::none);
  CHECK(code_of("[:L:]", {.program_size = 1000}) == ErrorCode::program_too_large);
  CHECK(code_of("[" + times(100, R"({\u4E00\u4E00}-{\u4EFF\u4EFF})") + "]") ==
        ErrorCode::program_too_large);
  CHECK(code_of("[{" + times(100000, "a") + R"(\u4E00\u4E00}-{\u4EFF\u4EFF}])") ==
        ErrorCode::program_too_large);
  CHECK(code_of("[[:L:]" + times(200000, "-[a]") + "]") == ErrorCode::program_too_large);
}

TEST_CASE("sets from C") {
  unirex_error error;
  CHECK(unirex_set_parse("[z-a]", 5, nullptr, &error) == nullptr);
  CHECK(error.code == UNIREX_BAD_RANGE);

  unirex_set* a = unirex_set_parse("[a-c{ch}]", 9, nullptr, nullptr);
  unirex_set* b = unirex_set_parse("[c-e]", 5, nullptr, nullptr);
  const auto form = [](unirex_set* set) {
    char text[64];
    unirex_sink sink{};
    sink.buffer = text;
    sink.capacity = sizeof text;
    CHECK(unirex_set_print(set, &sink) == 0);
    unirex_set_free(set);
    return std::string(text, sink.size);
  };
  CHECK(form(unirex_set_union(a, b)) == "[a-e{ch}]");
  CHECK(form(unirex_set_intersection(a, b)) == "[c]");
  CHECK(form(unirex_set_difference(a, b)) == "[ab{ch}]");
  CHECK(form(unirex_set_symmetric_difference(a, b)) == "[abde{ch}]");
  CHECK(form(unirex_set_complement(a)) == R"([\x00-`d-\uD7FF\uE000-\U0010FFFF])");
  CHECK(unirex_set_union(a, nullptr) == nullptr);

  uint32_t first = 0;
  uint32_t last = 0;
  size_t length = 0;
  CHECK((unirex_set_range(a, 0, &first, &last) && first == 'a' && last == 'c'));
  CHECK_FALSE(unirex_set_range(a, 1, &first, &last));
  const char* string = unirex_set_string(a, 0, &length);
  CHECK(std::string(string, length) == "ch");
  CHECK(unirex_set_string(a, 1, &length) == nullptr);
  CHECK(unirex_set_contains(a, "ch", 2));
  CHECK(unirex_set_size(a) == 4);
  CHECK_FALSE(unirex_set_equal(a, b));
  unirex_set_free(a);
  unirex_set_free(b);
}
