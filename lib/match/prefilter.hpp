// Skips text in which no match can start, by scanning for bytes that every match must hold.
#pragma once

#include "base/types.hpp"
#include "compile/program.hpp"
#include "scan/kernels.hpp"
#include "unirex/memory.hpp"

namespace unirex::detail {

class Prefilter {
 public:
  struct Candidate {
    const u8* start;  // no match starts before this; null if none starts at all
    const u8* hit;    // ask again only from beyond this; start <= hit
  };

  // Chooses a scan, guided by a sample of the text. False if none is likely to pay, or memory is
  // short. The result is right for any other text too.
  bool plan(const Program& program, Bytes sample, const scan::Kernels& kernels,
            const Allocator& allocator);

  // For matches that start at or after `from`. The start need not be a boundary of any level.
  // It may look at the text before `from`, for a leading lookbehind or ^.
  Candidate find(Bytes text, const u8* from) const;
};

}  // namespace unirex::detail
