// The engine of last resort: it steps all threads together, in time linear in the text and in
// memory that depends only on the program. It takes programs without Program::kIrregular.
#pragma once

#include "match/query.hpp"
#include "match/text.hpp"

namespace unirex::detail {

// The size of the one block that a search for so many slots allocates.
u64 pike_memory(const Program& program, u32 slot_count);

Outcome pike_search(const Program& program, Text& text, Query& query, const Allocator& allocator);

}  // namespace unirex::detail
