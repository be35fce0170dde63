// Conversions between the structs of the C interface and their C++ counterparts.
#pragma once

#include <type_traits>

#include "api/access.hpp"

namespace unirex::detail {

inline Allocator from_c(const unirex_allocator& allocator) {
  return {allocator.allocate, allocator.release, allocator.context};
}

inline Progress from_c(const unirex_progress& progress) {
  return {progress.go_on, progress.context, progress.interval};
}

inline Limits from_c(const unirex_limits& limits) {
  return {limits.pattern_size, limits.nesting, limits.repeat_count, limits.program_size};
}

inline constexpr u8 kUnknownValue = 0xFF;  // of no enum in the C++ interface

// C lets an enum hold any number. C++ does not, so this reads it as bytes; and a number that is too
// large for the narrower C++ enum stays unknown.
template <class Enum, class CEnum>
Enum enum_from_c(const CEnum& value) {
  const auto number = load_unaligned<std::make_unsigned_t<CEnum>>(&value);
  return static_cast<Enum>(min<u32>(number, kUnknownValue));
}

// Null gives the defaults. An unknown value or flag gives options that has_known_values refuses.
Options from_c(const unirex_options* options);

inline MatcherOptions from_c(const unirex_matcher_options* options) {
  if (options == nullptr) return {};
  return {options->step_budget, options->cache_size, from_c(options->allocator),
          from_c(options->progress), options->memory_budget};
}

inline int to_c(ErrorCode code) { return -static_cast<int>(code); }

// `out` may be null. Returns the code.
inline int report(const Error& error, unirex_error* out) {
  if (out != nullptr) *out = {to_c(error.code), error.message, error.offset, error.length, {}};
  return to_c(error.code);
}

// `compile` takes the pattern and gives a Result<Regex>.
template <class Compile>
unirex_regex* compile_for_c(const char* pattern, size_t length, unirex_error* error,
                            Compile compile) {
  Result<Regex> regex =
      pattern != nullptr || length == 0 ? compile({pattern, length}) : kBadArgument;
  report(regex.error(), error);
  return Access::release(*regex);
}

}  // namespace unirex::detail
