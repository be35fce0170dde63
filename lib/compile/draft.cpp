// Writing to a draft within the size limit.
#include "compile/draft.hpp"

namespace unirex::detail {

Draft::Draft(syntax::Tree& source, const Allocator& memory)
    : tree(source),
      allocator(memory),
      room(source.limits.program_size),
      code(memory),
      classes(memory),
      tests(memory),
      words(memory),
      narrow_edges(memory),
      runs(memory),
      guards(memory),
      groups(memory) {}

bool Draft::charge(u64 bytes) {
  if (failed()) return false;
  if (bytes > room) {
    error = &kProgramTooLarge;
    return false;
  }
  room -= static_cast<size_t>(bytes);
  return true;
}

u32 Draft::emit(Op op, u32 a, u32 b, u8 flags) {
  const Instruction instruction{op, Level::syntax_default, Fold::none, flags, a, b};
  return charge(sizeof instruction) && check(code.push(instruction)) ? here() - 1 : 0;
}

void Draft::point_here(u32 chain) {
  while (chain != kNone && !failed()) {
    const u32 next = code[chain].a;
    code[chain].a = here();
    chain = next;
  }
}

}  // namespace unirex::detail
