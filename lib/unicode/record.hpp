// One record for each scalar holds all that the default level needs, in one two-stage table.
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

constexpr u32 trait(Category category) { return 1U << static_cast<u32>(category); }
inline constexpr u32 kAlphabetic = 1U << 30;
inline constexpr u32 kJoinControl = 1U << 31;
inline constexpr u32 kWordTraits = kAlphabetic | kJoinControl | trait(Category::Mn) |
                                   trait(Category::Mc) | trait(Category::Me) | trait(Category::Nd) |
                                   trait(Category::Pc);

struct Record {
  enum Flag : u8 {
    kNfcUnsure = 1,   // NFC_Quick_Check is No or Maybe
    kDecomposes = 2,  // has a canonical decomposition
    kHasCase = 4,     // simple folding makes it equal to some other scalar
    kExtendsWord = 8  // Grapheme_Extend or Cf, which ICU's simple \b passes over
  };

  u32 traits;        // the bit of its category, kAlphabetic and kJoinControl
  u8 cluster_class;  // see cluster.hpp
  u8 word_class;     // see word.hpp
  u8 combining_class;
  u8 flags;
};

// Takes any scalar, or a stray value of utf8.hpp, which has no traits and breaks on both sides.
const Record& record(char32_t value);

const char* version();

}  // namespace unirex::detail::unicode
