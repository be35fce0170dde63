// Whichever guard refuses a position is scanned for, until both admit one.
#include "match/starts.hpp"

namespace unirex::detail {
namespace {

// The two bytes before must be ASCII, since a Prepend scalar joins the one after it to its cluster.
bool follows_wrong_byte(const ByteSet& before, const Text& text, const u8* at) {
  return at - text.begin() >= 2 && at != text.search_start && (at[-2] | at[-1] | at[0]) < 0x80 &&
         !before.has_ascii(at[-1]);
}

}  // namespace

const u8* scan_for_start(Environment& environment, const u8* at, const u8* last) {
  const Program& program = environment.program;
  Text& text = environment.text;
  const Slice<ByteSet> guards = program[program.guards];
  const u8* const end = text.end();
  const u8* const limit = last == end ? end : last + 1;
  while (at < limit && environment.meter.report()) {
    const u8* found = at;
    if (!guards[Program::kStartGuard].has(*at) && guards_apply(program, at, end)) {
      ++environment.meter.steps;
      // One byte between matches, such as a space or a newline, is the commonest gap.
      if (++found != limit && !guards[Program::kStartGuard].has(*found)) {
        found = environment.scan(environment.kernels().find_in_set, guards[Program::kStartGuard],
                                 found, limit);
      }
      // A mark may belong to the byte before it.
      if (program.has(Program::kReadsClusters) && found != end && *found >= 0x80) --found;
    } else if (program.has(Program::kGuardsBefore) &&
               follows_wrong_byte(guards[Program::kBeforeGuard], text, at)) {
      found = environment.scan(environment.kernels().find_in_set, guards[Program::kBeforeGuard], at,
                               limit);
      if (found != limit && *found < 0x80) ++found;
    } else {
      break;
    }
    at = text.align(found, program.level);
  }
  return at;
}

}  // namespace unirex::detail
