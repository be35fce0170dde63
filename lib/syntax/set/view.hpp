// A set of scalars and strings with exact membership, seen through pointers into someone's memory.
#pragma once

#include <cstring>

#include "base/types.hpp"
#include "syntax/tree.hpp"

namespace unirex::detail::syntax {

struct SetView {
  Bytes string(Piece piece) const {
    return {text + piece.offset, text + piece.offset + piece.length};
  }

  Slice<ScalarRange> ranges;  // in order, with gaps between them
  Slice<Piece> strings;       // in order; none is a single scalar
  const u8* text = nullptr;
};

// Byte order, which for UTF-8 is code point order.
inline int compare_strings(Bytes a, Bytes b) {
  const size_t shared = min(a.size(), b.size());
  const int order = shared == 0 ? 0 : std::memcmp(a.first, b.first, shared);
  return order != 0 ? order : int{a.size() > b.size()} - int{a.size() < b.size()};
}

}  // namespace unirex::detail::syntax
