// What the fuzz targets share: the layout of an input, and the way to report a finding.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "support/dice.hpp"
#include "unirex/unirex.hpp"

// Each target defines this.
void fuzz(std::string_view input);

// NOLINTNEXTLINE(misc-definitions-in-headers): each target is one file
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
  fuzz({reinterpret_cast<const char*>(data), size});
  return 0;
}

// Small, so that no time goes on huge programs or searches.
inline constexpr unirex::Limits kLimits{
    .nesting = 40, .repeat_count = 300, .program_size = 16 * 1024};
inline constexpr unirex::MatcherOptions kMatcherOptions{.step_budget = 100'000};

inline void require(bool condition, const std::string& finding) {
  if (condition) return;
  std::fprintf(stderr, "FINDING: %s\n", finding.c_str());
  std::abort();
}

// An input is fields with tabs between them, like a line of test/cases.
class Fields {
 public:
  explicit Fields(std::string_view input) : rest_(input) {}

  // Each field gets a block of its own, so that a read past its end is caught.
  std::string_view next() {
    const std::string_view field = rest_.substr(0, rest_.find('\t'));
    rest_.remove_prefix(std::min(field.size() + 1, rest_.size()));
    return {blocks_.emplace_back(field.begin(), field.end()).data(), field.size()};
  }

  // The bytes after the last field make the other choices.
  support::Dice dice() const { return support::Dice(rest_); }

 private:
  std::string_view rest_;
  std::vector<std::vector<char>> blocks_;
};

// A refusal must blame the source, and point into it.
inline void check_refusal(const unirex::Error& error, std::string_view source) {
  require(error.code >= unirex::ErrorCode::pattern_too_long && error.message[0] != '\0',
          std::string("an odd refusal: ") + error.message);
  require(error.offset <= source.size() && error.length <= source.size() - error.offset,
          std::string("a refusal points outside its source: ") + error.message);
}
