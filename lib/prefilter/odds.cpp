// The counts of a sample are blended with a guess, since a small sample says little about rare
// bytes. For ASCII the guess is prose. For the rest it follows how much of the sample is not ASCII.
#include "prefilter/odds.hpp"

#include "base/ascii.hpp"
#include "base/utf8.hpp"

namespace unirex::detail {
namespace {

constexpr size_t kPieces = 32;
constexpr size_t kPieceSize = 128;
constexpr float kGuessWeight = 256;  // as many bytes of the sample

// In thousandths of the bytes of English, from a to z.
constexpr u8 kLetterShares[26] = {60, 11, 20, 31, 92, 16, 15, 44, 52, 1,  7, 30, 19,
                                  51, 58, 13, 1,  44, 47, 67, 23, 8,  16, 2, 16, 1};

float guess_ascii(u8 byte) {
  float share = 0.5F;
  if (ascii::is_letter(byte)) {
    share = kLetterShares[ascii::fold(byte) - 'a'];
    if (byte < 'a') share = 0.5F + share / 32;
  } else if (byte == ' ') {
    share = 150;
  } else if (byte == '\n' || byte == '.' || byte == ',') {
    share = 12;
  } else if (ascii::is_digit(byte)) {
    share = 2;
  } else if (byte < ' ') {
    share = 0.1F;
  }
  return share / 1000;
}

}  // namespace

ByteOdds::ByteOdds(Bytes sample) {
  static_assert(kPieces * kPieceSize <= UINT16_MAX);
  u16 counts[256] = {};
  const size_t stride = max(sample.size() / kPieces, kPieceSize);
  float total = kGuessWeight;
  for (size_t piece = 0; piece < kPieces && piece * stride < sample.size(); ++piece) {
    const u8* first = sample.first + piece * stride;
    const size_t size = min(kPieceSize, sample.size() - piece * stride);
    for (const u8 byte : Bytes{first, first + size}) ++counts[byte];
    total += static_cast<float>(size);
  }

  float continuations = 0;
  for (u32 byte = 0x80; byte < 0xC0; ++byte) continuations += counts[byte];
  const float guess_lead = 0.0001F;
  const float guess_continuation = guess_lead + continuations / 64 / (total - kGuessWeight + 1);
  for (u32 index = 0; index < 256; ++index) {
    const auto byte = static_cast<u8>(index);
    const float guess = byte < 0x80                   ? guess_ascii(byte)
                        : utf8::is_continuation(byte) ? guess_continuation
                                                      : guess_lead;
    odds_[byte] = (static_cast<float>(counts[byte]) + guess * kGuessWeight) / total;
  }
  continuations_ = of(kContinuations);
}

float ByteOdds::of(const ByteSet& set) const {
  float sum = 0;
  for_each_byte(set, [&](u8 byte) { sum += odds_[byte]; });
  return min(sum, 1.0F);
}

void ByteOdds::widen(Spot& spot, const Spot& more) const {
  // A word at a time, as planning spends more time here than anywhere else.
  struct Words {
    u64 at[4];
  };
  auto have = std::bit_cast<Words>(spot.bytes);
  auto added = std::bit_cast<Words>(more.bytes);
  u64 any_shared = 0;
  u64 any_added = 0;
  for (size_t i = 0; i < 4; ++i) {
    any_shared |= added.at[i] & have.at[i];
    any_added |= added.at[i] &= ~have.at[i];
    have.at[i] |= added.at[i];
  }
  if (any_added == 0) return;
  spot.bytes = std::bit_cast<ByteSet>(have);
  spot.odds =
      min(spot.odds + (any_shared == 0 ? more.odds : of(std::bit_cast<ByteSet>(added))), 1.0F);
}

}  // namespace unirex::detail
