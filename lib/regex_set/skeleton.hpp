// The skeleton of a text is what stays the same however a literal is compared: each scalar is
// decomposed and fully folded, the marks are dropped, and the rest is hashed to a byte or two. If a
// literal matches some text, at any level and under any flag, the two have one skeleton. So one
// scan of a text's skeleton serves all the patterns of a set, and can only find too much.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::regex_set {

// A set at byte level takes its text as bytes: only ASCII is folded, and nothing is dropped.
enum class Reading : u8 { scalars, bytes };

struct Skeleton {
  static constexpr u32 kMaxSize = 4;

  u8 bytes[kMaxSize];
  u8 size;
};

// Of one scalar, or of a stray value of utf8.hpp. That of a text is those of its scalars in a row.
Skeleton skeleton_of(char32_t scalar);

}  // namespace unirex::detail::regex_set
