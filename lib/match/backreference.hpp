// Compares the text at a position with what a group captured.
#pragma once

#include "match/text.hpp"

namespace unirex::detail {

// The position after matching `group` from `at`, in the direction of the reference, or null.
const u8* match_reference(Text& text, const Instruction& reference, Bytes group, const u8* at);

}  // namespace unirex::detail
