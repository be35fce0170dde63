// Escaping protects all that any flag makes special, and spells out what a reader could not see.
#include "api/options.hpp"
#include "base/utf8.hpp"
#include "config.hpp"
#include "strings/spelling.hpp"
#include "syntax/lexer/scanner.hpp"
#include "unicode/record.hpp"
#include "unirex/strings.hpp"

namespace unirex {
namespace detail {
namespace {

void write_hex(std::string_view before, char32_t value, unsigned digits, Sink& sink) {
  sink.write(before);
  while (digits-- > 0) write_char("0123456789ABCDEF"[value >> (4 * digits) & 15U], sink);
}

// At the start of the text, a mark would seem to belong to whatever is put before it.
bool is_mark(char32_t scalar) {
  if constexpr (config::kCoreTables) {
    return (unicode::record(scalar).flags & unicode::Record::kExtendsWord) != 0;
  }
  return false;
}

void escape_ascii(char letter, Syntax syntax, Sink& sink) {
  if (const u32 control = syntax::index_of(letter, "\t\n\r"); control != kNone) {
    write_char('\\', sink);
    return write_char("tnr"[control], sink);
  }
  if (letter < ' ' || letter > '~') return write_hex_escape(static_cast<char32_t>(letter), sink);
  if (syntax::index_of(letter, "(){}[]*+?|\\ ") != kNone ||
      syntax::index_of(letter, syntax == Syntax::lexer ? "\"" : "^$./#&~-") != kNone) {
    write_char('\\', sink);
  }
  write_char(letter, sink);
}

void escape_beyond_ascii(char32_t scalar, Syntax syntax, Sink& sink) {
  if (syntax != Syntax::lexer) return write_hex_escape(scalar, sink);
  write_hex("\\u{"sv, scalar, scalar > 0xFFFF ? 6 : 4, sink);
  write_char('}', sink);
}

// No escape beyond ASCII means the same there at every level, so the bytes stay as they are. They
// are quoted if the flag x would skip them, as it does with the byte 85 at byte level.
void escape_for_pcre(char32_t value, Bytes bytes, Sink& sink) {
  bool quoted = syntax::is_pattern_space(value);
  for (const u8 byte : bytes) quoted = quoted || byte == 0x85;
  if (quoted) sink.write("\\Q"sv);
  sink.write(to_view(bytes));
  if (quoted) sink.write("\\E"sv);
}

}  // namespace

void write_hex_escape(char32_t scalar, Sink& sink) {
  if (scalar < 0x80) return write_hex("\\x"sv, scalar, 2, sink);
  scalar > 0xFFFF ? write_hex("\\U"sv, scalar, 8, sink) : write_hex("\\u"sv, scalar, 4, sink);
}

}  // namespace detail

Written escape_pattern(TextView text, Sink sink, Syntax syntax) {
  using namespace detail;
  if (syntax > Syntax::pcre) return {0, 0, kUnknownOption};
  const Bytes bytes = to_bytes(text);
  for (const u8* at = bytes.first; at != bytes.last;) {
    const auto [value, length] = utf8::decode(at, bytes.last);
    if (value < 0x80) {
      escape_ascii(static_cast<char>(value), syntax, sink);
    } else if (syntax == Syntax::pcre) {
      escape_for_pcre(value, {at, at + length}, sink);
    } else if (value >= utf8::kStray) {
      if (syntax == Syntax::lexer) {
        return {sink.size(),
                0,
                {ErrorCode::bad_utf8, "the lexer syntax cannot spell ill-formed text",
                 static_cast<size_t>(at - bytes.first), 1}};
      }
      // Only byte level keeps \xHH from also meaning U+00HH.
      write_hex(syntax == Syntax::icu ? "(?:\\x"sv : "(?b:\\x"sv, *at, 2, sink);
      write_char(')', sink);
    } else if (value < 0xA0 || syntax::is_pattern_space(value) || syntax::is_lexer_space(value) ||
               (at == bytes.first && is_mark(value))) {
      escape_beyond_ascii(value, syntax, sink);
    } else {
      sink.write(to_view({at, at + length}));
    }
    at += length;
  }
  return {sink.size(), 0, sink.error()};
}

Written escape_template(TextView text, Sink sink) {
  for (const char letter : text) {
    if (letter == '$' || letter == '\\') detail::write_char('\\', sink);
    detail::write_char(letter, sink);
  }
  return {sink.size(), 0, sink.error()};
}

}  // namespace unirex
