// Selects the records of one file after another, and hands them and their context to a Printer.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "arguments.hpp"
#include "input.hpp"
#include "pattern_list.hpp"
#include "printer.hpp"

namespace unirex::cli {

class Finder {
 public:
  Finder(const Arguments& arguments, PatternList& patterns, Printer& printer);

  // Returns how many lines it selected or, with --whole, how many matches it found.
  std::uint64_t search(Input& input);

 private:
  bool has_enough() const { return count_ >= file_limit_; }

  void search_lines();
  void search_block(std::string_view block);
  void search_whole(std::string_view text);
  void look_for_binary(std::string_view text);

  // Every line of a file goes to one of these, in order.
  void take_unmatched(std::string_view lines);
  void select(std::string_view line);
  void reject(std::string_view lines);

  void hold(std::string_view lines);
  bool start_record();
  void print_line(std::string_view line, std::uint64_t number, Role role);

  PatternList& patterns_;
  Printer& printer_;
  bool invert_;
  bool whole_;
  bool skips_binary_;
  bool hides_binary_;
  bool has_context_;
  std::uint64_t before_;  // lines of context
  std::uint64_t after_;
  std::optional<std::uint64_t> max_count_;
  bool has_printed_ = false;

  Input* input_ = nullptr;
  bool is_binary_ = false;
  std::uint64_t file_limit_ = 0;
  std::uint64_t count_ = 0;
  std::uint64_t line_ = 1;        // of the next line; kept only if the printer needs it
  std::uint64_t stop_ = 0;        // the offset in the file after the last selected line
  std::uint64_t after_left_ = 0;  // lines of context still to print
  std::deque<std::string> held_;  // the latest lines, in case they turn out to be context
  bool has_gap_ = true;           // whether a line before those went unprinted
};

}  // namespace unirex::cli
