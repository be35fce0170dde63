// Unlike in a regex, a backslash before any other letter or digit just stands for it.
#include "syntax/set/literals.hpp"

#include "base/utf8.hpp"
#include "unicode/names.hpp"

namespace unirex::detail::syntax {
namespace {

Error add(char32_t value, Vector<char32_t>& out) {
  if (value == kNone) return {ErrorCode::bad_escape, "the escape has the wrong number of digits"};
  if (value > utf8::kMaxScalar) return {ErrorCode::bad_escape, "the value is above 10FFFF"};
  return out.push(value) ? Error{} : kOutOfMemory;
}

bool take_brace(Reader& reader) {
  Reader ahead = reader;
  skip_set_spaces(ahead);
  if (!ahead.take('{')) return false;
  reader = ahead;
  return true;
}

Error read_hex_list(Reader& reader, Vector<char32_t>& out) {
  skip_set_spaces(reader);
  do {
    const u32 value = reader.take_number(16, 1, 6);
    const u8* after_digits = reader.at;
    skip_set_spaces(reader);
    if (value == kNone || (reader.at == after_digits && reader.peek() != '}')) {
      return {ErrorCode::bad_escape, "expected one to six hex digits, then a space or }"};
    }
    if (const Error error = add(value, out)) return error;
  } while (!reader.take('}'));
  return {};
}

Error read_name(Reader& reader, Vector<char32_t>& out) {
  Bytes name;
  if (!take_brace(reader) || !reader.take_until('}', name)) {
    return {ErrorCode::bad_escape, "expected a character name in braces"};
  }
  const Result<unicode::Named> named = unicode::find_name(to_view(name));
  if (!named) return named.error();
  return out.append({named->scalars, named->scalars + named->count}) ? Error{} : kOutOfMemory;
}

}  // namespace

void skip_set_spaces(Reader& reader) {
  for (Reader ahead = reader; !ahead.done() && is_pattern_space(ahead.take_scalar());) {
    reader = ahead;
  }
}

SetLiteral read_set_literal(Reader& reader, Vector<char32_t>& out) {
  if (!reader.take('\\')) return {.error = add(reader.take_scalar(), out)};
  if (reader.done()) return {.error = {ErrorCode::bad_escape, "the set ends with a backslash"}};
  if (reader.take('N')) return {true, read_name(reader, out)};

  const u32 control = index_of(reader.peek(), "abtnvfr");
  char32_t value = reader.take_scalar();
  if ((value == 'x' || value == 'u') && take_brace(reader)) {
    return {.error = read_hex_list(reader, out)};
  }
  if (control != kNone) {
    value = '\a' + control;
  } else if (value == 'x') {
    value = reader.take_number(16, 2, 2);
  } else if (value == 'u') {
    value = join_surrogates(reader, reader.take_number(16, 4, 4));
  } else if (value == 'U') {
    value = reader.take_number(16, 8, 8);
  }
  return {.error = add(value, out)};
}

}  // namespace unirex::detail::syntax
