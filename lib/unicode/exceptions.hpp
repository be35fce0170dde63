// A few scalars break rules that hold for all others, so every short cut that leans on such a rule
// must allow for them. generator/exceptions.py finds them in the data, and writes assertions that
// stop the build if the lists here differ.
#pragma once

#include "base/byte_set.hpp"
#include "base/types.hpp"

namespace unirex::detail::unicode {

// A scalar beyond ASCII that can match an ASCII character.
struct AsciiTwin {
  char32_t scalar;
  u8 ascii;
};

// GREEK QUESTION MARK, GREEK VARIA and KELVIN SIGN are canonically equivalent to ASCII, and so
// match it at grapheme level.
inline constexpr AsciiTwin kAsciiSingletons[] = {{0x37E, ';'}, {0x1FEF, '`'}, {0x212A, 'K'}};

// LATIN SMALL LETTER LONG S and KELVIN SIGN fold to ASCII, and so match it when case is ignored.
inline constexpr AsciiTwin kAsciiFoldings[] = {{0x17F, 's'}, {0x212A, 'k'}};

constexpr bool has_singleton_twin(char32_t ascii) {
  for (const AsciiTwin& twin : kAsciiSingletons) {
    if (twin.ascii == ascii) return true;
  }
  return false;
}

// A letter must be given in lower case.
constexpr bool has_folding_twin(char32_t ascii) {
  for (const AsciiTwin& twin : kAsciiFoldings) {
    if (twin.ascii == ascii) return true;
  }
  return false;
}

// Whether some member of `bytes` has one of these twins.
template <size_t kCount>
bool has_twin_in(const ByteSet& bytes, const AsciiTwin (&twins)[kCount]) {
  for (const AsciiTwin& twin : twins) {
    if (bytes.has(twin.ascii)) return true;
  }
  return false;
}

// COMBINING GREEK YPOGEGRAMMENI is the only mark that has a folding, and that is the letter iota.
// So an iota in folded text may have been a mark inside a cluster, in any place among its other
// marks.
inline constexpr char32_t kIotaSubscript = 0x345;
inline constexpr char32_t kIota = 0x3B9;
inline constexpr char32_t kCasesOfIota[] = {kIotaSubscript, 0x399, kIota, 0x1FBE};

}  // namespace unirex::detail::unicode
