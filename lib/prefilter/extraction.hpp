// Literal extraction. A needle is what the text must look like where one path through the code
// begins: a short row of byte classes.
#pragma once

#include "base/vector.hpp"
#include "compile/program.hpp"
#include "prefilter/spelling.hpp"
#include "scan/teddy.hpp"

namespace unirex::detail {

inline bool asserts(const Instruction& at, Assertion kind) {
  return at.op == Op::assertion && at.assertion() == kind && !at.has(Instruction::kNegated);
}

// Whether the instruction at `pc` opens a positive lookaround of that direction.
inline bool requires_look(Slice<Instruction> code, u32 pc, bool behind) {
  const Instruction& at = code[pc];
  return at.op == Op::look && !at.has(Instruction::kNegated) &&
         code[at.target() - 1].has(Instruction::kBackward) == behind;
}

struct Needle {
  static constexpr u32 kMaxLength = scan::Teddy::kMaxColumns;

  const ByteClass& at(u32 offset) const { return offset < length ? classes[offset] : kAnyByte; }
  Probability frequency_before(u32 offset) const {
    Probability product = kCertain;
    for (u32 i = 0; i < offset; ++i) product = both(product, classes[i].frequency);
    return product;
  }

  ByteClass classes[kMaxLength];
  u32 length;
};

// Wherever a match reaches some instruction, the text fits one of these.
struct Needles {
  static constexpr u32 kMaxCount = 24;

  Slice<Needle> slice() const { return {list, list + count}; }

  Needle list[kMaxCount];
  // What any needle allows at each offset, without the bytes that a union of nibbles adds.
  ByteSet exact[Needle::kMaxLength];
  u32 count;
  u32 shortest;         // how many of their bytes surely lie inside the text
  u32 behind;           // how many lie before the instruction's position
  bool may_start_text;  // those may be missing, at the start of the text
  bool has_more_paths;  // than there are needles, or than the work allowed
};

class Extractor {
 public:
  Extractor(const Program& program, const ByteFrequencies& frequencies, Speller& speller,
            const Allocator& allocator);

  // `previous`, if not null, holds the byte before the instruction's position. False if some path
  // has no known byte, or memory ran out. Needles get shorter where the work allowed runs out.
  bool extract(u32 pc, const ByteSet* previous, size_t most_work, Needles& needles);
  size_t work() const { return work_; }  // of the latest call

 private:
  static constexpr u32 kVisits = 128;
  static constexpr u32 kRecentWrites = 7;

  // A needle's path that has come to `pc`. Those at one offset form a list.
  struct Thread {
    u32 pc;
    u32 needle;
    u32 next;
  };
  // The needles that have been at an instruction at the offset in hand.
  struct Visit {
    u32 pc;
    u32 needles;  // a bit for each
    u32 step;
  };

  void start_afresh();
  void read_behind(u32 pc);
  bool read_lookbehind(u32 body);
  void follow(u32 pc, u32 offset, u32 limit);
  bool only_match_follows(u32 pc) const;
  bool close_over(const Thread& thread);
  void advance(const Thread& thread, u32 offset);
  void extend(u32 parent, u32 offset, u32 pc);
  u32 branch(u32 parent, u32 offset);
  void write(u32 needle, u32 offset, const ByteClass& bytes);
  void write(u32 needle, u32 offset, Slice<ByteClass> classes);
  void end_needle(u32 needle, u32 length);
  void schedule(u32 pc, u32 needle, u32 offset);

  Slice<Instruction> code_;
  const ByteFrequencies& frequencies_;
  Speller& speller_;
  Needles* needles_ = nullptr;
  Vector<Thread> threads_;
  Vector<u32> pending_;
  Vector<u32> reached_;  // the atoms and line ends that the thread at hand can go on with
  u32 heads_[Needle::kMaxLength] = {};
  Visit visits_[kVisits] = {};  // by pc modulo their number; a forgotten visit only repeats work
  NibbleSet written_[Needle::kMaxLength][kRecentWrites] = {};  // known to be in Needles::exact
  u32 step_ = 0;                                               // counts the offsets of all calls
  u32 limit_ = 0;                                              // of the offsets to follow
  u32 first_clone_ = 0;                                        // of the thread at hand
  u32 ways_ = 0;                                               // that it has taken
  size_t work_ = 0;  // instructions and spellings looked at in this call
  size_t most_work_ = 0;
  bool backward_ = false;
  bool failed_ = false;
};

}  // namespace unirex::detail
