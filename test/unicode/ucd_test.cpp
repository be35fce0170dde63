// lib/unicode against the data and test files of the Unicode Character Database.
#include <algorithm>
#include <map>
#include <set>

#include "unicode/cluster.hpp"
#include "unicode/emoji.hpp"
#include "unicode/names.hpp"
#include "unicode/record.hpp"
#include "unicode/ucd_file.hpp"
#include "unicode/word.hpp"

using namespace unicode_test;

namespace {

template <class Finder>
void check_boundaries(const char* path) {
  for (const BreakCase& test : break_cases(path)) {
    Finder finder;
    finder.reset(to_bytes(test.text));
    std::vector<size_t> found;
    for (size_t at = 0; at <= test.text.size(); ++at) {
      if (finder.is_boundary(to_bytes(test.text).first + at)) found.push_back(at);
    }
    INFO(test.line);
    CHECK(found == test.boundaries);
  }
}

bool composes_to(const std::u32string& source, std::u32string nfc) {
  const std::string text = utf8_of(source);
  const NfcHead head = nfc_head(to_bytes(text));
  if (head.first != nfc[0] || head.single != (nfc.size() == 1)) return false;
  std::u32string* left = &nfc;
  const auto cross_off = [](const void* context, char32_t scalar) {
    std::u32string& scalars = **static_cast<std::u32string* const*>(context);
    const size_t at = scalars.find(scalar);
    if (at != std::u32string::npos) scalars.erase(at, 1);
    return at != std::u32string::npos;
  };
  return nfc_all_of(to_bytes(text), cross_off, &left) && nfc.empty();
}

// Checks each set that a file lists. `prefix` turns the second field into an expression. Where a
// file leaves some members to its defaults, `whole` is false.
void check_sets(const std::string& path, const std::string& prefix, bool whole = true) {
  std::map<std::string, std::map<char32_t, char32_t>> sets;
  for (const Row& row : rows_of(path)) {
    const bool is_pair = prefix.empty() && row.size() > 2;
    if (is_pair && row[1] != "InCB" && !row[1].ends_with("_QC")) continue;  // a mapping
    const std::u32string range = scalars_of(row[0]);
    if (utf8::is_surrogate(range.front())) continue;
    sets[is_pair ? row[1] + "=" + row[2] : prefix + row[prefix == "nv=" ? 3 : 1]][range.front()] =
        range.back();
  }
  for (const auto& [expression, ranges] : sets) {
    INFO(path << ": " << expression);
    const std::u32string found = edges_of(expression);
    std::u32string listed;
    for (const auto& [first, last] : ranges) {
      if (!listed.empty() && listed.back() + 1 == first) {
        listed.back() = last;
      } else {
        listed += {first, last};
      }
    }
    CHECK((whole ? found == listed : std::all_of(listed.begin(), listed.end(), [&](char32_t edge) {
      return contains(found, edge);
    })));
  }
}

// Checks the set of every `stride`th value, and of each value that is empty or long.
void check_mapping(const std::string& name, const Mappings& mappings, bool keeps_others,
                   size_t stride = 1) {
  std::map<std::u32string, std::set<char32_t>> sources;
  for (const auto& [scalar, value] : mappings) sources[value].insert(scalar);
  size_t count = 0;
  for (auto& [value, scalars] : sources) {
    if (++count % stride != 0 && !value.empty() && value.size() < 4) continue;
    if (keeps_others && value.size() == 1 && !mappings.contains(value[0])) scalars.insert(value[0]);
    std::ostringstream expression;
    expression << name << '=' << std::hex;
    for (const char32_t scalar : value) expression << "\\x{" << u32{scalar} << '}';
    const std::u32string edges = edges_of(expression.str());
    std::set<char32_t> found;
    for (size_t i = 0; i < edges.size(); i += 2) {
      for (char32_t scalar = edges[i]; scalar <= edges[i + 1]; ++scalar) found.insert(scalar);
    }
    if (found != scalars) FAIL(expression.str());
  }
  CHECK(count > 100);
}

// The rows that have `name` as their second field, or if it is empty all rows.
Mappings mappings_in(const std::string& path, const std::string& name = "") {
  Mappings mappings;
  for (const Row& row : rows_of(path)) {
    if (!name.empty() && row[1] != name) continue;
    const std::u32string range = scalars_of(row[0]);
    for (char32_t scalar = range.front(); scalar <= range.back(); ++scalar) {
      mappings[scalar] = scalars_of(row[name.empty() ? 1 : 2]);
    }
  }
  return mappings;
}

}  // namespace

