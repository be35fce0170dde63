// Both run over most of a large file, so they look at many bytes at a time.
#include "lines.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace unirex::cli {

// A count that fits a byte lets the compiler compare a whole vector at once.
std::size_t count_line_ends(std::string_view text) {
  constexpr std::size_t kStride = 128;
  std::size_t total = 0;
  for (; text.size() >= kStride; text.remove_prefix(kStride)) {
    std::uint8_t count = 0;
    for (std::size_t i = 0; i < kStride; ++i) {
      count = static_cast<std::uint8_t>(count + (text[i] == '\n' ? 1 : 0));
    }
    total += count;
  }
  return total + static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
}

std::size_t line_begin(std::string_view text, std::size_t offset) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  for (std::uint64_t word = 0; offset >= sizeof word; offset -= sizeof word) {
    std::memcpy(&word, text.data() + offset - sizeof word, sizeof word);
    word ^= kOnes * '\n';
    const bool has_zero_byte = ((word - kOnes) & ~word & kOnes * 0x80) != 0;
    if (has_zero_byte) break;
  }
  return text.substr(0, offset).rfind('\n') + 1;
}

}  // namespace unirex::cli
