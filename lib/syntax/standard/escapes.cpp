// Everything that begins with a backslash: characters, classes, assertions and references.
#include "base/utf8.hpp"
#include "syntax/standard/parser.hpp"

namespace unirex::detail::syntax {

// The character or characters that an escape stands for, if that is what it is.
Escape PatternParser::take_escape(bool in_class) {
  Escape escape;
  if (in_class && in.take('b')) {
    escape = {Escape::scalar, '\b'};
  } else if (icu_ != nullptr) {
    escape = icu_->read_escape(*this, in_class);
  }
  if (escape.kind == Escape::other) {
    Error error;
    escape = read_escape(in, out.tree.text, error);
    out.fail(error);
    if (icu_ == nullptr && utf8::is_surrogate(escape.value)) {
      out.fail(ErrorCode::bad_escape, "a surrogate is no scalar; write a pair as in \\u{1F600}");
    }
  }
  if (escape.kind != Escape::other) read_as(PatternToken::escaped, escape.value);
  return escape;
}

void PatternParser::parse_escape() {
  if (in.take('Q')) return out.text(out.store(take_quoted()));
  if (icu_ == nullptr && in.take("N{")) {
    Repeat count;
    const bool repeated = take_counts(count);
    in.at = token_ + (repeated ? 2 : 1);
    if (repeated) return out.atom(out.classes.not_newline());
  }

  const u32 start = out.tree.text.count();
  const Escape escape = take_escape(false);
  switch (escape.kind) {
    case Escape::scalar:
      if (utf8::is_surrogate(escape.value)) return out.atom(out.classes.finish());
      return out.text(out.store(escape.value));
    case Escape::byte: return out.hex_byte(static_cast<u8>(escape.value));
    case Escape::text: return out.text(out.text_since(start));
    case Escape::bad: return;
    case Escape::other: break;
  }
  out.atom(take_class_escape() ? out.classes.finish() : parse_atom_escape());
}

// The escapes that have no meaning in a class.
u32 PatternParser::parse_atom_escape() {
  const int c = *in.at++;
  switch (c) {
    case 'N': return out.classes.not_newline();
    case 'R': return out.classes.newline_sequence();
    case 'X': return out.classes.any(Level::grapheme);
    case 'U':
    case 'O': return out.classes.any(Level::scalar);
    case 'C': return out.classes.any(Level::byte);
    case 'A': return out.assertion(Assertion::text_start);
    case 'z': return out.assertion(Assertion::text_end);
    case 'Z': return out.assertion(Assertion::final_line_end);
    case 'G': return out.assertion(Assertion::search_start);
    case 'y':
    case 'Y': return out.assertion(Assertion::cluster_boundary, c == 'Y');
    case 'b':
    case 'B': return boundary(c == 'B');
    case 'k':
      if (const u32 index = index_of(in.peek(), "<'{"); index != kNone) {
        ++in.at;
        return named_reference(">'}"[index]);
      }
      break;
    case 'g':
      if (in.peek() != '<' && in.peek() != '\'') return numbered_reference();
      [[fallthrough]];
    case 'K':
      --in.at;
      refuse(kNeedsPcre);
      break;
    default:
      if (!is_digit(c)) break;
      --in.at;
      const u32 number = in.take_number(10, 1, kNone, last_group_);
      return out.groups.reference(number, token());
  }
  out.fail(ErrorCode::bad_escape, kUnknownEscape);
  return kNone;
}

// After \b or \B.
u32 PatternParser::boundary(bool negated) {
  if (in.take("{g}")) return out.assertion(Assertion::cluster_boundary, negated);
  if (in.take("{w}")) return out.assertion(Assertion::word_boundary, negated);
  return out.word_boundary(negated,
                           icu_ != nullptr ? Assertion::icu_boundary : Assertion::simple_boundary);
}

// Adds \d, \p{...} or one of their relatives to the class being built, if that comes next.
bool PatternParser::take_class_escape() {
  const int c = *in.at++;
  const bool negated = c < 'a';
  switch (c | 0x20) {
    case 'd': out.classes.add_builtin(Builtin::digit, negated); break;
    case 'w': out.classes.add_builtin(Builtin::word, negated); break;
    case 's': out.classes.add_builtin(Builtin::space, negated); break;
    case 'h': out.classes.add_builtin(Builtin::horizontal, negated); break;
    case 'v': out.classes.add_builtin(Builtin::vertical, negated); break;
    case 'p': add_property(take_property_name(), negated); break;
    default: --in.at; return false;
  }
  return true;
}

void PatternParser::add_property(Bytes expression, bool negated) {
  read_as_property(expression, negated);
  if (icu_ != nullptr) return icu_->add_property(*this, expression, negated);
  add_standard_property(expression, negated);
}

void PatternParser::add_standard_property(Bytes expression, bool negated) {
  Result<unicode::Property> property = unicode::find_property(to_view(expression), icu_ == nullptr);
  out.fail(property.error());
  property->negated = property->negated != negated;
  if (!out.failed()) out.classes.add_property(*property);
}

// After \g.
u32 PatternParser::numbered_reference() {
  const bool braced = in.take('{');
  const bool relative = braced && in.take('-');
  u32 number = in.take_number(10);
  if (number == kNone || (braced && !in.take('}'))) {
    out.fail(ErrorCode::bad_escape, kMalformedEscape);
  }
  if (relative && number != 0) number = out.groups.count() - start_.groups + 1 - number;
  return out.groups.reference(number, token());
}

u32 PatternParser::named_reference(char close) {
  Bytes name;
  if (!in.take_until(close, name)) out.fail(ErrorCode::bad_reference, kUnclosedName);
  return out.groups.reference(name, token());
}

// The reader is at the character that tells the construct apart.
void PatternParser::refuse(const char* message) {
  ++in.at;
  out.fail(ErrorCode::unsupported, message);
}

}  // namespace unirex::detail::syntax
