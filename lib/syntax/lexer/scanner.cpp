// A failure inside a definition is blamed on the splice that the caller's pattern holds.
#include "syntax/lexer/scanner.hpp"

#include "base/utf8.hpp"
#include "config.hpp"
#include "unicode/record.hpp"

namespace unirex::detail::syntax {
namespace {

void skip_lexer_spaces(Reader& reader) {
  for (Reader ahead = reader; !ahead.done() && is_lexer_space(ahead.take_scalar());) reader = ahead;
}

bool is_name_letter(char32_t value) {
  if (value < 0x80) return value == '_' || is_letter(static_cast<int>(value));
  if constexpr (config::kCoreTables) {
    return (unicode::record(value).traits & unicode::kWordTraits) != 0;
  }
  return !is_lexer_space(value);
}

// The longest name that comes next, which may be empty.
Bytes take_name(Reader& reader) {
  const u8* first = reader.at;
  bool at_start = true;
  for (Reader ahead = reader; !ahead.done();) {
    const char32_t value = ahead.take_scalar();
    const bool continues = value == '.' || value == '\'' || is_digit(static_cast<int>(value));
    if (!is_name_letter(value) && (at_start || !continues)) break;
    at_start = value == '.';
    if (!at_start) reader = ahead;
  }
  return {first, reader.at};
}

}  // namespace

// Space_Separator, which has not changed since Unicode 6.3, and tab to carriage return.
bool is_lexer_space(char32_t value) {
  if (value < 0x80) return value == ' ' || (value >= '\t' && value <= '\r');
  return value == 0xA0 || value == 0x1680 || (value >= 0x2000 && value <= 0x200A) ||
         value == 0x202F || value == 0x205F || value == 0x3000;
}

bool is_definition_name(Bytes name) {
  if (name.empty() || utf8::find_stray(name) != name.last) return false;
  Reader reader(name);
  return take_name(reader).size() == name.size();
}

Scanner::Scanner(Bytes pattern, Composer& target)
    : reader(pattern),
      composer(target),
      source_{reader, kNone, target.open_groups()},
      outer_(target.tree.text.allocator()),
      expanded_(pattern.size()) {}

void Scanner::skip_spaces() { skip_lexer_spaces(reader); }

void Scanner::begin_token() {
  skip_spaces();
  blame_from(reader.offset());
}

void Scanner::blame_from(u32 offset) {
  if (outer_.empty()) token_ = offset;
}

Error Scanner::error() const {
  Error error = composer.error;
  if (error && error.code != ErrorCode::out_of_memory) {
    error.offset = token_;
    error.length = (outer_.empty() ? reader : outer_[0].reader).offset() - token_;
  }
  return error;
}

char32_t Scanner::read_control_name() {
  static constexpr char kNames[][4] = {
      "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
      "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
      "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "DEL"};
  // SOH comes before SO, the only name that opens another.
  for (char32_t code = 0; code <= 0x20; ++code) {
    if (reader.take(kNames[code])) return code == 0x20 ? 0x7F : code;
  }
  return kNone;
}

char32_t Scanner::read_code_point() {
  reader.take("0x");
  return reader.take_number(16);
}

Escape Scanner::read_escape(const char* special) {
  Escape escape{Escape::scalar, kNone};
  const char* problem = "the lexer syntax has no such escape";
  const u8* const backslash = reader.at - 1;
  const int letter = reader.peek();
  if (!reader.done()) reader.take_scalar();

  if (const u32 control = index_of(letter, "tnvfr"); control != kNone) {
    escape.value = '\t' + control;
  } else if (letter == '0') {
    escape.value = 0;
  } else if (letter == '\\' || index_of(letter, special) != kNone) {
    escape.value = static_cast<char32_t>(letter);
  } else if (letter == 'x' || letter == 'u') {
    problem = letter == 'x' ? "expected two hex digits, or the name of a control code in braces"
                            : "expected a hex number up to 10FFFF in braces";
    if (reader.take('{')) {
      skip_spaces();
      escape.value = letter == 'x' ? read_control_name() : read_code_point();
      skip_spaces();
      if (!reader.take('}')) escape.value = kNone;
    } else if (letter == 'x') {
      escape.value = reader.take_number(16, 2, 2);
      if (escape.value >= 0x80 && composer.flags.level == Level::byte) escape.kind = Escape::byte;
    }
  }
  if (escape.value <= utf8::kMaxScalar) {
    tell(PatternToken::escaped, backslash, escape.value);
    return escape;
  }
  composer.fail(ErrorCode::bad_escape, problem);
  return {Escape::bad, 0};
}

bool Scanner::take_splice(const char* open, const char* close, Bytes& name) {
  Reader ahead = reader;
  if (!ahead.take(open)) return false;
  skip_lexer_spaces(ahead);
  name = take_name(ahead);
  skip_lexer_spaces(ahead);
  if (name.empty() || !ahead.take(close)) return false;
  reader = ahead;
  return true;
}

Definition Scanner::look_up(Bytes name, bool in_set) {
  const Definition definition = DefinitionTable::find(composer.definitions, name, source_.order);
  if (definition.kind == Definition::unknown) {
    composer.fail(ErrorCode::unknown_name, "there is no definition of this name");
  } else if (in_set == (definition.kind == Definition::regex)) {
    composer.fail(ErrorCode::bad_splice, in_set ? "this is a regex, which a set cannot hold"
                                                : "this is a set: splice it as [[:name:]]");
  }
  return definition;
}

void Scanner::enter(const Definition& definition) {
  expanded_ += definition.pattern.size();
  if (expanded_ > composer.tree.limits.pattern_size) {
    return composer.fail(ErrorCode::pattern_too_long,
                         "with its splices, the pattern is over the pattern_size limit");
  }
  source_.reader = reader;
  if (!composer.spend(definition.pattern.size()) || !composer.push(outer_, source_)) return;
  reader = Reader(definition.pattern);
  source_ = {reader, definition.order, composer.open_groups()};
}

void Scanner::leave() {
  source_ = outer_.pop();
  reader = source_.reader;
}

}  // namespace unirex::detail::syntax
