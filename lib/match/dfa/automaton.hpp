// The states of the lazy DFA and the transitions between them, made when a search first needs them.
//
// The table has a column for each symbol seen so far, so it is as narrow as the text allows, and a
// new symbol or state moves nothing that a search holds. Where symbols are hundreds, the late and
// so rarer ones have their transitions in a hash table instead.
#pragma once

#include "match/dfa/alphabet.hpp"
#include "match/dfa/determinizer.hpp"

namespace unirex::detail {

class Automaton {
 public:
  // Lasts until the next call of `start` or `step`.
  struct Table {
    UNIREX_ALWAYS_INLINE const Transition& at(size_t state, u32 symbol) const {
      const u8* column = cells + symbol * column_size;
      // Only the load may wait for the state, so keep the compiler from adding that in first.
      UNIREX_OPAQUE(column);
      return *reinterpret_cast<const Transition*>(column + state);
    }

    const u8* cells;
    size_t column_size;
  };

  // The ASCII bytes on which a state is known to come back to itself, all with the same flags.
  struct Loop {
    ByteSet bytes;
    u32 flags;
  };

  Automaton(Environment& environment, Backtracker& backtracker);
  Automaton(const Automaton&) = delete;
  Automaton& operator=(const Automaton&) = delete;
  ~Automaton() { release_table(); }
  bool prepare();  // false if memory is short

  const Alphabet& alphabet() const { return alphabet_; }
  Table table() const { return {reinterpret_cast<const u8*>(cells_), rows_ * sizeof(Transition)}; }
  const u32* action(u32 number) const { return actions_[number].first; }

  // These two fail, with kNone or kMissing, and then `failure` says why. A full cache is emptied,
  // which is a failure too, since it ends every state.
  u32 start(u32 search_mode, const u8* at) {
    const size_t slot = size_t{symbol_before(at)} * kStartModes + search_mode;
    return slot < starts_.size() && starts_[slot] != 0 ? starts_[slot] - 1U
                                                       : make_start(search_mode, at);
  }
  // Also sets `next` to the end of the element at `at`. The limit is for questions.
  Transition step(u32 state, const u8* at, const u8*& next, const StepLimit& limit);
  Outcome failure() const { return failure_; }

  Loop* loop_of(u32 state, u32 flags);  // null if memory is short

  // The steps that it may still spend on making transitions.
  std::int64_t credit = 0;

 private:
  struct Question {
    u32 pc;
    Transition answers[2];
  };

  u32 symbol_before(const u8* at) const {
    const Text& text = environment_.text;
    if (at == text.begin() || !alphabet_.contexts().looks_back()) return Alphabet::kEdge;
    const bool plain = environment_.program.level != Level::grapheme ||
                       (at[-1] != '\n' && (at - 1 == text.begin() || at[-2] < 0x80));
    return plain ? alphabet_.of_byte(at[-1]) : Alphabet::kUnknown;
  }
  Alphabet::Read read(const u8* at);
  u32 make_start(u32 search_mode, const u8* at);
  u32 add_state(Slice<u32> key);
  Transition* find_cell(u32 state, u32 symbol);
  Transition make_transition(u32 state, u32 symbol, const u8* at);
  bool store(Transition made, u32 state, u32 symbol, size_t known_answers);
  bool resize_table(size_t rows, size_t columns);
  void release_table();
  size_t bytes_held() const;
  void clear();
  bool fail(Outcome outcome);

  Environment& environment_;
  Alphabet alphabet_;
  Questions questions_;
  Determinizer determinizer_;
  Outcome failure_ = Outcome::none;

  Transition* cells_ = nullptr;
  size_t rows_ = 0;
  size_t columns_ = 0;
  Interner keys_;
  Interner actions_;
  Vector<u32> starts_;        // by the symbol before and the mode: a state plus one, or 0
  Vector<u32> loop_numbers_;  // by state: an index in loops_ plus one, or 0
  Vector<Loop> loops_;
  Vector<Question> decisions_;  // a tree for each transition with kAsk
  Interner sparse_keys_;        // a state and a symbol that has no column
  Vector<Transition> sparse_cells_;
};

}  // namespace unirex::detail
