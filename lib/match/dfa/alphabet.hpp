// Sorts elements into the few symbols that a program can tell apart, as RE2 sorts bytes into
// classes. For `\w+@`, there are three: word characters, `@`, and all others.
//
// It starts empty and learns each element when the text first shows it, so no class is ever
// expanded and a script that never occurs costs nothing. Reading a known element is a load or two.
#pragma once

#include "base/interner.hpp"
#include "match/dfa/context.hpp"
#include "match/text.hpp"
#include "match/tuning.hpp"

namespace unirex::detail {

class Alphabet {
 public:
  static constexpr u32 kUnknown = 0;
  static constexpr u32 kEdge = 1;  // either end of the text
  static constexpr u32 kMaxDenseSymbols = 256;

  struct Read {
    u32 symbol;
    u32 length;  // meaningless for kUnknown
  };

  struct Scalar {
    bool is_known() const { return class_number != 0; }
    u8 cluster_class() const { return class_number - 1; }

    u16 symbol;       // as an element by itself
    u8 class_number;  // its cluster class plus one
    u8 long_symbol;   // of all the longer clusters that it begins; or kUnknown, or kVaries
  };
  static constexpr u8 kVaries = kEdge;

  // The table of the scalars that have been seen. It lasts until the next call of `learn`.
  struct Scalars {
    struct Entry {
      Scalar scalar;
      u32 length;
    };
    // Needs four bytes of text. A stray byte, or a scalar of four bytes, is taken to be unknown.
    UNIREX_INLINE_FOR_SPEED Entry read(const u8* at) const;

    const u16* blocks;
    size_t block_count;
    const Scalar* entries;
  };

  Alphabet(const Program& program, const Tuning& tuning, const Allocator& allocator,
           size_t memory_limit);
  bool prepare();  // false if memory is short

  // Needs at < end. `kClusters` says whether the program is at grapheme level.
  template <bool kClusters>
  UNIREX_INLINE_FOR_SPEED Read read(const u8* at, const u8* end) const;

  // Whether the program is at grapheme level, and reads no more of a cluster than its first scalar
  // and whether it has others. Every symbol then has a column.
  bool reads_first_scalars() const { return reads_first_scalars_; }
  Scalars scalars() const { return {blocks_.begin(), blocks_.size(), scalars_.begin()}; }
  // Whether this known element begins with a scalar of three bytes, and `scalars` tells its symbol.
  bool is_wide(const u8* at, const u8* end) const {
    if (*at >> 4U != 0xE || end - at < 4) return false;
    return program_.level == Level::scalar ||
           (reads_first_scalars_ && scalars().read(at).scalar.long_symbol != kVaries);
  }

  // Classifies any element, of a text that stops at `end`, and remembers it for `read`. Returns its
  // symbol, or kUnknown if memory is short.
  u32 learn(const Element& element, const u8* end);

  // The symbol of a byte that is an element by itself. At grapheme level CR is unknown, since LF
  // may follow.
  u32 of_byte(u8 byte) const { return bytes_[byte]; }
  // The symbols below this have a column in the DFA's table. They include all of ASCII.
  u32 dense_symbols() const { return dense_symbols_; }
  u32 count() const { return signatures_.count(); }
  u32 context_before(u32 symbol) const { return signatures_[symbol][kBeforeWord]; }
  u32 context_after(u32 symbol) const { return signatures_[symbol][kAfterWord]; }
  const Contexts& contexts() const { return contexts_; }
  size_t bytes_held() const;

 private:
  // A signature is all that the program can know of an element: these words, then a bit for each
  // class. Each distinct signature is a symbol.
  enum : u8 { kBeforeWord, kAfterWord, kValueWord, kFoldedWord, kClassWords };

  // A scalar's place in scalars_, with its length. Place 0 is never known.
  struct Place {
    u32 index;
    u32 length;
  };

  // Clusters whose first scalar does not settle their symbol form a trie, kept in a hash table. A
  // node is named by the place of its first scalar or, with kInnerNode, by its slot.
  struct Edge {
    u32 parent;
    u32 scalar;  // a place; 0 in a free slot
    u32 symbol;  // of the cluster that ends here
  };
  static constexpr u32 kInnerNode = 1U << 31;
  static constexpr u32 kBlockSize = 64;

  // Blocks are numbered by the bytes before the last, with a range for each length, so that an
  // overlong sequence can only lead to a place that is never filled in. Stray bytes come first.
  static constexpr u32 kTwoByteBlocks = 2;
  static constexpr u32 kThreeByteBlocks = kTwoByteBlocks + 32;
  static constexpr u32 kFourByteBlocks = kThreeByteBlocks + 1024;
  struct Address {
    u32 block;
    u32 length;
  };
  UNIREX_ALWAYS_INLINE static Address address_of(const u8* at, const u8* end);
  UNIREX_ALWAYS_INLINE Place place_of(const u8* at, const u8* end) const;
  UNIREX_ALWAYS_INLINE size_t probe(u32 parent, u32 scalar) const;
  UNIREX_ALWAYS_INLINE Read read_cluster(const u8* at, const u8* end) const;

  void write_signature(const Element& element);
  u32 classify(const Element& element);
  bool settles_symbol(char32_t first, u32 symbol);
  void learn_ascii();
  bool make_table_of_scalars();
  u32 learn_element(const Element& element, const u8* end);
  u32 learn_scalar(const u8* at, const u8* end);
  void learn_cluster(Bytes cluster, u32 symbol);
  bool make_room_for_edges(size_t count);

