// The quickest ways from the text to a column of the DFA's table, for the elements that most texts
// are made of. Each is filled in as the alphabet learns, and gives column 0 for an element that it
// does not hold.
#pragma once

#include "base/vector.hpp"

namespace unirex::detail {

class Columns {
 public:
  explicit Columns(const Allocator& allocator) : pairs_(allocator) {}

  // The offset of the column of a byte that is an element by itself.
  u32 of_byte(u8 byte) const { return bytes_[byte]; }
  void set_byte(u8 byte, size_t offset) { bytes_[byte] = static_cast<u32>(offset); }

  // Scripts such as Cyrillic and Greek change between scalars of one byte and of two at every word.
  // Reading both alike, with no branch, took 0.6 of the time on Russian words.
  struct Pairs {
    // Needs two bytes of text.
    UNIREX_ALWAYS_INLINE size_t symbol(const u8* at) const {
      const size_t first = at[0];
      return symbols[rows[first] + (at[1] & (0 - (first >> 7U)))];
    }
    // The next position waits for this, so it is kept to a load and a shift.
    UNIREX_ALWAYS_INLINE static size_t length(const u8* at) {
      size_t first = at[0];
      UNIREX_OPAQUE(first);
      return 1 + (first >> 7U);
    }

    const u16* rows;
    const u8* symbols;
  };
  bool has_pairs() const { return !pairs_.empty(); }
  Pairs pairs() const {
    return {pairs_.begin(), reinterpret_cast<const u8*>(pairs_.begin() + 256)};
  }
  void set_pair(Bytes scalar, u8 symbol);

  size_t bytes_held() const { return pairs_.bytes_held(); }

 private:
  u32 bytes_[256] = {};
  // The row of each first byte, then the symbols: a row of zeros, ASCII, and a row for each lead.
  Vector<u16> pairs_;
};

}  // namespace unirex::detail
