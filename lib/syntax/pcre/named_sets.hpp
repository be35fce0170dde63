// The classes that PCRE2 has names for. They differ from the standard ones in their members, in not
// being closed over case, and in reading bytes as Latin-1.
#pragma once

#include "syntax/composer.hpp"

namespace unirex::detail::syntax {

// clang-format off
enum class NamedSet : u8 {
  alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct, space, upper, word, xdigit,
  vertical,   // \v
  cr_or_lf,   // \R under (*BSR_ANYCRLF)
  universal,  // \p{Xuc}
  none,
};
// clang-format on

NamedSet find_posix_set(Bytes name);

// Adds to the class that the Composer is building.
class NamedSets {
 public:
  explicit NamedSets(Composer& composer) : out_(composer) {}

  // Without `unicode`, it has only its ASCII members.
  u32 formula(NamedSet set, bool unicode, bool negated);
  void add(NamedSet set, bool unicode, bool negated) {
    out_.classes.add_shared(formula(set, unicode, negated));
  }
  void add_property(Bytes expression, bool negated);  // what stands in \p{...}

 private:
  u32 make_formula(NamedSet set, bool unicode);
  u32 make_ranges(Slice<ScalarRange> ranges, SetNode test);
  void add_latin1(const unicode::Property& property);

  Composer& out_;
  // One more than the formula of each set that has been made, by `unicode` and `negated`.
  u32 made_[static_cast<size_t>(NamedSet::none)][2][2] = {};
};

}  // namespace unirex::detail::syntax
