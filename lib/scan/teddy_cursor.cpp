// Gathering is slower over blank text, so it is used only while the hits are dense. It takes a few
// hits to learn that, so a caller who soon stops asking has paid for nothing.
#include "scan/teddy_cursor.hpp"

namespace unirex::detail::scan {

const u8* TeddyCursor::refill(const Kernels& kernels, const Teddy& teddy, const u8* at,
                              const u8* end) {
  constexpr size_t kDenseGap = 320;
  constexpr size_t kSpan = 32 * kDenseGap;
  const u8* from = at;
  const size_t margin = kernels.width + Teddy::kMaxColumns;
  const auto room = static_cast<size_t>(end - at);
  if (gap_ < kDenseGap && room > margin && kernels.collect_teddy != nullptr) {
    next_ = 0;
    count_ = kernels.collect_teddy(teddy, at, at + min(kSpan, room - margin), hits_);
    collected_to_ = at;
    gap_ = static_cast<size_t>(at - from) / (count_ + 1);
    if (count_ != 0) return hits_[0];
  }
  const u8* hit = kernels.find_teddy(teddy, at, end);
  gap_ = gap_ - gap_ / 8 + static_cast<size_t>(hit - from) / 8;
  return hit;
}

}  // namespace unirex::detail::scan
