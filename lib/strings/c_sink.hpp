// Runs an operation of the C++ interface with a sink of the C one.
#pragma once

#include "api/c_types.hpp"
#include "unirex/c/strings.h"
#include "unirex/sink.hpp"

namespace unirex::detail {

// `operation` takes a Sink and returns a Written.
template <class Operation>
Written write_to(unirex_sink* sink, Operation operation) {
  const auto forward = [sink](std::string_view text) {
    return unirex_write(sink, text.data(), text.size());
  };
  const Written written = operation(Sink(forward));
  if (!written || sink->write != nullptr || sink->size <= sink->capacity) return written;
  return {written.size(), written.count(), error_of(ErrorCode::buffer_too_small)};
}

}  // namespace unirex::detail
