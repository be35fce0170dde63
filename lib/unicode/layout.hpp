// The shapes of the entries in the tables that generator/ writes as unicode/tables.hpp.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::unicode {

// General categories, in the order of their bits in Record::traits.
// clang-format off
enum class Category : u8 {
  Lu, Ll, Lt, Lm, Lo, Mn, Mc, Me, Nd, Nl, No, Pc, Pd, Ps, Pe,
  Pi, Pf, Po, Sm, Sc, Sk, So, Zs, Zl, Zp, Cc, Cf, Cs, Co, Cn,
};
// clang-format on

// Word_Break values. Format counts as Extend, and a stray byte as Newline.
enum class WordClass : u8 {
  other,
  cr,
  lf,
  newline,
  extend,
  zwj,
  flag,  // Regional_Indicator
  katakana,
  hebrew,
  letter,
  single_quote,
  double_quote,
  mid_num_letter,
  mid_letter,
  mid_num,
  numeric,
  connector,  // ExtendNumLet
  space,
  pictograph,
  pictograph_letter,
};

struct Record {
  enum Flag : u8 {
    kNfcUnsure = 1,   // NFC_Quick_Check is No or Maybe
    kDecomposes = 2,  // has a canonical decomposition
    kExtendsWord = 4  // Grapheme_Extend or Cf, which ICU's simple \b passes over
  };

  u32 traits;        // the bit of its category, kAlphabetic and kJoinControl
  u8 cluster_class;  // see cluster.hpp
  u8 word_class;     // a WordClass
  u8 combining_class;
  u8 flags;
};

// A Numeric_Value: digits * 10^zeros / denominator.
struct Number {
  u16 digits;
  u16 denominator;
  u8 zeros;
  bool negative;
};

// Scalars that are named by a prefix and their own value.
struct NameRange {
  char32_t first;
  char32_t last;
  u32 prefix;
};

}  // namespace unirex::detail::unicode
