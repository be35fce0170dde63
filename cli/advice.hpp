// Warnings about a pattern, set or template that is valid but probably not what was meant.
#pragma once

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <unirex/inspect.hpp>
#include <unirex/unirex.hpp>

#include "arguments.hpp"

namespace unirex::cli {

inline constexpr Option kNoMessagesOption{'s', "no-messages", "",
                                          "print no warnings, and nothing about unreadable files"};

// Reports each kind of trouble once, however many patterns have it, and nothing with -s.
// `place` goes before a message.
class Adviser {
 public:
  explicit Adviser(const Arguments& arguments) : enabled_(!arguments.has(kNoMessagesOption.name)) {}

  void check_regex(const Regex& regex, const Options& options, const std::string& place = "");
  void check_pattern(std::string_view pattern, const Options& options, const std::string& place);
  void check_set(std::string_view set, const std::string& place = "");
  void check_template(std::string_view text);
  // For those who expect grep's \b.
  void check_word_boundary(std::string_view pattern, const Options& options);
  // For what is hard to see in a file of patterns.
  void check_end_of_line(std::string_view line, const Options& options, const std::string& place);

 private:
  void warn(const std::string& message) const;
  void warn_once(const std::string& place, std::string_view message);
  bool is_new(std::string_view cause) { return causes_.insert(cause).second; }
  void show(std::span<const Finding> findings, std::size_t count, std::string_view text,
            const std::string& place);

  bool enabled_;
  std::set<std::string_view> causes_;
};

}  // namespace unirex::cli
