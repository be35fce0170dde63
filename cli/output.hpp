// Standard output, where a failed write is a Failure, and messages on standard error.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "arguments.hpp"

namespace unirex::cli {

void print(std::string_view text);
void print(std::uint64_t number);
void flush_output();

template <class First, class Second, class... Rest>
void print(const First& first, const Second& second, const Rest&... rest) {
  print(first);
  print(second, rest...);
}

// One line on standard error, after the output so far.
void report(std::string_view message);
// The same, but it never throws.
void report_fatal(const char* message);

inline constexpr Option kColorOption{0, "color", "WHEN", "auto (on a terminal), always or never",
                                     "auto always never"};

// Colours text, or does not, as --color says.
class Painter {
 public:
  static constexpr std::string_view kMatch = "1;31";
  static constexpr std::string_view kFile = "35";
  static constexpr std::string_view kNumber = "32";

  explicit Painter(const Arguments& arguments);

  bool enabled() const { return enabled_; }
  void print(std::string_view color, std::string_view text) const;
  void print(std::string_view color, std::uint64_t number) const;

 private:
  bool enabled_;
};

// A JSON string, with U+FFFD for each byte that is not UTF-8.
std::string json_string(std::string_view text);

}  // namespace unirex::cli
