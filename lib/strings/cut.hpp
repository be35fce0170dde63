// Extract, split and partition are one walk over the matches, which gives different pieces of it.
#pragma once

#include "api/access.hpp"
#include "unirex/strings.hpp"

namespace unirex::detail {

// The next match, with no work for its groups. It is unset at the end, and after a failure.
inline Span next_span(Searcher& searcher, ErrorCode& error) {
  size_t slots[2];
  const int result = searcher.next(slots, 1);
  if (result < 0) error = static_cast<ErrorCode>(-result);
  return result > 0 ? Span{slots[0], slots[1]} : Span{};
}

// Its span is unset at the end, and after a failure.
Piece next_piece(Cut& cut, Searcher& searcher, std::string_view text, ErrorCode& error);

}  // namespace unirex::detail
