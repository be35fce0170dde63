// The Pike VM runs all the threads of an NFA side by side. It is the slowest engine, but its memory
// does not depend on the text, so it is the one that a small fixed buffer can count on.
#pragma once

#include "match/environment.hpp"
#include "match/query.hpp"

namespace unirex::detail {

// The bytes that a search with so many slots takes from a buffer allocator.
u64 pike_memory(const Program& program, u32 slot_count);

// The program must not have kIrregular.
Outcome pike_search(Environment& environment, const Query& query, Found& found);

}  // namespace unirex::detail
