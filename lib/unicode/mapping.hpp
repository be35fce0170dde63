// The properties whose values are strings: the case mappings, Bidi_Mirroring_Glyph and others. A
// value is held as the first scalar that has it, so that a Property stays a few numbers.
#pragma once

#include "base/types.hpp"
#include "unirex/error.hpp"

namespace unirex::detail::unicode {

// Reads a value, which is literal text with the escapes \xHH, \uHHHH, \UHHHHHHHH, \x{…} and \u{…}.
// Returns the first scalar that the list maps to it, or kNone if no scalar has that value.
Result<u32> find_mapped_value(u32 list, Bytes text);

// Calls `visit` with each scalar that the list maps to the same value as `example`, in order.
void for_each_mapped_alike(u32 list, char32_t example,
                           void (*visit)(void* context, char32_t scalar), void* context);

}  // namespace unirex::detail::unicode
