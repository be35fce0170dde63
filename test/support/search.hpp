// A search and its whole answer as values, so that two can be compared and printed.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "support/engines.hpp"
#include "unirex/c/regex.h"

namespace support {

using Groups = std::vector<unirex::Span>;
using Matches = std::vector<Groups>;

struct Query {
  enum class Mode { all, first, prefix, whole };

  Mode mode = Mode::all;
  size_t offset = 0;         // always 0 for a whole match
  size_t groups = SIZE_MAX;  // how many to ask for; with 0, only the first match is sought
  // Two detours that must not change the answer.
  bool in_range = false;  // the text is a range of a longer one
  bool restless = false;  // between matches, try a prefix match first, or seek to where we are
};

struct Answer {
  Matches matches;  // after an error, those found before it
  unirex::ErrorCode error = unirex::ErrorCode::none;

  bool operator==(const Answer&) const = default;
};

// What is left of all the groups of all the matches when only so many groups are asked for.
Matches trimmed(Matches matches, size_t groups);

// Whether the answer is the expected one or, after an error, the beginning of it.
bool is_consistent(const Answer& answer, const Matches& expected);

// One matcher of the C interface, which alone can ask for some of the groups.
class Searcher {
 public:
  Searcher(const unirex::Regex& regex, const Engine& engine,
           const unirex::MatcherOptions& options = {});

  bool exists() const { return matcher_ != nullptr; }  // false if memory was short
  Answer run(std::string_view text, const Query& query = {});
  std::uint64_t steps() const { return unirex_matcher_steps(matcher_.get()); }

 private:
  int next(const Query& query, const Matches& earlier, std::vector<unirex_span>& spans);

  size_t group_count_;
  std::unique_ptr<unirex_matcher, void (*)(unirex_matcher*)> matcher_;
};

// Four times `size` bytes may take six times the steps, where quadratic work would take sixteen.
constexpr bool is_linear(std::uint64_t steps, std::uint64_t steps_for_four_times, size_t size) {
  return steps_for_four_times <= 6 * steps + 16 * size;
}

// These print in the format of test/cases.
std::string escape(std::string_view bytes);
std::string describe(const Answer& answer);
std::string describe(const Query& query);

std::string repeated(std::string_view piece, size_t count);

}  // namespace support
