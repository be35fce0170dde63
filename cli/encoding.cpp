// The Unicode encodings and two Western ones are built in, and iconv does the others. A bad byte
// that must be kept is carried as two stray bytes, one for each of its nibbles.
#include "encoding.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "failure.hpp"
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

void append_bad(std::string_view bytes, BadBytes bad, std::string& out) {
  if (bad == BadBytes::mark) return out.push_back(static_cast<char>(kNibbleCarrier));
  for (const char byte : bytes) {
    out.push_back(static_cast<char>(kNibbleCarrier + (static_cast<unsigned char>(byte) >> 4U)));
    out.push_back(static_cast<char>(kNibbleCarrier + (static_cast<unsigned char>(byte) & 15U)));
  }
}

bool is_carrier(char32_t value) { return value >> 4U == (kStray + kNibbleCarrier) >> 4U; }

// The byte for a scalar in Latin-1 or Windows-1252.
std::optional<char32_t> narrow(Encoding encoding, char32_t scalar) {
  const bool windows = encoding == Encoding::windows1252;
  if (windows && kWindows1252.find(scalar) != kWindows1252.npos) {
    return 0x80 + static_cast<char32_t>(kWindows1252.find(scalar));
  }
  if (scalar < 0x80 || (scalar < 0x100 && (!windows || scalar >= 0xA0))) return scalar;
  return std::nullopt;
}

// The first name of each encoding is the one that messages use.
constexpr std::pair<std::string_view, Encoding> kNames[] = {{"none", Encoding::none},
                                                            {"UTF-8", Encoding::utf8},
                                                            {"Latin-1", Encoding::latin1},
                                                            {"ISO-8859-1", Encoding::latin1},
                                                            {"Windows-1252", Encoding::windows1252},
                                                            {"CP1252", Encoding::windows1252},
                                                            {"UTF-16", Encoding::utf16},
                                                            {"UTF-16LE", Encoding::utf16le},
                                                            {"UTF-16BE", Encoding::utf16be},
                                                            {"UTF-32", Encoding::utf32},
                                                            {"UTF-32LE", Encoding::utf32le},
                                                            {"UTF-32BE", Encoding::utf32be}};

// Names are compared without case, hyphens, underscores and spaces.
std::string plain_name(std::string_view name) {
  std::string plain;
  for (const char letter : name) {
    if (letter == '-' || letter == '_' || letter == ' ') continue;
    plain.push_back(static_cast<char>(std::tolower(static_cast<unsigned char>(letter))));
  }
  return plain;
}

}  // namespace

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

Codec::Codec(Encoding encoding) : encoding_(encoding) {
  for (const auto& [name, named] : kNames) {
    if (named == encoding && name_.empty()) name_ = name;
  }
}

Codec::Codec(std::string_view name) : encoding_(Encoding::system), name_(name) {
  std::string known;
  for (const auto& [built_in, encoding] : kNames) {
    known.append(known.empty() ? "" : ", ").append(plain_name(built_in));
    if (plain_name(built_in) != plain_name(name)) continue;
    *this = Codec(encoding);
    return;
  }
  // To iconv, an empty name means the locale's encoding.
  if (!plain_name(name).empty()) {
    std::replace(name_.begin(), name_.end(), ' ', '_');
    decoder_ = std::make_unique<Converter>(name_, "UTF-8");
    if (*decoder_) return;
  }
  throw UsageFailure("unknown --encoding '" + std::string(name) + "'; use one of: " + known +
                     (Converter::is_available() ? ", or a name that 'iconv -l' lists"
                                                : " (this build has no iconv)"));
}

Decoded Codec::decode(std::string_view bytes, bool is_last, BadBytes bad, std::string& out) {
  if (encoding_ == Encoding::system) return decode_by_system(bytes, is_last, bad, out);
  const std::size_t unit = unit_size(encoding_);
  Decoded decoded{0, bytes.npos};
  while (decoded.used < bytes.size()) {
    const std::string_view rest = bytes.substr(decoded.used);
    char32_t value = rest.size() >= unit ? read_unit(encoding_, rest) : kStray;
    std::size_t length = unit == 2 && value >= 0xD800 && value < 0xDC00 ? 4 : unit;
    if (rest.size() < length && !is_last) break;

    if (length != unit) {
      const char32_t low = rest.size() >= length ? read_unit(encoding_, rest.substr(unit)) : 0;
      if (low >= 0xDC00 && low <= 0xDFFF) {
        value = 0x10000 + ((value - 0xD800) << 10U) + (low - 0xDC00);
      } else {
        length = unit;
      }
    } else if (encoding_ == Encoding::windows1252 && value >= 0x80 && value < 0xA0) {
      value = kWindows1252[value - 0x80];
    }
    if (is_stray(value) || is_surrogate(value)) {
      decoded.first_bad = std::min(decoded.first_bad, decoded.used);
      append_bad(rest.substr(0, length), bad, out);
    } else {
      append_utf8(out, value);
    }
    decoded.used += std::min(length, rest.size());
  }
  return decoded;
}

Decoded Codec::decode_by_system(std::string_view bytes, bool is_last, BadBytes bad,
                                std::string& out) {
  std::size_t first_bad = bytes.npos;
  std::string_view rest = bytes;
  while (true) {
    const Converter::Stop stop = decoder_->convert(rest, out);
    if (rest.empty() || (stop == Converter::Stop::unfinished_character && !is_last)) break;
    first_bad = std::min(first_bad, bytes.size() - rest.size());
    append_bad(rest.substr(0, 1), bad, out);
    rest.remove_prefix(1);
  }
  if (is_last) decoder_->finish(out);
  return {bytes.size() - rest.size(), first_bad};
}

void Codec::encode(std::string_view text, bool is_last, std::string& out) {
  if (encoding_ == Encoding::system && !encoder_) {
    encoder_ = std::make_unique<Converter>("UTF-8", name_);
    if (!*encoder_) throw Failure("this system cannot write " + name_);
  }
  while (!text.empty()) {
    const std::string_view scalars = text.substr(0, find_stray(text));
    encode_scalars(scalars, out);
    text.remove_prefix(scalars.size());
    if (text.empty()) break;

    const char32_t high = take_scalar(text);
    const char32_t low = text.empty() ? 0 : take_scalar(text);
    if (!is_carrier(high) || !is_carrier(low)) {
      throw Failure("cannot write part of a character in " + name_);
    }
    out.push_back(static_cast<char>((high & 15U) << 4U | (low & 15U)));
  }
  if (is_last && encoder_) encoder_->finish(out);
}

void Codec::encode_scalars(std::string_view text, std::string& out) {
  const auto lacks = [this](char32_t scalar) {
    return Failure("cannot write U+" + hex(scalar, 4) + " in " + name_);
  };
  if (encoder_) {
    if (encoder_->convert(text, out) != Converter::Stop::done) throw lacks(take_scalar(text));
    return;
  }
  while (!text.empty()) {
    const char32_t scalar = take_scalar(text);
    if (unit_size(encoding_) == 1) {
      const std::optional<char32_t> byte = narrow(encoding_, scalar);
      if (!byte) throw lacks(scalar);
      write_unit(encoding_, *byte, out);
    } else if (unit_size(encoding_) == 2 && scalar >= 0x10000) {
      write_unit(encoding_, 0xD800 + ((scalar - 0x10000) >> 10U), out);
      write_unit(encoding_, 0xDC00 + (scalar & 0x3FFU), out);
    } else {
      write_unit(encoding_, scalar, out);
    }
  }
}

}  // namespace unirex::cli
