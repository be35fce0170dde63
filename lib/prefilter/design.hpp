// Turns needles into a teddy, by a rough model of what scanning with it costs.
#pragma once

#include "prefilter/needles.hpp"
#include "scan/kernels.hpp"

namespace unirex::detail {

struct TeddyDesign {
  scan::Teddy teddy;               // without its columns
  u8 offsets[Needle::kMaxLength];  // of those columns
  float cost;                      // in cycles for each byte of text
  float hits;                      // the share of positions that pass
};

// More needles than buckets are judged as if each had its own.
TeddyDesign design_teddy(const Needles& needles, const ByteOdds& odds,
                         const scan::Kernels& kernels);

// Merges needles until each can have a bucket, with the least harm to this design.
void merge_needles(Needles& needles, const TeddyDesign& design, const ByteOdds& odds);

// The columns must be all zeros.
void fill_columns(const Needles& needles, const TeddyDesign& design, scan::Column* columns);

}  // namespace unirex::detail
