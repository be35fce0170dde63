// `unirex find`: grep. It prints records, each a line or, with --whole, the lines that some matches
// touch.
#include <algorithm>
#include <string>
#include <vector>

#include "commands.hpp"
#include "input.hpp"
#include "output.hpp"
#include "pattern_list.hpp"
#include "patterns.hpp"

namespace unirex::cli {
namespace {

std::size_t count_lines(std::string_view text) {
  return static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
}

// Where the line that holds an offset begins.
std::size_t line_begin(std::string_view text, std::size_t offset) {
  return text.substr(0, offset).rfind('\n') + 1;
}

// Spans count from `base`. A lookbehind can put a group before that.
void append_span(std::string& json, Span span, std::string_view text, std::size_t base) {
  const auto number = [base](std::size_t offset) {
    return std::to_string(static_cast<std::ptrdiff_t>(offset - base));
  };
  json.append("\"span\":[").append(number(span.begin)).append(",").append(number(span.end));
  json.append("],\"text\":").append(json_string(text));
}

void append_match(std::string& json, const Match& match, const Regex& regex, std::size_t base) {
  const auto append_group = [&](auto group) {
    if (match.span(group).is_set()) append_span(json += '{', match.span(group), match[group], base);
    json += match.span(group).is_set() ? "}" : "null";
  };
  append_span(json += '{', match.span(), match.text(), base);
  json += ",\"groups\":[";
  for (std::size_t i = 1; i < match.size(); ++i) {
    if (i != 1) json += ',';
    append_group(i);
  }
  json += "],\"named\":{";
  for (std::size_t i = 1; i < match.size(); ++i) {
    const std::string_view name = regex.group_name(i);
    if (name.empty() || regex.group_index(name) != i) continue;
    json.append(json.back() == '{' ? "" : ",").append(json_string(name)).append(":");
    append_group(name);
  }
  json += "}}";
}

class Finder {
 public:
  Finder(const Arguments& arguments, const std::vector<std::string_view>& patterns,
         bool several_files);

  // Returns whether to go on to the next file.
  bool search(Input& input);
  bool found() const { return found_; }
  bool quiet() const { return style_ == Style::quiet; }

 private:
  enum class Style { quiet, file_names, count, json, only_matches, lines };

  static Style style_of(const Arguments& arguments);
  bool prints_records() const { return style_ >= Style::json; }
  bool has_seen_enough() const { return count_ != 0 && style_ <= Style::file_names; }

  void search_block(std::string_view block);
  void search_whole(std::string_view text);
  void pass_over(std::string_view lines);
  void select_line(std::string_view line);
  void add_match(const Match& match, std::size_t base);
  void print_record(std::string_view text);
  void print_prefix(std::size_t line) const;
  void print_summary() const;

  PatternList patterns_;
  Painter painter_;
  Style style_;
  bool json_;
  bool invert_;
  bool whole_;
  bool shows_names_;
  bool shows_numbers_;
  bool found_ = false;

