// Every position is hashed by itself, so that the processor can work on several at once.
#include "scan/bloom.hpp"

#include <bit>

namespace unirex::detail::scan {
namespace {

u64 read_prefix(const u8* at, size_t length) {
  u64 prefix = 0;
  for (size_t i = 0; i < length; ++i) prefix |= u64{at[i]} << (8 * i);
  return prefix;
}

UNIREX_ALWAYS_INLINE inline bool may_hold(const Bloom& bloom, u64 prefix) {
  const Bloom::Probe probe = bloom.probe(prefix);
  const u64 word = bloom.words[probe.word];
  return UNIREX_UNLIKELY((word >> probe.first_bit & 1U) != 0) &&
         (word >> probe.second_bit & 1U) != 0;
}

}  // namespace

const u8* find_bloom(const Bloom& bloom, const u8* at, const u8* end) {
  if (std::endian::native == std::endian::little && end - at > 8) {
    UNIREX_UNROLL(4)
    for (const u8* last = end - 8; at != last; ++at) {
      if (UNIREX_UNLIKELY(may_hold(bloom, load_unaligned<u64>(at)))) return at;
    }
  }
  for (; end - at >= bloom.length; ++at) {
    if (may_hold(bloom, read_prefix(at, bloom.length))) return at;
  }
  return end;
}

}  // namespace unirex::detail::scan
