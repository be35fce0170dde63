// Reads the packed runs of a compact build. generator/layouts.py describes their bytes.
#include "unicode/table.hpp"

#include "unicode/packed.hpp"

namespace unirex::detail::unicode {

PackedRun find_packed_run(const u32* index, u32 buckets, const u8* bytes, u32 key) {
  constexpr u32 kOffsetBits = 14;
  const u32 common_count = bytes[0];
  const u32 pair_count = bytes[1];
  const u32 first_pair = bytes[2] + 1U;
  const u8* const common = bytes + 3;
  const u8* const pairs = common + 2 * common_count;

  const u32 bucket = partition_point(Slice<u32>{index, index + buckets},
                                     [key](u32 entry) { return entry >> kOffsetBits <= key; })[-1];
  const u8* at = pairs + 2 * pair_count + (bucket & ((1U << kOffsetBits) - 1));
  u32 end = bucket >> kOffsetBits;
  u32 code = 0;
  while (end <= key) {
    const u32 head = read_varint(at);
    end += head < common_count ? common[2 * head] : head - common_count;
    code = head < common_count ? common[2 * head + 1] : *at++;
  }
  if (code < first_pair) return {code, end};
  return {pairs[2 * (code - first_pair) + key % 2], key + 1};
}

}  // namespace unirex::detail::unicode