TEST_CASE("GraphemeBreakTest through the finder") {
  check_boundaries<ClusterFinder>("auxiliary/GraphemeBreakTest.txt");
}

TEST_CASE("WordBreakTest through the finder") {
  check_boundaries<WordFinder>("auxiliary/WordBreakTest.txt");
}

TEST_CASE("NormalizationTest through the streams") {
  std::set<char32_t> listed;
  for (const Row& row : rows_of(kNormalizationTest)) {
    bool right = true;
    for (size_t column = 0; column < 5; ++column) {
      const std::u32string source = scalars_of(row[column]);
      if (source.size() == 1) listed.insert(source[0]);
      right =
          right && composes_to(source, scalars_of(row[column < 3 ? 1 : 3])) &&
          key_of(source, Decompose::canonical, Fold::none) == scalars_of(row[column < 3 ? 2 : 4]) &&
          key_of(source, Decompose::compatible, Fold::none) == scalars_of(row[4]);
    }
    if (!right) FAIL(row[0]);
  }
  size_t changed = 0;
  for (char32_t scalar = 0; scalar < 0x31000; ++scalar) {
    if (listed.contains(scalar) || utf8::is_surrogate(scalar)) continue;
    changed += key_of({scalar}, Decompose::compatible, Fold::none) != std::u32string{scalar};
  }
  CHECK(changed == 0);
}

TEST_CASE("every scalar folds as CaseFolding.txt says") {
  std::map<char32_t, std::u32string> simple;
  std::map<char32_t, std::u32string> full;
  std::map<char32_t, size_t> others;  // that fold to a scalar
  for (const Row& row : rows_of("CaseFolding.txt")) {
    if (row[1] == "C" || row[1] == "F") full[scalars_of(row[0])[0]] = scalars_of(row[2]);
    if (row[1] != "C" && row[1] != "S") continue;
    simple[scalars_of(row[0])[0]] = scalars_of(row[2]);
    ++others[scalars_of(row[2])[0]];
  }
  for (char32_t scalar = 0; scalar < 0x21000; ++scalar) {
    const char32_t folded = simple.contains(scalar) ? simple[scalar][0] : scalar;
    char32_t out[3];
    const std::u32string fully(out, fold_full(scalar, out));
    size_t cycle = 0;
    for (char32_t other = scalar; (other = next_case(other)) != scalar && cycle < 9;) {
      cycle += fold_simple(other) == folded ? 1U : 9U;
    }
    if (fold_simple(scalar) != folded ||
        fully != (full.contains(scalar) ? full[scalar] : std::u32string{scalar}) ||
        cycle != (others.contains(folded) ? others[folded] : 0)) {
      FAIL("scalar " << u32{scalar});
    }
  }
  CHECK(simple.size() > 1400);
}

TEST_CASE("every property has the members that its file lists") {
  for (const char* path :
       {"PropList.txt", "DerivedCoreProperties.txt", "DerivedNormalizationProps.txt",
        "emoji/emoji-data.txt", "extracted/DerivedBinaryProperties.txt"}) {
    check_sets(path, "");
  }
  check_sets("extracted/DerivedGeneralCategory.txt", "gc=");
  check_sets("extracted/DerivedDecompositionType.txt", "dt=");
  check_sets("extracted/DerivedJoiningGroup.txt", "jg=");
  check_sets("extracted/DerivedJoiningType.txt", "jt=");
  check_sets("extracted/DerivedNumericType.txt", "nt=");
  check_sets("extracted/DerivedNumericValues.txt", "nv=");
  check_sets("auxiliary/GraphemeBreakProperty.txt", "GCB=");
  check_sets("auxiliary/SentenceBreakProperty.txt", "SB=");
  check_sets("auxiliary/WordBreakProperty.txt", "WB=");
  check_sets("Blocks.txt", "In");
  check_sets("Scripts.txt", "sc=");
  check_sets("HangulSyllableType.txt", "hst=");
  check_sets("IndicPositionalCategory.txt", "InPC=");
  check_sets("IndicSyllabicCategory.txt", "InSC=");
  check_sets("extracted/DerivedCombiningClass.txt", "ccc=", false);
  check_sets("extracted/DerivedBidiClass.txt", "bc=", false);
  check_sets("EastAsianWidth.txt", "ea=", false);
  check_sets("LineBreak.txt", "lb=", false);
  check_sets("VerticalOrientation.txt", "vo=", false);

  for (const Row& row : rows_of("ScriptExtensions.txt")) {
    std::istringstream scripts{row[1]};
    for (std::string script; scripts >> script;) {
      CHECK(contains(edges_of("scx=" + script), scalars_of(row[0]).back()));
    }
  }
}

