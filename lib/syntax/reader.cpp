// Numbers, delimited text, and the escapes that stand for characters.
#include "syntax/reader.hpp"

#include "base/utf8.hpp"
#include "config.hpp"
#include "unicode/names.hpp"

namespace unirex::detail::syntax {
namespace {

Escape bad(Error& error, const char* message) {
  error = {ErrorCode::bad_escape, message};
  return {Escape::bad};
}

Escape scalar(u32 value, Error& error) {
  if (value == kNone) return bad(error, kMalformedEscape);
  if (value > utf8::kMaxScalar) return bad(error, kNotScalar);
  return {Escape::scalar, value};
}

bool append(char32_t value, Vector<u8>& out, Error& error) {
  u8 bytes[4];
  if (!utf8::is_scalar(value)) {
    bad(error, kNotScalar);
  } else if (!out.append({bytes, bytes + utf8::encode(value, bytes)})) {
    error = kOutOfMemory;
  }
  return !error;
}

// These three begin after the opening brace.
Escape braced_number(Reader& reader, u32 base, Error& error) {
  const u32 value = reader.take_padded_number(base);
  return scalar(reader.take('}') ? value : kNone, error);
}

Escape braced_list(Reader& reader, Vector<u8>& out, Error& error) {
  for (u32 first = kNone;;) {
    const u32 value = reader.take_padded_number(16);
    const bool last = reader.take('}');
    if (value == kNone || (first == kNone && last)) return scalar(value, error);
    if (first == kNone) first = value;
    if (!append(value, out, error)) return {Escape::bad};
    if (last) return {Escape::text, first};
  }
}

Escape braced_name(Reader& reader, Vector<u8>& out, Error& error) {
  reader.skip_blanks();
  if (reader.take("U+")) return braced_number(reader, 16, error);
  Bytes name;
  if (!reader.take_until('}', name)) return scalar(kNone, error);
  const Result<unicode::Named> named = unicode::find_name(to_view(name));
  error = named.error();
  if constexpr (!config::kNameTables) return {Escape::bad};
  if (named->count == 1) return {Escape::scalar, named->scalars[0]};
  for (u32 i = 0; i < named->count; ++i) append(named->scalars[i], out, error);
  return {error ? Escape::bad : Escape::text, named->scalars[0]};
}

}  // namespace

bool is_pattern_space(char32_t value) {
  if (value < 0x80) return value == ' ' || (value >= '\t' && value <= '\r');
  return value == 0x85 || value == 0x200E || value == 0x200F || value == 0x2028 || value == 0x2029;
}

u32 index_of(int c, const char* letters) {
  for (u32 i = 0; letters[i] != 0; ++i) {
    if (letters[i] == c) return i;
  }
  return kNone;
}

char32_t Reader::take_scalar() {
  const utf8::Decoded next = utf8::decode(at, end);
  at += next.length;
  return next.value;
}

void Reader::skip_blanks() {
  while (at != end && (*at == ' ' || *at == '\t')) ++at;
}

bool Reader::take_until(char close, Bytes& text) {
  text.first = at;
  while (at != end && *at != static_cast<u8>(close)) ++at;
  text.last = at;
  return take(close);
}

u32 Reader::take_number(u32 base, u32 fewest, u32 most, u32 limit) {
  u32 value = 0;
  u32 count = 0;
  for (; count < most && at != end; ++count, ++at) {
    const u32 digit = is_digit(*at) ? *at - u32{'0'} : is_letter(*at) ? (*at & 31U) + 9 : base;
    if (digit >= base) break;
    const auto next = static_cast<u32>(min<u64>(u64{value} * base + digit, kHuge));
    if (next > limit && count >= fewest) break;
    value = next;
  }
  return count < fewest ? kNone : value;
}

u32 Reader::take_padded_number(u32 base) {
  skip_blanks();
  const u32 value = take_number(base);
  skip_blanks();
  return value;
}

Escape read_escape(Reader& reader, Vector<u8>& out, Error& error) {
  if (reader.done()) return bad(error, "the pattern ends with a backslash");
  const u8* const start = reader.at;
  const auto c = static_cast<int>(reader.take_scalar());
  if (!is_letter(c) && !is_digit(c)) return {Escape::scalar, static_cast<char32_t>(c)};
  if (const u32 index = index_of(c, "aefnrt"); index != kNone) {
    return {Escape::scalar, static_cast<char32_t>("\a\x1B\f\n\r\t"[index])};
  }

  switch (c) {
    case '0': return scalar(reader.take_number(8, 0, 3), error);
    case 'c': {
      const u32 name = reader.done() ? 0 : reader.take_scalar();
      const u32 upper = name - 'a' < 26 ? name - 0x20 : name;
      return scalar(name - ' ' < 95 ? upper ^ 0x40U : kNone, error);
    }
    case 'o': return reader.take('{') ? braced_number(reader, 8, error) : scalar(kNone, error);
    case 'x': {
      if (reader.take('{')) return braced_number(reader, 16, error);
      const u32 value = reader.take_number(16, 2, 2);
      return value == kNone ? scalar(kNone, error) : Escape{Escape::byte, value};
    }
    case 'u':
      if (reader.take('{')) return braced_list(reader, out, error);
      return scalar(reader.take_number(16, 4, 4), error);
    case 'U': {
      const u32 value = reader.take_number(16, 8, 8);
      if (reader.at != start + 1) return scalar(value, error);
      break;
    }
    case 'N':
      if (reader.take('{')) return braced_name(reader, out, error);
      break;
    default: break;
  }
  reader.at = start;
  return {};
}

char32_t join_surrogates(Reader& reader, char32_t lead) {
  Reader ahead = reader;
  if (lead - 0xD800 >= 0x400 || !ahead.take("\\u")) return lead;
  const u32 trail = ahead.take_number(16, 4, 4) - 0xDC00;
  if (trail >= 0x400) return lead;
  reader = ahead;
  return 0x10000 + ((lead - 0xD800) << 10U) + trail;
}

}  // namespace unirex::detail::syntax
