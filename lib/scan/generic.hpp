// The scans, written once over an instruction set `Isa` that supplies:
//
//   Vector, kWidth         a block of bytes that has the bitwise operators, and its size
//   kLaneBits              how far apart the bytes' bits lie in a mask; each byte has one
//   load, splat            fill a block from the text, or with one byte
//   zeros, nonzeros        the mask of such bytes
//   kLeast                 the fewest bytes that a block can hold; if that is below kWidth, also
//   load_part, trim        fill a block with so few, and put the mask of such a block in order
//   kLooksUp               whether it also has
//   classify, look_up      replace each byte by non-zero if it is in a set, or by its buckets
//
// This code is compiled for no particular target and takes on that of the kernel it is inlined
// into. Hence vectors pass only by reference: by value, their calling convention would depend on
// the target.
#pragma once

#include <bit>

#include "scan/kernels.hpp"

namespace unirex::detail::scan {

extern const Kernels kPortableKernels;
extern const Kernels kSse2Kernels;
extern const Kernels kAvx2Kernels;
extern const Kernels kAvx512Kernels;
extern const Kernels kNeonKernels;

// ByteSet::bit, by the high nibble.
inline constexpr u8 kBitOfNibble[16] = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};

// A byte at a time, for texts too short for a block and for work that a set cannot do in blocks.
const u8* find_in_set_bytewise(const ByteSet& set, const u8* at, const u8* end);
const u8* find_outside_set_bytewise(const ByteSet& set, const u8* at, const u8* end);
const u8* find_literal_bytewise(const Literal& literal, const u8* at, const u8* end);
const u8* find_teddy_bytewise(const Teddy& teddy, const u8* at, const u8* end);

// Compares the first and the last word, which between them cover the literal.
template <class Word>
UNIREX_ALWAYS_INLINE inline bool ends_agree(const Literal& literal, const u8* at) {
  const auto differences = [&](size_t offset) {
    return (load_unaligned<Word>(at + offset) | load_unaligned<Word>(literal.case_bits + offset)) ^
           load_unaligned<Word>(literal.bytes + offset);
  };
  return (differences(0) | differences(literal.length - sizeof(Word))) == 0;
}

UNIREX_ALWAYS_INLINE inline bool stands_at(const Literal& literal, const u8* at) {
  if (literal.length >= 8) return ends_agree<u64>(literal, at);
  if (literal.length >= 4) return ends_agree<u32>(literal, at);
  return literal.length >= 2 ? ends_agree<u16>(literal, at) : ends_agree<u8>(literal, at);
}

// Columns that fall beyond the text are taken to allow everything.
inline bool passes(const Teddy& teddy, const u8* at, const u8* end) {
  u32 buckets = 0xFF;
  for (u32 i = 0; i < teddy.count && buckets != 0; ++i) {
    const Column& column = teddy.columns[i];
    if (column.offset < end - at) buckets &= column.buckets_of(at[column.offset]);
  }
  for (u32 i = 0; i < teddy.set_count && buckets != 0; ++i) {
    const SetColumn& set = teddy.sets[i];
    if (set.offset < static_cast<size_t>(end - at) && !set.bytes.has(at[set.offset])) return false;
  }
  return buckets != 0;
}

template <class Isa>
struct Scans {
  using Vector = typename Isa::Vector;
  static constexpr size_t kWidth = Isa::kWidth;

  template <bool kInside>
  UNIREX_ALWAYS_INLINE static const u8* find(const ByteSet& set, const u8* at, const u8* end) {
    auto size = static_cast<size_t>(end - at);
    if (size < kWidth) [[unlikely]] {
      if (size < Isa::kLeast) {
        return (kInside ? find_in_set_bytewise : find_outside_set_bytewise)(set, at, end);
      }
      const u64 mask = in_order<false>(members<kInside, false>(set, at, size), size);
      return mask != 0 ? at + lane(mask) : end;
    }
    // The last block overlaps the one before, in which nothing was found.
    for (const u8* last = end - kWidth;; at = min(at + kWidth, last)) {
      const u64 mask = members<kInside, true>(set, at, kWidth);
      if (mask != 0) [[likely]] {
        return at + lane(mask);
      }
      if (at == last) return end;
    }
  }

