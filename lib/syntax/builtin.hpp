// The classes that have an escape of their own.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::syntax {

enum class Builtin : u8 { digit, word, space, horizontal, vertical, line_feed, nothing };

struct NarrowRange {
  u16 first;
  u16 last;
};

template <class T, size_t kCount>
constexpr Slice<T> whole(const T (&items)[kCount]) {
  return {items, items + kCount};
}

// For digits and word characters, only the ASCII ones. The spaces are so few that they need no
// tables.
Slice<NarrowRange> builtin_ranges(Builtin which);

}  // namespace unirex::detail::syntax
