// Reads files of the Unicode Character Database, apart from the generator and its reader.
#pragma once

#include <fstream>
#include <map>
#include <sstream>

#include "support/catch.hpp"
#include "unicode/text.hpp"
#include "unicode/ucd_paths.hpp"

namespace unicode_test {

using Row = std::vector<std::string>;

inline bool has_file(const std::string& name) {
  return std::ifstream{kUcdFolder + ("/" + name)}.good();
}

// The fields of each line with data. The path is absolute, or inside the database.
inline std::vector<Row> rows_of(const std::string& path) {
  std::ifstream file{path[0] == '/' ? path : kUcdFolder + ("/" + path)};
  std::vector<Row> rows;
  for (std::string line; std::getline(file, line);) {
    line.resize(min(line.size(), line.find_first_of("#@")));
    if (line.empty()) continue;
    Row& row = rows.emplace_back();
    for (size_t at = 0, end = 0; at <= line.size(); at = end + 1) {
      end = min(line.find(';', at), line.size());
      std::string field = line.substr(at, end - at);
      field.erase(field.find_last_not_of(" \t") + 1);
      row.push_back(field.erase(0, field.find_first_not_of(' ')));
    }
  }
  INFO(path);
  REQUIRE_FALSE(rows.empty());
  return rows;
}

// Hexadecimal numbers between spaces or dots.
inline std::u32string scalars_of(const std::string& field) {
  std::u32string scalars;
  for (size_t at = 0, length = 0; (at = field.find_first_not_of(" .", at)) < field.size();
       at += length) {
    scalars += static_cast<char32_t>(std::stoul(field.substr(at), &length, 16));
  }
  return scalars;
}

// Calls `visit` with the first and last code point and the fields of each entry of UnicodeData.txt.
template <class Visit>
void for_each_character(Visit visit) {
  char32_t first = 0;
  for (const Row& row : rows_of("UnicodeData.txt")) {
    const char32_t last = scalars_of(row[0])[0];
    if (!row[1].ends_with("Last>")) first = last;
    if (!row[1].ends_with("First>")) visit(first, last, row);
  }
}

using Mappings = std::map<char32_t, std::u32string>;

// The case mappings and foldings, by the short names of their properties.
inline std::map<std::string, Mappings> case_mappings() {
  std::map<std::string, Mappings> all;
  for_each_character([&](char32_t scalar, char32_t, const Row& row) {
    const std::string& title = row[14].empty() ? row[12] : row[14];
    for (const auto& [name, field] : {std::pair{"uc", row[12]}, {"lc", row[13]}, {"tc", title}}) {
      if (field.empty()) continue;
      all[name][scalar] = all[std::string{"s"} + name][scalar] = scalars_of(field);
    }
  });
  for (const Row& row : rows_of("SpecialCasing.txt")) {
    if (!row[4].empty()) continue;
    const char32_t scalar = scalars_of(row[0])[0];
    all["lc"][scalar] = scalars_of(row[1]);
    all["tc"][scalar] = scalars_of(row[2]);
    all["uc"][scalar] = scalars_of(row[3]);
  }
  for (const Row& row : rows_of("CaseFolding.txt")) {
    if (row[1] == "C" || row[1] == "S") all["scf"][scalars_of(row[0])[0]] = scalars_of(row[2]);
    if (row[1] == "C" || row[1] == "F") all["cf"][scalars_of(row[0])[0]] = scalars_of(row[2]);
  }
  return all;
}

struct BreakCase {
  std::string line;
  std::string text;
  std::vector<size_t> boundaries;
};

inline std::vector<BreakCase> break_cases(const std::string& path) {
  std::vector<BreakCase> cases;
  for (const Row& row : rows_of(path)) {
    BreakCase& added = cases.emplace_back(BreakCase{row[0], {}, {}});
    std::istringstream words{row[0]};
    for (std::string word; words >> word;) {
      if (word == "\u00F7") {
        added.boundaries.push_back(added.text.size());
      } else if (word != "\u00D7") {
        added.text += utf8_of(scalars_of(word));
      }
    }
  }
  return cases;
}

}  // namespace unicode_test
