// A literal that ignores marks, at the start of a pattern. Any letter of it may be followed by any
// number of marks, so a scan for bytes can test only the first few, and stops often. This compares
// the rest at a hit, far more cheaply than an engine. It looks only at starters, the scalars of
// combining class 0 in the NFD form, which no spelling reorders.
#pragma once

#include "compile/program.hpp"
#include "prefilter/frequencies.hpp"

namespace unirex::detail {

class BareLiteral {
 public:
  // False if the program does not start with one. It picks the element that the scan should seek.
  bool read(const Program& program, const ByteFrequencies& frequencies);
  u32 anchor_pc() const { return anchor_pc_; }
  u32 end_pc() const { return end_pc_; }
  bool is_whole_pattern() const { return whole_pattern_; }

  // Where the literal starts if that element is at `hit`; null if it is not there, or starts before
  // `from`. One that the end of the text cuts off counts as there, since more text may come.
  const u8* start_for(Bytes text, const u8* from, const u8* hit) const;

  // As Prefilter::confirm, if is_whole_pattern(). Exact literals cannot list the spellings, and
  // with an engine at each hit, finding a word in Vietnamese text took 136 us instead of 88.
  const u8* confirm(const u8* start, const u8* end) const;

 private:
  static constexpr u32 kMaxStarters = 32;

  bool append(Slice<u32> key);
  bool is_next(char32_t starter, u32 index) const;
  void pass_ascii(const u8*& at, const u8* end, u32& index) const;
  bool goes_on_from(const u8* hit, const u8* end) const;

  char32_t starters_[kMaxStarters] = {};  // folded, if case is ignored
  u32 count_ = 0;
  u32 anchor_ = 0;  // in starters_
  u32 anchor_pc_ = 0;
  u32 end_pc_ = 0;
  Fold fold_ = Fold::none;
  bool whole_pattern_ = false;  // and each element is one starter that joins no neighbour
};

}  // namespace unirex::detail
