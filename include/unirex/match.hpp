// A Match is a set of views into the caller's text. The text and the Regex must outlive it.
#pragma once

#include "version.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "error.hpp"
#include "memory.hpp"
#include "text_view.hpp"

struct unirex_regex;

namespace unirex {

namespace detail {
struct Access;
class Replacer;
}  // namespace detail

inline constexpr std::size_t npos = SIZE_MAX;

// Byte offsets into a text. An unset group has begin == npos.
struct Span {
  std::size_t begin = npos;
  std::size_t end = npos;

  constexpr bool is_set() const { return begin != npos; }
  constexpr bool empty() const { return begin == end; }
  constexpr std::size_t size() const { return end - begin; }
  friend constexpr bool operator==(const Span&, const Span&) = default;
};

// The part of a text that an operation treats as the whole text. Offsets in results stay those of
// the full text. An end past the text means its end.
struct Range {
  std::size_t begin = 0;
  std::size_t end = npos;
};

class UNIREX_VIEW UNIREX_API Match {
 public:
  Match() {}                  // leaves the spans alone, since a short search sets few or none
  Match(const Match& other);  // may fail, with many groups: see error()
  Match(Match&& other) noexcept;
  Match& operator=(const Match& other);
  Match& operator=(Match&& other) noexcept;
  ~Match();

  // False when nothing matched, and also when the search failed: error() tells the two apart.
  explicit operator bool() const { return size_ != 0; }
  Error error() const;

  std::size_t size() const { return size_; }  // the number of groups, group 0 included

  // A group that is unset, or does not exist, has an unset span and empty text.
  Span span(std::size_t group = 0) const { return group < size_ ? spans()[group] : Span{}; }
  Span span(TextView name) const;
  std::string_view text() const { return view(span()); }
  std::string_view operator[](std::size_t group) const { return view(span(group)); }
  std::string_view operator[](TextView name) const { return view(span(name)); }

  // The text of groups 0 to N - 1: auto [all, key, value] = match.groups<3>();
  template <std::size_t N>
  std::array<std::string_view, N> groups() const {
    std::array<std::string_view, N> texts;
    for (std::size_t group = 0; group < N; ++group) texts[group] = (*this)[group];
    return texts;
  }

 private:
  friend struct detail::Access;
  friend class detail::Replacer;
  friend class RegexSetMatcher;
  static constexpr std::size_t kInlineGroups = 8;

  const Span* spans() const { return allocated_ != nullptr ? allocated_ : inline_; }
  std::string_view view(Span span) const {
    return span.is_set() ? std::string_view(text_ + span.begin, span.size()) : std::string_view();
  }

  const unirex_regex* regex_ = nullptr;
  const char* text_ = nullptr;
  std::size_t size_ = 0;
  ErrorCode error_ = ErrorCode::none;
  Span* allocated_ = nullptr;
  std::size_t allocated_size_ = 0;
  union {
    Span inline_[kInlineGroups];  // the first size_ are set
  };
};

}  // namespace unirex
