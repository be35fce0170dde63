// Everything that begins with a backslash: characters, classes, assertions and references.
#include "base/utf8.hpp"
#include "syntax/pcre/parser.hpp"

namespace unirex::detail::syntax {

void PcreParser::parse_escape() {
  if (in.take('Q')) return add_text(take_quoted());
  if (take_numbered_reference()) return;
  if (const char32_t value = take_character_escape(false); value != kNone) {
    read_as(PatternToken::escaped, value);
    return add_character(value);
  }
  if (out.failed()) return;
  if (take_class_escape()) return out.atom(out.classes.finish());

  const int c = *in.at++;
  switch (c) {
    case 'N': return out.atom(out.classes.not_newline());
    case 'C': return out.atom(out.classes.any(Level::byte));
    case 'R':
      sets_.add(newlines_, true, false);
      return out.atom(out.classes.newline_sequence(out.classes.finish()));
    case 'X':
      // PCRE2 reads bytes as Latin-1, where only CR LF is a cluster of two.
      return out.atom(by_bytes() ? out.crlf_or(out.classes.any(Level::byte))
                                 : out.classes.any(Level::grapheme));
    case 'A': return add_unrepeatable(out.assertion(Assertion::text_start));
    case 'z': return add_unrepeatable(out.assertion(Assertion::text_end));
    case 'Z': return add_unrepeatable(out.assertion(Assertion::final_line_end));
    case 'G': return add_unrepeatable(out.assertion(Assertion::search_start));
    case 'b':
    case 'B': return add_unrepeatable(word_boundary(c == 'B'));
    case 'K':
      if (open_looks_ != 0) out.fail(ErrorCode::bad_escape, "\\K cannot stand in a lookaround");
      return add_unrepeatable(out.parent(Kind::keep, kNone));
    case 'g': return parse_g();
    case 'k':
      if (in.take('<')) return add_reference(named_target('>'));
      if (in.take('\'')) return add_reference(named_target('\''));
      if (in.take('{')) return add_reference(named_target('}'));
      return out.fail(ErrorCode::bad_escape, kMalformedEscape);
    case 'u': return out.fail(ErrorCode::bad_escape, kNoUnicodeEscape);
    default: return out.fail(ErrorCode::bad_escape, kUnknownEscape);
  }
}

// Digits are a reference unless they can be octal and there are fewer groups so far.
bool PcreParser::take_numbered_reference() {
  const int first = in.peek();
  if (first < '1' || first > '9') return false;
  Reader ahead = in;
  const u32 number = ahead.take_number(10);
  if (number >= 10 && first < '8' && number > last_group_) return false;
  in = ahead;
  add_reference({.number = number});
  return true;
}

// The character that an escape stands for. Otherwise kNone, and the reader has not moved unless the
// parse has failed.
char32_t PcreParser::take_character_escape(bool in_class) {
  const int c = in.peek();
  char32_t value = kNone;
  if (!in.done() && !is_letter(c) && !is_digit(c)) return take_character(in);
  if (is_digit(c)) {
    value = c >= '8' ? *in.at++ : in.take_number(8, 1, 3);
  } else if (in.take("x{")) {
    value = take_braced_number(16);
  } else if (in.take('x')) {
    value = in.take_number(16, 1, 2);
  } else if (in.take("o{")) {
    value = take_braced_number(8);
  } else if (c == 'N' && in.peek(1) == '{') {
    const u8* const letter = in.at;
    in.at += 2;
    if (Repeat count; take_counts(count)) {
      in.at = letter;
      return kNone;
    }
    in.skip_blanks();
    if (by_bytes() || !in.take("U+")) {
      out.fail(ErrorCode::bad_escape, "PCRE has only \\N{U+...}, and not at byte level");
    }
    value = take_braced_number(16);
  } else if (in_class && index_of(c, "bgk") != kNone) {
    ++in.at;
    return c == 'b' ? U'\b' : static_cast<char32_t>(c);
  } else if (in.done() || index_of(c, "acefnrto") != kNone) {
    Error error;
    const Escape escape = read_escape(in, out.tree.text, error);
    out.fail(error);
    return error ? kNone : escape.value;
  } else {
    return kNone;
  }

  if (value == kNone) {
    out.fail(ErrorCode::bad_escape, kMalformedEscape);
  } else if (by_bytes() && value > 0xFF) {
    out.fail(ErrorCode::bad_escape, "this is too large for a byte");
  } else if (!utf8::is_scalar(value)) {
    out.fail(ErrorCode::bad_escape, kNotScalar);
  }
  return out.failed() ? kNone : value;
}

// After the opening brace. kNone if it is malformed.
char32_t PcreParser::take_braced_number(u32 base) {
  const u32 value = in.take_padded_number(base);
  return in.take('}') ? value : kNone;
}

// Adds \d, \p{...} or one of their relatives to the class being built, if that comes next.
bool PcreParser::take_class_escape() {
  const int c = *in.at++;
  const bool negated = c < 'a';
  const auto add = [&](NamedSet set, u32 ascii_flag) {
    sets_.add(set, ucp_ && !out.flags.has(ascii_flag), negated);
  };
  switch (c | 0x20) {
    case 'd': add(NamedSet::digit, Flags::kAsciiDigits); break;
    case 's': add(NamedSet::space, Flags::kAsciiSpaces); break;
    case 'w': add(NamedSet::word, Flags::kAsciiWords); break;
    case 'h': sets_.add(NamedSet::blank, true, negated); break;
    case 'v': sets_.add(NamedSet::vertical, true, negated); break;
    case 'p':
      read_as_property(take_property_name(), negated);
      sets_.add_property(reading_.part, negated);
      break;
    default: --in.at; return false;
  }
  return true;
}

void PcreParser::parse_g() {
  if (in.take('<')) return add_call(take_target('>'));
  if (in.take('\'')) return add_call(take_target('\''));
  if (in.take('{')) return add_reference(take_target('}'));
  const u32 number = take_group_number();
  if (number == kNone) return out.fail(ErrorCode::bad_escape, kMalformedEscape);
  add_reference({.number = number});
}

u32 PcreParser::word_boundary(bool negated) {
  if (!ucp_ || out.flags.has(Flags::kAsciiWords)) return out.ascii_boundary(negated);
  if (!by_bytes()) return out.word_boundary(negated, Assertion::pcre_boundary);
  return out.boundary_of(sets_.formula(NamedSet::word, true, false), negated);
}

}  // namespace unirex::detail::syntax
