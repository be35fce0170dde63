// Finding lines in a text. A line ends at LF.
#pragma once

#include <cstddef>
#include <string_view>

namespace unirex::cli {

std::size_t count_line_ends(std::string_view text);

// Where the line that holds an offset begins.
std::size_t line_begin(std::string_view text, std::size_t offset);

struct Line {
  std::string_view text;
  std::string_view end;  // LF, CR LF, or nothing at the end of the text
};

// Removes the first line from a text. With `keep_cr`, the CR of a CR LF is part of the line.
inline Line take_line(std::string_view& lines, bool keep_cr) {
  const std::size_t line_feed = lines.find('\n');
  const std::string_view whole = line_feed == lines.npos ? lines : lines.substr(0, line_feed + 1);
  std::size_t size = line_feed == lines.npos ? lines.size() : line_feed;
  if (!keep_cr && whole.ends_with("\r\n")) --size;
  lines.remove_prefix(whole.size());
  return {whole.substr(0, size), whole.substr(size)};
}

}  // namespace unirex::cli
