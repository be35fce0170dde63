// Linting a pattern, a UnicodeSet and a template. The last two need only one pass over their bytes.
#include "api/options.hpp"
#include "inspect/lint/findings.hpp"
#include "syntax/reader.hpp"
#include "syntax/set/literals.hpp"

namespace unirex {
namespace detail {
namespace {

using syntax::Reader;

constexpr Advice kInvertingDash{"a - at the start inverts the set, and is not a member",
                                "write \\- for the character, or ^ to invert"};
constexpr Advice kTemplateControl{"in this template that is only a letter, not a control character",
                                  "put the character itself there, or use a Perl template"};
constexpr Advice kTemplateDigit{"in this template that is only a digit, not a group",
                                "write $ and the group's number, or use a Perl template"};
constexpr Advice kTemplateCase{"in this template that is only a letter, and changes no case",
                               "use a Perl template"};
constexpr Advice kTemplateLetter{"in this template that is only a letter",
                                 "write \\\\ for a backslash, or use a Perl template"};
constexpr Advice kTemplateBraces{"in this template that is plain text, not a group",
                                 "leave out the braces, or use a Perl template"};
constexpr Advice kTemplateAmpersand{"in this template that is plain text, not the match",
                                    "write $0, or use a Perl template"};

// For a backslash before `letter`, or null. \E passes, since what it ends has had a finding.
const Advice* advice_on_escape(int letter) {
  if (syntax::is_digit(letter)) return &kTemplateDigit;
  if (syntax::index_of(letter, "nrt") != kNone) return &kTemplateControl;
  if (syntax::index_of(letter, "ULul") != kNone) return &kTemplateCase;
  return syntax::is_letter(letter) && letter != 'E' ? &kTemplateLetter : nullptr;
}

// After a $.
const Advice* take_reference_or_habit(Reader& reader) {
  if (reader.take('&')) return &kTemplateAmpersand;
  if (reader.take('{')) {
    return reader.take_number(10) != kNone && reader.take('}') ? &kTemplateBraces : nullptr;
  }
  // $1\0 is the way to put a digit after a group.
  if (reader.take_number(10) != kNone && reader.peek() == '\\' &&
      syntax::is_digit(reader.peek(1))) {
    reader.at += 2;
  }
  return nullptr;
}

}  // namespace
}  // namespace detail

Result<std::size_t> lint_pattern(TextView pattern, std::span<Finding> findings,
                                 const Options& options) {
  if (!detail::has_known_values(options)) return detail::kUnknownOption;
  detail::Vector<detail::Lexeme> list(options.allocator);
  if (const Error error = detail::transcribe(pattern, options, list)) return error;

  const detail::Lexemes lexemes(list.slice());
  detail::Findings found(pattern, findings);
  detail::MarkCheck marks(lexemes, options.allocator);
  detail::HabitCheck habits(lexemes, detail::to_bytes(pattern), options.syntax);
  for (std::size_t index = 0; index < lexemes.size(); ++index) {
    marks.look_at(index, found);
    habits.look_at(index, found);
  }
  if (marks.error()) return marks.error();
  return found.count();
}

std::size_t lint_set(TextView unicode_set, std::span<Finding> findings) {
  detail::Findings found(unicode_set, findings);
  for (detail::Reader reader(detail::to_bytes(unicode_set)); !reader.done();) {
    const detail::u8 c = *reader.at++;
    if (c == '\\' && !reader.done()) ++reader.at;
    if (c != '[') continue;
    detail::syntax::skip_set_spaces(reader);
    if (reader.take('-')) found.add(reader.at - 1, reader.at, detail::kInvertingDash);
  }
  return found.count();
}

std::size_t lint_template(TextView text, std::span<Finding> findings) {
  detail::Findings found(text, findings);
  for (detail::Reader reader(detail::to_bytes(text)); !reader.done();) {
    const detail::u8* first = reader.at++;
    const detail::Advice* advice = nullptr;
    if (*first == '$') advice = detail::take_reference_or_habit(reader);
    if (*first == '\\' && !reader.done()) advice = detail::advice_on_escape(*reader.at++);
    if (advice != nullptr) found.add(first, reader.at, *advice);
  }
  return found.count();
}

}  // namespace unirex
