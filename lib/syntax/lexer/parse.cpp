// The lexer syntax: white space is ignored, plain text may stand in quotes, groups do not capture,
// and named parts are spliced in. The composer keeps the open groups, so this is one flat loop.
#include "syntax/lexer/parse.hpp"

#include "base/utf8.hpp"
#include "syntax/descriptor.hpp"
#include "syntax/lexer/sets.hpp"

namespace unirex::detail::syntax {
namespace {

class LexerParser {
 public:
  LexerParser(Bytes pattern, Composer& composer)
      : scanner_(pattern, composer),
        sets_(scanner_),
        reader_(scanner_.reader),
        composer_(composer) {}

  void read_regex();
  void read_lone_set();
  Error error() const { return scanner_.error(); }

 private:
  bool at_quantifier() const;
  void read_token();
  void read_quantifier();
  bool read_counts(Repeat& count);
  void read_character(PatternToken::Kind kind, const char* special);
  void read_string();
  void read_splice();
  void end_group();

  Scanner scanner_;
  SetReader sets_;
  Reader& reader_;
  Composer& composer_;
};

void LexerParser::read_regex() {
  while (!composer_.failed()) {
    scanner_.begin_token();
    if (!reader_.done()) {
      read_token();
    } else if (scanner_.open_groups() != 0) {
      scanner_.blame_from(composer_.open_offset());
      composer_.fail(ErrorCode::bad_group, "the group has no closing )");
    } else if (scanner_.depth() == 0) {
      return;
    } else {
      scanner_.leave();
      end_group();
    }
  }
}

void LexerParser::read_lone_set() {
  scanner_.begin_token();
  const bool opens = reader_.peek() == '[';
  if (opens) sets_.read(true);
  if (composer_.failed()) return;
  scanner_.begin_token();
  if (opens && reader_.done()) return;
  composer_.fail(ErrorCode::bad_class, "expected one set in brackets");
}

bool LexerParser::at_quantifier() const {
  return index_of(reader_.peek(), "*+?") != kNone ||
         (reader_.peek() == '{' && reader_.peek(1) != '{');
}

// Each atom takes its own quantifier, so one that comes up here has nothing to repeat.
void LexerParser::read_token() {
  const u32 offset = reader_.offset();
  if (at_quantifier()) {
    ++reader_.at;
    return composer_.fail(ErrorCode::bad_repeat, "this quantifier has nothing to repeat");
  }
  if (index_of(reader_.peek(), "|()") != kNone) {
    scanner_.tell({PatternToken::other, 0, {reader_.at, reader_.at + 1}, {}});
  }
  if (reader_.take('|')) return composer_.alternative();
  if (reader_.take('(')) return composer_.open(Kind::sequence, 0, 0, offset);
  if (reader_.take(')')) {
    if (scanner_.open_groups() != 0) return end_group();
    return composer_.fail(ErrorCode::bad_group, "this ) closes no group");
  }
  if (reader_.take(']')) return composer_.fail(ErrorCode::bad_class, "this ] closes no set");
  if (reader_.take('}')) return composer_.fail(ErrorCode::bad_repeat, "this } closes nothing");
  if (reader_.peek() == '{') return read_splice();

  if (reader_.peek() == '[') {
    composer_.atom(sets_.read(false));
  } else if (reader_.peek() == '"') {
    read_string();
  } else {
    read_character(PatternToken::typed, "(){}[]*+?|\" ");
  }
  read_quantifier();
}

void LexerParser::end_group() {
  composer_.atom(composer_.close());
  read_quantifier();
}

void LexerParser::read_quantifier() {
  if (composer_.failed()) return;
  scanner_.begin_token();
  if (!at_quantifier()) return;
  const u8* const first = reader_.at;
  const char32_t mark = reader_.take_scalar();
  Repeat count{mark == '+' ? 1U : 0U, mark == '?' ? 1U : kNone, composer_.flags.unmarked()};
  if (mark == '{' && !read_counts(count)) {
    return composer_.fail(ErrorCode::bad_repeat, "expected {n}, {n,}, {n,m} or {,m}");
  }
  scanner_.tell(PatternToken::quantifier, first, count.min);
  composer_.repeat_last(count);
}

bool LexerParser::read_counts(Repeat& count) {
  const auto number = [this] {
    scanner_.skip_spaces();
    const u32 value = reader_.take_number(10);
    scanner_.skip_spaces();
    return value;
  };
  const u32 first = number();
  count.min = first == kNone ? 0 : first;
  count.max = reader_.take(',') ? number() : first;
  return reader_.take('}') && (first != kNone || count.max != kNone);
}

void LexerParser::read_character(PatternToken::Kind kind, const char* special) {
  const u8* const first = reader_.at;
  const Escape escape = reader_.take('\\') ? scanner_.read_escape(special)
                                           : Escape{Escape::scalar, reader_.take_scalar()};
  if (*first != '\\') scanner_.tell(kind, first);
  if (escape.kind == Escape::byte) return composer_.hex_byte(static_cast<u8>(escape.value));
  if (utf8::is_surrogate(escape.value)) {
    return composer_.atom(composer_.classes.builtin(Builtin::nothing));
  }
  composer_.text(composer_.store(escape.value));
}

// A string is a group only if it is repeated. Otherwise it joins the text around it.
void LexerParser::read_string() {
  const Reader start = reader_;
  for (++reader_.at; !reader_.take('"'); ++reader_.at) {
    reader_.take('\\');
    if (reader_.done()) return composer_.fail(ErrorCode::bad_group, "the string has no closing \"");
  }
  scanner_.skip_spaces();
  const bool repeated = at_quantifier();

  reader_.at = start.at + 1;
  if (repeated) composer_.open();
  while (!composer_.failed() && !reader_.take('"')) {
    scanner_.blame_from(reader_.offset());
    read_character(PatternToken::quoted, "\"");
  }
  if (repeated) composer_.atom(composer_.close());
}

void LexerParser::read_splice() {
  const u8* const first = reader_.at;
  Bytes name;
  if (!scanner_.take_splice("{{", "}}", name)) {
    reader_.at += 2;
    return composer_.fail(ErrorCode::bad_splice, "expected a name and }}");
  }
  scanner_.tell(PatternToken::other, first);
  const Definition definition = scanner_.look_up(name, false);
  composer_.open();
  if (!composer_.failed()) scanner_.enter(definition);
}

Level compose(std::string_view pattern, Composer& composer, bool is_set) {
  const Bytes bytes = to_bytes(pattern);
  if (!composer.accept_pattern(bytes)) return composer.flags.level;
  if (composer.flags.has(Flags::kLiteral)) {
    composer.atom(composer.literal(composer.store(bytes)));
  } else {
    LexerParser parser(bytes, composer);
    is_set ? parser.read_lone_set() : parser.read_regex();
    composer.error = parser.error();
  }
  return composer.flags.level;
}

Level compose_lexer(std::string_view pattern, Composer& composer) {
  return compose(pattern, composer, false);
}

}  // namespace

Level compose_lexer_set(std::string_view pattern, Composer& composer) {
  return compose(pattern, composer, true);
}

constinit const Descriptor kLexerSyntax{.compose = compose_lexer,
                                        .defaults = {.level = Level::scalar, .unicode_words = true},
                                        .syntax = Syntax::lexer};

}  // namespace unirex::detail::syntax
