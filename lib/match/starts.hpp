// Passes over the starts that the program's guards rule out, by the byte at each and the one
// before.
#pragma once

#include "match/environment.hpp"

namespace unirex::detail {

// Whether a guard says anything about this position. At grapheme level a later mark can change what
// an ASCII byte is part of.
inline bool guards_apply(const Program& program, const u8* at, const u8* end) {
  return at != end &&
         (!program.has(Program::kReadsClusters) || (at + 1 != end && (at[0] | at[1]) < 0x80));
}

// A boundary from `at` on before which no match starts. It is the first at which one could, unless
// that is beyond `last` or the meter's mark comes first. The end of the text is never ruled out.
const u8* scan_for_start(Environment& environment, const u8* at, const u8* last);
inline const u8* next_start(Environment& environment, const u8* at, const u8* last) {
  const Program& program = environment.program;
  const bool is_admitted = program.guards.count == 0 || at == environment.text.end() ||
                           (!program.has(Program::kGuardsBefore) &&
                            program[program.guards][Program::kStartGuard].has(*at));
  return is_admitted ? at : scan_for_start(environment, at, last);
}

}  // namespace unirex::detail
