// A program while it is being written: its tables as vectors. The first failure sticks, so the
// stages can write on and check once in a while.
#pragma once

#include "base/errors.hpp"
#include "base/vector.hpp"
#include "compile/program.hpp"
#include "syntax/tree.hpp"

namespace unirex::detail {

struct Draft {
  Draft(syntax::Tree& source, const Allocator& memory);

  bool failed() const { return error != nullptr; }

  // Records a failure if an allocation did not succeed, and returns whether all is well.
  bool check(bool allocated) {
    if (!allocated && error == nullptr) error = &kOutOfMemory;
    return error == nullptr;
  }

  // Counts bytes of the finished program, or of work toward it, against the size limit. It can move
  // `code`, `narrow_edges` and `words`.
  bool charge(u64 bytes);
  bool fits(u64 bytes);  // fails as that would, but counts nothing

  // Returns the address of the instruction. After a failure that is 0, which is safe to patch.
  u32 emit(Op op, u32 a = 0, u32 b = 0, u8 flags = 0);
  u32 here() const { return code.count(); }

  // Instructions that wait for a target are chained through their `a`, ending in kNone.
  void point_here(u32 chain);

  syntax::Tree& tree;
  const Allocator& allocator;
  const Error* error = nullptr;
  size_t room;             // what is left of the size limit
  bool has_grown = false;  // whether the code or the edges were offered all that room
  bool words_have_grown = false;
  Program header{};  // all but the size and the tables

  Vector<Instruction> code;
  Vector<Class> classes;
  Vector<Test> tests;
  Vector<u32> words;
  Vector<u16> narrow_edges;
  Vector<Run> runs;
  Vector<ByteSet> guards;
  Vector<scan::Literal> literal;
  Vector<Group> groups;
};

}  // namespace unirex::detail
