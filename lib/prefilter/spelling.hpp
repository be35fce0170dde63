// The bytes in which an element can be written if an atom is to match it. A spelling may allow too
// much, but every such element fits one.
#pragma once

#include "base/vector.hpp"
#include "compile/program.hpp"
#include "prefilter/odds.hpp"
#include "unicode/quiet.hpp"

namespace unirex::detail {

template <class Visit>
void for_each_case(char32_t scalar, Fold fold, Visit visit) {
  char32_t other = scalar;
  do {
    visit(other);
  } while (fold != Fold::none && (other = unicode::next_case(other)) != scalar);
}

struct Spelling {
  u32 first_spot;
  u8 length;
  u8 scalars;  // no element that fits has more, unless it is open
  u8 family;   // spellings alike in this, in length and in being open are merged into one
  bool open;   // the element may go on with any bytes
};

class Speller {
 public:
  Speller(const Program& program, const ByteOdds& odds, const Allocator& allocator)
      : program_(program), odds_(odds), spellings_(allocator), spots_(allocator) {}

  // Valid until the next call. Meaningless once memory, or the work allowed, has run out.
  Slice<Spelling> spell(const Instruction& atom);
  Slice<Spot> spots(const Spelling& spelling) const {
    return spots_.slice(spelling.first_spot, spelling.length);
  }
  // Roughly the share of the text's bytes that such elements make up.
  float coverage(Slice<Spelling> spellings) const;
  bool failed() const { return failed_; }

 private:
  static constexpr u32 kMaxKey = 5;  // scalars; a longer key is taken to be spelled anyhow
  static constexpr u32 kCacheSize = 128;

  struct Known {
    u32 name;  // of the atom, or 0
    u32 first;
    u32 count;
  };
  // The start of one way to write a key.
  struct Draft {
    char32_t scalars[kMaxKey];
    u8 length;
    u8 unwritten;  // a bit for each scalar of the key
  };

  bool spend(size_t work);
  Spot* find_or_add(u32 length, u8 family, bool open, u32 scalars);
  void add_bytes(Bytes bytes, bool open = false, u32 scalars = 1);
  void add_sets(Slice<ByteSet> sets, u8 family, bool open);

  // In spelling.cpp: atoms that stand for a few known elements.
  void add_atom(const Instruction& atom);
  void add_scalars(const char32_t* scalars, u32 count);
  void add_value(char32_t scalar, Level level);
  void add_key(Slice<char32_t> key, Level level, Fold fold);
  void add_equivalents(Slice<char32_t> key, Fold fold);
  void push_successors(Vector<Draft>& drafts, const Draft& draft, Slice<char32_t> key, Fold fold);

  // In class_spelling.cpp.
  void add_class(const Class& set);
  void add_members(const Class& set, const Test& test);
  void add_emoji(u32 parts);
  void add_by_lead(const Class& set, u32 length);
  void add_longer_clusters();

  const Program& program_;
  const ByteOdds& odds_;
  Vector<Spelling> spellings_;
  Vector<Spot> spots_;
  u32 first_ = 0;               // the first spelling of the atom at hand
  size_t work_left_ = 100'000;  // in look-ups of a table; a few milliseconds
  bool failed_ = false;
  Known known_[kCacheSize] = {};
};

}  // namespace unirex::detail
