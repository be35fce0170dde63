// The encodings that files come in. Text is searched as UTF-8, and what is not valid in its own
// encoding becomes stray bytes that turn back into the same bytes on the way out.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace unirex::cli {

enum class Encoding { utf8, latin1, windows1252, utf16, utf16le, utf16be, utf32le, utf32be };

Encoding encoding_named(std::string_view name);
std::string_view name_of(Encoding encoding);

struct ByteOrderMark {
  std::string_view bytes;
  Encoding encoding;
};

std::optional<ByteOrderMark> find_mark(std::string_view start);
// Whether more bytes could change what find_mark says.
bool may_grow_into_mark(std::string_view start);
// The byte order that the zero bytes of unmarked UTF-16 suggest, if there are many.
std::optional<Encoding> guess_utf16(std::string_view start);

struct Decoded {
  std::size_t used;       // the rest is an unfinished character
  std::size_t first_bad;  // or npos
};

// For every encoding but utf8 and utf16, which has no byte order. Both append to `out`.
Decoded decode(Encoding encoding, std::string_view bytes, bool is_last, std::string& out);
// Throws a Failure for a character that the encoding lacks.
void encode(Encoding encoding, std::string_view text, std::string& out);

}  // namespace unirex::cli
