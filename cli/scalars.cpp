// One state machine knows well-formed UTF-8. Each byte selects a word that holds the next state
// for every state, so checking a text costs one shift a byte and never mispredicts.
#include "scalars.hpp"

#include <array>
#include <cstdint>
#include <cstdio>
#include <cstring>

namespace unirex::cli {
namespace {

// Each state is the position of its six bits in a word.
enum State : unsigned {
  kRejected = 0,
  kBetween = 6,
  kNeedsOne = 12,
  kNeedsTwo = 18,
  kNeedsThree = 24,
  kAfterE0 = 30,
  kAfterED = 36,
  kAfterF0 = 42,
  kAfterF4 = 48,
};

constexpr std::array<std::uint64_t, 256> kSteps = [] {
  std::array<std::uint64_t, 256> steps{};
  const auto allow = [&steps](State from, unsigned first, unsigned last, State to) {
    for (unsigned byte = first; byte <= last; ++byte) steps[byte] |= std::uint64_t{to} << from;
  };
  allow(kBetween, 0x00, 0x7F, kBetween);
  allow(kBetween, 0xC2, 0xDF, kNeedsOne);
  allow(kBetween, 0xE0, 0xE0, kAfterE0);
  allow(kBetween, 0xE1, 0xEC, kNeedsTwo);
  allow(kBetween, 0xED, 0xED, kAfterED);
  allow(kBetween, 0xEE, 0xEF, kNeedsTwo);
  allow(kBetween, 0xF0, 0xF0, kAfterF0);
  allow(kBetween, 0xF1, 0xF3, kNeedsThree);
  allow(kBetween, 0xF4, 0xF4, kAfterF4);
  allow(kAfterE0, 0xA0, 0xBF, kNeedsOne);
  allow(kAfterED, 0x80, 0x9F, kNeedsOne);
  allow(kAfterF0, 0x90, 0xBF, kNeedsTwo);
  allow(kAfterF4, 0x80, 0x8F, kNeedsTwo);
  allow(kNeedsThree, 0x80, 0xBF, kNeedsTwo);
  allow(kNeedsTwo, 0x80, 0xBF, kNeedsOne);
  allow(kNeedsOne, 0x80, 0xBF, kBetween);
  return steps;
}();

std::uint64_t step(std::uint64_t state, char byte) {
  return kSteps[static_cast<unsigned char>(byte)] >> (state & 63U);
}

bool is_in(std::uint64_t state, State wanted) { return (state & 63U) == wanted; }

template <std::size_t kSize>
bool is_ascii(const char* bytes) {
  std::uint64_t all = 0;
  for (std::size_t i = 0; i < kSize; i += sizeof all) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes + i, sizeof word);
    all |= word;
  }
  return (all & 0x8080808080808080) == 0;
}

// The size of a start of the text that is well formed, and ends close to the first fault if any.
// ASCII is skipped in long strides, and in short ones near other characters.
std::size_t well_formed_start(std::string_view text) {
  constexpr std::size_t kLong = 128;
  constexpr std::size_t kShort = 16;
  std::uint64_t state = kBetween;
  std::size_t good = 0;
  for (std::size_t at = 0; text.size() - at >= kLong && !is_in(state, kRejected); at += kLong) {
    if (!is_in(state, kBetween) || !is_ascii<kLong>(&text[at])) {
      for (std::size_t part = at; part < at + kLong; part += kShort) {
        if (is_in(state, kBetween) && is_ascii<kShort>(&text[part])) continue;
        for (std::size_t i = 0; i < kShort; ++i) state = step(state, text[part + i]);
      }
    }
    if (is_in(state, kBetween)) good = at + kLong;
  }
  return good;
}

}  // namespace

char32_t take_scalar(std::string_view& text) {
  const char32_t lead = static_cast<unsigned char>(text[0]);
  std::uint64_t state = step(kBetween, text[0]);
  std::size_t length = 1;
  char32_t tail = 0;
  for (; length < text.size() && !is_in(state, kBetween) && !is_in(state, kRejected); ++length) {
    state = step(state, text[length]);
    tail = tail << 6U | (static_cast<unsigned char>(text[length]) & 0x3FU);
  }
  const bool complete = is_in(state, kBetween);
  text.remove_prefix(complete ? length : 1);
  if (!complete) return kStray + lead;
  return length == 1 ? lead : (lead & 0x7FU >> length) << (6 * (length - 1)) | tail;
}

void append_utf8(std::string& text, char32_t scalar) {
  if (scalar < 0x80) return text.push_back(static_cast<char>(scalar));
  unsigned tail = scalar < 0x800 ? 1 : scalar < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>(0xFF80U >> tail | scalar >> (6 * tail)));
  while (tail-- > 0) text.push_back(static_cast<char>(0x80U | (scalar >> (6 * tail) & 0x3FU)));
}

std::size_t find_stray(std::string_view text) {
  for (std::string_view rest = text.substr(well_formed_start(text)); !rest.empty();) {
    if (is_stray(take_scalar(rest))) return text.size() - rest.size() - 1;
  }
  return text.npos;
}

std::string replace_strays(std::string_view text) {
  std::string valid;
  while (!text.empty()) {
    const char32_t value = take_scalar(text);
    append_utf8(valid, is_stray(value) ? kReplacementCharacter : value);
  }
  return valid;
}

std::string hex(char32_t value, int digits) {
  char text[16];
  std::snprintf(text, sizeof text, "%0*X", digits, static_cast<unsigned>(value));
  return text;
}

}  // namespace unirex::cli
