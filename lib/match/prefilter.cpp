#include "match/prefilter.hpp"

namespace unirex::detail {

bool Prefilter::plan(const Program&, Bytes, const scan::Kernels&, const Allocator&) {
  return false;
}

Prefilter::Candidate Prefilter::find(Bytes, const u8* from) const { return {from, from}; }

}  // namespace unirex::detail
