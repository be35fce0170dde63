// The Unicode algorithms in their textbook form. Only facts about single scalars come from the
// library: property lists, decompositions, combining classes and foldings.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace reference {

using Scalars = std::u32string;

// A byte outside every well-formed sequence is kStray plus its value.
inline constexpr char32_t kStray = 0x110000;

Scalars decode(std::string_view bytes);
std::string encode(const Scalars& scalars);

// The scalars of a property such as "gc=Lu".
class Property {
 public:
  explicit Property(std::string_view expression);
  bool has(char32_t scalar) const { return scalar < kStray && members_[scalar]; }

 private:
  std::vector<bool> members_;
};

int combining_class(char32_t scalar);
Scalars nfd(const Scalars& text);
Scalars nfc(const Scalars& text);
// One decomposed cluster without the marks that the flag M ignores.
Scalars bare(const Scalars& decomposed);

enum class Folding { none, simple, full };
Scalars fold(const Scalars& text, Folding folding);
// Every scalar with the same simple folding, this one included.
Scalars cases_of(char32_t scalar);

}  // namespace reference
