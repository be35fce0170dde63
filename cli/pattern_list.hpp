// The patterns of one `find`, searched as if they were one. Each is compiled by itself, so that it
// keeps its own flags, group numbers and names.
#pragma once

#include <cstddef>
#include <string_view>
#include <unirex/unirex.hpp>
#include <vector>

namespace unirex::cli {

// A search that fails throws a SearchFailure.
struct SearchFailure {
  Error error;
};

class PatternList {
 public:
  // With `entire`, a match must span its whole text.
  PatternList(const std::vector<std::string_view>& patterns, const Options& options, bool entire);

  bool test(std::string_view text);

  // The matches of a text in turn: the leftmost, and of those the longest. Null after the last.
  const Match* first(std::string_view text);
  const Match* next();
  const Regex& regex() const { return regexes_[chosen_]; }  // of the latest match

  // Searching many lines at once is much faster than one by one. After start_block, `suspects`
  // gives a span such that no line from `offset` up to it has a match; it is unset if none has.
  void start_block(std::string_view lines);
  Span suspects(std::size_t offset);

 private:
  const Match* choose();

  std::vector<Regex> regexes_;
  std::vector<Matcher> matchers_;
  bool entire_;
  bool ignores_context_ = true;

  std::string_view text_;
  std::vector<const Match*> ahead_;  // each pattern's next match
  std::size_t chosen_ = 0;

  std::string_view block_;
  std::vector<Span> hits_;  // each pattern's next match in the block
  bool block_searched_ = false;
};

}  // namespace unirex::cli
