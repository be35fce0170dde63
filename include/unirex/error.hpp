// Failures are values: nothing in the library throws or aborts.
#pragma once

#include "version.h"

#include <cstddef>
#include <utility>

#include "language.hpp"

// A missing file stops the compiler, which would otherwise bury that message under its own.
#ifndef UNIREX_HAS_CPP20
#include "stopping, since unirex needs C++20"
#endif

namespace unirex {

// The C interface uses the same numbers, negated. New codes are added at the end.
enum class ErrorCode : int {
  none = 0,
  out_of_memory = 1,
  out_of_steps = 2,
  buffer_too_small = 3,
  bad_argument = 4,
  left_out = 5,  // needs a part that this build leaves out; the message names the option
  pattern_too_long = 6,
  nesting_too_deep = 7,
  repeat_too_large = 8,
  program_too_large = 9,
  bad_utf8 = 10,
  bad_escape = 11,
  bad_group = 12,
  bad_flag = 13,
  bad_class = 14,
  bad_range = 15,
  bad_repeat = 16,
  bad_reference = 17,
  bad_splice = 18,
  bad_template = 19,
  unknown_property = 20,
  unknown_name = 21,
  duplicate_name = 22,
  unsupported = 23,
  unmatched_text = 24,      // no rule of a lexer matches
  bad_mode = 25,            // a lexer has no such mode, or none to pop
  transform_failed = 26,    // a builder capture could not be turned into its value
  level_not_set = 27,       // a warning: the pattern ends a level that it never began
  endless_recursion = 28,   // a pattern calls itself without consuming text
  stream_full = 29,         // a stream must keep more text than its cap or its buffer allows
  cancelled = 30,           // the progress function returned false
  over_memory_budget = 31,  // see MatcherOptions::memory_budget
};

struct Error {
  ErrorCode code = ErrorCode::none;
  const char* message = "";  // static text in plain English
  std::size_t offset = 0;    // the bytes at fault, in the pattern, template or text
  std::size_t length = 0;

  constexpr explicit operator bool() const { return code != ErrorCode::none; }
};

// A value or the reason why there is none. After a failure the value is an empty T.
template <class T>
class [[nodiscard]] Result {
 public:
  constexpr Result(T value) : value_(std::move(value)) {}
  constexpr Result(const Error& error) : error_(error) {}

  constexpr explicit operator bool() const { return !error_; }
  constexpr const Error& error() const& { return error_; }
  constexpr Error error() const&& { return error_; }

  constexpr T& operator*() & { return value_; }
  constexpr const T& operator*() const& UNIREX_LIFETIMEBOUND { return value_; }
  // By value, so that a range-based for or a reference keeps it alive.
  constexpr T operator*() && { return std::move(value_); }
  constexpr T* operator->() UNIREX_LIFETIMEBOUND { return &value_; }
  constexpr const T* operator->() const UNIREX_LIFETIMEBOUND { return &value_; }

 private:
  T value_{};
  Error error_;
};

}  // namespace unirex
