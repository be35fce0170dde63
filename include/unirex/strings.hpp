// Cutting and rewriting text with a regex. Anchors and lookarounds see a Range as the whole text;
// split, partition and replace keep what lies outside it.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>

#include "error.hpp"
#include "match.hpp"
#include "matcher.hpp"
#include "options.hpp"
#include "regex.hpp"
#include "sink.hpp"
#include "version.h"

namespace unirex {

// The first argument of every operation: a Matcher, whose memory and caches it then uses, or a
// Regex, for which it makes a Matcher of its own.
class MatcherRef {
 public:
  MatcherRef(Matcher& matcher) : borrowed_(&matcher) {}
  MatcherRef(const Regex& regex) : owned_(std::in_place, regex) {}

  Matcher& operator*() { return borrowed_ != nullptr ? *borrowed_ : *owned_; }
  Matcher* operator->() { return &**this; }

 private:
  Matcher* borrowed_ = nullptr;
  std::optional<Matcher> owned_;
};

// Cutting

struct Piece {
  std::string_view text;
  Span span;
  bool is_match = false;
};

namespace detail {

// How far a text has been cut.
struct Cut {
  enum Kind { kExtract, kSplit, kPartition };

  Kind kind;
  Span match = {};            // the latest that was found
  bool is_used = false;       // whether the next one is needed
  std::size_t gap_begin = 0;  // npos after the last piece
};

}  // namespace detail

// Pieces of a text, found one at a time by a range-based for. The loop also ends on a failure:
// check error() after it.
class UNIREX_API Pieces {
 public:
  struct End {};

  class Iterator {
   public:
    using value_type = Piece;
    using difference_type = std::ptrdiff_t;

    const Piece& operator*() const { return pieces_->piece_; }
    const Piece* operator->() const { return &pieces_->piece_; }
    Iterator& operator++() {
      pieces_->advance();
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(End /*end*/) const { return !pieces_->piece_.span.is_set(); }

   private:
    friend class Pieces;
    explicit Iterator(Pieces* pieces) : pieces_(pieces) {}
    Pieces* pieces_;
  };

  Iterator begin() { return Iterator(this); }
  static End end() { return {}; }
  const Error& error() const { return error_; }

 private:
  friend Pieces extract(MatcherRef matcher, std::string_view text, Range range);
  friend Pieces split(MatcherRef matcher, std::string_view text, Range range);
  friend Pieces partition(MatcherRef matcher, std::string_view text, Range range);

  Pieces(MatcherRef&& matcher, std::string_view text, Range range, detail::Cut::Kind kind);
  void advance();

  MatcherRef matcher_;
  std::string_view text_;
  detail::Cut cut_;
  Piece piece_;
  Error error_;
};

// The text of every match. Matcher::find_all gives the groups too.
inline Pieces extract(MatcherRef matcher, std::string_view text, Range range = {}) {
  return {std::move(matcher), text, range, detail::Cut::kExtract};
}

// What lies between the matches that are not empty: always one piece more than those.
inline Pieces split(MatcherRef matcher, std::string_view text, Range range = {}) {
  return {std::move(matcher), text, range, detail::Cut::kSplit};
}

// The pieces of split, with the matches between them.
inline Pieces partition(MatcherRef matcher, std::string_view text, Range range = {}) {
  return {std::move(matcher), text, range, detail::Cut::kPartition};
}

// The pieces are found later, when a temporary Regex would be gone.
Pieces extract(const Regex&& regex, std::string_view text, Range range = {}) = delete;
Pieces split(const Regex&& regex, std::string_view text, Range range = {}) = delete;
Pieces partition(const Regex&& regex, std::string_view text, Range range = {}) = delete;

// Does value = step(value, gap, match) for each match, where `gap` is the Span from the previous
// match, or the start of the range, up to this one. Then value = finish(value, gap) for the rest.
template <class T, class Step, detail::CallableWith<T, Span> Finish>
Result<T> fold(MatcherRef matcher, std::string_view text, T value, Step step, Finish finish,
               Range range = {}) {
  std::size_t from = range.begin;
  for (const Match& match : matcher->find_all(text, range)) {
    value = step(std::move(value), Span{from, match.span().begin}, match);
    from = match.span().end;
  }
  if (const Error error = matcher->error()) return error;
  return T(finish(std::move(value), Span{from, range.end < text.size() ? range.end : text.size()}));
}

template <class T, class Step>
Result<T> fold(MatcherRef matcher, std::string_view text, T value, Step step, Range range = {}) {
  const auto finish = [](T last, Span /*rest*/) { return last; };
  return fold(std::move(matcher), text, std::move(value), std::move(step), finish, range);
}

// Replacing

namespace detail {

class Replacer;

template <class T>
concept TextLike = std::is_convertible_v<const T&, std::string_view>;
template <class T>
concept ReplacingFunction = CallableWith<T, const Match&> || CallableWith<T, const Match&, Sink&>;

}  // namespace detail

// What takes the place of a match. It owns nothing, so it is only good as an argument.
class Replacement {
 public:
  // A template: $n and ${name} stand for groups, and a backslash quotes the next character.
  template <detail::TextLike Text>
  Replacement(const Text& text) : template_(text) {}

  // A function object that either takes (const Match&) and returns text, or takes
  // (const Match&, Sink&), writes to the sink, and may return false to fail the operation.
  template <detail::ReplacingFunction Function>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): the concept rules that out
  Replacement(Function&& function)
      : function_(detail::erase_type(function)), call_(call<std::remove_reference_t<Function>>) {}

 private:
  friend class detail::Replacer;

  template <class Function>
  static bool call(void* erased, const Match& match, Sink& sink) {
    Function& function = *static_cast<Function*>(erased);
    if constexpr (std::is_invocable_v<Function&, const Match&>) {
      sink.write(function(match));
      return true;
    } else {
      return detail::call_and_go_on(function, match, sink);
    }
  }

  std::string_view template_;
  void* function_ = nullptr;
  bool (*call_)(void* function, const Match& match, Sink& sink) = nullptr;
};

// Each writes the whole text, with its replacements, to a sink that does not overlap it.
UNIREX_API Written replace_all(MatcherRef matcher, std::string_view text,
                               const Replacement& replacement, Sink sink, Range range = {});
UNIREX_API Written replace_first(MatcherRef matcher, std::string_view text,
                                 const Replacement& replacement, Sink sink, Range range = {});

// Replaces every match in the first `size` bytes of a buffer. On any failure they are untouched.
// The replacements wait in memory from the Matcher's allocator until the search is over.
UNIREX_API Written replace_in_place(MatcherRef matcher, char* buffer, std::size_t size,
                                    std::size_t capacity, const Replacement& replacement,
                                    Range range = {});

// Escaping

// Writes a pattern of that syntax which stands for the text under any flags and at any level.
UNIREX_API Written escape_pattern(std::string_view text, Sink sink,
                                  Syntax syntax = Syntax::standard);
// Writes a template that stands for the text.
UNIREX_API Written escape_template(std::string_view text, Sink sink);

}  // namespace unirex
