// For a pattern that is only a few literals: proves a match by comparing the text with their usual
// spellings, which costs far less than starting an engine.
#pragma once

#include "base/vector.hpp"
#include "compile/program.hpp"

namespace unirex::detail {

// Up to eight bytes of a word. Under `mask`, the text must equal one of the two values.
struct WordPiece {
  u8 mask[8];
  u8 values[2][8];
  u8 offset;
  u8 word_length;
  u8 following;  // pieces of the same word
};

// Leaves `pieces` empty if the program is of another kind, or memory is short.
void spell_words(const Program& program, Vector<WordPiece>& pieces);

// The end of the word that stands at `at`, or null if none is seen to.
inline const u8* match_word(Slice<WordPiece> pieces, const u8* at, const u8* end) {
  const auto load = [](const u8* bytes) {
    u64 word = 0;
    __builtin_memcpy(&word, bytes, sizeof word);
    return word;
  };
  for (const WordPiece* piece = pieces.first; piece != pieces.last; ++piece) {
    if (end - at < piece->offset + 8) return nullptr;
    const u64 text = load(at + piece->offset) & load(piece->mask);
    if (min(text ^ load(piece->values[0]), text ^ load(piece->values[1])) != 0) {
      piece += piece->following;
    } else if (piece->following == 0) {
      return at + piece->word_length;
    }
  }
  return nullptr;
}

}  // namespace unirex::detail
