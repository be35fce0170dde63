// Each call must skip enough bytes, on average, to make up for leaving the engine's loop. When the
// credit runs out the prefilter rests, each time for twice as long.
#include "match/scout.hpp"

namespace unirex::detail {
namespace {

constexpr std::ptrdiff_t kCostOfCall = 12;
constexpr std::ptrdiff_t kMaxCredit = 4096;
constexpr size_t kMaxRest = size_t{1} << 20;

}  // namespace

Scout::Candidate Scout::scan(const u8* from) {
  const u8* end = text_.end();
  if (resting_ != 0) {
    const size_t stretch = min(resting_, static_cast<size_t>(end - from));
    resting_ -= stretch;
    start_ = from;
    hit_ = from + stretch;
    return {from, hit_};
  }
  Candidate found = hit_ == nullptr ? prefilter_.find(text_.bytes(), from)
                                    : prefilter_.find(text_.bytes(), from, cursor_);
  const std::ptrdiff_t skipped = (found.start != nullptr ? found.start : end) - from;
  text_.steps += static_cast<size_t>(skipped) / 8;
  credit_ += min(skipped, kMaxCredit) - kCostOfCall;
  if (credit_ >= kMaxCredit) {
    credit_ = kMaxCredit;
    next_rest_ = kFirstRest;
  } else if (credit_ < 0) {
    credit_ = kFirstCredit;
    resting_ = next_rest_;
    next_rest_ = min(2 * next_rest_, kMaxRest);
  }
  if (found.start == nullptr) return found;
  start_ = found.start = text_.align(found.start, program_.level);
  hit_ = found.hit = max(found.hit, found.start);
  return found;
}

}  // namespace unirex::detail
