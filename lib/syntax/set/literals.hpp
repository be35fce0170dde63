// The characters of a UnicodeSet, in each way that they can be written.
#pragma once

#include "syntax/reader.hpp"

namespace unirex::detail::syntax {

void skip_set_spaces(Reader& reader);

struct SetLiteral {
  bool is_sequence = false;  // its scalars are one named thing, and not a list
  Error error;               // has no position
};

// Appends the code points of the character or escape that comes next. Needs !reader.done().
SetLiteral read_set_literal(Reader& reader, Vector<char32_t>& out);

}  // namespace unirex::detail::syntax
