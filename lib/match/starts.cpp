// Whichever guard refuses a position is scanned for, until both admit one. For `\bcat`, the scans
// take turns to find the next `c` and the next byte that is not part of a word.
#include "match/starts.hpp"

namespace unirex::detail {
namespace {

// The two bytes before must be ASCII, since a Prepend scalar joins the one after it to its cluster.
bool follows_wrong_byte(const ByteSet& before, const Text& text, const u8* at) {
  return at - text.begin() >= 2 && (at[-2] | at[-1] | at[0]) < 0x80 && !before.has_ascii(at[-1]) &&
         at != text.search_start;
}

}  // namespace

const u8* scan_for_start(Environment& environment, const u8* at, const u8* last) {
  if (at > last) return at;
  const Program& program = environment.program;
  Text& text = environment.text;
  Meter& meter = environment.meter;
  const ByteSet* const guards = program[program.guards].first;
  const u8* const limit = meter.end_of_piece(at, last == text.end() ? last : last + 1);
  const auto scan = [&](const ByteSet& guard, const u8* from) {
    const u8* const found = environment.kernels().find_in_set(guard, from, limit);
    meter.steps += kStepsOfScan + static_cast<size_t>(found - from) / kBytesScannedInStep;
    return found;
  };
  while (at < limit) {
    if (!guards[Program::kStartGuard].has(*at) && guards_apply(program, at, text.end())) {
      // One byte between matches, such as a space or a newline, is the commonest gap.
      if (++at != limit && !guards[Program::kStartGuard].has(*at))
        at = scan(guards[Program::kStartGuard], at);
      // A mark may belong to the byte before it.
      if (program.has(Program::kReadsClusters) && at != text.end() && *at >= 0x80) --at;
      at = text.align(at, program.level);
    }
    if (!program.has(Program::kGuardsBefore) || at >= limit || meter.is_at_mark() ||
        !follows_wrong_byte(guards[Program::kBeforeGuard], text, at)) {
      break;
    }
    at = scan(guards[Program::kBeforeGuard], at);
    at = text.align(at != limit && *at < 0x80 ? at + 1 : at, program.level);
  }
  return at;
}

}  // namespace unirex::detail
