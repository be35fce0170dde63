// Ignoring marks. The bare form of a cluster is its NFD without accents, vowel points and variation
// selectors; its first scalar always stays.
#pragma once

#include "unicode/normalize.hpp"
#include "unicode/record.hpp"

namespace unirex::detail::unicode {

// Nuktas (7), the points of Hebrew, Arabic and Syriac (10 to 36), and accents (200 and up). The
// other classes hold overlays, kana voicing, viramas and vowels, which make a different letter.
constexpr bool is_ignorable_class(u8 combining_class) {
  return combining_class == 7 || (combining_class >= 10 && combining_class <= 36) ||
         combining_class >= 200;
}

constexpr bool is_variation_selector(char32_t scalar) {
  return (scalar >= 0xFE00 && scalar <= 0xFE0F) || (scalar >= 0xE0100 && scalar <= 0xE01EF);
}

// Whether the bare form drops this scalar of an NFD form, unless it is the first.
inline bool is_ignorable_mark(char32_t scalar) {
  return is_ignorable_class(record(scalar).combining_class) || is_variation_selector(scalar);
}

// The scalars by which one well-formed cluster is compared when marks are ignored: its bare form,
// folded, and bared again. The marks that stay keep their order of the NFD form.
class BareKeyReader {
 public:
  BareKeyReader(Bytes cluster, Fold fold, Decompose decompose = Decompose::canonical)
      : scalars_(cluster, decompose), fold_(fold) {}
  char32_t next();  // kEndOfKey after the last

 private:
  Decomposer scalars_;
  Fold fold_;
  bool started_ = false;
  u8 taken_ = 0;  // of the `length_` scalars in `folded_`
  u8 length_ = 0;
  char32_t folded_[3] = {};
};

// As nfc_head and nfc_all_of, for the bare form of one cluster.
NfcHead bare_nfc_head(Bytes cluster);
bool bare_nfc_all_of(Bytes cluster, bool (*accept)(const void* context, char32_t scalar),
                     const void* context);

}  // namespace unirex::detail::unicode