  UNIREX_ALWAYS_INLINE static u64 list_members(const ByteSet& set, const u8* at, const u8* end) {
    static_assert(Isa::kLaneBits == 1 && (kWidth == 32 || kWidth == 64));
    const size_t size = min<size_t>(static_cast<size_t>(end - at), 64);
    u64 mask = 0;
    if (size >= kWidth) {
      mask = members<true, true>(set, at, kWidth);
      if constexpr (kWidth == 32)
        mask |= members<true, true>(set, at + size - kWidth, kWidth) << (size - kWidth);
    } else if (size >= Isa::kLeast) {
      mask = in_order<false>(members<true, false>(set, at, size), size);
    } else {
      for (size_t i = 0; i < size; ++i) mask |= u64{set.has(at[i])} << i;
    }
    return mask;
  }

  UNIREX_ALWAYS_INLINE static const u8* find_literal(const Literal& literal, const u8* at,
                                                     const u8* end) {
    const auto size = static_cast<size_t>(end - at);
    if (size < literal.length) return end;
    const size_t places = size - literal.length + 1;
    if (places < kWidth) {
      if (size < Isa::kLeast) return find_literal_bytewise(literal, at, end);
      const u64 mask = places_of_byte(literal, literal.rare[0], at, size) &
                       places_of_byte(literal, literal.rare[1], at, size) &
                       ((u64{1} << places * Isa::kLaneBits) - 1);
      const u8* found = first_standing(literal, at, mask);
      return found != nullptr ? found : end;
    }
    // The last block overlaps the one before, in which nothing was found.
    for (const u8* last = at + (places - kWidth);; at = min(at + kWidth, last)) {
      Vector first;
      Vector second;
      Isa::load(first, at + literal.rare[0]);
      Isa::load(second, at + literal.rare[1]);
      subtract_byte(first, literal, literal.rare[0]);
      subtract_byte(second, literal, literal.rare[1]);
      first |= second;
      if (const u8* found = first_standing(literal, at, Isa::zeros(first))) return found;
      if (at == last) return end;
    }
  }

  UNIREX_ALWAYS_INLINE static const u8* find_teddy(const Teddy& teddy, const u8* at,
                                                   const u8* end) {
    if (static_cast<size_t>(end - at) >= teddy.reach + Isa::kLeast) {
      if (teddy.compares) {
        if (teddy.eager == 1) return find_teddy_blocks<true, 1>(teddy, at, end);
        if (teddy.eager == 2) return find_teddy_blocks<true, 2>(teddy, at, end);
        return find_teddy_blocks<true, 3>(teddy, at, end);
      }
      if constexpr (Isa::kLooksUp) {
        if (teddy.eager == 1) return find_teddy_blocks<false, 1>(teddy, at, end);
        if (teddy.eager == 2) return find_teddy_blocks<false, 2>(teddy, at, end);
        if (teddy.eager == 3) return find_teddy_blocks<false, 3>(teddy, at, end);
        return find_teddy_blocks<false, 4>(teddy, at, end);
      }
    }
    return find_teddy_bytewise(teddy, at, end);
  }

  // Each stage writes every item and keeps it by a count, so that few branches depend on the text.
  UNIREX_ALWAYS_INLINE static u32 collect_teddy(const Teddy& teddy, const u8*& at, const u8* stop,
                                                u16* hits) {
    const u8* base = at;
    Block blocks[kMaxBlocks];
    const u32 listed = teddy.compares ? list_blocks<true>(teddy, at, stop, blocks)
                                      : list_blocks<false>(teddy, at, stop, blocks);
    u32 count = 0;
    for (const Block& block : Slice<Block>{blocks, blocks + listed}) {
      if (count + kWidth >= Kernels::kMaxCollected) {
        at = block.at;
        break;
      }
      u64 mask = block.mask & try_all<true>(teddy, block.at, kWidth);
      do {
        for (int i = 0; i < 2; ++i, mask &= mask - 1) {
          hits[count] = static_cast<u16>(static_cast<size_t>(block.at - base) + lane(mask));
          count += mask != 0 ? 1 : 0;
        }
      } while (mask != 0);
    }
    return count;
  }

