// The records past the two-stage table, which are a few ranges, and the walk from run to run.
#include "unicode/record.hpp"

#include "base/sort.hpp"

namespace unirex::detail::unicode {
namespace {

using namespace tables;

const u32* next_high_start(char32_t value) {
  return partition_point(Slice<u32>{kHighStarts, kHighStarts + kHighStartsCount},
                         [value](u32 start) { return start <= value; });
}

}  // namespace

u32 high_record_number(char32_t value) {
  return kHighRecords[next_high_start(value) - kHighStarts - 1];
}

char32_t record_run_end(char32_t scalar) {
  constexpr u32 kBlockSize = 1U << kRecordShift;
  const u32 number = record_number(scalar);
  u32 at = scalar;
  while (at < kRecordLimit) {
    const u32 block = at >> kRecordShift;
    if (at - scalar >= kBlockSize && at % kBlockSize == 0 &&
        kRecordIndex[block] == kRecordIndex[block - 1]) {
      at += kBlockSize;  // the same as the block before, which lay wholly in the run
    } else if (two_stage<kRecordShift>(kRecordIndex, kRecordBlocks, at) == number) {
      ++at;
    } else {
      return at;
    }
  }
  return high_record_number(at) == number ? *next_high_start(at) : at;
}

const char* version() { return kVersion; }

}  // namespace unirex::detail::unicode
