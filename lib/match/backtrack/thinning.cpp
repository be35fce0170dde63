// Keeps the stack small on a long path. Without this, `(?>(a|b)*)c` takes a hundred bytes of stack
// for each byte of text.
//
// The memo holds enough to walk a path again: at each split, take the first side that has not
// failed. So a long series of old frames is replaced by a checkpoint: its first split, and what
// undoes its captures. When the search comes back to the checkpoint it replays the series, which
// ends at the split that followed it, since the outcome of that one is by then in the memo.
#include "match/backtrack/backtracker.hpp"

namespace unirex::detail {
namespace {

// Frames for each checkpoint, so that a checkpoint and its captures come to about a byte a frame.
constexpr Threshold kSeries{256, 4};
constexpr Threshold kSeriesPerSlot{32, 0};

}  // namespace

void Backtracker::thin_stack() {
  const Tuning& tuning = environment_.tuning;
  const size_t series = tuning[kSeries] + tuning[kSeriesPerSlot] * slot_count_;
  // The newest frames are left alone, so that a series which was just replayed is not dropped
  // again.
  const size_t recent = max(2 * series, tuning[{environment_.cache_size / 128 / sizeof(Frame), 0}]);
  thinned_ = min(thinned_, stack_.size());
  if (stack_.size() - thinned_ < 2 * recent) return;

  const size_t stop = stack_.size() - recent;
  size_t kept = thinned_;
  size_t first = thinned_;
  while (first < stop) {
    // A series ends before a split, and never holds the frame of a look that is still open.
    size_t after = first + 1;
    const size_t longest = stack_[first].is_split() ? min(stop, first + series) : first;
    for (size_t i = after; i <= longest && stack_[i].kind != Kind::look; ++i) {
      if (stack_[i].is_split()) after = i;
    }
    const size_t checkpoint = kept++;
    stack_[checkpoint] = stack_[first];
    if (after != first + 1) stack_[checkpoint].kind = Kind::replay;
    for (++first; first < after; ++first) {
      if (stack_[first].kind != Kind::restore) continue;
      size_t same = checkpoint + 1;
      while (same < kept && stack_[same].pc != stack_[first].pc) ++same;
      if (same == kept) stack_[kept++] = stack_[first];
    }
  }
  meter_.steps += stack_.size() - thinned_;
  thinned_ = kept;
  while (first < stack_.size()) stack_[kept++] = stack_[first++];
  stack_.truncate(kept);
}

}  // namespace unirex::detail
