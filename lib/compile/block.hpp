// The block that holds a program. One that was compiled at run time has its Owner in front. Either
// kind ends in the address of the code for subroutines, if it needs that.
#pragma once

#include <atomic>

#include "base/memory.hpp"
#include "compile/program.hpp"
#include "config.hpp"

namespace unirex::detail {

// Whether programs on the heap keep warm searchers between calls: see api/pool.hpp.
inline constexpr bool kPoolsSearchers =
    config::kOptimizeForSpeed && config::kHeap && std::atomic<void*>::is_always_lock_free;

struct alignas(8) Owner {
  Allocator allocator;
  void* pool[kPoolsSearchers ? 5 : 1] = {};  // room for a Pool; all zeros is an empty one
};

inline Owner& owner_of(const Program& program) {
  return const_cast<Owner*>(reinterpret_cast<const Owner*>(&program))[-1];
}

// An empty allocator for a program that was generated ahead of time.
inline Allocator allocator_of(const Program& program) {
  return program.allocated ? owner_of(program).allocator : Allocator{};
}

using SubroutinesPointer = const Subroutines*;

constexpr size_t subroutines_offset(const Program& program) {
  return (program.size + alignof(SubroutinesPointer) - 1) & ~(alignof(SubroutinesPointer) - 1);
}

inline const SubroutinesPointer& subroutines_of(const Program& program) {
  return *reinterpret_cast<const SubroutinesPointer*>(reinterpret_cast<const u8*>(&program) +
                                                      subroutines_offset(program));
}

constexpr size_t block_size(const Program& program) {
  return sizeof(Owner) + subroutines_offset(program) + sizeof(void*);  // the SubroutinesPointer
}

inline void free_program(const Program* program) {
  if (program == nullptr || !program->allocated) return;
  release(allocator_of(*program), &owner_of(*program), block_size(*program));
}

}  // namespace unirex::detail
