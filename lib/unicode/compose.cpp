// From parts to composites. The default tables have two indexes of the decompositions: a hash table
// for NFC, and the composites sorted by plane and then by their parts. A compact build has neither,
// and searches the decompositions themselves.
#include "base/sort.hpp"
#include "config.hpp"
#include "unicode/canonical_table.hpp"
#include "unicode/decompose.hpp"
#include "unicode/hangul.hpp"

namespace unirex::detail::unicode {
namespace {

using namespace tables;
using Visit = bool (*)(void* context, char32_t composite);

constexpr u32 kPlanes = kCompositePlanesCount - 1;

char32_t compose_hangul(char32_t first, char32_t second) {
  using namespace hangul;
  if (first - kFirstLead < kLeads && second - kFirstVowel < kVowels) {
    return syllable(first - kFirstLead, second - kFirstVowel, 0);
  }
  const bool takes_tail = is_syllable(first) && tail_of(first) == 0;
  return takes_tail && second - kNoTail - 1 < kTails - 1 ? first + second - kNoTail : 0;
}

// The inverse of canonical::entry_of.
char32_t scalar_of_entry(u32 entry) {
  const u16* after =
      partition_point(Slice<u16>{kCanonicalBefore, kCanonicalBefore + kCanonicalBeforeCount},
                      [entry](u16 before) { return before <= entry; });
  const auto bitmap = static_cast<u32>(after - kCanonicalBefore) - 1;
  u32 bits = kCanonicalBitmaps[bitmap];
  for (u32 earlier = after[-1]; earlier < entry; ++earlier) bits &= bits - 1;
  return 32U * kCanonicalKeys[bitmap] + canonical::count_bits(~bits & (bits - 1));
}

char32_t compose_by_search(Decomposition parts) {
  const u32 tail = canonical::composing_tail(parts);
  const Slice<u32> tails{kCanonicalTails, kCanonicalTails + kCanonicalTailsCount};
  const u32* found = partition_point(tails, [tail](u32 other) { return other < tail; });
  if (found == tails.last || *found != tail) return 0;
  const auto number = static_cast<u32>(found - tails.first);
  for (u32 entry = kCanonicalTailSpans[2 * number]; entry < kCanonicalTailSpans[2 * number + 1];
       ++entry) {
    if (kCanonicalFirsts[entry] == (parts.first & 0xFFFFU) &&
        kCanonicalTailNumbers[entry] == number) {
      return scalar_of_entry(entry);
    }
  }
  return 0;
}

// A slot holds the low half of a composite, which lies in the plane of its first part.
char32_t compose_by_hash(Decomposition parts) {
  constexpr u32 kSlotMask = (1U << kCompositeHashBits) - 1;
  const u32 hash = ((u32{parts.first} << 16U) + parts.second) * kCompositeHashFactor;
  for (u32 slot = hash >> (32 - kCompositeHashBits); kCompositeSlots[slot] != 0;
       slot = (slot + 1) & kSlotMask) {
    const char32_t composite = (parts.first & ~0xFFFFU) | kCompositeSlots[slot];
    const u32 entry = canonical::entry_of(composite);
    if (entry != kNone && canonical::parts_at(entry) == parts) return composite;
  }
  return 0;
}

// These two visit the composites of `least.first` and a second part from `least.second` to `most`.

bool visit_by_search(Decomposition least, char32_t most, Visit visit, void* context) {
  for (u32 entry = 0; entry != kCanonicalFirstsCount; ++entry) {
    if (kCanonicalFirsts[entry] != (least.first & 0xFFFFU)) continue;
    const Decomposition parts = canonical::parts_at(entry);
    if (parts.first != least.first || parts.second < least.second || parts.second > most) continue;
    if (!visit(context, scalar_of_entry(entry))) return false;
  }
  return true;
}

bool visit_by_index(Decomposition least, char32_t most, Visit visit, void* context) {
  for (u32 plane = 0; plane < kPlanes; ++plane) {
    if (least.second != 0 && plane != least.first >> 16U) continue;  // pairs stay in their plane
    const auto parts_of = [plane](u16 low) {
      return canonical::parts_at(canonical::entry_of(plane << 16U | low));
    };
    Slice<u16> lows{kComposites + kCompositePlanes[plane],
                    kComposites + kCompositePlanes[plane + 1]};
    lows.first = partition_point(lows, [&](u16 low) {
      const Decomposition parts = parts_of(low);
      return parts.first != least.first ? parts.first < least.first : parts.second < least.second;
    });
    for (const u16 low : lows) {
      const Decomposition parts = parts_of(low);
      if (parts.first != least.first || parts.second > most) break;
      if (!visit(context, plane << 16U | low)) return false;
    }
  }
  return true;
}

bool visit_listed(Decomposition least, char32_t most, Visit visit, void* context) {
  return config::kCompact ? visit_by_search(least, most, visit, context)
                          : visit_by_index(least, most, visit, context);
}

}  // namespace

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
  if (syllable != 0 || !config::kCoreTables) return syllable;
  return config::kCompact ? compose_by_search({first, second}) : compose_by_hash({first, second});
}

}  // namespace unirex::detail::unicode
