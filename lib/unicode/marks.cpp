// Marks go before folding, because U+0345 folds to a letter, and again after it, in case a folding
// brings one.
#include "unicode/marks.hpp"

#include <utility>

#include "base/byte_set.hpp"
#include "config.hpp"
#include "unicode/decompose.hpp"

namespace unirex::detail::unicode {
namespace {

// Visits the scalars of the bare form's NFC, each with whether it is the first, until `visit`
// returns false. A starter comes after the marks that it leaves, since it may yet compose. The
// marks on the two sides of a dropped selector need not be in order, so none is taken to be.
template <class Visit>
bool visit_composed(Bytes cluster, Visit visit) {
  BareKeyReader reader(cluster, Fold::none);
  char32_t held = reader.next();
  bool first = true;
  ByteSet blocked;  // the classes of the marks left behind, and with any of those, class 0
  for (char32_t scalar = 0; (scalar = reader.next()) != kEndOfKey;) {
    const u8 own = record(scalar).combining_class;
    const u8 held_class = record(held).combining_class;
    const char32_t composite = held_class == 0 && !blocked.has(own) ? compose(held, scalar) : 0;
    if (composite != 0) {
      held = composite;
    } else if (own != 0) {
      if (own < held_class) std::swap(held, scalar);
      if (!visit(scalar, false)) return false;
      blocked.add(own);
      blocked.add(0);
    } else {
      if (!visit(held, first)) return false;
      held = scalar;
      first = false;
      blocked = {};
    }
  }
  return visit(held, first);
}

}  // namespace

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

NfcHead bare_nfc_head(Bytes cluster) {
  NfcHead head{0, true};
  visit_composed(cluster, [&head](char32_t scalar, bool first) {
    if (first) head.first = scalar;
    head.single = head.single && first;
    return true;
  });
  return head;
}

bool bare_nfc_all_of(Bytes cluster, bool (*accept)(const void* context, char32_t scalar),
                     const void* context) {
  return visit_composed(cluster, [&](char32_t scalar, bool) { return accept(context, scalar); });
}

}  // namespace unirex::detail::unicode
