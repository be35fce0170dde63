// The text forms are those of GNU grep, apart from the codes for colour.
#include "printer.hpp"

#include <algorithm>
#include <utility>

#include "lines.hpp"
#include "match_json.hpp"
#include "scalars.hpp"

namespace unirex::cli {

Printer::Printer(const Arguments& arguments, std::optional<Template> replacement)
    : painter_(arguments),
      style_(style_of(arguments)),
      replacement_(replacement),
      json_(arguments.has("json")),
      whole_(arguments.has("whole")),
      shows_numbers_(arguments.has("line-number")),
      always_shows_names_(arguments.has("with-filename")),
      never_shows_names_(arguments.has("no-filename")) {}

Printer::Style Printer::style_of(const Arguments& arguments) {
  if (arguments.has("quiet")) return Style::quiet;
  const std::string_view list = arguments.last_of({"files-with-matches", "files-without-match"});
  if (list == "files-with-matches") return Style::files_with_match;
  if (list == "files-without-match") return Style::files_without_match;
  if (arguments.has("count")) return Style::count;
  if (arguments.has("json")) return Style::json;
  return arguments.has("only-matching") ? Style::only_matches : Style::lines;
}

void Printer::start_file(const Input& input, bool is_one_of_several) {
  input_ = &input;
  shows_names_ = (is_one_of_several || always_shows_names_) && !never_shows_names_;
  parts_.clear();
  json_matches_.clear();
}

void Printer::add_match(const Match& match, const Regex& regex, std::size_t base) {
  std::string replacement = replacement_ ? replacement_->expand(match) : "";
  if (json_) {
    if (!json_matches_.empty()) json_matches_ += ',';
    append_match(json_matches_, match, regex, base,
                 replacement_ ? std::optional<std::string_view>(replacement) : std::nullopt);
  } else if (!match.span().empty() || (replacement_ && style_ == Style::lines)) {
    parts_.push_back(
        {{match.span().begin - base, match.span().end - base}, std::move(replacement)});
  }
}

void Printer::print_prefix(std::uint64_t line, Role role) const {
  const std::string_view separator = role == Role::selected ? ":" : "-";
  if (shows_names_) {
    painter_.print(Painter::kFile, input_->name());
    print(separator);
  }
  if (shows_numbers_ && prints_records()) {
    painter_.print(Painter::kNumber, line);
    print(separator);
  }
}

void Printer::print_text(std::string_view text, bool is_match) const {
  std::string valid;
  if (input_->has_stand_ins()) text = valid = replace_strays(text);
  is_match ? painter_.print(Painter::kMatch, text) : print(text);
}

// Each line after the first gets its own prefix.
void Printer::print_lines(std::string_view text, bool is_match, std::uint64_t& line,
                          Role role) const {
  for (std::size_t end = 0; whole_ && (end = text.find('\n')) != text.npos;) {
    print_text(text.substr(0, end), is_match);
    print("\n");
    print_prefix(++line, role);
    text.remove_prefix(end + 1);
  }
  print_text(text, is_match);
}

void Printer::print_match(std::string_view text, const Part& part, std::uint64_t& line,
                          Role role) const {
  const std::string_view match = text.substr(part.span.begin, part.span.size());
  if (!replacement_) return print_lines(match, true, line, role);
  print_text(part.replacement, true);
  line += count_line_ends(match);
}

void Printer::print_json(std::string_view text, std::uint64_t line, Role role) {
  print("{\"file\":", json_string(input_->name()), ",\"line\":", line,
        ",\"text\":", json_string(text), ",\"matches\":[", json_matches_, "]",
        role == Role::context ? ",\"context\":true}\n" : "}\n");
  json_matches_.clear();
}

void Printer::print_record(std::string_view text, std::uint64_t line, Role role) {
  if (json_) return print_json(text, line, role);
  const bool only_matches = style_ == Style::only_matches;
  if (!only_matches) print_prefix(line, role);
  std::size_t done = 0;
  for (const Part& part : parts_) {
    const std::string_view gap = text.substr(done, part.span.begin - done);
    if (only_matches) {
      if (whole_) line += count_line_ends(gap);
      print_prefix(line, role);
    } else {
      print_lines(gap, false, line, role);
    }
    print_match(text, part, line, role);
    if (only_matches) print("\n");
    done = std::min(part.span.end, text.size());
  }
  if (!only_matches) {
    print_lines(text.substr(done), false, line, role);
    print("\n");
  }
  parts_.clear();
}

void Printer::print_separator() const {
  if (!json_) print("--\n");
}

void Printer::finish_file(std::uint64_t count) const {
  const Style listing = count != 0 ? Style::files_with_match : Style::files_without_match;
  if (style_ != Style::count && style_ != listing) return;
  if (json_) {
    print("{\"file\":", json_string(input_->name()));
    if (style_ == Style::count) print(",\"count\":", count);
    print("}");
  } else if (style_ == Style::count) {
    print_prefix(0, Role::selected);
    print(count);
  } else {
    painter_.print(Painter::kFile, input_->name());
  }
  print("\n");
}

}  // namespace unirex::cli
