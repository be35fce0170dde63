// Finds a property by its loosely matched name, and lists its scalars.
#pragma once

#include <string_view>

#include "base/byte_set.hpp"
#include "base/vector.hpp"
#include "unirex/error.hpp"

namespace unirex::detail::unicode {

// Which of the flags D, S, W and P cuts a name down to ASCII. P does so for all but `none`.
enum class PosixName : u8 { none, digit, space, word, other };

// A set of scalars, in a form small enough to copy and compare.
struct Property {
  u32 traits = 0;       // if not 0, the set is the scalars that have one of these Record::traits
  u32 emoji_parts = 0;  // if not 0, it is a property of strings: see emoji.hpp
  u32 table = 0;        // otherwise these two say which list it is
  u32 value = 0;
  bool negated = false;      // the caller takes the complement, after closing over case
  bool single_only = false;  // a cluster of several scalars never has it
  bool ascii_only = false;   // \p{ASCII}: not closed over case
  PosixName posix = PosixName::none;

  friend bool operator==(const Property&, const Property&) = default;
};

// `expression` is what stands between the braces of \p{...}, in any form of the syntax. A bare
// script name means Script_Extensions if `extend_scripts` is set, and else Script.
Result<Property> find_property(std::string_view expression, bool extend_scripts);

// Appends the scalars of a property that is not one of strings, in order and ignoring `negated`.
// With `ascii` it stops at U+007F. Surrogates are left out. A large property takes tens of
// microseconds, so a parser should list each only once.
Error append_ranges(const Property& property, bool ascii, Vector<ScalarRange>& out);

// The ASCII bytes that have one of these traits. Without the core tables no Property has traits,
// and this is empty.
ByteSet ascii_with_traits(u32 traits);

}  // namespace unirex::detail::unicode
