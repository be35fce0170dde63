// The scans for AArch64, which looks a byte up by its two nibbles.
#include "base/compiler.hpp"

#if UNIREX_NEON

#include <arm_neon.h>

#include "scan/generic.hpp"

namespace unirex::detail::scan {
namespace {

struct Neon {
  using Vector = uint8x16_t;
  static constexpr size_t kWidth = 16;
  static constexpr size_t kLeast = kWidth;
  static constexpr size_t kLaneBits = 4;
  static constexpr bool kLooksUp = true;

  static void load(Vector& block, const u8* at) { block = vld1q_u8(at); }
  static void splat(Vector& block, u8 byte) { block = vdupq_n_u8(byte); }
  static u64 zeros(const Vector& block) { return to_mask(vceqzq_u8(block)); }
  static u64 nonzeros(const Vector& block) { return to_mask(vtstq_u8(block, block)); }

  static void classify(Vector& block, const ByteSet& set) {
    const uint8x16x2_t rows = {{vld1q_u8(set.rows), vld1q_u8(set.rows + 16)}};
    const Vector row = vsliq_n_u8(block, vshrq_n_u8(block, 7), 4);
    block = vqtbl2q_u8(rows, row) & vqtbl1q_u8(vld1q_u8(kBitOfNibble), vshrq_n_u8(block, 4));
  }
  static void look_up(Vector& block, const Column& column) {
    block = vqtbl1q_u8(vld1q_u8(column.low), block & vdupq_n_u8(15)) &
            vqtbl1q_u8(vld1q_u8(column.high), vshrq_n_u8(block, 4));
  }

 private:
  // A narrowing shift keeps four bits of each byte.
  static u64 to_mask(Vector truths) {
    const uint8x8_t nibbles = vshrn_n_u16(vreinterpretq_u16_u8(truths), 4);
    return vget_lane_u64(vreinterpret_u64_u8(nibbles), 0) & 0x1111111111111111U;
  }
};

const u8* find_in_set_neon(const ByteSet& set, const u8* at, const u8* end) {
  return Scans<Neon>::find<true>(set, at, end);
}

const u8* find_outside_set_neon(const ByteSet& set, const u8* at, const u8* end) {
  return Scans<Neon>::find<false>(set, at, end);
}

const u8* find_literal_neon(const Literal& literal, const u8* at, const u8* end) {
  return Scans<Neon>::find_literal(literal, at, end);
}

const u8* find_teddy_neon(const Teddy& teddy, const u8* at, const u8* end) {
  return Scans<Neon>::find_teddy(teddy, at, end);
}

u32 gather_neon(const Teddy& teddy, const u8*& at, const u8* stop, u16* hits) {
  return Scans<Neon>::collect_teddy(teddy, at, stop, hits);
}

}  // namespace

constexpr Kernels kNeonKernels = {
    InstructionSet::neon,  Neon::kWidth,      Neon::kLooksUp,  find_in_set_neon,
    find_outside_set_neon, find_literal_neon, find_teddy_neon, gather_neon};

}  // namespace unirex::detail::scan

#endif
