// The last few long stretches of a text that a scan has crossed, so that the next can jump them.
// Short ones are cheaper to cross again than to let them push a long one out.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::unicode {

class SpanMemo {
 public:
  void clear() { count_ = 0; }

  // A span that overlaps a known one is joined to it.
  void add(Bytes span) {
    if (span.size() >= kLong) remember(span);
  }

  // The start of the span that holds the byte before `at`, or else `at`.
  const u8* back_from(const u8* at) const { return count_ == 0 ? at : find(at - 1, at).first; }
  // The end of the span that holds the byte at `at`, or else `at`.
  const u8* forward_from(const u8* at) const { return count_ == 0 ? at : find(at, at).last; }

 private:
  static constexpr size_t kLong = 48;  // bytes; more than any emoji sequence
  static constexpr u32 kSlots = 3;

  void remember(Bytes span);
  Bytes find(const u8* byte, const u8* otherwise) const;

  Bytes spans_[kSlots];  // the latest first
  u32 count_ = 0;
};

}  // namespace unirex::detail::unicode
