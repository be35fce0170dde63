#include "unicode/span_memo.hpp"

namespace unirex::detail::unicode {

void SpanMemo::remember(Bytes span) {
  u32 kept = 0;
  for (u32 i = 0; i < count_; ++i) {
    const Bytes known = spans_[i];
    if (known.first < span.last && span.first < known.last) {
      span = {min(known.first, span.first), max(known.last, span.last)};
    } else {
      spans_[kept++] = known;
    }
  }
  count_ = min(kept + 1, kSlots);
  for (u32 i = count_ - 1; i > 0; --i) spans_[i] = spans_[i - 1];
  spans_[0] = span;
}

Bytes SpanMemo::find(const u8* byte, const u8* otherwise) const {
  for (u32 i = 0; i < count_; ++i) {
    if (spans_[i].first <= byte && byte < spans_[i].last) return spans_[i];
  }
  return {otherwise, otherwise};
}

}  // namespace unirex::detail::unicode
