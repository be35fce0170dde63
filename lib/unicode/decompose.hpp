// Decomposition and composition of single scalars, in both directions. Hangul is included.
#pragma once

#include "base/types.hpp"
#include "unicode/tables.hpp"

namespace unirex::detail::unicode {

// One step of canonical decomposition. Only `first` can decompose further. A Hangul LVT syllable
// is its LV syllable and a T.
struct Decomposition {
  char32_t first;   // 0 if the scalar does not decompose
  char32_t second;  // 0 for a singleton, such as KELVIN SIGN

  friend bool operator==(const Decomposition&, const Decomposition&) = default;
};

Decomposition decompose_once(char32_t scalar);

// Calls `visit` with each scalar whose decompose_once is `parts`, until it returns false.
// Composition exclusions are included. A pair has at most one, and a singleton only a few.
bool for_each_composite(Decomposition parts, bool (*visit)(void* context, char32_t composite),
                        void* context);

// The same for each scalar whose decompose_once starts with `first`, as a pair or a singleton.
bool for_each_composite_from(char32_t first, bool (*visit)(void* context, char32_t composite),
                             void* context);

// What NFC makes of the pair, or 0.
char32_t compose(char32_t first, char32_t second);

inline constexpr u32 kLongestDecomposition = tables::kLongestMapping;

// Both write the full decomposition, which may be the scalar itself, and return its length.
u32 decompose_canonical(char32_t scalar, char32_t out[4]);
u32 decompose_compatible(char32_t scalar, char32_t out[kLongestDecomposition]);

}  // namespace unirex::detail::unicode
