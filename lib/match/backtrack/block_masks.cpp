// Makes the masks. Where a processor has no quick way to do that, or a run or a gap is longer than
// a block, an ordinary scan answers instead.
#include "match/backtrack/block_masks.hpp"

namespace unirex::detail {
namespace {

constexpr ByteSet kBeyondAscii = [] {
  ByteSet bytes;
  bytes.set_non_ascii(true);
  return bytes;
}();

}  // namespace

size_t BlockMasks::scan_run(Environment& environment, const Run& run, const u8* at) {
  const auto left = static_cast<size_t>(environment.text.end() - at);
  const u8* const limit = at + min(min<size_t>(run.max, kLongestRun), left);
  const auto length =
      static_cast<size_t>(environment.kernels().find_outside_set(run.plain, at, limit) - at);
  environment.meter.steps += kStepsOfScan + length / kBytesScannedInStep;
  return length;
}

// The mask follows the rules of starts.cpp. It has no bit for the last byte of the block, since
// what the guards say of a byte can depend on the one after it.
const u8* BlockMasks::find_new_start(Environment& environment, const u8* at, const u8* last) {
  const Program& program = environment.program;
  Text& text = environment.text;
  const auto list_members = environment.kernels().list_members;
  if (list_members == nullptr || program.guards.count == 0 ||
      last - at < std::ptrdiff_t{kLeastRoom} || program.has(Program::kUsesSearchStart)) {
    return next_start(environment, at, last);
  }
  const u8* const block = cover(at, (known_ >> kStarts & 1U) != 0 ? kSize : kLeastRoom);
  const Slice<ByteSet> guards = program[program.guards];
  u64 starts = list_members(guards[Program::kStartGuard], block, text.end());
  environment.meter.steps += kStepsOfScan;
  if (program.has(Program::kReadsClusters | Program::kGuardsBefore)) {
    const u64 beyond_ascii = list_members(kBeyondAscii, block, text.end());
    if (program.has(Program::kReadsClusters)) starts |= beyond_ascii >> 1U;
    if (program.has(Program::kGuardsBefore)) {
      const u64 after_right_byte = list_members(guards[Program::kBeforeGuard], block, text.end())
                                   << 1U;
      starts &= after_right_byte | beyond_ascii | beyond_ascii << 2U | 3U;
    }
    environment.meter.steps += kStepsOfScan;
  }
  const size_t size = min(kSize, static_cast<size_t>(text.end() - block)) - 1;
  masks_[kStarts] = starts &= (u64{1} << size) - 1;
  known_ |= 1U << kStarts;
  starts >>= offset_of(at);
  if (starts != 0) return text.align(at + std::countr_zero(starts), program.level);
  at = text.align(block + size, program.level);
  return at > last ? at : next_start(environment, at, last);
}

}  // namespace unirex::detail
