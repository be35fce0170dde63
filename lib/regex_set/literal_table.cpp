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

// So many bytes of the filter for each literal let through about one position in that many by
// chance.
constexpr u64 kFilterBytes = config::kOptimizeForSpeed ? 16 : 4;
constexpr u64 kLeastFilterSize = config::kOptimizeForSpeed ? 4096 : 32;

u32 bits_to_index(u64 count) { return static_cast<u32>(std::bit_width(count - 1)); }

}  // namespace

bool LiteralTable::make_room(u32 literals, u32 steps) {
  const u32 filter_bits = bits_to_index(max(kFilterBytes * literals, kLeastFilterSize));
  const u32 slot_bits = bits_to_index(2 * u64{steps} + 2);
  filter_shift_ = 64 - filter_bits;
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
      filter_[static_cast<size_t>(start * kMultiplier >> filter_shift_)] |= static_cast<u8>(bit);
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
  const u8* const table = filter_.begin();
  const u32 shift = filter_shift_;
  for (const FilterPass pass : kFilterPasses) {
    if ((pass.lengths & first_lengths_) == 0) continue;
    const u64 mask = first_bytes(pass.width);
    UNIREX_UNROLL(4)
    for (size_t i = 0; i < text.size(); ++i) {
      const u64 start = load_unaligned<u64>(text.first + i) & mask;
      lengths[i] |= table[static_cast<size_t>(start * kMultiplier >> shift)] & pass.lengths;
    }
  }
}

}  // namespace unirex::detail::regex_set
