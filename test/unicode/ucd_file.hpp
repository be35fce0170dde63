// Reads files of the Unicode Character Database, apart from the generator and its reader.
#pragma once

#include <fstream>
#include <sstream>

#include "support/catch.hpp"
#include "unicode/text.hpp"
#include "unicode/ucd_paths.hpp"

namespace unicode_test {

using Row = std::vector<std::string>;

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
