// What the code before a cut can consume, so that a hit at the cut bounds where a match starts.
#pragma once

#include "compile/program.hpp"
#include "prefilter/spelling.hpp"

namespace unirex::detail {

// The text that one part of the code consumes.
struct Stretch {
  // The furthest that it can reach back from `at`, but not beyond `from`. It never gives an
  // earlier place for a later `at`, so the bound also holds for matches that use a later hit.
  const u8* back_up(Bytes text, const u8* from, const u8* at) const;

  ByteSet bytes;
  u32 most;          // scalars, or with `any_cluster` clusters; or kNone
  u32 pc;            // where the part begins
  bool required;     // it always consumes something
  bool any_cluster;  // it also consumes any cluster with a byte outside ASCII
};

// Reads the code from its start, stopping at each cut: an instruction that no forward jump passes
// over, so that every match goes through it.
class CutWalker {
 public:
  static constexpr u32 kMaxStretches = 6;

  CutWalker(const Program& program, Speller& speller) : program_(program), speller_(speller) {}

  u32 pc() const { return pc_; }
  Slice<Stretch> before() const { return {stretches_, stretches_ + count_}; }
  // Whether the last part was one element of one length, which a needle passes over at no loss.
  bool after_plain_atom() const { return plain_; }

  // What the byte before the cut must be, or null.
  const ByteSet* previous_byte() const;

  bool next();  // false if there is no further cut

 private:
  void add_atom(Stretch& stretch, const Instruction& atom, u32 times);
  void join(u32 index);

  const Program& program_;
  Speller& speller_;
  Stretch stretches_[kMaxStretches + 1] = {};
  u32 count_ = 0;
  u32 pc_ = 0;
  u32 steps_ = 0;
  u32 unclaimed_ = 0;  // the code from here on is in no stretch yet
  bool plain_ = true;
};

}  // namespace unirex::detail
