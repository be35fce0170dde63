// From a tree to a program, and the life of the block that holds it.
#pragma once

#include <string_view>

#include "compile/program.hpp"
#include "syntax/tree.hpp"
#include "unirex/error.hpp"

namespace unirex::detail {

// Uses up the tree. `pattern` is only kept, for Regex::pattern.
Result<const Program*> compile(syntax::Tree& tree, std::string_view pattern,
                               const Allocator& allocator);

// An empty allocator for a program that was generated ahead of time.
inline Allocator allocator_of(const Program& program) {
  return program.allocated ? reinterpret_cast<const Allocator*>(&program)[-1] : Allocator{};
}

inline void free_program(const Program* program) {
  if (program == nullptr || !program->allocated) return;
  void* block = const_cast<Allocator*>(reinterpret_cast<const Allocator*>(program) - 1);
  release(allocator_of(*program), block, sizeof(Allocator) + program->size);
}

}  // namespace unirex::detail
