// The short names and tiny helpers that every folder uses.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "base/compiler.hpp"

namespace unirex::detail {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using i64 = std::int64_t;
using std::size_t;
// Write "text"sv for a view. Without the suffix, a build that is not optimised calls strlen.
using namespace std::string_view_literals;

inline constexpr u32 kNone = UINT32_MAX;  // no index, or no upper bound

template <class T>
constexpr T min(T a, T b) {
  return b < a ? b : a;
}

template <class T>
constexpr T max(T a, T b) {
  return a < b ? b : a;
}

// A view of an array.
template <class T>
struct Slice {
  const T* first = nullptr;
  const T* last = nullptr;  // one past the end

  constexpr const T* begin() const { return first; }
  constexpr const T* end() const { return last; }
  constexpr size_t size() const { return static_cast<size_t>(last - first); }
  constexpr bool empty() const { return first == last; }
  constexpr const T& operator[](size_t index) const { return first[index]; }
};

using Bytes = Slice<u8>;

inline Bytes to_bytes(std::string_view text) {
  const auto* first = reinterpret_cast<const u8*>(text.data());
  return {first, first + text.size()};
}

inline std::string_view to_view(Bytes bytes) {
  return {reinterpret_cast<const char*>(bytes.first), bytes.size()};
}

struct ScalarRange {
  char32_t first;
  char32_t last;  // included
};

}  // namespace unirex::detail
