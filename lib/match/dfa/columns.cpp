// The table of pairs is made when the first scalar of two bytes turns up.
#include "match/dfa/columns.hpp"

namespace unirex::detail {

void Columns::set_pair(Bytes scalar, u8 symbol) {
  constexpr size_t kRowBytes = 256;
  constexpr size_t kRows = 256;
  if (pairs_.empty()) {
    if (!pairs_.resize(kRows + kRowBytes)) return;
    for (u16 byte = 0; byte < 0x80; ++byte) pairs_[byte] = kRowBytes + byte;
  }
  const u8 first = scalar[0];
  if (pairs_[first] == 0) {
    const size_t row = (pairs_.size() - kRows) * sizeof(u16);
    if (!pairs_.resize(pairs_.size() + kRowBytes / sizeof(u16))) return;
    pairs_[first] = static_cast<u16>(row);
  }
  reinterpret_cast<u8*>(pairs_.begin() + kRows)[pairs_[first] + (first < 0x80 ? 0 : scalar[1])] =
      symbol;
}

}  // namespace unirex::detail
