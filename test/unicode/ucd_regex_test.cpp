// The test files of the Unicode Character Database through the public interface.
#include "unicode/ucd_file.hpp"
#include "unirex/matcher.hpp"

using namespace unicode_test;
using unirex::Regex;

namespace {

// The boundaries must be `first`, then the ends of the pattern's matches.
void check_ends(const char* path, const char* pattern, const std::vector<size_t>& first) {
  const auto regex = Regex::compile(pattern);
  REQUIRE(regex);
  unirex::Matcher matcher{*regex};
  for (const BreakCase& test : break_cases(path)) {
    std::vector<size_t> found = first;
    for (const auto& match : matcher.find_all(test.text)) found.push_back(match.span().end);
    INFO(test.line);
    CHECK(found == test.boundaries);
  }
}

}  // namespace

TEST_CASE("GraphemeBreakTest through \\X and \\y") {
  check_ends("auxiliary/GraphemeBreakTest.txt", R"(\X)", {0});
  check_ends("auxiliary/GraphemeBreakTest.txt", R"((?u)\y)", {});
}

TEST_CASE("WordBreakTest through \\b") {
  check_ends("auxiliary/WordBreakTest.txt", R"((?u)\b)", {});
}

// The first three columns are canonically equivalent, and so are the last two.
TEST_CASE("NormalizationTest through literal matching") {
  for (const Row& row : rows_of(kNormalizationTest)) {
    std::vector<std::string> texts;
    for (size_t column = 0; column < 5; ++column) texts.push_back(utf8_of(scalars_of(row[column])));
    for (size_t i = 0; i < 5; ++i) {
      if (i > 0 && texts[i] == texts[i - 1]) continue;
      const auto regex = Regex::compile(texts[i], {.literal = true});
      unirex::Matcher matcher{*regex};
      for (size_t j = 0; j < 5; ++j) {
        const bool equivalent = (i < 3) == (j < 3) || texts[2] == texts[4];
        const bool found = matcher.find(texts[j]).span() == unirex::Span{0, texts[j].size()};
        if (found != equivalent) FAIL(row[i] << " against " << row[j]);
      }
    }
  }
  SUCCEED();
}
