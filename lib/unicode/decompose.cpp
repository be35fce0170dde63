// Canonical decompositions are looked up one step at a time, and compatibility ones in full.
#include "unicode/decompose.hpp"

#include "base/sort.hpp"
#include "unicode/canonical_table.hpp"
#include "unicode/hangul.hpp"
#include "unicode/packed.hpp"

namespace unirex::detail::unicode {

Decomposition decompose_once(char32_t scalar) {
  using namespace hangul;
  if (is_syllable(scalar)) {
    const u32 tail = tail_of(scalar);
    if (tail != 0) return {scalar - tail, kNoTail + tail};
    return {kFirstLead + lead_of(scalar), kFirstVowel + vowel_of(scalar)};
  }
  const u32 entry = canonical::entry_of(scalar);
  return entry == kNone ? Decomposition{} : canonical::parts_at(entry);
}

u32 decompose_canonical(char32_t scalar, char32_t out[4]) {
  u32 length = 1;
  for (Decomposition parts{}; (parts = decompose_once(scalar)).first != 0; scalar = parts.first) {
    if (parts.second == 0) continue;
    for (u32 i = length++; i > 1; --i) out[i] = out[i - 1];
    out[1] = parts.second;
  }
  out[0] = scalar;
  return length;
}

// See pack_compatible in generator/decompositions.py for the entries.
u32 decompose_compatible(char32_t scalar, char32_t out[kLongestDecomposition]) {
  using namespace tables;
  constexpr u32 kHasGap = 1;
  constexpr u32 kIsRun = 2;
  const Slice<u32> starts{kCompatibleStarts, kCompatibleStarts + kCompatibleStartsCount};
  const u32* after = partition_point(starts, [scalar](u32 start) { return start <= scalar; });
  if (after == starts.first) return decompose_canonical(scalar, out);

  const auto* offsets = kCompatibleOffsets + (after - starts.first);
  const u8* at = kCompatible + offsets[-1];
  char32_t part = 0;
  for (char32_t start = after[-1]; at != kCompatible + offsets[0];) {
    const u32 head = read_varint(at);
    if ((head & kHasGap) != 0) start += read_varint(at);
    if (start > scalar) break;
    const u32 count = (head & kIsRun) != 0 ? head >> 2U : 1;
    const u32 length = (head & kIsRun) != 0 ? 1 : head >> 2U;
    for (u32 i = 0; i < length; ++i) {
      part += read_difference(at);
      out[i] = part + (scalar - start);
    }
    start += count;
    if (scalar < start) return length;
  }
  return decompose_canonical(scalar, out);
}

}  // namespace unirex::detail::unicode
