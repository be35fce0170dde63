// Notation from other tools that is plain text here. Most of it is also a fair way to write that
// text, so each check asks what stands around it.
#include "inspect/lint/findings.hpp"
#include "syntax/reader.hpp"

namespace unirex::detail {
namespace {

constexpr Advice kWordEdge{"this matches the character < or >, not the edge of a word",
                           "write \\b for an edge, or leave out the backslash"};
constexpr Advice kBasicAlternation{
    "this matches the character |, and does not separate alternatives",
    "write | for alternatives, or [|] for the character"};
constexpr Advice kBasicCount{"this matches braces, and repeats nothing",
                             "leave out the backslashes"};
constexpr Advice kNamedBoundary{
    "this syntax has no boundary of that name",
    "write \\b(?=\\w) for the start of a word and \\b(?<=\\w) for its end"};
constexpr Advice kEquivalenceClass{"this is not an equivalence class, as it is in POSIX",
                                   "list the letters, or ignore accents with the flag M"};
constexpr Advice kCollatingElement{"this is not a collating element, as it is in POSIX",
                                   "write the character itself"};
constexpr Advice kIgnoredSpace{"this space is ignored, and is not a member of the class",
                               "put a backslash before it"};
constexpr Advice kLexerDot{"in the lexer syntax a dot matches only a dot",
                           "write [^\\n] for any character of a line, or \".\" for the dot"};

bool is_word_character(const Lexeme& lexeme) {
  const auto c = static_cast<int>(lexeme.value);
  return lexeme.kind == Lexeme::kTyped &&
         (syntax::is_letter(c) || syntax::is_digit(c) || c == '_' || c >= 0x80);
}

bool can_start_word(const Lexeme& lexeme) {
  return is_word_character(lexeme) || lexeme.is(Lexeme::kOpenBracket, 0) ||
         lexeme.is(Lexeme::kShorthand, 'w') || lexeme.is(Lexeme::kShorthand, 'd') ||
         lexeme.kind == Lexeme::kProperty;
}

bool can_end_word(const Lexeme& lexeme) {
  return lexeme.kind == Lexeme::kCloseBracket || can_start_word(lexeme);
}

bool is_control_space(const Lexeme& lexeme) {
  return lexeme.kind == Lexeme::kCoded && lexeme.value >= '\t' && lexeme.value <= '\r';
}

}  // namespace

HabitCheck::HabitCheck(const Lexemes& lexemes, Bytes pattern, Syntax syntax)
    : lexemes_(lexemes), end_(pattern.last), syntax_(syntax) {
  for (size_t index = 0; index < lexemes.size(); ++index) {
    const Lexeme& lexeme = lexemes[index];
    if (lexeme.is(Lexeme::kOperator, '(') || lexeme.is(Lexeme::kOperator, '|') ||
        (lexeme.kind == Lexeme::kQuantifier && *lexeme.source.first != '*')) {
      could_be_basic_ = false;
    }
  }
}

void HabitCheck::check_backslashed(size_t index, Findings& findings) {
  const Lexeme& lexeme = lexemes_[index];
  const Lexeme& next = lexemes_[index + 1];
  const bool is_repeated = lexemes_[index - 1].kind == Lexeme::kQuantifier;
  const Lexeme& previous = lexemes_[index - (is_repeated ? 2 : 1)];
  switch (lexeme.value) {
    case '<':
      if (can_start_word(next) && !is_word_character(previous)) {
        return findings.add(lexeme, lexeme, kWordEdge);
      }
      has_plain_angle_ = true;
      return;
    case '>':
      if (!has_plain_angle_ && can_end_word(previous) && !is_word_character(next)) {
        findings.add(lexeme, lexeme, kWordEdge);
      }
      return;
    case '|':
      if (could_be_basic_ &&
          (is_repeated || can_end_word(previous) || previous.is(Lexeme::kOperator, '$')) &&
          (can_start_word(next) || next.is(Lexeme::kOperator, '^'))) {
        findings.add(lexeme, lexeme, kBasicAlternation);
      }
      return;
    case '{': {
      size_t end = index + 1;
      while (lexemes_[end].kind == Lexeme::kTyped &&
             syntax::index_of(static_cast<int>(lexemes_[end].value), "0123456789,") != kNone)
        ++end;
      if (could_be_basic_ && index != 0 && end != index + 1 &&
          lexemes_[end].is(Lexeme::kBackslashed, '}')) {
        findings.add(lexeme, lexemes_[end], kBasicCount);
      }
      return;
    }
    default: return;
  }
}

// A boundary that the syntax knows has its name in its token. Any other name is the text after it.
void HabitCheck::check_named_boundary(const Lexeme& boundary, Findings& findings) const {
  syntax::Reader after({boundary.source.last, end_});
  if (boundary.source.size() != 2 || !after.take('{') || !syntax::is_letter(after.peek())) return;
  while (!after.done() && *after.at != '\\' && !after.take('}')) ++after.at;
  findings.add(boundary.source.first, after.at, kNamedBoundary);
}

// POSIX's [=a=] and [.a.] are a nested class in most of these syntaxes, and an error in PCRE's.
void HabitCheck::check_collating(const u8* bracket, Findings& findings) const {
  const u8* last = bracket + 1;
  while (last != end_ && syntax::index_of(*last, "[]\\") == kNone) ++last;
  if (last == end_ || *last != ']' || last - bracket < 4 || last[-1] != bracket[1]) return;
  if (bracket[1] == '=') findings.add(bracket, last + 1, kEquivalenceClass);
  if (bracket[1] == '.') findings.add(bracket, last + 1, kCollatingElement);
}

// Spaces that lay a class out stand between its items, or just inside both of its brackets.
bool HabitCheck::is_meant_as_member(size_t space) const {
  const Lexeme& previous = lexemes_[space - 1];
  const Lexeme& next = lexemes_[space + 1];
  if (class_has_space_) return false;
  if (is_control_space(previous) && is_control_space(next)) return true;
  const bool is_first = space == class_open_ + 1;
  const bool is_last = space + 1 == class_close_;
  if (is_first && is_last) return true;
  if (is_first) {
    return next.is_character() && lexemes_[class_close_ - 1].kind != Lexeme::kIgnoredSpace;
  }
  return is_last && previous.is_character() &&
         lexemes_[class_open_ + 1].kind != Lexeme::kIgnoredSpace;
}

void HabitCheck::enter_class(size_t open) {
  class_open_ = open;
  class_close_ = lexemes_.class_end(open);
  class_has_space_ = false;
  for (size_t index = open; index < class_close_; ++index) {
    const Lexeme& lexeme = lexemes_[index];
    if ((lexeme.is_character() && lexeme.value == ' ') || lexeme.is(Lexeme::kShorthand, 's'))
      class_has_space_ = true;
  }
}

void HabitCheck::look_at(size_t index, Findings& findings) {
  const Lexeme& lexeme = lexemes_[index];
  const Lexeme& next = lexemes_[index + 1];
  if (lexeme.kind == Lexeme::kIgnoredSpace) {
    if (is_meant_as_member(index)) findings.add(lexeme, lexeme, kIgnoredSpace);
  } else if (lexeme.in_class) {
    if (lexeme.source[0] == '[' && !lexeme.is_character())
      check_collating(lexeme.source.first, findings);
  } else if (lexeme.kind == Lexeme::kOpenBracket) {
    enter_class(index);
  } else if (syntax_ == Syntax::lexer) {
    const bool is_run =
        next.kind == Lexeme::kQuantifier && syntax::index_of(next.source[0], "*+") != kNone;
    if (lexeme.is(Lexeme::kTyped, '.') &&
        (is_run || lexemes_[index - 1].is(Lexeme::kBackslashed, '\\'))) {
      findings.add(lexeme, lexeme, kLexerDot);
    }
  } else if (lexeme.kind == Lexeme::kBackslashed) {
    check_backslashed(index, findings);
  } else if (lexeme.is(Lexeme::kTyped, '<')) {
    has_plain_angle_ = true;
  } else if (lexeme.kind == Lexeme::kShorthand && (lexeme.value | 0x20U) == 'b') {
    check_named_boundary(lexeme, findings);
  }
}

}  // namespace unirex::detail
