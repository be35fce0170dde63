// For a pattern that is only a few literals: proves a match by comparing the text with their usual
// spellings. Finding all of a Russian name took 57 us with this, 96 with an engine at each hit, and
// 184 with the walk of trie_walk.hpp.
#pragma once

#include "base/vector.hpp"
#include "compile/program.hpp"

namespace unirex::detail {

// Up to eight bytes of a literal. Under `mask`, the text must equal one of the two values.
struct LiteralPiece {
  u8 mask[8];
  u8 values[2][8];
  u8 offset;
  u8 literal_length;
  u8 following;  // pieces of the same literal
};

// Leaves `pieces` empty if the program is of another kind, or memory is short.
void list_exact_literals(const Program& program, Vector<LiteralPiece>& pieces);

// Whether the code is one row of atoms, each of which matches one NFD form, apart from case.
bool is_one_literal(const Program& program);

// The end of the literal that stands at `at`, or null if none is seen to.
inline const u8* match_exact_literal(Slice<LiteralPiece> pieces, const u8* at, const u8* end) {
  const auto load = [](const u8* bytes) { return load_unaligned<u64>(bytes); };
  for (const LiteralPiece* piece = pieces.first; piece != pieces.last; ++piece) {
    if (end - at < piece->offset + 8) return nullptr;
    const u64 text = load(at + piece->offset) & load(piece->mask);
    if (min(text ^ load(piece->values[0]), text ^ load(piece->values[1])) != 0) {
      piece += piece->following;
    } else if (piece->following == 0) {
      return at + piece->literal_length;
    }
  }
  return nullptr;
}

}  // namespace unirex::detail
