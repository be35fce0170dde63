// Lines are searched a block at a time, and only cut apart where something is found.
#include "finder.hpp"

#include <algorithm>

#include "lines.hpp"
#include "output.hpp"
#include "system.hpp"

namespace unirex::cli {
namespace {

// As in grep, a negative count sets no limit.
std::optional<std::uint64_t> max_count_of(const Arguments& arguments) {
  const std::string_view text = arguments.value("max-count").value_or("");
  const bool is_negative =
      text.size() > 1 && text[0] == '-' && text.find_first_not_of("0123456789", 1) == text.npos;
  return is_negative ? std::nullopt : arguments.number("max-count");
}

std::uint64_t context_of(const Arguments& arguments, std::string_view side) {
  return arguments.number(side).value_or(arguments.number("context").value_or(0));
}

}  // namespace

Finder::Finder(const Arguments& arguments, PatternList& patterns, Printer& printer)
    : patterns_(patterns),
      printer_(printer),
      invert_(arguments.has("invert-match")),
      whole_(arguments.has("whole")),
      skips_binary_(arguments.last_of({"text", "skip-binary"}) == "skip-binary"),
      hides_binary_(!arguments.has("text") && printer.prints_raw_text() && output_is_terminal()),
      has_context_(printer.prints_records() &&
                   !arguments.last_of({"context", "before-context", "after-context"}).empty()),
      before_(context_of(arguments, "before-context")),
      after_(context_of(arguments, "after-context")),
      max_count_(max_count_of(arguments)) {}

std::uint64_t Finder::search(Input& input) {
  input_ = &input;
  is_binary_ = false;
  file_limit_ = max_count_.value_or(UINT64_MAX);
  if (printer_.needs_only_first_match()) file_limit_ = std::min<std::uint64_t>(file_limit_, 1);
  count_ = after_left_ = 0;
  line_ = 1;
  held_.clear();
  has_gap_ = true;

  // The search would never end.
  if (printer_.prints_records() && file_limit_ > 1 && input.file().is_also_output()) {
    throw FileFailure(input.name() + ": input file is also the output");
  }
  try {
    whole_ ? search_whole(WholeText(input).text()) : search_lines();
  } catch (const SearchFailure& failure) {
    throw FileFailure(input.name() + ": " + failure.error.message);
  }
  return count_;
}

void Finder::look_for_binary(std::string_view text) {
  if (is_binary_ || !(skips_binary_ || hides_binary_) || text.find('\0') == text.npos) return;
  is_binary_ = true;
  if (skips_binary_) file_limit_ = count_ = after_left_ = 0;
}

void Finder::search_lines() {
  while (!has_enough() || after_left_ != 0) {
    const std::string_view block = input_->read_lines();
    if (block.empty()) break;
    look_for_binary(block);
    search_block(block);
  }
  // The next reader of standard input goes on after the last line that -m allowed.
  if (count_ != 0 && count_ == max_count_ && !input_->codec().converts())
    input_->unread_from(stop_);
}

void Finder::search_block(std::string_view block) {
  // Where most lines match, a search ahead saves nothing, so it is done less and less.
  constexpr std::size_t kNear = 256;
  std::size_t one_by_one = 0;  // bytes

  patterns_.start_block(block, input_->keeps_cr());
  std::string_view rest = block;
  const auto offset = [&] { return block.size() - rest.size(); };
  while (!rest.empty() && !has_enough()) {
    const PatternList::Lead lead = patterns_.next_lead(offset());
    if (!lead.span.is_set()) return take_unmatched(rest);
    const std::size_t clear = line_begin(rest, lead.span.begin - offset());
    take_unmatched(rest.substr(0, clear));
    rest.remove_prefix(clear);

    one_by_one = clear < kNear ? 2 * one_by_one + 16 : 0;
    while (!rest.empty() && offset() <= lead.span.end + one_by_one && !has_enough()) {
      const std::size_t begin = offset();
      const std::string_view line = input_->take_line(rest).text;
      const bool holds_lead =
          lead.is_match && begin <= lead.span.begin && lead.span.end <= begin + line.size();
      const std::string_view with_end = block.substr(begin, offset() - begin);
      (holds_lead || patterns_.test(line)) != invert_ ? select(with_end) : reject(with_end);
    }
  }
  reject(rest);
}

void Finder::search_whole(std::string_view text) {
  look_for_binary(text);
  if (text.empty()) return;
  // The record is the bytes from `begin` to `end`, where its last line ends.
  std::size_t begin = 0;
  std::size_t end = npos;
  bool is_printed = false;
  const auto finish_record = [&] {
    if (end == npos) return;
    const std::string_view record = text.substr(begin, end - begin);
    if (invert_) {
      reject(text.substr(begin, end + 1 - begin));
    } else if (is_printed) {
      printer_.print_record(record, line_, Role::selected);
      line_ += count_line_ends(record) + 1;
    }
    begin = std::min(end + 1, text.size());
  };

  for (const Match* match = patterns_.first(text); match != nullptr && !has_enough();
       match = patterns_.next()) {
    const Span span = match->span();
    if (span.begin == text.size() && text.ends_with('\n')) break;  // no line is there
    if (end == npos || span.begin > end) {
      finish_record();
      const std::string_view clear = text.substr(begin, line_begin(text, span.begin) - begin);
      take_unmatched(clear);
      begin += clear.size();
      is_printed = !invert_ && start_record();
    }
    const std::size_t last = span.empty() ? span.end : span.end - 1;
    if (end == npos || last > end) end = std::min(text.find('\n', last), text.size());
    if (!invert_) ++count_;
    if (is_printed && printer_.needs_matches())
      printer_.add_match(*match, patterns_.regex(), begin);
  }
  finish_record();
  take_unmatched(text.substr(begin));
}

void Finder::take_unmatched(std::string_view lines) {
  while (invert_ && !lines.empty() && !has_enough()) {
    const std::string_view rest = lines;
    input_->take_line(lines);
    select(rest.substr(0, rest.size() - lines.size()));
  }
  reject(lines);
}

// The line comes with its end.
void Finder::select(std::string_view line) {
  if (++count_ == max_count_ && !whole_) stop_ = input_->offset_of(line.data() + line.size());
  if (!start_record()) return;
  print_line(input_->take_line(line).text, line_++, Role::selected);
}

void Finder::reject(std::string_view lines) {
  if (is_binary_) after_left_ = 0;
  for (; after_left_ != 0 && !lines.empty(); --after_left_) {
    print_line(input_->take_line(lines).text, line_++, Role::context);
  }
  if (lines.empty()) return;
  if (has_context_) hold(lines);
  if (printer_.needs_line_numbers()) line_ += count_line_ends(lines);
}

// Copies the last of these lines, since the next block takes their place.
void Finder::hold(std::string_view lines) {
  std::size_t begin = lines.size();
  for (std::uint64_t taken = 0; taken < before_ && begin != 0; ++taken) {
    begin = line_begin(lines, begin - 1);
  }
  has_gap_ = has_gap_ || begin != 0;
  for (lines.remove_prefix(begin); !lines.empty();) {
    held_.emplace_back(input_->take_line(lines).text);
    if (held_.size() <= before_) continue;
    held_.pop_front();
    has_gap_ = true;
  }
}

// Prints what goes before a selected record. Returns whether to print the record itself.
bool Finder::start_record() {
  if (!printer_.prints_records()) return false;
  if (is_binary_) {
    report(input_->name() + ": binary file matches");
    file_limit_ = after_left_ = 0;
    return false;
  }
  if (!has_context_) return true;
  if (has_gap_ && has_printed_) printer_.print_separator();
  has_gap_ = false;
  has_printed_ = true;
  for (; !held_.empty(); held_.pop_front()) {
    print_line(held_.front(), line_ - held_.size(), Role::context);
  }
  after_left_ = after_;
  return true;
}

// With -v it is the context that holds the matches.
void Finder::print_line(std::string_view line, std::uint64_t number, Role role) {
  if (!whole_ && printer_.needs_matches() && (role == Role::selected) != invert_) {
    for (const Match* match = patterns_.first(line); match != nullptr; match = patterns_.next()) {
      printer_.add_match(*match, patterns_.regex(), 0);
    }
  }
  printer_.print_record(line, number, role);
}

}  // namespace unirex::cli