  const Program& program_;
  const Tuning& tuning_;
  size_t memory_limit_;
  Contexts contexts_;
  Interner operands_;  // of the value and folded atoms, with their op
  Interner signatures_;
  Vector<u32> signature_;
  Vector<u16> blocks_;
  Vector<Scalar> scalars_;  // block 0 is all unknown, and ASCII follows it; empty until needed
  Vector<Edge> edges_;
  size_t edge_mask_ = 0;
  size_t edge_count_ = 0;
  u32 dense_symbols_ = kMaxDenseSymbols;
  bool knows_ascii_ = false;
  bool reads_first_scalars_ = false;
  ByteSet ascii_values_;
  ByteSet ascii_folded_;
  u8 bytes_[256] = {};
};

inline Alphabet::Address Alphabet::address_of(const u8* at, const u8* end) {
  const u32 lead = at[0];
  const auto room = end - at;
  if (lead < 0xE0) {
    if (lead >= 0xC0 && room >= 2 && utf8::is_continuation(at[1]))
      return {kTwoByteBlocks + lead - 0xC0, 2};
  } else if (room >= 3 && (((at[1] ^ 0x80U) | (at[2] ^ 0x80U)) & 0xC0U) == 0) {
    const u32 two = (lead - 0xE0) << 6U | (at[1] & 0x3FU);
    if (lead < 0xF0) return {kThreeByteBlocks + two, 3};
    if (room >= 4 && utf8::is_continuation(at[3])) {
      return {kFourByteBlocks + ((two - 1024) << 6U | (at[2] & 0x3FU)), 4};
    }
  }
  return {lead >> 6U & 1U, 1};
}

inline Alphabet::Place Alphabet::place_of(const u8* at, const u8* end) const {
  if (*at < 0x80) return {kBlockSize + *at, 1};
  const auto [block, length] = address_of(at, end);
  if (block >= blocks_.size()) return {0, 1};
  return {blocks_[block] * kBlockSize + (at[length - 1] & 0x3FU), length};
}

// Most scripts of Asia have three bytes, which one test of a word can check.
inline Alphabet::Scalars::Entry Alphabet::Scalars::read(const u8* at) const {
  if (*at < 0x80) return {entries[kBlockSize + *at], 1};
  const u32 word = u32{at[0]} | u32{at[1]} << 8U | u32{at[2]} << 16U | u32{at[3]} << 24U;
  const auto in_block = [this](u32 block, u32 last_byte) {
    return entries[block < block_count ? blocks[block] * kBlockSize + (last_byte & 0x3FU) : 0];
  };
  if ((word & 0xC0C0F0U) == 0x8080E0U)
    return {in_block(kThreeByteBlocks + ((word & 0xFU) << 6U | (word >> 8U & 0x3FU)), at[2]), 3};
  if ((word & 0xC0E0U) == 0x80C0U) return {in_block(kTwoByteBlocks + (word & 0x1FU), at[1]), 2};
  return {{}, 1};
}

inline size_t Alphabet::probe(u32 parent, u32 scalar) const {
  size_t slot = (parent * 0x9E3779B1U + scalar * 0x85EBCA6BU) >> 14U;
  for (;; ++slot) {
    const Edge& edge = edges_[slot & edge_mask_];
    if ((edge.parent == parent && edge.scalar == scalar) || edge.scalar == 0)
      return slot & edge_mask_;
  }
}

inline Alphabet::Read Alphabet::read_cluster(const u8* at, const u8* end) const {
  Place place = place_of(at, end);
  const Scalar first = scalars_[place.index];
  const u8* next = at + place.length;
  if (next != end && is_quiet(*next) && is_quiet(*at) && *at != '\r') {
    return {first.symbol, place.length};
  }
  if (!first.is_known()) return {kUnknown, 0};
  u32 node = place.index;
  u32 symbol = first.symbol;
  u8 state = unicode::cluster_step(unicode::kClusterStart, first.cluster_class()) &
             static_cast<u8>(~unicode::kClusterBreak);
  for (; next != end; next += place.length) {
    place = place_of(next, end);
    const Scalar scalar = scalars_[place.index];
    if (!scalar.is_known()) return {kUnknown, 0};
    state = unicode::cluster_step(state, scalar.cluster_class());
    if ((state & unicode::kClusterBreak) != 0) break;
    symbol = first.long_symbol;
    if (symbol != kVaries) continue;
    const size_t slot = probe(node, place.index);
    if (edges_[slot].scalar == 0) return {kUnknown, 0};
    node = kInnerNode | static_cast<u32>(slot);
    symbol = edges_[slot].symbol;
  }
  return {symbol, static_cast<u32>(next - at)};
}

template <bool kClusters>
inline Alphabet::Read Alphabet::read(const u8* at, const u8* end) const {
  if (bytes_[*at] != kUnknown && (!kClusters || at + 1 == end || at[1] < 0x80))
    return {bytes_[*at], 1};
  if (scalars_.empty()) return {kUnknown, 0};
  // In a legacy code page nearly every letter is a stray byte, which joins no cluster.
  const bool is_stray = *at >= 0xC0 && at + 1 != end && !utf8::is_continuation(at[1]);
  if (kClusters && !is_stray) return read_cluster(at, end);
  const Place place = place_of(at, end);
  return {scalars_[place.index].symbol, place.length};
}

}  // namespace unirex::detail
