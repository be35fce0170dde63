// The errors that carry no position, and the limits with their defaults filled in.
#pragma once

#include "base/types.hpp"
#include "unirex/error.hpp"
#include "unirex/options.hpp"

namespace unirex::detail {

inline constexpr Error kOutOfMemory{ErrorCode::out_of_memory, "out of memory"};
inline constexpr Error kBadArgument{ErrorCode::bad_argument,
                                    "an argument is empty or out of range"};
inline constexpr Error kProgramTooLarge{ErrorCode::program_too_large,
                                        "the compiled pattern is over the program_size limit"};
inline constexpr Error kNeedsCoreTables{ErrorCode::left_out,
                                        "this needs 'core' in the build option 'tables'"};

// Trees and programs index with 32 bits, which bounds what a caller can ask for.
constexpr Limits with_defaults(const Limits& limits) {
  constexpr auto pick = [](size_t value, size_t otherwise) {
    return value == 0 ? otherwise : min(value, size_t{1} << 30);
  };
  return {pick(limits.pattern_size, size_t{1} << 20), pick(limits.nesting, 1000),
          pick(limits.repeat_count, 65535), pick(limits.program_size, size_t{16} << 20)};
}

}  // namespace unirex::detail
