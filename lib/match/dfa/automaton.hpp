// The states of the lazy DFA and the transitions between them, made when a search first needs them.
//
// The table has a column for each symbol seen so far, so it is as narrow as the text allows, and a
// new symbol or state moves nothing that a search holds. Where symbols are hundreds, the late and
// so rarer ones have their transitions in a hash table instead.
#pragma once

#include <bit>

#include "match/dfa/alphabet.hpp"
#include "match/dfa/columns.hpp"
#include "match/dfa/determinizer.hpp"

namespace unirex::detail {

class Automaton {
 public:
  // A view of the transitions. It is valid until the next call of `start` or `step`.
  struct Table {
    // The address of the column does not depend on the state, so the processor works it out ahead.
    // Each state then waits for just one load.
    UNIREX_ALWAYS_INLINE Transition in_column(size_t offset, size_t state) const {
      const u8* column = cells + offset;
      UNIREX_OPAQUE(column);
      const auto both = load_unaligned<u64>(column + state);
      const auto [low, high] = std::pair{static_cast<u32>(both), static_cast<u32>(both >> 32U)};
      return std::endian::native == std::endian::little ? Transition{low, high}
                                                        : Transition{high, low};
    }
    Transition at(size_t state, u32 symbol) const { return in_column(symbol * column_size, state); }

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
  const Columns& columns() const { return columns_of_text_; }
  Table table() const { return {reinterpret_cast<const u8*>(cells_), rows_ * sizeof(Transition)}; }
  const u32* actions() const { return actions_.words(); }  // a transition's number is an offset

  // The state in which a search of this kind begins at `at`. On failure it returns kNone, and
  // `failure` says why.
  u32 start(u32 search_mode, const u8* at) {
    const size_t slot = size_t{symbol_before(at)} * kStartModes + search_mode;
    return slot < starts_.size() && starts_[slot] != 0 ? starts_[slot] - 1U
                                                       : make_start(search_mode, at);
  }
  // The transition on the element at `at`, which is made if need be. Sets `next` to the end of that
  // element. On failure the transition has kMissing. A full cache is emptied, and that is a failure
  // too, since no state that the caller holds is valid after it.
  Transition step(u32 state, const u8* at, const u8*& next);
  // Asks the policy whether to go on, and fails if not.
  bool review() { return environment_.policy.review() || fail(environment_.policy.verdict()); }
  void clear_if_large();  // call it when the DFA has been abandoned
  Outcome failure() const { return failure_; }

  bool has_no_threads(size_t state) const {
    return keys_[static_cast<u32>(state / sizeof(Transition))].size() == Determinizer::kThreadWords;
  }
  bool first_thread_needs_element(size_t state) const {
    return determinizer_.first_thread_needs_element(
        keys_[static_cast<u32>(state / sizeof(Transition))]);
  }
  Loop* loop_of(u32 state, u32 flags);  // null if memory is short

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
  void note_element(Bytes element, u32 symbol);
  void point_at_columns();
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
  Columns columns_of_text_;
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
