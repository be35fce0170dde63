// The C handle of a stream, which the C++ class wraps too.
#pragma once

#include "api/c_types.hpp"
#include "match/stream/stream.hpp"
#include "unirex/c/stream.h"

struct unirex_stream : unirex::detail::StreamSearcher {
  using StreamSearcher::StreamSearcher;
};
