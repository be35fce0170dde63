// What a program's assertions and lookbehinds need to know about the elements on either side of a
// position, as a few bits for each. For `\b` that is one bit, whether the element is part of a
// word.
//
// The DFA keeps the bits of the last element in its state and those of the next in its symbol, so
// that most assertions are settled once for a transition and never asked again.
#pragma once

#include "match/text.hpp"

namespace unirex::detail {

class Contexts {
 public:
  explicit Contexts(const Program& program);

  // The element may also be kNoElement, for an end of the text.
  u32 as_before(const Element& element) const;
  u32 as_after(const Element& element) const;
  bool looks_back() const { return before_mask_ != 0; }
  bool reads_last_scalar() const;  // of a cluster, and not only its first

  // Whether the assertion has one value at all positions with these contexts.
  bool settles(const Instruction& assertion, u32 before, u32 after) const;
  // Whether `as_before` tells if this atom of a lookbehind matches the element.
  bool covers(const Instruction& atom) const;

 private:
  static constexpr u32 kMaxAtoms = 12;

  void require(const Instruction& assertion);
  u32 describe(const Element& element, u32 mask) const;

  const Program& program_;
  Level level_;
  u32 atom_count_ = 0;
  u32 atoms_[kMaxAtoms] = {};  // the addresses of the atoms for which `covers` holds
  u32 before_mask_ = 0;
  u32 after_mask_ = 0;
};

}  // namespace unirex::detail
