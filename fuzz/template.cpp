// Pattern, text, template, choices. The forms of replace agree, the pieces of a text make up the
// text, escaped text stands for itself, and lint points into what it is given.
#include "input.hpp"
#include "unirex/inspect.hpp"

namespace {

using unirex::ErrorCode;
using unirex::Matcher;

struct Output {
  std::string text;
  void operator()(std::string_view piece) { text += piece; }
};

void check_replacing(Matcher& matcher, std::string_view text, std::string_view source, bool perl,
                     unirex::Range range) {
  const unirex::Replacement form = perl ? unirex::perl_template(source) : source;
  // The steps of a search depend on what the matcher has learned, so any of these can run out.
  Output expected;
  const unirex::Written written = unirex::replace_all(matcher, text, form, expected, range);
  if (written.error().code == ErrorCode::out_of_steps) return;
  if (!written) return check_refusal(written.error(), source);
  require(written.size() == expected.text.size(), "a wrong size");
  const unirex::Written measured = unirex::replace_all(matcher, text, form, {nullptr, 0}, range);
  if (measured.error().code == ErrorCode::out_of_steps) return;
  require(measured.size() == written.size(), "measuring gives another size");

  for (const size_t capacity : {text.size(), std::max(text.size(), written.size())}) {
    std::vector<char> buffer(capacity);
    std::copy(text.begin(), text.end(), buffer.begin());
    const unirex::Written in_place =
        unirex::replace_in_place(matcher, buffer.data(), text.size(), capacity, form, range);
    const bool ran_out = in_place.error().code == ErrorCode::out_of_steps;
    const bool fits = written.size() <= capacity && !ran_out;
    require(static_cast<bool>(in_place) == fits && (ran_out || in_place.size() == written.size()),
            "replacing in place gives another size");
    require(std::string_view(buffer.data(), capacity).starts_with(fits ? expected.text : text),
            "replacing in place gives another text");
  }
}

void check_escaping(std::string_view text, unirex::Syntax syntax, unirex::Level level) {
  Output form;
  Output replaced;
  static const auto anything = unirex::Regex::compile("x");
  require(unirex::escape_template(text, form) &&
              unirex::replace_all(*anything, "x", form.text, replaced) && replaced.text == text,
          "an escaped template stands for something else");

  Output pattern;
  if (!unirex::escape_pattern(text, pattern, syntax)) return;  // it is not UTF-8
  const auto regex =
      unirex::Regex::compile(pattern.text, {.syntax = syntax, .level = level, .extended = true});
  // Above byte level, PCRE's syntax has no way to match an ill-formed byte.
  if (syntax == unirex::Syntax::pcre && level != unirex::Level::byte &&
      regex.error().code == ErrorCode::bad_utf8)
    return;
  require(regex && regex->match_whole(text),
          "the escaped pattern " + pattern.text + " does not match");
}

// `lint` takes room for findings, and gives their number.
template <class Lint>
void check_lint(std::string_view source, Lint lint) {
  unirex::Finding findings[8];
  const size_t count = std::min(lint(std::span(findings)), std::size(findings));
  for (const unirex::Finding& finding : std::span(findings, count)) {
    require(finding.span.begin < finding.span.end && finding.span.end <= source.size(),
            "a finding lies outside its text");
  }
}

}  // namespace

void fuzz(std::string_view input) {
  Fields fields(input);
  const std::string_view pattern = fields.next();
  const std::string_view text = fields.next();
  const std::string_view form = fields.next();
  support::Dice dice = fields.dice();
  const size_t begin = dice.below(text.size() + 1);
  const unirex::Range range{begin, text.size() - dice.below(text.size() - begin + 1)};
  const auto syntax = static_cast<unirex::Syntax>(dice.below(4));
  const auto level = static_cast<unirex::Level>(dice.below(4));
  const bool perl = dice.one_in(2);
  const auto empty_matches = static_cast<unirex::EmptyMatches>(dice.below(2));
  check_escaping(text, syntax, level);
  check_lint(pattern, [&](auto room) {
    return *unirex::lint_pattern(pattern, room, {.syntax = syntax, .level = level});
  });
  check_lint(pattern, [&](auto room) { return unirex::lint_set(pattern, room); });
  check_lint(form, [&](auto room) { return unirex::lint_template(form, room); });

  const auto regex = unirex::Regex::compile(pattern, {.syntax = syntax, .limits = kLimits});
  if (!regex) return;
  Matcher matcher(*regex, kMatcherOptions);
  std::string joined;
  unirex::Pieces pieces = unirex::partition(matcher, text, range, empty_matches);
  for (const unirex::Piece& piece : pieces) joined += piece.text;
  const ErrorCode failure = pieces.error().code;
  if (failure == ErrorCode::out_of_steps || failure == ErrorCode::endless_recursion) return;
  require(joined == text, "the pieces do not make up the text");
  check_replacing(matcher, text, form, perl, range);
}
