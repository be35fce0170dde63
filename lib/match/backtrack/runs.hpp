// A run is a repeat of one class. The backtracker takes it in one go, with a vector scan, and keeps
// one frame for all the places at which it could have stopped.
#pragma once

#include "match/environment.hpp"

namespace unirex::detail {

struct RunEnd {
  const u8* at;
  size_t count;  // of the elements taken
};

// Consumes up to `most` elements.
RunEnd take_run(Environment& environment, const Run& run, const u8* at, size_t most);

}  // namespace unirex::detail
