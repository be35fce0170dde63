// How large a buffer_allocator's buffer must be for a pattern to compile on a 32-bit target.
#pragma once

#include <cstddef>
#include <string_view>
#include <unirex/unirex.hpp>

namespace unirex::cli {

// An upper bound, which includes the Regex itself, if the target makes the same program. The
// pattern must be valid.
std::size_t buffer_to_compile(std::string_view pattern, Options options);

}  // namespace unirex::cli
