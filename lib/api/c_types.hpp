// Conversions between the structs of the C interface and their C++ counterparts.
#pragma once

#include "api/access.hpp"

namespace unirex::detail {

inline Allocator from_c(const unirex_allocator& allocator) {
  return {allocator.allocate, allocator.release, allocator.context};
}

inline Limits from_c(const unirex_limits& limits) {
  return {limits.pattern_size, limits.nesting, limits.repeat_count, limits.program_size};
}

// Null gives the defaults.
Options from_c(const unirex_options* options);

inline MatcherOptions from_c(const unirex_matcher_options* options) {
  if (options == nullptr) return {};
  return {options->step_budget, options->cache_size, from_c(options->allocator)};
}

inline int to_c(ErrorCode code) { return -static_cast<int>(code); }

// `out` may be null. Returns the code.
inline int report(const Error& error, unirex_error* out) {
  if (out != nullptr) *out = {to_c(error.code), error.message, error.offset, error.length, {}};
  return to_c(error.code);
}

}  // namespace unirex::detail
