// The memory of a closure: a stack with room for every instruction that can push, then the marks.
#include "match/closure.hpp"

#include <cstring>

namespace unirex::detail {

u64 Closure::stack_size(const Program& program) {
  return u64{program.code.count - program.atom_count} * (program.loop_depth + 1) * sizeof(Pending);
}

u64 Closure::memory_for(const Program& program) {
  return stack_size(program) + u64{program.code.count} * (program.loop_depth + 1);
}

Closure::Closure(const Program& program, void* memory)
    : code_(program[program.code]),
      stack_(static_cast<Pending*>(memory)),
      visited_(memory != nullptr ? static_cast<u8*>(memory) + stack_size(program) : nullptr),
      visited_size_(code_.size() * (program.loop_depth + 1)) {}

void Closure::begin_position() {
  if (++generation_ != 0) return;
  std::memset(visited_, 0, visited_size_);
  generation_ = 1;
}

}  // namespace unirex::detail
