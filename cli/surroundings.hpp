// Whether a pattern finds the same within a line when other lines surround it. If so, many lines
// can be searched at once.
#pragma once

#include <string_view>
#include <unirex/unirex.hpp>

namespace unirex::cli {

struct Surroundings {
  bool matter = false;  // even with the multiline option, which makes up for ^ and $
  // Below grapheme level, $ does not see a line end before CR LF.
  bool has_line_end = false;

  // Adds one pattern.
  void read(std::string_view pattern, const Options& options);
};

}  // namespace unirex::cli
