// Default word boundaries (UAX #29), untailored, over Record::word_class.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::unicode {

// Word classes are below 32. This one stands for "look at the text".
inline constexpr u8 kUnknownWordClass = 31;

enum class WordPair : u8 { joined, broken, depends };

// What holds between neighbouring scalars of these classes in every text, if anything does.
WordPair word_pair(u8 before, u8 after);

// A class that stands for a whole well-formed cluster as `before` in word_pair.
u8 trailing_word_class(Bytes cluster);

// Boundaries at any position of one text. Asking at every position, in either direction, takes
// linear time.
class WordFinder {
 public:
  void reset(Bytes text);

  bool is_boundary(const u8* at);  // false in empty text and inside a scalar

  u64 steps() const;  // scalars looked at since the reset
};

}  // namespace unirex::detail::unicode
