// The byte scans, once for each instruction set. None reads outside [at, end).
#pragma once

#include "base/byte_set.hpp"
#include "base/types.hpp"

namespace unirex::detail::scan {

enum class InstructionSet : u8 { portable, sse2, avx2, avx512, neon };

struct Kernels {
  InstructionSet instruction_set;
  // Each returns the first such byte, or `end`.
  const u8* (*find_in_set)(const ByteSet& set, const u8* at, const u8* end);
  const u8* (*find_outside_set)(const ByteSet& set, const u8* at, const u8* end);
};

// Null if this build or this processor lacks it.
const Kernels* kernels_for(InstructionSet instruction_set);
const Kernels& best_kernels();

}  // namespace unirex::detail::scan
