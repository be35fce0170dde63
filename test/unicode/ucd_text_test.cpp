// The data and test files of the Unicode Character Database through text.hpp.
#include <set>

#include "unicode/ucd_file.hpp"
#include "unirex/text.hpp"

using namespace unicode_test;

namespace {

using Convert = unirex::Written (*)(unirex::TextView, unirex::Sink);

std::string converted(Convert convert, const std::string& text) {
  std::string out;
  const auto written = convert(text, [&out](std::string_view piece) { out += piece; });
  return written ? out : written.error().message;
}

// Calls `visit` with each code point of a property's file and the value that it gives.
template <class Visit>
void for_each_listed(const std::string& path, Visit visit) {
  for (const Row& row : rows_of(path)) {
    const std::u32string range = scalars_of(row[0]);
    for (char32_t point = range.front(); point <= range.back(); ++point) {
      if (point > range.front() + 300) point = range.back();
      visit(point, row[1]);
    }
  }
}

}  // namespace

TEST_CASE("GraphemeBreakTest through stepping, counting and truncating") {
  for (const BreakCase& test : break_cases("auxiliary/GraphemeBreakTest.txt")) {
    const std::vector<size_t>& bounds = test.boundaries;
    bool right = unirex::count_clusters(test.text) == bounds.size() - 1;
    for (size_t i = 1; i < bounds.size(); ++i) {
      right = right && unirex::next_cluster_boundary(test.text, bounds[i - 1]) == bounds[i] &&
              unirex::previous_cluster_boundary(test.text, bounds[i]) == bounds[i - 1] &&
              unirex::truncate_to_clusters(test.text, i).size() == bounds[i];
      for (size_t size = bounds[i - 1]; size < bounds[i]; ++size) {
        right = right && unirex::truncate_to_bytes(test.text, size).size() == bounds[i - 1];
      }
    }
    INFO(test.line);
    CHECK(right);
  }
}

TEST_CASE("WordBreakTest through stepping") {
  for (const BreakCase& test : break_cases("auxiliary/WordBreakTest.txt")) {
    std::vector<size_t> found{0};
    while (found.back() < test.text.size()) {
      found.push_back(unirex::next_word_boundary(test.text, found.back()));
    }
    INFO(test.line);
    CHECK(found == test.boundaries);
  }
}

TEST_CASE("NormalizationTest through the normal forms, the checks and comparing") {
  std::set<char32_t> listed;
  std::string joined[3];  // the first three columns, so that the cases fall anywhere in a block
  for (const Row& row : rows_of(kNormalizationTest)) {
    std::string texts[5];
    for (size_t i = 0; i < 5; ++i) texts[i] = utf8_of(scalars_of(row[i]));
    for (size_t i = 0; i < 3; ++i) joined[i] += texts[i] + ' ';
    if (scalars_of(row[0]).size() == 1) listed.insert(scalars_of(row[0])[0]);
    for (size_t i = 0; i < 5; ++i) {
      const std::string& nfc = texts[i < 3 ? 1 : 3];
      const std::string& nfd = texts[i < 3 ? 2 : 4];
      if (converted(unirex::to_nfc, texts[i]) != nfc ||
          converted(unirex::to_nfd, texts[i]) != nfd ||
          unirex::is_nfc(texts[i]) != (texts[i] == nfc) ||
          unirex::is_nfd(texts[i]) != (texts[i] == nfd) ||
          (unirex::compare_canonical(texts[0], texts[i]) == 0) != (nfd == texts[2])) {
        FAIL(row[i]);
      }
    }
  }
  for (const std::string& text : joined) {
    CHECK((converted(unirex::to_nfc, text) == joined[1]));
    CHECK((converted(unirex::to_nfd, text) == joined[2]));
  }

  std::u32string others;
  for (char32_t scalar = 0; scalar < 0x31000; ++scalar) {
    if (!listed.contains(scalar) && !utf8::is_surrogate(scalar)) others += {scalar, ' '};
  }
  const std::string unchanged = utf8_of(others);
  CHECK((converted(unirex::to_nfc, unchanged) == unchanged));
  CHECK((converted(unirex::to_nfd, unchanged) == unchanged));
}

TEST_CASE("every scalar changes case as the data says") {
  std::map<std::string, Mappings> all = case_mappings();
  for (const auto& [name, convert] : {std::pair<const char*, Convert>{"uc", unirex::to_upper},
                                      {"lc", unirex::to_lower},
                                      {"tc", unirex::to_title},
                                      {"cf", unirex::fold_case}}) {
    const Mappings& mappings = all[name];
    std::u32string text;
    std::u32string expected;
    for (char32_t scalar = 0; scalar < 0x20000; ++scalar) {
      if (utf8::is_surrogate(scalar)) continue;
      const auto found = mappings.find(scalar);
      text += {scalar, '\n'};
      expected += (found != mappings.end() ? found->second : std::u32string{scalar}) + U'\n';
    }
    INFO(name);
    CHECK(mappings.size() > 1400);
    CHECK((converted(convert, utf8_of(text)) == utf8_of(expected)));
  }
}

TEST_CASE("each scalar has the category, combining class and script that its file lists") {
  constexpr std::string_view kCategories =
      "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn";
  size_t wrong = 0;
  for_each_listed("extracted/DerivedGeneralCategory.txt", [&](char32_t point, const auto& value) {
    wrong += kCategories.substr(3 * static_cast<size_t>(unirex::category_of(point)), 2) != value;
  });
  for_each_listed("extracted/DerivedCombiningClass.txt", [&](char32_t point, const auto& value) {
    wrong += unirex::combining_class_of(point) != std::stoul(value);
  });
  std::map<std::string, std::string> codes;
  for (const Row& row : rows_of("PropertyValueAliases.txt")) {
    if (row[0] == "sc") codes[row[2]] = row[1];
  }
  for_each_listed("Scripts.txt", [&](char32_t point, const auto& value) {
    wrong += unirex::script_of(point) != codes.at(value);
  });
  CHECK(wrong == 0);
}
