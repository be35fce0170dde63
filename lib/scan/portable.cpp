// The scans for any processor: comparisons go a word at a time, and look-ups a byte at a time.
#include "scan/generic.hpp"

namespace unirex::detail::scan {
namespace {

struct MachineWord {
  using Vector = size_t;
  static constexpr size_t kWidth = sizeof(Vector);
  static constexpr size_t kLeast = kWidth;
  static constexpr size_t kLaneBits = 8;
  static constexpr bool kLooksUp = false;
  static constexpr Vector kOnes = ~Vector{0} / 0xFF;

  static void load(Vector& block, const u8* at) {
    if constexpr (std::endian::native == std::endian::little) {
      copy_bytes(&block, at, kWidth);
    } else {
      block = 0;
      for (size_t i = 0; i < kWidth; ++i) block |= Vector{at[i]} << (8 * i);
    }
  }
  static void splat(Vector& block, u8 byte) { block = kOnes * byte; }
  // The sum carries into the top bit of a byte if any of its lower bits is set, and no further.
  static u64 nonzeros(const Vector& block) {
    return (((block & kOnes * 0x7F) + kOnes * 0x7F) | block) & kOnes * 0x80;
  }
  static u64 zeros(const Vector& block) { return nonzeros(block) ^ kOnes * 0x80; }
};

const u8* find_literal_portable(const Literal& literal, const u8* at, const u8* end) {
  return Scans<MachineWord>::find_literal(literal, at, end);
}

const u8* find_teddy_portable(const Teddy& teddy, const u8* at, const u8* end) {
  return Scans<MachineWord>::find_teddy(teddy, at, end);
}

}  // namespace

const u8* find_in_set_bytewise(const ByteSet& set, const u8* at, const u8* end) {
  while (at != end && !set.has(*at)) ++at;
  return at;
}

const u8* find_outside_set_bytewise(const ByteSet& set, const u8* at, const u8* end) {
  while (at != end && set.has(*at)) ++at;
  return at;
}

const u8* find_literal_bytewise(const Literal& literal, const u8* at, const u8* end) {
  const size_t rare = literal.rare[0];
  for (; end - at >= literal.length; ++at) {
    if ((at[rare] | literal.case_bits[rare]) == literal.bytes[rare] && stands_at(literal, at))
      return at;
  }
  return end;
}

const u8* find_teddy_bytewise(const Teddy& teddy, const u8* at, const u8* end) {
  const Column& first = teddy.columns[0];
  const Column& second = teddy.columns[teddy.count > 1 ? 1 : 0];
  const auto needed = max<u8>(max(first.offset, second.offset) + 1, teddy.shortest);
  for (; end - at >= needed; ++at) {
    const u32 buckets = first.buckets_of(at[first.offset]) & second.buckets_of(at[second.offset]);
    if (buckets != 0 && passes(teddy, at, end)) return at;
  }
  for (; end - at >= teddy.shortest; ++at) {
    if (passes(teddy, at, end)) return at;
  }
  return end;
}

constexpr Kernels kPortableKernels = {
    InstructionSet::portable,  MachineWord::kWidth,   MachineWord::kLooksUp, find_in_set_bytewise,
    find_outside_set_bytewise, find_literal_portable, find_teddy_portable,   nullptr};

}  // namespace unirex::detail::scan
