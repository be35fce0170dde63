// The states of the lazy DFA and the transitions between them, made when a search first needs them.
//
// A state is a list of threads in priority order. It also knows how many of them were born at the
// latest position that a transition flagged as a start, so a match usually comes with its start and
// needs no backward pass. A match is reported on the element after it, which assertions can see.
#pragma once

#include "base/interner.hpp"
#include "match/alphabet.hpp"
#include "match/closure.hpp"

namespace unirex::detail {

// What happens at the position before the symbol is consumed.
struct Transition {
  enum Flag : u32 {
    kMatch = 1,      // a match ends here
    kStart = 2,      // the threads that go on were all born here
    kIdle = 4,       // no thread is left, and the search goes on
    kDead = 8,       // the search is over
    kEmit = 16,      // the match that ends here is final, and the next search has already begun
    kFound = 32,     // with kDead: there was a match
    kUnsure = 64,    // with kMatch or kFound: it may start later than the latest kStart
    kAsk = 128,      // nothing else is known: it depends on more of the text
    kMissing = 256,  // nothing else is known: it has not been made yet
  };
  static constexpr u32 kRuleShift = 9;  // above the flags, the address of the match instruction

  u32 next;  // a state is the offset in bytes of its row
  u32 flags;
};

class States {
 public:
  enum class Start : u8 { seeking, anchored, whole };

  // The ASCII bytes on which a state is known to come back to itself, all with the same flags.
  struct Loop {
    ByteSet bytes;
    u32 flags;
  };

  static bool can_run(const Program& program, size_t memory_limit);

  States(const Program& program, Text& text, const Allocator& allocator, size_t memory_limit);
  States(const States&) = delete;
  States& operator=(const States&) = delete;
  ~States();
  bool prepare();  // false if memory is short

  const Alphabet& alphabet() const { return alphabet_; }
  const Transition* table() const { return table_.begin(); }
  static const Transition& entry(const Transition* table, size_t state, u32 symbol) {
    const auto* column = reinterpret_cast<const u8*>(table + symbol);
    // Only the load may wait for the state, so keep the compiler from adding that in first.
    asm("" : "+r"(column));
    return *reinterpret_cast<const Transition*>(column + state);
  }

  // These two may empty the cache, which changes table() and ends every state but the one they
  // return. They fail, with kNone or kMissing, if memory or credit is short.
  u32 start(Start how, const u8* at) {
    const u32 symbol = symbol_before(at);
    const size_t slot = size_t{3} * symbol + static_cast<size_t>(how);
    return slot < starts_.size() && starts_[slot] != 0 ? starts_[slot] - 1 : make_start(how, at);
  }
  // Also sets `next` to the end of the element at `at`.
  Transition step(u32 state, const u8* at, const u8*& next);

  Loop* loop_of(u32 state, u32 flags);  // null if memory is short

  // Making transitions is paid for out of the steps that searching takes, on any engine. So a
  // pattern with too many states costs only a few times what the other engines would.
  void earn(u64 steps) { credit_ += static_cast<std::int64_t>(8 * steps >> times_full_); }

 private:
  class Walk;

  // A state's key is these words, then the addresses of its threads.
  enum : u8 { kModeWord, kBeforeWord, kOldestWord, kThreadWords };

  u32 symbol_before(const u8* at) const {
    if (!alphabet_.contexts().looks_back() || at == text_.begin()) return Alphabet::kEdge;
    const bool plain = program_.level != Level::grapheme ||
                       (at[-1] != '\n' && (at - 1 == text_.begin() || at[-2] < 0x80));
    return plain ? alphabet_.of_byte(at[-1]) : Alphabet::kUnknown;
  }
  u32 symbol_of(const Element& element);
  u32 make_start(Start how, const u8* at);
  u32 number_of(u32 state) const { return entry(table(), state, Alphabet::kUnknown).next; }
  u32 answers_at(const u8* at);
  u32 advance(Slice<u32> state, u32 symbol, const Element& element, bool& asked);
  u32 add_state(Slice<u32> key);
  bool make_room(u32& state);

  const Program& program_;
  Text& text_;
  size_t memory_limit_;
  Alphabet alphabet_;
  void* closure_memory_;
  Closure closure_;

  std::int64_t credit_;
  u32 times_full_ = 0;

  Interner keys_;
  // A row has a transition for each symbol. The one for kUnknown holds the state's number.
  Vector<Transition> table_;
  u32 columns_ = 16;
  Vector<u32> starts_;        // by symbol and Start: a state plus one, or 0
  Vector<u32> loop_numbers_;  // by state: an index in loops_ plus one, or 0
  Vector<Loop> loops_;
  Vector<Instruction> assertions_;  // each kind that the program has, once
  Interner questions_;              // state, symbol and the values of the assertions
  Vector<Transition> replies_;
  Vector<u32> key_;  // the state being made
};

}  // namespace unirex::detail
