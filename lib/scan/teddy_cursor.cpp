// The mean gap between hits decides, at each refill, whether to collect or to stop at the next.
#include "scan/teddy_cursor.hpp"

namespace unirex::detail::scan {

const u8* TeddyCursor::refill(const Kernels& kernels, const Teddy& teddy, const u8* at,
                              const u8* end) {
  constexpr size_t kSpan = 32 * kDenseGap;
  static_assert(kSpan + 64 <= UINT16_MAX);
  const u8* from = at;
  const size_t margin = kernels.width + Teddy::kMaxColumns;
  const auto room = static_cast<size_t>(end - at);
  if (gap_ < kDenseGap && room > margin && kernels.collect_teddy != nullptr) {
    base_ = at;
    next_ = 0;
    count_ = kernels.collect_teddy(teddy, at, at + min(kSpan, room - margin), hits_);
    collected_to_ = at;
    gap_ = static_cast<size_t>(at - from) / (count_ + 1);
    if (count_ != 0) return base_ + hits_[0];
  }
  const u8* hit = kernels.find_teddy(teddy, at, end);
  gap_ = gap_ - gap_ / 8 + static_cast<size_t>(hit - from) / 8;
  return hit;
}

}  // namespace unirex::detail::scan
