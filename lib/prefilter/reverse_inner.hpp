// Reverse inner: the scan looks for a literal inside the pattern, and from a hit backs up over what
// the code before it could have consumed. That gives a lower bound for the start of the match.
#pragma once

#include "compile/program.hpp"
#include "prefilter/spelling.hpp"

namespace unirex::detail {

// The text that one part of the code consumes.
struct Segment {
  // The furthest that it can reach back from `at`, but not beyond `from`. It never gives an earlier
  // place for a later `at`; otherwise a match that uses a later hit could start before the bound
  // from the first hit, and be missed.
  const u8* back_up(Bytes text, const u8* from, const u8* at) const;

  ByteSet bytes;
  u32 most;          // scalars, or with `any_cluster` clusters; or kNone
  u32 pc;            // where the part begins
  bool required;     // it always consumes something
  bool any_cluster;  // it also consumes any cluster with a byte outside ASCII
};

// Reads the code from its start, stopping at each dominator: an instruction that no forward jump
// passes over, so that every match goes through it.
class DominatorWalker {
 public:
  static constexpr u32 kMaxSegments = 6;

  DominatorWalker(const Program& program, Speller& speller)
      : program_(&program), speller_(&speller) {}

  u32 pc() const { return pc_; }
  Slice<Segment> before() const { return {segments_, segments_ + count_}; }
  // Whether the last part was one element of one length, which a needle passes over at no loss.
  bool after_fixed_length() const { return fixed_length_; }

  // What the byte before the dominator must be, or null.
  const ByteSet* previous_byte() const;

  bool next();  // false if there is no further dominator
  // At a positive lookahead: every match goes through its body too. The walk then ends with that.
  void enter_lookahead() { ++pc_; }

 private:
  void add_atom(Segment& segment, const Instruction& atom, u32 times);
  void join(u32 index);

  const Program* program_;
  Speller* speller_;
  Segment segments_[kMaxSegments + 1] = {};
  u32 count_ = 0;
  u32 pc_ = 0;
  u32 steps_ = 0;
  u32 unclaimed_ = 0;  // the code from here on is in no segment yet
  bool fixed_length_ = true;
};

}  // namespace unirex::detail
