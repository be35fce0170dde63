// Marks are numbered by generation, so that they need clearing only once in 255 positions.
#include "match/nfa/closure.hpp"

#include <cstring>

namespace unirex::detail {

void Closure::begin_position(const Element& element) {
  element_ = &element;
  if (++generation_ != 0) return;
  std::memset(visited_.begin(), 0, visited_.size());
  generation_ = 1;
}

}  // namespace unirex::detail
