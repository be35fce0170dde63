// A needle is what the text must look like where one path through the code begins.
#pragma once

#include "base/vector.hpp"
#include "compile/program.hpp"
#include "prefilter/spelling.hpp"
#include "scan/teddy.hpp"

namespace unirex::detail {

inline bool asserts(const Instruction& at, Assertion kind) {
  return at.op == Op::assertion && at.a == static_cast<u32>(kind) && !at.has(Instruction::kNegated);
}

// A floor for odds, which keeps their products clear of the slow, denormal numbers.
inline constexpr float kNegligible = 1e-12F;

struct Needle {
  static constexpr u32 kMaxLength = scan::Teddy::kMaxColumns;

  float odds(u32 offset) const { return offset < length ? spots[offset].odds : 1; }
  float odds_before(u32 offset) const {
    float product = 1;
    for (u32 i = 0; i < offset; ++i) product = max(product * spots[i].odds, kNegligible);
    return product;
  }

  Spot spots[kMaxLength];
  u32 length;
};

// Wherever a match reaches some instruction, the text fits one of these.
struct Needles {
  static constexpr u32 kMaxCount = 32;

  explicit Needles(const Allocator& allocator) : list(allocator) {}

  Vector<Needle> list;
  u32 shortest = 0;               // how many of their spots surely lie inside the text
  u32 lead = 0;                   // how many lie before the instruction's position
  bool lead_is_optional = false;  // at the start of the text
};

class NeedleFinder {
 public:
  NeedleFinder(const Program& program, const ByteOdds& odds, Speller& speller,
               const Allocator& allocator);

  // `previous`, if not null, holds the byte before the instruction's position. False if some path
  // has no known byte, or memory ran out. Needles get shorter where the allowed work runs out.
  bool find(u32 pc, const ByteSet* previous, Needles& needles);
  size_t work_done() const { return work_done_; }  // by all calls
  size_t work_allowed() const;                     // to each

 private:
  // A needle's path that has come to `pc`. Those at one offset form a list.
  struct Thread {
    u32 pc;
    u32 needle;
    u32 next;
  };
  struct Visit {
    u32 step;
    u32 needles;  // a bit for each that has been here in that step
  };

  void read_lead(Needles& needles);
  bool prepend(Needles& needles, const Instruction& atom);
  bool gather(const Thread& thread);
  bool ends_line_and_match(u32 pc) const;
  void advance(Needles& needles, const Thread& thread, u32 offset);
  void extend(Needles& needles, u32 parent, u32 offset, u32 pc);
  u32 branch(Needles& needles, u32 parent, u32 offset);
  void write(Needles& needles, u32 needle, u32 offset, Slice<Spot> spots);
  void schedule(u32 pc, u32 needle, u32 offset);

  Slice<Instruction> code_;
  const ByteOdds& odds_;
  Speller& speller_;
  Vector<Thread> threads_;
  Vector<Visit> visits_;  // for each instruction
  Vector<u32> pending_;
  Vector<u32> reached_;  // the atoms and line ends that the thread at hand can go on with
  u32 heads_[Needle::kMaxLength] = {};
  u32 step_ = 0;          // counts the offsets of all calls
  u32 first_clone_ = 0;   // of the thread at hand
  u32 ways_ = 0;          // that it has taken
  size_t work_done_ = 0;  // instructions and spellings looked at
  size_t work_limit_ = 0;
  bool failed_ = false;
};

}  // namespace unirex::detail
