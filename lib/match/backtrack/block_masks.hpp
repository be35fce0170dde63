// Answers the backtracker's scans for a block of 64 bytes at a time. Each class of a run gets a
// mask with a bit for each byte of the block, made when it is first needed.
//
// `([^;]*);([^;]*);` would otherwise make a vector scan for each field, and each scan would wait
// some 25 cycles for the one before to say where it starts. With the mask of `[^;]`, the end of a
// field is a shift and a count of bits. The starts that the guards admit are a mask too.
#pragma once

#include <bit>

#include "match/starts.hpp"

namespace unirex::detail {

class BlockMasks {
 public:
  // A scan for a run stops after so many bytes, so that the progress function can be called.
  static constexpr size_t kLongestRun = kChecked ? 100 : 2048;

  // How many bytes from `at` on are in `run.plain`, up to `run.max`. It may stop at kLongestRun.
  UNIREX_INLINE_FOR_SPEED size_t measure_run(Environment& environment, const Run& run,
                                             const u8* at) {
    if (offset_of(at) >= kSize || run.set >= kStarts || (known_ >> run.set & 1U) == 0) {
      const u8* const end = environment.text.end();
      if (at == end || !run.plain.has_ascii(*at)) return 0;
      const auto list_members = environment.kernels().list_members;
      if (list_members == nullptr || run.set >= kStarts) return scan_run(environment, run, at);
      const u8* const block = cover(at, kLeastRoom);
      known_ |= 1U << run.set;
      masks_[run.set] = ~list_members(run.plain, block, end);
      environment.meter.steps += kStepsOfScan;
    }
    const u64 others = masks_[run.set] >> offset_of(at);
    if (UNIREX_UNLIKELY(others == 0)) return scan_run(environment, run, at);
    return min<size_t>(static_cast<u32>(std::countr_zero(others)), run.max);
  }

  // As next_start in starts.hpp, for use after an attempt has failed.
  UNIREX_ALWAYS_INLINE const u8* find_start(Environment& environment, const u8* at,
                                            const u8* last) {
    const size_t offset = offset_of(at);
    if (offset < kSize && (known_ >> kStarts & 1U) != 0) {
      if (const u64 starts = masks_[kStarts] >> offset; starts != 0)
        return environment.text.align(at + std::countr_zero(starts), environment.program.level);
    }
    return find_new_start(environment, at, last);
  }

 private:
  static constexpr size_t kSize = 64;
  static constexpr size_t kLeastRoom = 8;  // for which a mask is worth making
  static constexpr u32 kStarts = 15;       // the classes before this one have masks

  size_t offset_of(const u8* at) const { return reinterpret_cast<std::uintptr_t>(at) - first_; }
  // Returns the start of a block that holds `room` bytes from `at` on. It is a new one if need be.
  const u8* cover(const u8* at, size_t room) {
    if (known_ != 0 && offset_of(at) <= kSize - room) return at - offset_of(at);
    first_ = reinterpret_cast<std::uintptr_t>(at);
    known_ = 0;
    return at;
  }
  static size_t scan_run(Environment& environment, const Run& run, const u8* at);
  const u8* find_new_start(Environment& environment, const u8* at, const u8* last);

  std::uintptr_t first_ = 0;  // the address of the block
  u32 known_ = 0;             // a bit for each mask that has been made
  // For a class, the bytes outside it and those past the end of the text. Then the starts.
  u64 masks_[kStarts + 1];
};

}  // namespace unirex::detail
