// Sorted names with a number each, packed as generator/dictionary.py describes. Spaces and
// underscores in a stored name take no part in a search.
#pragma once

#include "base/types.hpp"
#include "unicode/packed.hpp"

namespace unirex::detail::unicode {

inline constexpr u32 kLongestName = 96;

// A name as it is stored, or as a search asks for it.
struct Spelling {
  bool push(u8 letter) {
    if (length == kLongestName) return false;
    letters[length++] = letter;
    return true;
  }
  Bytes bytes() const { return {letters, letters + length}; }

  u32 length = 0;
  u8 letters[kLongestName];
};

struct Dictionary {
  // The number of the name, or kNone.
  u32 find(Bytes key) const;
  // Spells the name that has this number, if one does. It reads through the whole dictionary.
  bool spell(u32 number, Spelling& name) const;

  const u8* entries;
  const u32* buckets;  // their offsets; one more entry gives the end of the last
  u32 bucket_count;
  Strings words;
};

// What loose matching passes over (UAX #44), hyphens aside.
constexpr bool is_filler(u8 letter) {
  return letter == ' ' || letter == '_' || (letter >= '\t' && letter <= '\r');
}

}  // namespace unirex::detail::unicode
