// Writing single characters of a pattern.
#pragma once

#include "unirex/sink.hpp"

namespace unirex::detail {

inline void write_char(char letter, Sink& sink) { sink.write({&letter, 1}); }

// \xHH for ASCII, else \uHHHH or \UHHHHHHHH. ICU reads these too, in sets and in regexes.
void write_hex_escape(char32_t scalar, Sink& sink);

}  // namespace unirex::detail
