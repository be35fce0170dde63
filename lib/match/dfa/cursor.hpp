// The DFA's innermost loops, one for each quick way to read a text. The cursor holds all that they
// change, and lives for one chunk, so that the compiler can keep it in registers.
#pragma once

#include "match/dfa/automaton.hpp"

namespace unirex::detail {

template <class Recorder>
struct DfaCursor {
  // Returns false, and stays where it is, if the transition has any of `stops`. An element that the
  // tables do not know has column 0, where all transitions are missing.
  UNIREX_ALWAYS_INLINE bool take(size_t column, size_t length) {
    const Transition transition = table.in_column(column, state);
    if (UNIREX_UNLIKELY(transition.has(stops))) return false;
    state = transition.next;
    notes.note(transition.flags, at);
    at += length;
    return true;
  }

  // Each of these takes elements for as long as its kind of reading can tell them.

  template <bool kClusters>
  UNIREX_ALWAYS_INLINE void take_bytes(const Columns& columns, const u8* limit) {
    while (at < limit && (!kClusters || at[1] < 0x80) && take(columns.of_byte(*at), 1)) {
    }
  }

  template <bool kClusters>
  UNIREX_ALWAYS_INLINE void take_pairs(Columns::Pairs pairs, const u8* limit) {
    while (at < limit) {
      const size_t length = Columns::Pairs::length(at);
      if ((kClusters && !is_quiet(at[length])) ||
          !take(pairs.symbol(at) * table.column_size, length))
        break;
    }
  }

  UNIREX_ALWAYS_INLINE void take_scalars(const Alphabet& alphabet, const u8* limit) {
    const Alphabet::Scalars scalars = alphabet.scalars();
    while (at < limit) {
      const auto [scalar, length] = scalars.read(at);
      const u32 symbol = *at < 0x80 ? alphabet.of_byte(*at) : scalar.symbol;
      if (symbol >= alphabet.dense_symbols() || !take(symbol * table.column_size, length)) break;
    }
  }

  // In Hindi or Thai, no branch predictor can tell whether the next scalar begins a cluster. So
  // this does the same work for every scalar. If that begins a cluster, the transition for the
  // cluster before it is taken, and otherwise one that stays put. Finding the words of the
  // benchmark's Indic text took 0.6 of the time of reading cluster by cluster.
  UNIREX_ALWAYS_INLINE void take_clusters(Alphabet::Scalars scalars, const u8* limit) {
    if (at >= limit) return;
    const auto [first, first_length] = scalars.read(at);
    if (!first.is_known()) return;
    size_t symbol = first.symbol;
    size_t long_symbol = first.long_symbol;
    u32 cluster_state = unicode::cluster_step(unicode::kClusterStart, first.cluster_class());
    for (const u8* next = at + first_length; next < limit;) {
      const auto [scalar, length] = scalars.read(next);
      if (UNIREX_UNLIKELY(!scalar.is_known())) return;
      cluster_state =
          unicode::cluster_step(cluster_state % unicode::kClusterBreak, scalar.cluster_class());
      const size_t begins = 0 - size_t{cluster_state / unicode::kClusterBreak};
      const auto choose = [begins](size_t if_begins, size_t otherwise) {
        return otherwise ^ ((if_begins ^ otherwise) & begins);
      };
      // Alphabet::kVaries is the symbol of the end of the text, whose transitions stop every
      // search.
      const Transition transition = table.at(state, static_cast<u32>(symbol));
      const auto flags = static_cast<u32>(transition.flags & begins);
      if (UNIREX_UNLIKELY((flags & stops) != 0)) return;
      state = choose(transition.next, state);
      notes.note(flags, at);
      at += static_cast<size_t>(next - at) & begins;
      symbol = choose(scalar.symbol, long_symbol);
      long_symbol = choose(scalar.long_symbol, long_symbol);
      next += length;
    }
  }

  const Automaton::Table table;
  const u32 stops;
  Recorder notes;
  size_t state;
  const u8* at;
};

}  // namespace unirex::detail
