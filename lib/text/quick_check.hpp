// The quick check of UAX #15. Most scalars pass it by their first byte alone, and so does an
// ill-formed byte, so only the others are decoded.
#pragma once

#include "unicode/record.hpp"

namespace unirex::detail {

// Each is the flag of the scalars that do not pass its quick check.
enum class NormalForm : u8 {
  nfc = unicode::Record::kNfcUnsure,
  nfd = unicode::Record::kDecomposes,
};

// A stable scalar is a starter that passes the check, and so never combines with what precedes it.
inline bool is_stable(const unicode::Record& record, NormalForm form) {
  return (record.combining_class | (record.flags & static_cast<u8>(form))) == 0;
}

// Whether a scalar that is not stable can begin with this byte.
inline bool may_be_unstable(u8 byte, NormalForm form) {
  return (unicode::tables::kUnstableLeads[byte] & static_cast<u8>(form)) != 0;
}

// Class 0 wraps round to the highest, so that there is no branch on whether a scalar is a mark.
inline bool is_out_of_order(u32 last_class, const unicode::Record& record) {
  return static_cast<u8>(record.combining_class - 1) + 1U < last_class;
}

class QuickCheck {
 public:
  QuickCheck(Bytes text, NormalForm form)
      : block_{text.first, text.first}, end_(text.last), form_(form) {}

  // The first scalar from `at` on that fails the check or is out of canonical order, or the end of
  // the text. `at` never goes back, and a stable scalar or the start of the text is there.
  const u8* find_unsure(const u8* at);

 private:
  u64 marks_from(const u8* at);
  bool mark_next_block();  // moves on to the next that has a mark, if one does

  Bytes block_;
  const u8* end_;
  u64 marks_ = 0;  // of the bytes of the block that may begin an unstable scalar
  NormalForm form_;
};

}  // namespace unirex::detail
