// What `find` prints. A record is a line or, with --whole, the lines that some matches touch.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unirex/unirex.hpp>
#include <vector>

#include "arguments.hpp"
#include "input.hpp"
#include "output.hpp"
#include "template.hpp"

namespace unirex::cli {

enum class Role { selected, context };

class Printer {
 public:
  Printer(const Arguments& arguments, std::optional<Template> replacement);

  bool is_quiet() const { return style_ == Style::quiet; }
  bool lists_files_without_match() const { return style_ == Style::files_without_match; }
  bool needs_only_first_match() const { return style_ < Style::count; }
  bool prints_records() const { return style_ > Style::count; }
  bool prints_raw_text() const { return style_ > Style::json; }
  bool needs_line_numbers() const { return prints_records() && (shows_numbers_ || json_); }
  bool needs_matches() const {
    return prints_records() && (style_ != Style::lines || painter_.enabled() || replacement_);
  }

  void start_file(const Input& input, bool is_one_of_several);
  // A match of the next record, which starts at offset `base` of the text that was searched.
  void add_match(const Match& match, const Regex& regex, std::size_t base);
  void print_record(std::string_view text, std::uint64_t line, Role role);
  // Stands between records that are not neighbours, when there is context.
  void print_separator() const;
  void finish_file(std::uint64_t count) const;

 private:
  // Each prints more than those before it.
  enum class Style {
    quiet,
    files_with_match,
    files_without_match,
    count,
    json,
    only_matches,
    lines
  };

  struct Part {
    Span span;  // counted from the start of the record
    std::string replacement;
  };

  static Style style_of(const Arguments& arguments);
  void print_json(std::string_view text, std::uint64_t line, Role role);
  void print_prefix(std::uint64_t line, Role role) const;
  void print_text(std::string_view text, bool is_match) const;
  void print_lines(std::string_view text, bool is_match, std::uint64_t& line, Role role) const;
  void print_match(std::string_view text, const Part& part, std::uint64_t& line, Role role) const;

  Painter painter_;
  Style style_;
  std::optional<Template> replacement_;
  bool json_;
  bool whole_;
  bool shows_numbers_;
  bool always_shows_names_;
  bool never_shows_names_;

  const Input* input_ = nullptr;
  bool shows_names_ = false;
  std::vector<Part> parts_;
  std::string json_matches_;
};

}  // namespace unirex::cli
