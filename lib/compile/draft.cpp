// Writing to a draft within the size limit.
#include "compile/draft.hpp"

#include "config.hpp"

namespace unirex::detail {
namespace {

constexpr size_t kLarge = size_t{1} << 20;
constexpr size_t kHuge = size_t{16} << 20;

// A table that has grown large gets its room at once, since each doubling touches it all again.
// That is free only on the heap, where memory costs nothing until it is touched.
template <class T>
void grow_early(Vector<T>& table, size_t room, bool& tried) {
  table.may_move();
  const bool on_heap = table.allocator().allocate == nullptr;
  if (table.bytes_used() < kLarge || !on_heap || std::exchange(tried, true)) return;
  static_cast<void>(table.reserve_more((min(room, kHuge) + kLarge) / sizeof(T)));
}

}  // namespace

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
      literal(memory),
      groups(memory) {}

bool Draft::fits(u64 bytes) {
  if (bytes > room && !failed()) error = &kProgramTooLarge;
  return !failed();
}

bool Draft::charge(u64 bytes) {
  if (!fits(bytes)) return false;
  if constexpr (config::kOptimizeForSpeed) {
    // Large classes fill the edges and the words together, so those have a try each. The code
    // shares one: a third such block would leave little of the 64 MiB that a refusal may take.
    grow_early(code, room, has_grown);
    grow_early(narrow_edges, room, has_grown);
    grow_early(words, room, words_have_grown);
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
