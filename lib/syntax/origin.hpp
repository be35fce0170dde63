// A program remembers the syntax and the flags that its pattern began with, so that the builder can
// parse that pattern again as a part. The flags fill one word and the other choices one byte, which
// leaves room for 32 flags and 16 syntaxes.
#pragma once

#include "syntax/flags.hpp"

namespace unirex::detail::syntax {

struct Origin {
  // The byte is never 0, because the default of the syntax has taken the place of an unset level.
  // So 0 can stand for a program that was not made from one pattern.
  static u8 pack_choices(Syntax written_in, const Flags& initial) {
    return static_cast<u8>(static_cast<u32>(written_in) << 4U |
                           static_cast<u32>(initial.repetition) << 2U |
                           static_cast<u32>(initial.level));
  }

  Origin(u32 bits, u8 choices) : syntax(static_cast<Syntax>(choices >> 4U)) {
    flags.bits = bits;
    flags.repetition = static_cast<Repetition>(choices >> 2U & 3U);
    flags.level = static_cast<Level>(choices & 3U);
  }

  Flags flags;
  Syntax syntax;
};

}  // namespace unirex::detail::syntax
