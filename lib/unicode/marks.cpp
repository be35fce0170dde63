// Marks go before folding, because U+0345 folds to a letter, and again after it, in case a folding
// brings one.
#include "unicode/marks.hpp"

#include "config.hpp"

namespace unirex::detail::unicode {

char32_t BareKeyReader::next() {
  for (;;) {
    while (taken_ < length_) {
      if (!is_ignorable_mark(folded_[taken_++])) return folded_[taken_ - 1];
    }
    const char32_t scalar = scalars_.next();
    if (scalar == kEndOfKey) return scalar;
    if (started_ && is_ignorable_mark(scalar)) continue;
    started_ = true;
    if (fold_ == Fold::none) return scalar;
    if (!config::kCoreTables || fold_ == Fold::simple) return fold_simple(scalar);
    length_ = static_cast<u8>(fold_full(scalar, folded_));
    taken_ = 1;
    return folded_[0];
  }
}

}  // namespace unirex::detail::unicode
