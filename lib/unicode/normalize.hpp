// Normal forms as streams. A cluster can be of any length, so nothing here buffers one: marks are
// put in order by passing over their run once for each combining class in it.
#pragma once

#include "base/types.hpp"
#include "unicode/fold.hpp"

namespace unirex::detail::unicode {

inline constexpr char32_t kEndOfKey = 0xFFFFFFFF;

enum class Decompose : u8 { none, canonical, compatible };

// The scalars by which well-formed text is compared: decomposed, then folded. Folding decomposed
// text leaves it decomposed, which the generator checks.
class KeyReader {
 public:
  KeyReader(Bytes text, Decompose decompose, Fold fold);
  char32_t next();  // kEndOfKey after the last
};

struct NfcHead {
  char32_t first;  // the first scalar of the NFC form
  bool single;     // whether it is the only one
};

// Both take well-formed text that is not empty.
NfcHead nfc_head(Bytes text);
// Whether `accept` holds for every scalar of the NFC form. They come in no fixed order.
bool nfc_all_of(Bytes text, bool (*accept)(const void* context, char32_t scalar),
                const void* context);

}  // namespace unirex::detail::unicode
