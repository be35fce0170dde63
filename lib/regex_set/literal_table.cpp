#include "regex_set/literal_table.hpp"

#include <cstring>

namespace unirex::detail::regex_set {
namespace {

// The filter takes one pass over the text for each of these that some literal needs. A pass hashes
// the first `width` bytes, and speaks for the first steps of the lengths given.
struct FilterPass {
  u32 width;
  u8 lengths;
};
constexpr FilterPass kFilterPasses[] = {{1, 0x01}, {2, 0x02}, {3, 0x04},
                                        {4, 0x18}, {6, 0x60}, {8, 0x80}};

// Two literals to a word let about one position in a hundred through, and the filter of 100,000
// words still fits a second-level cache. One of 2 MB took half the time of the whole search.
constexpr u32 kLiteralsPerWord = 2;
constexpr u32 kLeastFilterWords = config::kOptimizeForSpeed ? 1024 : 8;

// A hash picks a word of the filter, and one of these masks for the bits to set or test in it.
constexpr u32 kMaskBits = config::kOptimizeForSpeed ? 8 : 4;
struct FilterMasks {
  constexpr FilterMasks() {
    u32 random = 1;
    for (u32& mask : masks) {
      while (std::popcount(mask) < 3)
        mask |= 1U << ((random = random * 1664525 + 1013904223) >> 27U);
    }
  }
  constexpr u32 operator[](u64 hash) const { return masks[hash % (1U << kMaskBits)]; }

  u32 masks[1U << kMaskBits] = {};
};
constexpr FilterMasks kFilterMasks;

u32 bits_to_index(u64 count) { return static_cast<u32>(std::bit_width(count - 1)); }

}  // namespace

bool LiteralTable::make_room(u32 literals, u32 steps) {
  const u32 filter_bits = bits_to_index(max(literals / kLiteralsPerWord, kLeastFilterWords));
  const u32 slot_bits = bits_to_index(2 * u64{steps} + 2);
  filter_shift_ = 64 - filter_bits - kMaskBits;
  slot_shift_ = 64 - slot_bits;
  return max(filter_bits, slot_bits) < 32 && filter_.resize(size_t{1} << filter_bits) &&
         slots_.resize(size_t{1} << slot_bits);
}

u32 LiteralTable::add(Bytes literal) {
  UNIREX_ASSERT(!literal.empty());
  const auto size = static_cast<u32>(min<size_t>(literal.size(), kMaxLength));
  longest_ = max(longest_, size);
  Slot* slot = nullptr;
  u64 hash = 0;
  for (u32 done = 0; done < size; done += kStep) {
    const u32 length = min(size - done, kStep);
    const u32 bit = 1U << (length - 1);
    u8 word[kStep] = {};
    std::memcpy(word, literal.first + done, length);
    if (slot != nullptr) {
      slot->key |= bit;
    } else {
      const FilterPass* pass = kFilterPasses;
      while ((pass->lengths & bit) == 0) ++pass;
      const u64 start = load_unaligned<u64>(word) & first_bytes(pass->width);
      const u64 place = start * kMultiplier >> filter_shift_;
      filter_[static_cast<size_t>(place >> kMaskBits)] |= kFilterMasks[place];
      first_lengths_ |= bit;
    }
    hash = extend(hash, word, length);
    slot = &slots_[slot_of(hash)];
    slot->key |= key_of(hash);
  }
  if (slot->literal == 0) slot->literal = ++count_;
  return slot->literal - 1;
}

void LiteralTable::filter(Bytes text, u8* lengths) const {
  std::memset(lengths, 0, text.size());
  const u32* const words = filter_.begin();
  const u32 shift = filter_shift_;
  for (const FilterPass pass : kFilterPasses) {
    const u32 wanted = pass.lengths & first_lengths_;
    if (wanted == 0) continue;
    const u64 width = first_bytes(pass.width);
    UNIREX_UNROLL(4)
    for (size_t i = 0; i < text.size(); ++i) {
      const u64 place = (load_unaligned<u64>(text.first + i) & width) * kMultiplier >> shift;
      const u32 missing = kFilterMasks[place] & ~words[static_cast<size_t>(place >> kMaskBits)];
      lengths[i] |= static_cast<u8>(missing == 0 ? wanted : 0);
    }
  }
}

}  // namespace unirex::detail::regex_set
