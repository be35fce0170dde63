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

// How a syntax spells plain text. This is kept out of the descriptors, so that escaping links no
// parser and parsing links no escaping.
struct Escaping {
  const char* special;  // the characters that need a backslash here, besides those that always do
  // Writes a scalar beyond ASCII as an escape. If it is null, such text is written as it is.
  void (*write_scalar)(char32_t scalar, Sink& sink);
  // This opens a group that holds a stray byte in hex. It is empty if the syntax has none.
  std::string_view before_stray;
};

void write_braced_escape(char32_t scalar, Sink& sink) {
  write_hex("\\u{"sv, scalar, scalar > 0xFFFF ? 6 : 4, sink);
  write_char('}', sink);
}

Escaping escaping_of(Syntax syntax) {
  constexpr const char* kPerlSpecial = "^$./#&~-";
  switch (syntax) {
    // Only byte level keeps \xHH from also meaning U+00HH.
    case Syntax::standard: return {kPerlSpecial, write_hex_escape, "(?b:\\x"sv};
    case Syntax::icu: return {kPerlSpecial, write_hex_escape, "(?:\\x"sv};
    case Syntax::lexer: return {"\"", write_braced_escape, {}};
    case Syntax::pcre: return {kPerlSpecial, nullptr, {}};
  }
  return {};
}

void escape_ascii(char letter, const char* special, Sink& sink) {
  if (const u32 control = syntax::index_of(letter, "\t\n\r"); control != kNone) {
    write_char('\\', sink);
    return write_char("tnr"[control], sink);
  }
  if (letter < ' ' || letter > '~') return write_hex_escape(static_cast<char32_t>(letter), sink);
  if (syntax::index_of(letter, "(){}[]*+?|\\ ") != kNone ||
      syntax::index_of(letter, special) != kNone) {
    write_char('\\', sink);
  }
  write_char(letter, sink);
}

// In PCRE no escape beyond ASCII means the same at every level, so the bytes stay as they are. They
// are quoted if the flag x would skip them, as it does with the byte 85 at byte level.
void write_unescaped(char32_t value, Bytes bytes, Sink& sink) {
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
  const Escaping escaping = escaping_of(syntax);
  if (escaping.special == nullptr) return {0, 0, kUnknownOption};
  const Bytes bytes = to_bytes(text);
  for (const u8* at = bytes.first; at != bytes.last;) {
    const auto [value, length] = utf8::decode(at, bytes.last);
    if (value < 0x80) {
      escape_ascii(static_cast<char>(value), escaping.special, sink);
    } else if (escaping.write_scalar == nullptr) {
      write_unescaped(value, {at, at + length}, sink);
    } else if (value >= utf8::kStray) {
      if (escaping.before_stray.empty()) {
        return {sink.size(),
                0,
                {ErrorCode::bad_utf8, "the lexer syntax cannot spell ill-formed text",
                 static_cast<size_t>(at - bytes.first), 1}};
      }
      write_hex(escaping.before_stray, *at, 2, sink);
      write_char(')', sink);
    } else if (value < 0xA0 || syntax::is_pattern_space(value) || syntax::is_lexer_space(value) ||
               (at == bytes.first && is_mark(value))) {
      escaping.write_scalar(value, sink);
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
