// The byte scans, once for each instruction set. None reads outside [at, end).
#pragma once

#include "base/byte_set.hpp"
#include "base/types.hpp"
#include "scan/literal.hpp"
#include "scan/teddy.hpp"

namespace unirex::detail::scan {

enum class InstructionSet : u8 { portable, sse2, avx2, avx512, neon };

struct Kernels {
  static constexpr u32 kMaxCollected = 192;

  InstructionSet instruction_set;
  u8 width;       // how many bytes one step covers
  bool looks_up;  // whether a step can look bytes up in a table, or only compare them
  // Each returns the first such byte, or `end`.
  const u8* (*find_in_set)(const ByteSet& set, const u8* at, const u8* end);
  const u8* (*find_outside_set)(const ByteSet& set, const u8* at, const u8* end);
  // The first position at which the literal stands, or `end`.
  const u8* (*find_literal)(const Literal& literal, const u8* at, const u8* end);
  // The first position that passes, or `end`.
  const u8* (*find_teddy)(const Teddy& teddy, const u8* at, const u8* end);
  // Lists, as offsets from `at`, all the positions that pass in some of the blocks that begin
  // before `stop`; returns how many, and moves `at` past those blocks. The text must go on after
  // `stop` for a block and Teddy's columns. Null where it would gain nothing.
  u32 (*collect_teddy)(const Teddy& teddy, const u8*& at, const u8* stop, u16* hits);
  // A bit for each of the first 64 bytes, or as many as there are, that is in the set. Null where
  // that would take longer than a few scans.
  u64 (*list_members)(const ByteSet& set, const u8* at, const u8* end) = nullptr;
};

// Null if this build or this processor lacks it.
const Kernels* kernels_for(InstructionSet instruction_set);
const Kernels& best_kernels();

}  // namespace unirex::detail::scan
