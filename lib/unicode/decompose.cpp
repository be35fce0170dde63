// A decomposition is stored as the low half of its first scalar and the number of a "tail", which
// holds the rest. Composition searches the composites, sorted by plane and then by decomposition.
#include "unicode/decompose.hpp"

#include "base/sort.hpp"
#include "unicode/hangul.hpp"
#include "unicode/packed.hpp"

namespace unirex::detail::unicode {
namespace {

using namespace tables;
using Visit = bool (*)(void* context, char32_t composite);

constexpr u32 kPlanes = kCompositePlanesCount - 1;

u32 entry_of(char32_t scalar) {
  if (scalar / 32 >= kCanonicalLimit) return kNone;
  const u32 bitmap = two_stage<kCanonicalShift>(kCanonicalIndex, kCanonicalBlocks, scalar / 32);
  return rank(kCanonicalBitmaps[bitmap], kCanonicalBefore[bitmap], scalar);
}

// From the top: the second scalar, the plane of the first, and whether NFC leaves the two apart.
u32 tail_at(u32 entry) { return kCanonicalTails[kCanonicalTailNumbers[entry]]; }

Decomposition parts_at(u32 entry) {
  const u32 tail = tail_at(entry);
  return {(tail >> 1U & 0x1FU) << 16U | kCanonicalFirsts[entry], tail >> 8U};
}

// The low halves of the plane's composites, from the first whose decomposition is not below
// `least`.
Slice<u16> composites_from(u32 plane, Decomposition least) {
  const Slice<u16> all{kComposites + kCompositePlanes[plane],
                       kComposites + kCompositePlanes[plane + 1]};
  const auto is_below = [plane, least](u16 low) {
    const Decomposition parts = parts_at(entry_of(plane << 16U | low));
    return parts.first != least.first ? parts.first < least.first : parts.second < least.second;
  };
  return {partition_point(all, is_below), all.last};
}

char32_t compose_hangul(char32_t first, char32_t second) {
  using namespace hangul;
  if (first - kFirstLead < kLeads && second - kFirstVowel < kVowels) {
    return syllable(first - kFirstLead, second - kFirstVowel, 0);
  }
  const bool takes_tail = is_syllable(first) && tail_of(first) == 0;
  return takes_tail && second - kNoTail - 1 < kTails - 1 ? first + second - kNoTail : 0;
}

// Visits the composites of `least.first` and a second from `least.second` to `most`.
bool visit_listed(Decomposition least, char32_t most, Visit visit, void* context) {
  for (u32 plane = 0; plane < kPlanes; ++plane) {
    if (least.second != 0 && plane != least.first >> 16U) continue;  // pairs stay in their plane
    for (const u16 low : composites_from(plane, least)) {
      const char32_t composite = plane << 16U | low;
      const Decomposition parts = decompose_once(composite);
      if (parts.first != least.first || parts.second > most) break;
      if (!visit(context, composite)) return false;
    }
  }
  return true;
}

}  // namespace

Decomposition decompose_once(char32_t scalar) {
  using namespace hangul;
  if (is_syllable(scalar)) {
    const u32 tail = tail_of(scalar);
    if (tail != 0) return {scalar - tail, kNoTail + tail};
    return {kFirstLead + lead_of(scalar), kFirstVowel + vowel_of(scalar)};
  }
  const u32 entry = entry_of(scalar);
  return entry == kNone ? Decomposition{} : parts_at(entry);
}

bool for_each_composite(Decomposition parts, Visit visit, void* context) {
  const char32_t syllable = compose_hangul(parts.first, parts.second);
  if (syllable != 0) return visit(context, syllable);
  return visit_listed(parts, parts.second, visit, context);
}

bool for_each_composite_from(char32_t first, Visit visit, void* context) {
  using namespace hangul;
  if (first - kFirstLead >= kLeads && !is_syllable(first)) {
    return visit_listed({first, 0}, kNone, visit, context);
  }
  for (char32_t second = kFirstVowel; second < kNoTail + kTails; ++second) {
    const char32_t syllable = compose_hangul(first, second);
    if (syllable != 0 && !visit(context, syllable)) return false;
  }
  return true;
}

char32_t compose(char32_t first, char32_t second) {
  const char32_t syllable = compose_hangul(first, second);
  const u32 plane = first >> 16U;
  if (syllable != 0 || plane >= kPlanes) return syllable;
  const Slice<u16> found = composites_from(plane, {first, second});
  if (found.empty()) return 0;
  const char32_t composite = plane << 16U | found[0];
  const u32 entry = entry_of(composite);
  const bool excluded = (tail_at(entry) & 1U) != 0;
  return !excluded && parts_at(entry) == Decomposition{first, second} ? composite : 0;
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