 private:
  // A block in which the eager columns allow some positions.
  struct Block {
    const u8* at;
    u64 mask;
  };
  static constexpr u32 kMaxBlocks = 32;

  template <bool kCompares, u32 kEager = 1>
  UNIREX_ALWAYS_INLINE static u32 list_blocks(const Teddy& teddy, const u8*& from, const u8* stop,
                                              Block* blocks) {
    if constexpr (kEager < (kCompares ? Teddy::kMaxEagerComparisons : Teddy::kMaxEagerLookUps)) {
      if (teddy.eager > kEager)
        return list_blocks<kCompares, kEager + 1>(teddy, from, stop, blocks);
    }
    Column columns[kEager];  // a copy, which the stores below cannot be taken to change
    copy_bytes(columns, teddy.columns, sizeof columns);
    const u8* at = from;
    size_t count = 0;
    for (; at < stop && count < kMaxBlocks; at += kWidth) {
      const u64 mask = try_eager<kCompares, kEager, true>(columns, at, kWidth);
      blocks[count] = {at, mask};
      count += mask != 0 ? 1 : 0;
    }
    from = at;
    return static_cast<u32>(count);
  }

  UNIREX_ALWAYS_INLINE static size_t lane(u64 mask) {
    return static_cast<size_t>(std::countr_zero(mask)) / Isa::kLaneBits;
  }

  template <bool kWhole>
  UNIREX_ALWAYS_INLINE static void load(Vector& block, const u8* at, size_t size) {
    if constexpr (kWhole || Isa::kLeast == kWidth) {
      Isa::load(block, at);
    } else {
      Isa::load_part(block, at, size);
    }
  }

  template <bool kWhole>
  UNIREX_ALWAYS_INLINE static u64 in_order(u64 mask, size_t size) {
    if constexpr (kWhole || Isa::kLeast == kWidth) {
      return mask;
    } else {
      return Isa::trim(mask, size);
    }
  }

  template <bool kInside, bool kWhole>
  UNIREX_ALWAYS_INLINE static u64 members(const ByteSet& set, const u8* at, size_t size) {
    Vector block;
    load<kWhole>(block, at, size);
    Isa::classify(block, set);
    return kInside ? Isa::nonzeros(block) : Isa::zeros(block);
  }

  // Leaves zeros where the block has the literal's byte at this offset.
  UNIREX_ALWAYS_INLINE static void subtract_byte(Vector& block, const Literal& literal,
                                                 size_t offset) {
    Vector case_bits;
    Vector byte;
    Isa::splat(case_bits, literal.case_bits[offset]);
    Isa::splat(byte, literal.bytes[offset]);
    block = (block | case_bits) ^ byte;
  }

  // Where the literal could start, going by one byte, in a text with less than a block of such
  // places. The block is loaded from further back, so that it ends inside the text.
  UNIREX_ALWAYS_INLINE static u64 places_of_byte(const Literal& literal, size_t offset,
                                                 const u8* at, size_t size) {
    Vector block;
    if (size < kWidth) {
      load<false>(block, at, size);
      subtract_byte(block, literal, offset);
      return in_order<false>(Isa::zeros(block), size) >> offset * Isa::kLaneBits;
    }
    const size_t loaded = min(offset, size - kWidth);
    Isa::load(block, at + loaded);
    subtract_byte(block, literal, offset);
    return Isa::zeros(block) >> (offset - loaded) * Isa::kLaneBits;
  }

  UNIREX_ALWAYS_INLINE static const u8* first_standing(const Literal& literal, const u8* at,
                                                       u64 mask) {
    for (; UNIREX_UNLIKELY(mask != 0); mask &= mask - 1) {
      if (stands_at(literal, at + lane(mask))) return at + lane(mask);
    }
    return nullptr;
  }

