// Turns literal text into atoms: it is cut into elements, normalised and folded here.
#pragma once

#include "compile/classes.hpp"

namespace unirex::detail {

class LiteralCompiler {
 public:
  LiteralCompiler(Draft& draft, ClassCompiler& classes);

  // `flags` go on every instruction, and kBackward among them reverses the order. The code is a
  // row of atoms, except under full folding.
  void emit(const syntax::Node& literal, u8 flags);

  // The class that matches as this literal does, if it is one ASCII character; otherwise kNone.
  u32 as_class(const syntax::Node& literal);

 private:
  // A place in the folded text of a literal where an element of the text may end.
  struct Boundary {
    // Whether one element may also span it: as a full folding with several scalars, or otherwise.
    enum class Join : u8 { never, by_pair, always };
    u32 offset;  // in key_
    Join join;
    u32 waiting;  // the chain of jumps to its code
  };

  void emit_atom(Op op, u32 operand);
  void emit_key(Slice<u32> key);
  Instruction atom_of_byte(u8 byte) const;
  const u8* emit_ascii(Bytes text);
  void emit_element(Bytes element);
  void emit_row(Bytes text);
  bool add_boundary(u8 state, char32_t scalar, bool text_breaks);
  bool find_boundaries(Bytes text);
  void emit_graph();

  Draft& draft_;
  ClassCompiler& classes_;
  Level level_ = Level::grapheme;
  Fold fold_ = Fold::none;
  bool bare_ = false;
  u8 flags_ = 0;
  Vector<u32> key_;
  Vector<Boundary> boundaries_;
};

}  // namespace unirex::detail
