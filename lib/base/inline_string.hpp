// A short string held in place, for constant tables. It knows its length, so using it calls no
// strlen. A table of pointers would do too, but a one-file build links every string literal into
// every program.
#pragma once

#include <cstddef>
#include <string_view>

namespace unirex::detail {

template <std::size_t kCapacity>
class InlineString {
 public:
  template <std::size_t kSize>
  constexpr InlineString(const char (&literal)[kSize]) : length_(kSize - 1) {
    static_assert(kSize - 1 <= kCapacity && kCapacity < 256);
    for (std::size_t i = 0; i + 1 < kSize; ++i) letters_[i] = literal[i];
  }

  constexpr std::string_view view() const { return {letters_, length_}; }

 private:
  char letters_[kCapacity] = {};
  unsigned char length_;
};

}  // namespace unirex::detail
