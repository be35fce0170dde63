// Normal forms as streams. A cluster can be of any length, so nothing here buffers one: marks are
// put in order by passing over their run once for each combining class in it.
#pragma once

#include "base/types.hpp"
#include "unicode/fold.hpp"

namespace unirex::detail::unicode {

inline constexpr char32_t kEndOfKey = 0xFFFFFFFF;

enum class Decompose : u8 { none, canonical, compatible };

// The scalars of NFD or NFKD, in order.
class Decomposer {
 public:
  Decomposer(Bytes text, Decompose decompose)
      : next_{text.first, 0}, run_{text.first, 0}, end_(text.last), decompose_(decompose) {}

  char32_t next();                               // kEndOfKey after the last
  u8 combining_class() const { return class_; }  // of the scalar last returned

 private:
  struct Position {
    const u8* at;
    u32 part;  // within the decomposition of the scalar there
  };

  char32_t read_unordered();

  Position next_;
  Position run_;  // where the current run of marks begins
  const u8* end_;
  Decompose decompose_;
  u8 class_ = 0;       // of the marks that this pass over the run returns
  u8 next_class_ = 0;  // the least that this pass has seen above that, or 0
};

// The scalars of NFC. A starter can take up a mark until its run ends, so it comes out after the
// marks that it leaves.
class NfcReader {
 public:
  explicit NfcReader(Bytes text) : scalars_(text, Decompose::canonical) {}

  char32_t next();  // kEndOfKey after the last
  // Whether the scalar last returned is a mark that follows a starter still to come.
  bool is_early() const { return left_class_ != 0 && starter_ != kEndOfKey; }

 private:
  Decomposer scalars_;
  char32_t starter_ = kEndOfKey;
  u8 left_class_ = 0;  // of the last mark that the starter did not take up
};

// The scalars by which well-formed text is compared: decomposed, then folded. Folding decomposed
// text leaves it decomposed, which the generator checks.
class KeyReader {
 public:
  KeyReader(Bytes text, Decompose decompose, Fold fold) : scalars_(text, decompose), fold_(fold) {}
  char32_t next();  // kEndOfKey after the last

 private:
  Decomposer scalars_;
  Fold fold_;
  u8 taken_ = 0;  // of the `length_` scalars in `folded_`
  u8 length_ = 0;
  char32_t folded_[3] = {};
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
