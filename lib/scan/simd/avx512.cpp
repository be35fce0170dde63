// The scans for AVX-512 with VBMI, which can load any part of a block. Looking bytes up by their
// nibbles measures faster than permuting a whole table of 256.
#include "base/compiler.hpp"

#if UNIREX_X86_64

#include <immintrin.h>

#include "scan/generic.hpp"

#define UNIREX_AVX512 UNIREX_TARGET("avx512f,avx512bw,avx512vbmi,bmi,bmi2")

namespace unirex::detail::scan {
namespace {

struct Avx512 {
  using Vector = __m512i;
  static constexpr size_t kWidth = 64;
  static constexpr size_t kLeast = 1;
  static constexpr size_t kLaneBits = 1;
  static constexpr bool kLooksUp = true;

  UNIREX_AVX512 static void load(Vector& block, const u8* at) { block = _mm512_loadu_si512(at); }
  UNIREX_AVX512 static void load_part(Vector& block, const u8* at, size_t size) {
    block = _mm512_maskz_loadu_epi8(trim(~u64{0}, size), at);
  }
  UNIREX_AVX512 static u64 trim(u64 mask, size_t size) {
    return _bzhi_u64(mask, static_cast<u32>(size));
  }
  UNIREX_AVX512 static void splat(Vector& block, u8 byte) {
    block = _mm512_set1_epi8(static_cast<char>(byte));
  }
  UNIREX_AVX512 static u64 zeros(const Vector& block) {
    return _mm512_testn_epi8_mask(block, block);
  }
  UNIREX_AVX512 static u64 nonzeros(const Vector& block) {
    return _mm512_test_epi8_mask(block, block);
  }

  // A shuffle gives zero where the index has its top bit set, which picks the half of the rows.
  UNIREX_AVX512 static void classify(Vector& block, const ByteSet& set) {
    const Vector rows =
        _mm512_shuffle_epi8(repeated(set.rows), block) |
        _mm512_shuffle_epi8(repeated(set.rows + 16), block ^ _mm512_set1_epi8(-128));
    block = rows & pick(kBitOfNibble, _mm512_srli_epi16(block, 4));
  }
  UNIREX_AVX512 static void look_up(Vector& block, const Column& column) {
    block = pick(column.low, block) & pick(column.high, _mm512_srli_epi16(block, 4));
  }

 private:
  UNIREX_AVX512 static Vector repeated(const u8* table) {
    const __m128i entries = _mm_loadu_si128(reinterpret_cast<const __m128i*>(table));
    return _mm512_maskz_broadcast_i32x4(0xFFFF, entries);
  }
  // As the table repeats, the indexes need no masking.
  UNIREX_AVX512 static Vector pick(const u8* table, Vector indexes) {
    return _mm512_maskz_permutexvar_epi8(~u64{0}, indexes, repeated(table));
  }
};

UNIREX_AVX512 const u8* find_in_set_avx512(const ByteSet& set, const u8* at, const u8* end) {
  return Scans<Avx512>::find<true>(set, at, end);
}

UNIREX_AVX512 const u8* find_outside_set_avx512(const ByteSet& set, const u8* at, const u8* end) {
  return Scans<Avx512>::find<false>(set, at, end);
}

UNIREX_AVX512 const u8* find_literal_avx512(const Literal& literal, const u8* at, const u8* end) {
  return Scans<Avx512>::find_literal(literal, at, end);
}

UNIREX_AVX512 const u8* find_teddy_avx512(const Teddy& teddy, const u8* at, const u8* end) {
  return Scans<Avx512>::find_teddy(teddy, at, end);
}

UNIREX_AVX512 u32 collect_teddy_avx512(const Teddy& teddy, const u8*& at, const u8* stop,
                                       u16* hits) {
  return Scans<Avx512>::collect_teddy(teddy, at, stop, hits);
}

UNIREX_AVX512 u64 list_members_avx512(const ByteSet& set, const u8* at, const u8* end) {
  return Scans<Avx512>::list_members(set, at, end);
}

}  // namespace

constexpr Kernels kAvx512Kernels = {
    InstructionSet::avx512, Avx512::kWidth,          Avx512::kLooksUp,
    find_in_set_avx512,     find_outside_set_avx512, find_literal_avx512,
    find_teddy_avx512,      collect_teddy_avx512,    list_members_avx512};

}  // namespace unirex::detail::scan

#endif
