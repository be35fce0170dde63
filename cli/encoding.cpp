// A byte that cannot be decoded is carried as two stray bytes, one for each of its nibbles.
#include "encoding.hpp"

#include <algorithm>
#include <cctype>

#include "arguments.hpp"
#include "scalars.hpp"

namespace unirex::cli {
namespace {

using namespace std::string_view_literals;

// UTF-32LE comes before UTF-16LE, whose mark opens its own.
constexpr ByteOrderMark kMarks[] = {{"\xEF\xBB\xBF", Encoding::utf8},
                                    {"\xFF\xFE\0\0"sv, Encoding::utf32le},
                                    {"\0\0\xFE\xFF"sv, Encoding::utf32be},
                                    {"\xFF\xFE", Encoding::utf16le},
                                    {"\xFE\xFF", Encoding::utf16be}};

// Bytes 80 to 9F of Windows-1252. The five unassigned ones stand for themselves.
constexpr std::u32string_view kWindows1252 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
static_assert(kWindows1252.size() == 32);

constexpr unsigned kNibbleCarrier = 0x80;  // continuation bytes, which never follow a lead here

std::size_t unit_size(Encoding encoding) {
  if (encoding == Encoding::utf32le || encoding == Encoding::utf32be) return 4;
  return encoding == Encoding::utf16le || encoding == Encoding::utf16be ? 2 : 1;
}

// How far the byte at an index of a unit is shifted in its value.
std::size_t shift(Encoding encoding, std::size_t index) {
  const bool big_endian = encoding == Encoding::utf16be || encoding == Encoding::utf32be;
  return 8 * (big_endian ? unit_size(encoding) - 1 - index : index);
}

char32_t read_unit(Encoding encoding, std::string_view bytes) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < unit_size(encoding); ++i) {
    unit |= char32_t{static_cast<unsigned char>(bytes[i])} << shift(encoding, i);
  }
  return unit;
}

void write_unit(Encoding encoding, char32_t unit, std::string& out) {
  for (std::size_t i = 0; i < unit_size(encoding); ++i) {
    out.push_back(static_cast<char>(unit >> shift(encoding, i)));
  }
}

void carry(std::string_view bytes, std::string& out) {
  for (const char byte : bytes) {
    out.push_back(static_cast<char>(kNibbleCarrier + (static_cast<unsigned char>(byte) >> 4U)));
    out.push_back(static_cast<char>(kNibbleCarrier + (static_cast<unsigned char>(byte) & 15U)));
  }
}

bool is_carrier(char32_t value) { return value >> 4U == (kStray + kNibbleCarrier) >> 4U; }

char32_t narrow(Encoding encoding, char32_t scalar) {
  const bool windows = encoding == Encoding::windows1252;
  if (windows && kWindows1252.find(scalar) != kWindows1252.npos) {
    return 0x80 + static_cast<char32_t>(kWindows1252.find(scalar));
  }
  if (scalar < 0x80 || (scalar < 0x100 && (!windows || scalar >= 0xA0))) return scalar;
  throw Failure("cannot write U+" + hex(scalar, 4) + " in " + std::string(name_of(encoding)));
}

}  // namespace

Encoding encoding_named(std::string_view name) {
  std::string plain;
  for (const char letter : name) {
    if (letter == '-' || letter == '_') continue;
    plain.push_back(static_cast<char>(std::tolower(static_cast<unsigned char>(letter))));
  }
  return choose<Encoding>("--encoding", plain,
                          {{"utf8", Encoding::utf8},
                           {"latin1", Encoding::latin1},
                           {"iso88591", Encoding::latin1},
                           {"windows1252", Encoding::windows1252},
                           {"cp1252", Encoding::windows1252},
                           {"utf16", Encoding::utf16},
                           {"utf16le", Encoding::utf16le},
                           {"utf16be", Encoding::utf16be},
                           {"utf32le", Encoding::utf32le},
                           {"utf32be", Encoding::utf32be}});
}

std::string_view name_of(Encoding encoding) {
  constexpr std::string_view kNames[] = {"UTF-8",    "Latin-1",  "Windows-1252", "UTF-16",
                                         "UTF-16LE", "UTF-16BE", "UTF-32LE",     "UTF-32BE"};
  return kNames[static_cast<std::size_t>(encoding)];
}

std::optional<ByteOrderMark> find_mark(std::string_view start) {
  for (const ByteOrderMark& mark : kMarks) {
    if (start.starts_with(mark.bytes)) return mark;
  }
  return std::nullopt;
}

bool may_grow_into_mark(std::string_view start) {
  return std::any_of(std::begin(kMarks), std::end(kMarks), [start](const ByteOrderMark& mark) {
    return start.size() < mark.bytes.size() && mark.bytes.starts_with(start);
  });
}

std::optional<Encoding> guess_utf16(std::string_view start) {
  start = start.substr(0, 4096);
  std::size_t zeros[2] = {};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == 0 ? 1U : 0U;
  // Even in other scripts, spaces and line ends put a zero in one unit of sixteen.
  const std::size_t most = std::max(zeros[0], zeros[1]);
  if (most < 2 || most * 32 < start.size() || std::min(zeros[0], zeros[1]) * 4 > most) return {};
  return zeros[0] > zeros[1] ? Encoding::utf16be : Encoding::utf16le;
}

Decoded decode(Encoding encoding, std::string_view bytes, bool is_last, std::string& out) {
  const std::size_t unit = unit_size(encoding);
  Decoded decoded{0, bytes.npos};
  while (decoded.used < bytes.size()) {
    const std::string_view rest = bytes.substr(decoded.used);
    char32_t value = rest.size() >= unit ? read_unit(encoding, rest) : kStray;
    std::size_t length = unit == 2 && value >= 0xD800 && value < 0xDC00 ? 4 : unit;
    if (rest.size() < length && !is_last) break;

    if (length != unit) {
      const char32_t low = rest.size() >= length ? read_unit(encoding, rest.substr(unit)) : 0;
      if (low >= 0xDC00 && low <= 0xDFFF) {
        value = 0x10000 + ((value - 0xD800) << 10U) + (low - 0xDC00);
      } else {
        length = unit;
      }
    } else if (encoding == Encoding::windows1252 && value >= 0x80 && value < 0xA0) {
      value = kWindows1252[value - 0x80];
    }
    if (is_stray(value) || is_surrogate(value)) {
      decoded.first_bad = std::min(decoded.first_bad, decoded.used);
      carry(rest.substr(0, length), out);
    } else {
      append_utf8(out, value);
    }
    decoded.used += std::min(length, rest.size());
  }
  return decoded;
}

void encode(Encoding encoding, std::string_view text, std::string& out) {
  while (!text.empty()) {
    const char32_t value = take_scalar(text);
    if (is_stray(value)) {
      const char32_t low = text.empty() ? 0 : take_scalar(text);
      if (!is_carrier(value) || !is_carrier(low)) {
        throw Failure("cannot write part of a character in " + std::string(name_of(encoding)));
      }
      out.push_back(static_cast<char>((value & 15U) << 4U | (low & 15U)));
    } else if (unit_size(encoding) == 2 && value >= 0x10000) {
      write_unit(encoding, 0xD800 + ((value - 0x10000) >> 10U), out);
      write_unit(encoding, 0xDC00 + (value & 0x3FFU), out);
    } else {
      write_unit(encoding, unit_size(encoding) == 1 ? narrow(encoding, value) : value, out);
    }
  }
}

}  // namespace unirex::cli
