// A variable that only a build for speed has. In the small build its twin always reads as zero and
// ignores what is stored in it, so the compiler drops the code that depends on it, and that code
// needs no test of the build option.
#pragma once

#include <type_traits>

#include "config.hpp"

namespace unirex::detail {

template <class T>
struct AlwaysZero {
  constexpr AlwaysZero(T /*ignored*/ = {}) {}   // NOLINT(google-explicit-constructor)
  constexpr operator T() const { return T{}; }  // NOLINT(google-explicit-constructor)
};

template <class T, class Twin = AlwaysZero<T>>
using ForSpeed = std::conditional_t<config::kOptimizeForSpeed, T, Twin>;

}  // namespace unirex::detail
