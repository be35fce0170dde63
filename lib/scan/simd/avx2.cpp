// The scans for AVX2, which looks a byte up by its two nibbles.
#include "base/compiler.hpp"

#if UNIREX_X86_64

#include <immintrin.h>

#include "scan/generic.hpp"

#define UNIREX_AVX2 UNIREX_TARGET("avx2,bmi,bmi2")

namespace unirex::detail::scan {
namespace {

struct Avx2 {
  using Vector = __m256i;
  static constexpr size_t kWidth = 32;
  static constexpr size_t kLeast = 16;
  static constexpr size_t kLaneBits = 1;
  static constexpr bool kLooksUp = true;

  UNIREX_AVX2 static void load(Vector& block, const u8* at) {
    block = _mm256_loadu_si256(reinterpret_cast<const Vector*>(at));
  }
  // The two halves overlap.
  UNIREX_AVX2 static void load_part(Vector& block, const u8* at, size_t size) {
    block = _mm256_set_m128i(half(at + size - 16), half(at));
  }
  static u64 trim(u64 mask, size_t size) { return (mask & 0xFFFFU) | mask >> 16U << (size - 16); }
  UNIREX_AVX2 static void splat(Vector& block, u8 byte) {
    block = _mm256_set1_epi8(static_cast<char>(byte));
  }
  UNIREX_AVX2 static u64 zeros(const Vector& block) {
    return static_cast<u32>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(block, Vector{})));
  }
  UNIREX_AVX2 static u64 nonzeros(const Vector& block) { return zeros(block) ^ 0xFFFFFFFFU; }

  // A shuffle gives zero where the index has its top bit set, which picks the half of the rows.
  UNIREX_AVX2 static void classify(Vector& block, const ByteSet& set) {
    const Vector rows = pick(set.rows, block) | pick(set.rows + 16, block ^ _mm256_set1_epi8(-128));
    block = rows & pick(kBitOfNibble, high_nibbles(block));
  }
  UNIREX_AVX2 static void look_up(Vector& block, const Column& column) {
    block = pick(column.low, block & _mm256_set1_epi8(15)) & pick(column.high, high_nibbles(block));
  }

 private:
  static __m128i half(const u8* at) {
    return _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
  }
  UNIREX_AVX2 static Vector pick(const u8* table, Vector indexes) {
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(half(table)), indexes);
  }
  UNIREX_AVX2 static Vector high_nibbles(Vector block) {
    return _mm256_srli_epi16(block, 4) & _mm256_set1_epi8(15);
  }
};

UNIREX_AVX2 const u8* find_in_set_avx2(const ByteSet& set, const u8* at, const u8* end) {
  return Scans<Avx2>::find<true>(set, at, end);
}

UNIREX_AVX2 const u8* find_outside_set_avx2(const ByteSet& set, const u8* at, const u8* end) {
  return Scans<Avx2>::find<false>(set, at, end);
}

UNIREX_AVX2 const u8* find_literal_avx2(const Literal& literal, const u8* at, const u8* end) {
  return Scans<Avx2>::find_literal(literal, at, end);
}

UNIREX_AVX2 const u8* find_teddy_avx2(const Teddy& teddy, const u8* at, const u8* end) {
  return Scans<Avx2>::find_teddy(teddy, at, end);
}

UNIREX_AVX2 u32 collect_teddy_avx2(const Teddy& teddy, const u8*& at, const u8* stop, u16* hits) {
  return Scans<Avx2>::collect_teddy(teddy, at, stop, hits);
}

UNIREX_AVX2 u64 list_members_avx2(const ByteSet& set, const u8* at, const u8* end) {
  return Scans<Avx2>::list_members(set, at, end);
}

}  // namespace

constexpr Kernels kAvx2Kernels = {InstructionSet::avx2, Avx2::kWidth,          Avx2::kLooksUp,
                                  find_in_set_avx2,     find_outside_set_avx2, find_literal_avx2,
                                  find_teddy_avx2,      collect_teddy_avx2,    list_members_avx2};

}  // namespace unirex::detail::scan

#endif
