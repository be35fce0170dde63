// Where text that the library makes goes: into the caller's buffer, or to the caller's function.
#pragma once

#include "version.h"

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

#include "error.hpp"
#include "text_view.hpp"

namespace unirex {

namespace detail {

template <class Function, class... Arguments>
concept CallableWith = std::is_invocable_v<Function&, Arguments...>;

// Calls a function that returns either nothing, or whether to go on.
template <class Function, class... Arguments>
bool call_and_go_on(Function& function, Arguments&&... arguments) {
  if constexpr (std::is_void_v<std::invoke_result_t<Function&, Arguments...>>) {
    function(std::forward<Arguments>(arguments)...);
    return true;
  } else {
    return static_cast<bool>(function(std::forward<Arguments>(arguments)...));
  }
}

// These two take a function as well as an object.
template <class T>
void* erase_type(T& callable) {
  if constexpr (std::is_function_v<T>) {
    return reinterpret_cast<void*>(&callable);
  } else {
    return const_cast<void*>(static_cast<const void*>(&callable));
  }
}

template <class T>
T& restore_type(void* erased) {
  return *reinterpret_cast<std::remove_reference_t<T>*>(erased);
}

}  // namespace detail

// A Sink owns nothing, and adds no terminating zero.
class UNIREX_API Sink {
 public:
  // Takes what fits and counts the rest, so a null buffer of size 0 only measures.
  constexpr Sink(char* buffer, std::size_t capacity) : target_(buffer), capacity_(capacity) {}
  template <std::size_t Capacity>
  constexpr Sink(char (&buffer)[Capacity]) : Sink(buffer, Capacity) {}

  // A function that takes each piece as a string_view. It may return false to stop.
  template <detail::CallableWith<std::string_view> Function>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): the concept rules that out
  Sink(Function&& function UNIREX_LIFETIMEBOUND)
      : target_(detail::erase_type(function)), call_([](void* target, std::string_view text) {
          return detail::call_and_go_on(detail::restore_type<Function>(target), text);
        }) {}

  // False once the function has refused a piece.
  bool write(TextView text);

  std::size_t size() const { return size_; }  // of all that was written, whether it fitted or not
  Error error() const;                        // buffer_too_small, if something was not taken

 private:
  void* target_;
  bool (*call_)(void* target, std::string_view text) = nullptr;
  std::size_t capacity_ = 0;
  std::size_t size_ = 0;
  bool refused_ = false;
};

// What an operation wrote.
class [[nodiscard]] Written {
 public:
  constexpr Written(std::size_t size, std::size_t count, const Error& error)
      : size_(size), count_(count), error_(error) {}

  constexpr explicit operator bool() const { return !error_; }
  constexpr const Error& error() const& { return error_; }
  constexpr Error error() const&& { return error_; }
  // In bytes. If a buffer was too small, this is the size it needs.
  constexpr std::size_t size() const { return size_; }
  constexpr std::size_t count() const { return count_; }  // of replacements

 private:
  std::size_t size_;
  std::size_t count_;
  Error error_;
};

}  // namespace unirex
