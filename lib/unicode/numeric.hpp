// Reads the value of \p{nv=...}, which is compared as a number (UAX #44 LM1).
#pragma once

#include "base/types.hpp"

namespace unirex::detail::unicode {

// Takes an integer, a decimal or a fraction, with an optional sign. A decimal with eight places or
// more also stands for a fraction that it rounds. Returns the symbol of the number in the list of
// Numeric_Value, one that the list lacks if no scalar has that value, or kNone if it is no number.
u32 find_numeric_value(Bytes text);

}  // namespace unirex::detail::unicode
