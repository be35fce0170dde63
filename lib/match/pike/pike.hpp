// The Pike VM runs all the threads of an NFA side by side. It is the slowest engine, but its memory
// does not depend on the text, so it is the one that a small fixed buffer can count on.
#pragma once

#include "match/environment.hpp"
#include "match/query.hpp"

namespace unirex::detail {

// What it takes from a buffer allocator.
u64 pike_memory(const Program& program, u32 slot_count);

// For a program without kIrregular.
Outcome pike_search(Environment& environment, const Query& query, Found& found);

}  // namespace unirex::detail
