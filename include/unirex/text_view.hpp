// The type of every parameter that takes text.
#pragma once

#include <string_view>
#include <type_traits>

#include "language.hpp"

namespace unirex {

#ifdef __cpp_char8_t
namespace detail {
inline std::string_view as_chars(std::u8string_view text) {
  return {reinterpret_cast<const char*>(text.data()), text.size()};
}
}  // namespace detail
#endif

using TextView = std::string_view;

namespace detail {

template <class T>
concept TextLike = std::is_convertible_v<const T&, TextView>;

// A temporary std::string or the like, as a forwarding reference deduces it.
template <class T>
concept TemporaryText =
    TextLike<T> && !std::is_reference_v<T> && !std::is_trivially_destructible_v<T>;

}  // namespace detail

}  // namespace unirex