  // Adds the bits in which the text differs from the column.
  template <bool kWhole>
  UNIREX_ALWAYS_INLINE static void compare(Vector& differences, const Column& column, const u8* at,
                                           size_t size) {
    Vector block;
    Vector value;
    Vector mask;
    load<kWhole>(block, at + column.offset, size);
    Isa::splat(value, column.value);
    Isa::splat(mask, column.mask);
    differences |= (block & mask) ^ value;
  }

  // Removes the buckets that the column does not allow.
  template <bool kWhole>
  UNIREX_ALWAYS_INLINE static void narrow(Vector& buckets, const Column& column, const u8* at,
                                          size_t size) {
    Vector block;
    load<kWhole>(block, at + column.offset, size);
    Isa::look_up(block, column);
    buckets &= block;
  }

  // The positions of a block that the eager columns allow.
  template <bool kCompares, u32 kEager, bool kWhole>
  UNIREX_ALWAYS_INLINE static u64 try_eager(const Column* columns, const u8* at, size_t size) {
    Vector result;
    Isa::splat(result, kCompares ? 0 : 0xFF);
    UNIREX_UNROLL(4)
    for (u32 i = 0; i < kEager; ++i) {
      if constexpr (kCompares) {
        compare<kWhole>(result, columns[i], at, size);
      } else {
        narrow<kWhole>(result, columns[i], at, size);
      }
    }
    return kCompares ? Isa::zeros(result) : Isa::nonzeros(result);
  }

  // The positions of a block that pass.
  template <bool kWhole>
  UNIREX_ALWAYS_INLINE static u64 try_all(const Teddy& teddy, const u8* at, size_t size) {
    Vector buckets;
    Isa::splat(buckets, 0xFF);
    for (u32 i = 0; i < teddy.count; ++i) narrow<kWhole>(buckets, teddy.columns[i], at, size);
    u64 mask = Isa::nonzeros(buckets);
    for (u32 i = 0; i < teddy.set_count; ++i) {
      mask &= members<true, kWhole>(teddy.sets[i].bytes, at + teddy.sets[i].offset, size);
    }
    return mask;
  }

  // The first position in `mask` that passes, or null.
  template <bool kWhole>
  UNIREX_ALWAYS_INLINE static const u8* first_passing(const Teddy& teddy, u64 mask, Bytes text,
                                                      size_t size) {
    if constexpr (Isa::kLooksUp) {
      mask = in_order<kWhole>(mask & try_all<kWhole>(teddy, text.first, size), size);
      return mask != 0 ? text.first + lane(mask) : nullptr;
    } else {
      for (; mask != 0; mask &= mask - 1) {
        if (passes(teddy, text.first + lane(mask), text.last)) return text.first + lane(mask);
      }
      return nullptr;
    }
  }

  template <bool kCompares, u32 kEager>
  UNIREX_ALWAYS_INLINE static const u8* find_teddy_blocks(const Teddy& teddy, const u8* at,
                                                          const u8* end) {
    const Column* columns = teddy.columns;
    const u8* limit = end - teddy.reach;  // blocks serve the positions before this
    const u8* found = nullptr;
    if (const auto size = static_cast<size_t>(limit - at); size < kWidth) {
      const u64 mask = try_eager<kCompares, kEager, false>(columns, at, size);
      if (mask != 0) found = first_passing<false>(teddy, mask, {at, end}, size);
    } else {
      for (const u8* last = limit - kWidth;; at = min(at + kWidth, last)) {
        u64 mask = 0;
        // Two blocks a turn, as so short a loop is at the mercy of where its code lies.
        while ((mask = try_eager<kCompares, kEager, true>(columns, at, kWidth)) == 0 &&
               static_cast<size_t>(last - at) >= 2 * kWidth) {
          at += kWidth;
          if ((mask = try_eager<kCompares, kEager, true>(columns, at, kWidth)) != 0) break;
          at += kWidth;
        }
        if (mask != 0) found = first_passing<true>(teddy, mask, {at, end}, kWidth);
        if (found != nullptr || at == last) break;
      }
    }
    if (found != nullptr) return end - found >= teddy.shortest ? found : end;
    return teddy.shortest > teddy.reach ? end : find_teddy_bytewise(teddy, limit, end);
  }
};

}  // namespace unirex::detail::scan
