// What a prefilter scans for, and how it gets from a hit to the start of a match.
#pragma once

#include "prefilter/bare_literal.hpp"
#include "prefilter/exact_literals.hpp"
#include "prefilter/reverse_inner.hpp"
#include "scan/bloom.hpp"
#include "scan/kernels.hpp"

namespace unirex::detail {

// The head of one block of memory, which also holds its tables.
struct PrefilterPlan {
  enum class Scan : u8 {
    teddy,
    bloom,
    text_end,  // the only hit is the end of the text
  };

  size_t size;  // of the block
  const scan::Kernels* kernels;
  Scan scan;
  u8 behind;            // the hit is this far into what Teddy passes
  bool may_start_text;  // the start of the text is a candidate whatever Teddy says
  bool is_one_literal;  // see Prefilter
  scan::Teddy teddy;
  scan::Bloom bloom;
  const Program* program;  // if its code is to be walked at each hit
  u32 hit_pc;
  Slice<Segment> segments;  // between the start of a match and its hit
  Slice<LiteralPiece> exact_literals;
  const BareLiteral* bare_literal;  // or null; the hit is at its anchor
};

// Null if no scan is likely to pay, or memory is short. See Prefilter::plan for the steps.
PrefilterPlan* plan_prefilter(const Program& program, Bytes sample, const scan::Kernels& kernels,
                              const Allocator& allocator, u64 step_budget, u64& steps);

}  // namespace unirex::detail
