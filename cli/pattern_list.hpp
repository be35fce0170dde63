// The patterns of one `find`, searched as if they were one. Each keeps its own flags, group
// numbers and names.
#pragma once

#include <unirex/unirex.h>

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unirex/regex_set.hpp>
#include <unirex/unirex.hpp>
#include <utility>
#include <vector>

namespace unirex::cli {

// A search that fails throws a SearchFailure.
struct SearchFailure {
  Error error;
};

struct Pattern {
  std::string text;
  std::string_view file = {};  // where it stands, if not on the command line
  std::size_t line = 0;

  operator std::string_view() const { return text; }
};

// What a match must span: anything, a stretch with no word character beside it, or its whole text.
enum class Extent { any, word, text };

class PatternList {
 public:
  // The patterns must outlive the list. `by_lines` promises that no text but a block holds an LF.
  PatternList(const std::vector<Pattern>& patterns, const Options& options, Extent extent,
              bool by_lines);
  PatternList(const PatternList&) = delete;
  PatternList& operator=(const PatternList&) = delete;

  // One pattern as it was written, whatever the extent.
  Regex operator[](std::size_t index) const;

  bool test(std::string_view text);

  // The matches of a text in turn: the leftmost, and of those the longest. Null after the last.
  const Match* first(std::string_view text);
  const Match* next();
  Regex regex() const { return (*this)[chosen_]; }  // of the latest match

  // Searching a block of many lines at once is much faster than one by one.
  struct Lead {
    Span span;              // no line before it has a match; unset if none has
    bool is_match = false;  // whether a line that holds all of the span is sure to have one
  };
  void start_block(std::string_view lines, bool keeps_cr);
  Lead next_lead(std::size_t offset);  // from the start of a line, further on each time

 private:
  // One pattern, held to the extent. In a set, it is made when its pattern first matches.
  struct Member {
    explicit Member(Regex compiled) : regex(std::move(compiled)), matcher(regex) {}

    Regex regex;
    Matcher matcher;
    const Match* ahead = nullptr;  // its next match
  };

  void compile_set();
  Member& member(std::size_t index);
  const Match& start(std::size_t index, std::string_view text);
  void find_candidates(std::string_view text);
  const Match* choose_from_candidates();
  const Match* choose_from_set();

  const std::vector<Pattern>& patterns_;
  Options options_;  // multiline is set if a block of lines can be searched at once
  Extent extent_;
  // Below grapheme level, $ does not see a line end before CR LF.
  bool tests_line_end_ = false;

  // The only pattern, or a choice of all to search blocks with. The C matcher can skip the groups.
  Regex single_;
  std::unique_ptr<unirex_matcher, void (*)(unirex_matcher*)> block_matcher_{nullptr,
                                                                            unirex_matcher_free};
  // Unless there is just one. The matcher for blocks keeps its place while lines are tried.
  RegexSet set_;
  std::optional<RegexSetMatcher> set_matcher_;
  std::optional<RegexSetMatcher> set_block_matcher_;

  std::vector<std::unique_ptr<Member>> members_;
  std::vector<std::size_t> candidates_;  // the patterns that match the text at any extent
  std::string_view text_;
  std::size_t chosen_ = 0;
  const RegexSetMatch* set_ahead_ = nullptr;
  Match set_chosen_;

  std::string_view block_;
  bool searches_block_ = false;
};

}  // namespace unirex::cli
