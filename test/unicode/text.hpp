// Conversions between scalars, UTF-8 and the library's views, for the tests of lib/unicode.
#pragma once

#include <string>
#include <vector>

#include "base/utf8.hpp"
#include "unicode/normalize.hpp"
#include "unicode/property.hpp"

namespace unicode_test {

using namespace unirex::detail;
using namespace unirex::detail::unicode;

inline std::string utf8_of(const std::u32string& scalars) {
  std::string text;
  for (const char32_t scalar : scalars) {
    u8 bytes[4];
    text += to_view({bytes, bytes + utf8::encode(scalar, bytes)});
  }
  return text;
}

inline std::u32string key_of(const std::u32string& scalars, Decompose decompose, Fold fold) {
  const std::string text = utf8_of(scalars);
  KeyReader reader{to_bytes(text), decompose, fold};
  std::u32string key;
  for (char32_t scalar = 0; (scalar = reader.next()) != kEndOfKey;) key += scalar;
  return key;
}

// The first and last scalar of each range, in turn. Empty also if there is no such property.
inline std::u32string edges_of(const std::string& expression, bool ascii = false) {
  const unirex::Allocator allocator;
  Vector<ScalarRange> ranges{allocator};
  const auto property = find_property(expression, true);
  std::u32string edges;
  if (property && !append_ranges(*property, ascii, ranges)) {
    for (const ScalarRange& range : ranges) edges += {range.first, range.last};
  }
  return edges;
}

inline bool contains(const std::u32string& edges, char32_t scalar) {
  for (size_t i = 0; i < edges.size(); i += 2) {
    if (scalar <= edges[i + 1]) return scalar >= edges[i];
  }
  return false;
}

}  // namespace unicode_test
