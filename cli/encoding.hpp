// The encodings that files come in. Text is searched as UTF-8, and what is not valid in its own
// encoding becomes stray bytes, which `.` and classes do not match.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "system.hpp"

namespace unirex::cli {

// utf16 and utf32 leave the byte order open, and `system` is any that iconv knows.
enum class Encoding {
  none,
  utf8,
  latin1,
  windows1252,
  utf16,
  utf16le,
  utf16be,
  utf32,
  utf32le,
  utf32be,
  system,
};

struct ByteOrderMark {
  std::string_view bytes;
  Encoding encoding;
};

std::optional<ByteOrderMark> find_mark(std::string_view start);
// Whether more bytes could change what find_mark says.
bool may_grow_into_mark(std::string_view start);

// What stands for bytes that cannot be decoded.
enum class BadBytes {
  mark,  // one stray byte for each bad unit
  keep,  // stray bytes that encode() turns back into the same bytes
};

struct Decoded {
  std::size_t used;       // the rest is an unfinished character
  std::size_t first_bad;  // or npos
};

// Converts one file to UTF-8 and back.
class Codec {
 public:
  explicit Codec(Encoding encoding);
  // Throws a UsageFailure if there is no such encoding.
  explicit Codec(std::string_view name);

  Encoding encoding() const { return encoding_; }
  const std::string& name() const { return name_; }
  bool converts() const { return encoding_ != Encoding::none && encoding_ != Encoding::utf8; }

  // These are for a Codec that converts and has a byte order. They append to `out`.
  Decoded decode(std::string_view bytes, bool is_last, BadBytes bad, std::string& out);
  // Throws a Failure for a character that the encoding lacks.
  void encode(std::string_view text, bool is_last, std::string& out);

 private:
  Decoded decode_by_system(std::string_view bytes, bool is_last, BadBytes bad, std::string& out);
  void encode_scalars(std::string_view text, std::string& out);

  Encoding encoding_;
  std::string name_;
  std::unique_ptr<Converter> decoder_;
  std::unique_ptr<Converter> encoder_;
};

}  // namespace unirex::cli
