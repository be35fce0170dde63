// Case folding, without regard to any locale.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::unicode {

enum class Fold : u8 { none, simple, full };

// These two also work without tables, for the scalars that fold to ASCII.
char32_t fold_simple(char32_t scalar);
// Steps round the cycle of scalars that have the same simple folding.
char32_t next_case(char32_t scalar);

// Writes one to three scalars and returns how many.
u32 fold_full(char32_t scalar, char32_t out[3]);
// Whether the two stand side by side in the full folding of some one scalar.
bool is_full_fold_pair(char32_t first, char32_t second);

}  // namespace unirex::detail::unicode