  Input* input_ = nullptr;
  std::size_t line_ = 1;
  std::size_t count_ = 0;
  std::vector<Span> spans_;  // of the matches in the record, counted from its start
  std::string json_matches_;
};

Finder::Finder(const Arguments& arguments, const std::vector<std::string_view>& patterns,
               bool several_files)
    : patterns_(patterns, pattern_options(arguments), arguments.has("line-regexp")),
      painter_(arguments),
      style_(style_of(arguments)),
      json_(arguments.has("json")),
      invert_(arguments.has("invert-match")),
      whole_(arguments.has("whole")),
      shows_names_((several_files || arguments.has("with-filename")) &&
                   !arguments.has("no-filename")),
      shows_numbers_(arguments.has("line-number")) {}

Finder::Style Finder::style_of(const Arguments& arguments) {
  if (arguments.has("quiet")) return Style::quiet;
  if (arguments.has("files-with-matches")) return Style::file_names;
  if (arguments.has("count")) return Style::count;
  if (arguments.has("json")) return Style::json;
  return arguments.has("only-matching") ? Style::only_matches : Style::lines;
}

bool Finder::search(Input& input) {
  input_ = &input;
  line_ = 1;
  count_ = 0;
  try {
    if (whole_) {
      search_whole(WholeText(input).text());
    } else {
      for (std::string_view block; !has_seen_enough() && !(block = input.read_lines()).empty();) {
        search_block(block);
      }
    }
  } catch (const SearchFailure& failure) {
    spans_.clear();
    json_matches_.clear();
    throw FileFailure(input.name() + ": " + failure.error.message);
  }
  found_ = found_ || count_ != 0;
  print_summary();
  return !(found_ && quiet());
}

void Finder::search_block(std::string_view block) {
  constexpr std::size_t kNear = 256;
  std::size_t stretch = 0;
  patterns_.start_block(block);
  for (std::string_view rest = block; !rest.empty() && !has_seen_enough();) {
    const std::size_t offset = block.size() - rest.size();
    // In the block, a CR that the pattern is to see would join the LF after it.
    const Span suspects =
        input_->keeps_cr() ? Span{offset, block.size()} : patterns_.suspects(offset);
    if (!suspects.is_set()) return pass_over(rest);
    const std::size_t clear = line_begin(rest, suspects.begin - offset);
    pass_over(rest.substr(0, clear));
    rest.remove_prefix(clear);

    // Where most lines match, searching ahead only doubles the work, so it is done less and less.
    stretch = clear < kNear ? 2 * stretch + 16 : 0;
    for (; !rest.empty() && block.size() - rest.size() <= suspects.end + stretch; ++line_) {
      const std::string_view line = input_->take_line(rest).text;
      if (patterns_.test(line) != invert_) select_line(line);
    }
  }
}

void Finder::search_whole(std::string_view text) {
  if (text.empty()) return;
  // The record is the bytes from `begin` to `end`, where its last line ends.
  std::size_t begin = 0;
  std::size_t end = npos;
  const auto finish_record = [&] {
    if (end == npos) return;
    const std::string_view record = text.substr(begin, end - begin);
    if (!invert_ && prints_records()) print_record(record);
    line_ += count_lines(record) + 1;
    begin = std::min(end + 1, text.size());
  };

  for (const Match* match = patterns_.first(text); match != nullptr && !has_seen_enough();
       match = patterns_.next()) {
    const Span span = match->span();
    if (span.begin == text.size() && text.ends_with('\n')) break;  // no line is there
    if (end == npos || span.begin > end) {
      finish_record();
      const std::string_view clear = text.substr(begin, line_begin(text, span.begin) - begin);
      pass_over(clear);
      begin += clear.size();
    }
    const std::size_t last = span.empty() ? span.end : span.end - 1;
    if (end == npos || last > end) end = std::min(text.find('\n', last), text.size());
    if (invert_) continue;
    ++count_;
    if (prints_records()) add_match(*match, begin);
  }
  finish_record();
  pass_over(text.substr(begin));
}

// Takes lines that have no match.
void Finder::pass_over(std::string_view lines) {
  if (invert_) {
    for (; !lines.empty(); ++line_) select_line(input_->take_line(lines).text);
  } else if (shows_numbers_ || json_) {
    line_ += count_lines(lines);
  }
}

void Finder::select_line(std::string_view line) {
  ++count_;
  if (!prints_records()) return;
  if (!invert_ && (style_ != Style::lines || painter_.enabled())) {
    for (const Match* match = patterns_.first(line); match != nullptr; match = patterns_.next()) {
      add_match(*match, 0);
    }
  }
  print_record(line);
}

void Finder::add_match(const Match& match, std::size_t base) {
  if (json_) {
    if (!json_matches_.empty()) json_matches_ += ',';
    append_match(json_matches_, match, patterns_.regex(), base);
  } else if (!match.span().empty()) {
    spans_.push_back({match.span().begin - base, match.span().end - base});
  }
}

void Finder::print_prefix(std::size_t line) const {
  if (shows_names_) {
    painter_.print(Painter::kFile, input_->name());
    print(":");
  }
  if (shows_numbers_ && prints_records()) {
    painter_.print(Painter::kNumber, std::to_string(line));
    print(":");
  }
}

void Finder::print_record(std::string_view text) {
  if (json_) {
    print("{\"file\":", json_string(input_->name()), ",\"line\":", line_,
          ",\"text\":", json_string(text), ",\"matches\":[", json_matches_, "]}\n");
    return json_matches_.clear();
  }

  std::size_t line = line_;
  const auto print_part = [&](std::string_view part, bool is_match) {
    for (std::size_t end = 0; end != part.npos; part.remove_prefix(end + 1)) {
      end = whole_ ? part.find('\n') : part.npos;
      is_match ? painter_.print(Painter::kMatch, part.substr(0, end)) : print(part.substr(0, end));
      if (end == part.npos) break;
      print("\n");
      print_prefix(++line);
    }
  };
  const bool only_matches = style_ == Style::only_matches;
  if (!only_matches) print_prefix(line);
  std::size_t done = 0;
  for (const Span span : spans_) {
    const std::string_view gap = text.substr(done, span.begin - done);
    only_matches ? print_prefix(line += count_lines(gap)) : print_part(gap, false);
    print_part(text.substr(span.begin, span.size()), true);
    if (only_matches) print("\n");
    done = std::min(span.end, text.size());
  }
  if (!only_matches) {
    print_part(text.substr(done), false);
    print("\n");
  }
  spans_.clear();
}

void Finder::print_summary() const {
  if (style_ != Style::count && (style_ != Style::file_names || count_ == 0)) return;
  if (json_) {
    print("{\"file\":", json_string(input_->name()));
    if (style_ == Style::count) print(",\"count\":", count_);
    print("}");
  } else if (style_ == Style::count) {
    print_prefix(0);
    print(count_);
  } else {
    painter_.print(Painter::kFile, input_->name());
  }
  print("\n");
}

int run_find(const Arguments& arguments) {
  std::vector<std::string_view> patterns = arguments.values("regexp");
  const std::vector<std::string_view> paths = arguments.operands_from(patterns.empty() ? 1 : 0);
  if (patterns.empty()) patterns.push_back(arguments.operand(0, "PATTERN"));

  Finder finder(arguments, patterns, paths.size() > 1);
  const bool all_read =
      for_each_input(paths, arguments, [&finder](Input& input) { return finder.search(input); });
  if (finder.found() && (all_read || finder.quiet())) return kFound;
  return all_read ? kNotFound : kTrouble;
}

}  // namespace

Command find_command() {
  return {"find",
          "PATTERN [FILE...]",
          "Print the lines that match a pattern",
          with_pattern_options({
              {'e', "regexp", "PATTERN", "a pattern; may be repeated, and may start with a dash"},
              {'x', "line-regexp", "", "match only whole lines"},
              {'v', "invert-match", "", "select the lines that do not match"},
              {0, "whole", "", "search each file as one text, across lines"},
              {'o', "only-matching", "", "print each match on a line of its own"},
              {'c', "count", "", "print how many lines (with --whole, matches)"},
              {'l', "files-with-matches", "", "print only the names of files with a match"},
              {'q', "quiet", "", "print nothing, and stop at the first match"},
              {'n', "line-number", "", "print line numbers"},
              {'H', "with-filename", "", "print file names, even for one file"},
              {'h', "no-filename", "", "print no file names"},
              {0, "json", "", "print a JSON object for each line, with spans and groups"},
              kColorOption,
              kEncodingOption,
              kKeepCrOption,
          }),
          "With no FILE, or for -, it reads standard input. The exit status is 0 if a line was\n"
          "selected, 1 if none was, and 2 after an error.\n\n"
          "Example: finds the words whether the file spells them composed or decomposed\n"
          "  unirex find -n 'quyền tự do' declaration.txt\n",
          run_find};
}

}  // namespace unirex::cli
