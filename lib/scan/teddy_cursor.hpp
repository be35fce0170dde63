// Finds the positions of one text that pass Teddy, in order. Stopping at each costs a mispredicted
// branch and a restart, so where they lie close together it collects many at a time.
#pragma once

#include "scan/kernels.hpp"

namespace unirex::detail::scan {

class TeddyCursor {
 public:
  // Call this for a new text or a new Teddy.
  void reset() { asked_ = nullptr; }

  // What Kernels::find_teddy returns.
  const u8* next(const Kernels& kernels, const Teddy& teddy, const u8* at, const u8* end) {
    if (asked_ == nullptr || at < asked_) {
      asked_ = collected_to_ = at;
      next_ = count_ = 0;
      gap_ = kFirstGap;
      return kernels.find_teddy(teddy, at, end);
    }
    asked_ = at;
    for (; next_ < count_; ++next_) {
      if (base_ + hits_[next_] >= at) return base_ + hits_[next_];
    }
    return refill(kernels, teddy, max(at, collected_to_), end);
  }

 private:
  // Collecting is slower over text without hits, so it waits for the mean gap to fall below
  // kDenseGap. From kFirstGap that takes nine hits or more: a caller who soon stops pays nothing.
  static constexpr size_t kDenseGap = 320;
  static constexpr size_t kFirstGap = 3 * kDenseGap;

  const u8* refill(const Kernels& kernels, const Teddy& teddy, const u8* at, const u8* end);

  const u8* asked_ = nullptr;         // the latest `at`
  const u8* collected_to_ = nullptr;  // from `asked_` up to here, all that pass are in `hits_`
  const u8* base_ = nullptr;          // from which `hits_` count
  u32 next_ = 0;
  u32 count_ = 0;
  size_t gap_ = 0;  // between recent hits, on average
  u16 hits_[Kernels::kMaxCollected];
};

}  // namespace unirex::detail::scan
