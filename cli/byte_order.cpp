// Each reading is priced at about the bits that a compressor would spend on it. Real text keeps to
// one script and its punctuation; with its bytes swapped it jumps between scripts and rare blocks.
#include "byte_order.hpp"

#include <algorithm>
#include <string>

#include "scalars.hpp"

namespace unirex::cli {
namespace {

// Scripts are numbered by their block of 256 scalars, apart from these.
enum Script : char32_t { kAnyScript = 0x10000, kHan, kHangul, kByBlock };

struct Price {
  char32_t first;
  char32_t last;
  std::size_t bits;
  char32_t script = kAnyScript;
  std::size_t bits_to_enter = 0;  // after another script
};

constexpr std::size_t kNever = 32;

// The first row that holds a scalar counts.
constexpr Price kPrices[] = {
    {'\t', '\n', 3},
    {'\r', '\r', 3},
    {' ', ' ', 3},
    {'!', '~', 6},
    {0x0000, 0x009F, kNever},  // controls
    {0x0A00, 0x0A00, kNever},  // LF, CR and space with their bytes swapped
    {0x0D00, 0x0D00, kNever},
    {0x2000, 0x2000, kNever},
    {0x00A0, 0x036F, 9},  // Latin letters and accents
    {0x1E00, 0x1EFF, 9},
    {0x200B, 0x203A, 8},  // punctuation
    {0x3000, 0x3011, 8},
    {0xFF01, 0xFF1F, 8},
    {0x0370, 0x17FF, 7, kByBlock, 10},  // alphabets
    {0x3041, 0x30FF, 8, kHan, 4},       // kana
    {0x4E00, 0x9FFF, 13, kHan, 4},
    {0xAC00, 0xD7A3, 12, kHangul, 4},
    {0xE000, 0xF8FF, kNever},  // private use
    {0xFFFE, 0xFFFF, kNever},
    {0x1F000, 0x1FAFF, 12},  // emoji
    {0x1800, 0x3FFFF, 10, kByBlock, 12},
    {0, 0xFFFFFFFF, kNever},
};

// Within this, the other reading is at least one four-thousandth as likely.
constexpr std::size_t kClearLead = 12;
// Chinese, the dearest text, takes about 13 bits a scalar, and random bytes over 20.
constexpr std::size_t kMostBitsPerScalar = 15;

struct Reading {
  Encoding encoding;
  std::string text = {};
  std::size_t scalars = 0;
  std::size_t bits = 0;
};

Reading read_as(Encoding encoding, std::string_view start) {
  Reading reading{encoding};
  Codec(encoding).decode(start.substr(0, kOrderSample), false, BadBytes::mark, reading.text);
  char32_t current = kAnyScript;
  for (std::string_view rest = reading.text; !rest.empty(); ++reading.scalars) {
    const char32_t scalar = take_scalar(rest);
    const Price& price = *std::find_if(
        std::begin(kPrices), std::end(kPrices),
        [scalar](const Price& row) { return scalar >= row.first && scalar <= row.last; });
    const char32_t script = price.script == kByBlock ? scalar >> 8U : price.script;
    reading.bits += price.bits;
    if (script == kAnyScript || script == current) continue;
    reading.bits += price.bits_to_enter;
    current = script;
  }
  return reading;
}

}  // namespace

ByteOrder guess_byte_order(Encoding encoding, std::string_view start) {
  const bool wide = encoding == Encoding::utf32;
  const Reading little = read_as(wide ? Encoding::utf32le : Encoding::utf16le, start);
  const Reading big = read_as(wide ? Encoding::utf32be : Encoding::utf16be, start);
  const std::size_t lead = std::max(little.bits, big.bits) - std::min(little.bits, big.bits);
  return {big.bits < little.bits ? big.encoding : little.encoding,
          lead > kClearLead || little.text == big.text};
}

// UTF-8 read as UTF-16 passes for Chinese, so it also takes the zero bytes of a line end or of
// mostly ASCII text.
std::optional<Encoding> guess_wide_encoding(std::string_view start) {
  if (start.substr(0, kOrderSample).find('\0') == start.npos) return std::nullopt;
  for (const Encoding open : {Encoding::utf32, Encoding::utf16}) {
    const Reading reading = read_as(guess_byte_order(open, start).encoding, start);
    const auto ascii = static_cast<std::size_t>(std::count_if(
        reading.text.begin(), reading.text.end(), [](char byte) { return (byte & 0x80) == 0; }));
    const bool has_zeros =
        reading.text.find('\n') != start.npos || (ascii >= 2 && ascii * 8 >= reading.scalars);
    if (has_zeros && reading.bits <= kMostBitsPerScalar * reading.scalars) return reading.encoding;
  }
  return std::nullopt;
}

}  // namespace unirex::cli