TEST_CASE("the properties whose values are strings have the members that their files list") {
  for (const auto& [name, mappings] : case_mappings()) check_mapping(name, mappings, true, 3);
  for (const char* name : {"NFKC_CF", "NFKC_SCF"}) {
    const Mappings mappings = mappings_in("DerivedNormalizationProps.txt", name);
    CHECK(mappings.empty() == !find_property(name + std::string{"=a"}, true));  // SCF is from 15.1
    if (!mappings.empty()) check_mapping(name, mappings, true, 20);
  }
  for (const auto& [name, path] : {std::pair{"bmg", "BidiMirroring.txt"},
                                   {"bpb", "BidiBrackets.txt"},
                                   {"EqUIdeo", "EquivalentUnifiedIdeograph.txt"}}) {
    // Where the build's folder lacks a file, the tests' folder may still have it.
    const auto property = find_property(name + std::string{"=a"}, true);
    if (property) check_mapping(name, mappings_in(path), false);
    CHECK((property || property.error().code == unirex::ErrorCode::left_out));
  }
  for (const Row& row : rows_of("BidiBrackets.txt")) {
    CHECK(contains(edges_of("bpt=" + row[2]), scalars_of(row[0])[0]));
  }
}

TEST_CASE("every name leads to its scalar, and back") {
  const auto names = [](const std::string& name, const std::u32string& scalars) {
    const auto named = find_name(name);
    if (std::u32string(named->scalars, named->count) != scalars) FAIL(name);
  };
  size_t count = 0;
  for_each_character([&](char32_t first, char32_t last, const Row& row) {
    if (row[2] == "Cc" || row[2] == "Cs" || row[2] == "Co") return;
    for (const char32_t scalar : {first, last}) {
      if (first == last) names(row[1], {scalar});
      if (first == last && ++count % 80 != 0) continue;  // the way back is slow
      char written[kMaxNameLength];
      const std::string name(written, write_name(scalar, written));
      CHECK((first != last || name == row[1]));
      names(name, {scalar});
    }
  });
  // The prefixes of ranges, and Hangul, are spelled out only in this file, which a draft may lack.
  const std::string derived = "extracted/DerivedName.txt";
  for (const Row& row : has_file(derived) ? rows_of(derived) : std::vector<Row>{}) {
    for (const char32_t scalar : scalars_of(row[0])) {
      std::ostringstream name;
      name << row[1].substr(0, row[1].find('*'));
      if (row[1].back() == '*') name << std::hex << std::uppercase << u32{scalar};
      names(name.str(), {scalar});
    }
  }
  if (std::string_view{version()} >= "18") {
    names("JURCHEN CHARACTER-18E00", {0x18E00});
    names("SMALL SEAL CHARACTER-3FC3F", {0x3FC3F});
  }
  for (const Row& row : rows_of("NameAliases.txt")) {
    names(row[1], scalars_of(row[0]));
    CHECK((edges_of("Name_Alias=" + row[1]) == scalars_of(row[0]) + scalars_of(row[0])));
  }
  for (const Row& row : rows_of("NamedSequences.txt")) names(row[0], scalars_of(row[1]));
}

TEST_CASE("the properties of strings have the members that their files list") {
  std::map<std::string, std::set<std::string>> parts;
  for (const char* path : {"emoji/emoji-sequences.txt", "emoji/emoji-zwj-sequences.txt"}) {
    for (const Row& row : rows_of(path)) {
      const std::u32string scalars = scalars_of(row[0]);
      if (row[0].find(' ') != std::string::npos) {
        parts[row[1]].insert(utf8_of(scalars));
        continue;
      }
      for (char32_t c = scalars.front(); c <= scalars.back(); ++c)
        parts[row[1]].insert(utf8_of({c}));
    }
  }
  REQUIRE(parts.size() == 6);
  for (const auto& [name, listed] : parts) {
    const u32 part = find_property(name, true)->emoji_parts;
    std::set<std::string> found;
    const auto add = [](void* set, Bytes member) {
      return static_cast<std::set<std::string>*>(set)->emplace(to_view(member)).second;
    };
    CHECK(for_each_emoji(part, add, &found));
    CHECK((found == listed));
    CHECK(std::all_of(found.begin(), found.end(),
                      [part](const auto& member) { return emoji_part(to_bytes(member)) == part; }));
  }
}
