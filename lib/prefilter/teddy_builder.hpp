// Turns needles into the columns of Teddy, by a rough model of what scanning with them costs.
#pragma once

#include "prefilter/extraction.hpp"
#include "prefilter/tuning.hpp"
#include "scan/kernels.hpp"

namespace unirex::detail {

struct TeddyLayout {
  scan::Teddy teddy;               // without its columns; it has none if no offset tells anything
  u8 offsets[Needle::kMaxLength];  // of those columns
  u32 set_offsets;                 // a bit for each that has a SetColumn
  Cost cost;                       // of the scan alone
  Probability hits;                // that a position passes
};

// More needles than buckets are judged as if each had its own.
TeddyLayout lay_out_teddy(const Needles& needles, const ByteFrequencies& frequencies,
                          const scan::Kernels& kernels);

// Merges needles until each can have a bucket, with the least harm to this layout.
void merge_needles(Needles& needles, const TeddyLayout& layout, const ByteFrequencies& frequencies);

void fill_columns(const Needles& needles, const TeddyLayout& layout, scan::Column* columns,
                  scan::SetColumn* sets);

}  // namespace unirex::detail
