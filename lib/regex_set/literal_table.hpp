// Finds which of many literals start at a position, in a time that does not depend on their number.
//
// A blocked Bloom filter, asked about the next few bytes, gives the lengths up to 8 that are worth
// looking up. The table proper is a hashed trie that takes 8 bytes a step. Only hashes are stored,
// so two literals may share a number and a literal may be found where it is not. None is missed.
#pragma once

#include <bit>

#include "base/vector.hpp"
#include "config.hpp"

namespace unirex::detail::regex_set {

class LiteralTable {
 public:
  static constexpr u32 kStep = 8;
  // A literal is cut to this length, which a scanner must keep in view.
  static constexpr u32 kMaxLength = config::kOptimizeForSpeed ? 128 : 24;

  explicit LiteralTable(const Allocator& allocator) : filter_(allocator), slots_(allocator) {}

  // First make room for all the literals, whose steps_of add up to `steps`. Then add each, which
  // returns its number.
  static u32 steps_of(Bytes literal) {
    return (static_cast<u32>(min<size_t>(literal.size(), kMaxLength)) + kStep - 1) / kStep;
  }
  [[nodiscard]] bool make_room(u32 literals, u32 steps);
  u32 add(Bytes literal);

  u32 count() const { return count_; }
  u32 longest() const { return longest_; }
  size_t bytes_held() const { return filter_.bytes_held() + slots_.bytes_held(); }

  // Both read up to kStep bytes past their text.

  // Stores for each position the lengths to look up there: bit n - 1 for length n.
  void filter(Bytes text, u8* lengths) const;

  // Calls `visit` with the number of each literal that begins the text.
  template <class Visit>
  void look_up(Bytes text, u32 lengths, Visit visit) const {
    u64 hash = 0;
    for (const u8* at = text.first;; at += kStep) {
      const auto left = static_cast<size_t>(text.last - at);
      if (left < kStep) lengths &= (1U << left) - 1;
      const Slot* slot = nullptr;
      u32 length = 0;
      u64 longer_hash = 0;
      for (; lengths != 0; lengths &= lengths - 1) {
        length = static_cast<u32>(std::countr_zero(lengths)) + 1;
        longer_hash = extend(hash, at, length);
        slot = &slots_[slot_of(longer_hash)];
        if (slot->literal != 0) visit(slot->literal - 1);
      }
      if (length != kStep) return;
      hash = longer_hash;
      lengths = slot->key & kLengthBits;
    }
  }

 private:
  static constexpr u64 kMultiplier = 0x9E3779B97F4A7C15U;
  static constexpr u32 kLengthBits = 0xFF;

  // All zeros is an empty one.
  struct Slot {
    u32 key;      // some bits of the hash, and in kLengthBits the lengths of the next step
    u32 literal;  // the number of the one that ends here plus one, or 0
  };

  // The mask that keeps the first `length` bytes of a word, in either byte order.
  static u64 first_bytes(u32 length) {
    static constexpr u8 kOnes[2 * kStep] = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
    return load_unaligned<u64>(kOnes + kStep - length);
  }
  static u64 extend(u64 hash, const u8* at, u32 length) {
    hash = (hash + (load_unaligned<u64>(at) & first_bytes(length))) * kMultiplier + length;
    return (hash ^ hash >> 32U) * kMultiplier;
  }
  static u32 key_of(u64 hash) {
    return (static_cast<u32>(hash) | (kLengthBits + 1)) & ~kLengthBits;
  }

  // The slot that holds the hash, or the empty one where it belongs.
  size_t slot_of(u64 hash) const {
    const u32 key = key_of(hash);
    auto index = static_cast<size_t>(hash >> slot_shift_);
    while (slots_[index].key != 0 && (slots_[index].key & ~kLengthBits) != key) {
      index = (index + 1) & (slots_.size() - 1);
    }
    return index;
  }

  Vector<u32> filter_;
  Vector<Slot> slots_;
  u32 filter_shift_ = 0;  // from a hash to an index
  u32 slot_shift_ = 0;
  u32 first_lengths_ = 0;  // those of all first steps
  u32 count_ = 0;
  u32 longest_ = 0;
};

}  // namespace unirex::detail::regex_set
