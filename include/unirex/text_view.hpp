// The type of every parameter that takes text.
#pragma once

#include "version.h"

#include <cstddef>
#include <string_view>
#include <type_traits>

#include "language.hpp"

namespace unirex {

namespace detail {

constexpr std::string_view as_chars(std::string_view text) { return text; }
#ifdef __cpp_char8_t
inline std::string_view as_chars(std::u8string_view text) {
  return {reinterpret_cast<const char*>(text.data()), text.size()};
}
#endif

template <class T>
concept TextLike = requires(T&& text) {
  detail::as_chars(text);
};

// A std::string or the like, as opposed to a view or a pointer.
template <class T>
concept OwningText = TextLike<T> && !std::is_trivially_destructible_v<std::remove_cvref_t<T>>;

// A temporary one, as a forwarding reference deduces it.
template <class T>
concept TemporaryText = OwningText<T> && !std::is_reference_v<T>;

}  // namespace detail

// A std::string_view that can also be made from char8_t text, such as u8"...".
struct TextView : std::string_view {
  constexpr TextView() = default;
  template <detail::TextLike Text>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): it copies a TextView rightly too
  constexpr TextView(Text&& text) : std::string_view(detail::as_chars(text)) {}
  // Apart, so that clang can warn of a result that outlives the text.
  template <detail::OwningText Text>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): the concept rules out a TextView
  constexpr TextView(Text&& text UNIREX_LIFETIMEBOUND) : std::string_view(detail::as_chars(text)) {}

  constexpr TextView(const char* first, std::size_t length) : std::string_view(first, length) {}
  template <class Iterator>
  requires std::is_constructible_v<std::string_view, Iterator, Iterator>
  constexpr TextView(Iterator first, Iterator last) : std::string_view(first, last) {}
};

}  // namespace unirex
