#include "match/prefilter.hpp"

namespace unirex::detail {

bool Prefilter::plan(const Program&, Bytes, const scan::Kernels&, const Allocator&) {
  return false;
}

Prefilter::Candidate Prefilter::find(const u8* from, const u8*) const { return {from, from}; }

}  // namespace unirex::detail
