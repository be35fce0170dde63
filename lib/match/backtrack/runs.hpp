// A run is a repeat of one class. The backtracker takes it in one go, with a vector scan, and keeps
// one frame for all the places at which it could have stopped.
#pragma once

#include "match/environment.hpp"

namespace unirex::detail {

struct RunEnd {
  const u8* at;
  size_t count;  // of the elements taken
};

// Passes over the bytes of the set, up to `last`.
UNIREX_ALWAYS_INLINE inline const u8* skip_bytes(const scan::Kernels& kernels, const ByteSet& bytes,
                                                 const u8* at, const u8* last) {
  // Many runs are empty or one byte long, and over before a vector scan would have its answer.
  if (at == last || !bytes.has(*at)) return at;
  if (++at == last || !bytes.has(*at)) return at;
  return kernels.find_outside_set(bytes, at + 1, last);
}

// Consumes up to `most` elements.
RunEnd take_run(Environment& environment, const Run& run, const u8* at, size_t most);

}  // namespace unirex::detail
