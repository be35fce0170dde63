// Lists the first bytes of every path from an instruction, and puts them in a Bloom filter.
#pragma once

#include "base/vector.hpp"
#include "prefilter/spelling.hpp"
#include "scan/bloom.hpp"

namespace unirex::detail {

// The filter's words are those of `words`. False if some path has too few known bytes, the paths
// far outnumber the instructions, or memory is short.
bool build_bloom(const Program& program, u32 pc, const ByteFrequencies& frequencies,
                 scan::Bloom& bloom, Vector<u64>& words);

}  // namespace unirex::detail
