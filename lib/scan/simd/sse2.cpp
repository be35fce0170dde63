// The scans for every x86-64 processor. SSE2 has no byte shuffle, so it can only compare.
#include "base/compiler.hpp"

#if UNIREX_X86_64

#include <emmintrin.h>

#include "scan/generic.hpp"

namespace unirex::detail::scan {
namespace {

struct Sse2 {
  using Vector = __m128i;
  static constexpr size_t kWidth = 16;
  static constexpr size_t kLeast = kWidth;
  static constexpr size_t kLaneBits = 1;
  static constexpr bool kLooksUp = false;

  static void load(Vector& block, const u8* at) { copy_bytes(&block, at, kWidth); }
  static void splat(Vector& block, u8 byte) { block = _mm_set1_epi8(static_cast<char>(byte)); }
  static u64 zeros(const Vector& block) {
    return static_cast<u32>(_mm_movemask_epi8(_mm_cmpeq_epi8(block, Vector{})));
  }
  static u64 nonzeros(const Vector& block) { return zeros(block) ^ 0xFFFFU; }
};

const u8* find_literal_sse2(const Literal& literal, const u8* at, const u8* end) {
  return Scans<Sse2>::find_literal(literal, at, end);
}

const u8* find_teddy_sse2(const Teddy& teddy, const u8* at, const u8* end) {
  return Scans<Sse2>::find_teddy(teddy, at, end);
}

}  // namespace

constexpr Kernels kSse2Kernels = {
    InstructionSet::sse2,      Sse2::kWidth,      Sse2::kLooksUp,  find_in_set_bytewise,
    find_outside_set_bytewise, find_literal_sse2, find_teddy_sse2, nullptr};

}  // namespace unirex::detail::scan

#endif
