// Cutting and rewriting text with a regex. Anchors and lookarounds see a Range as the whole text;
// split, partition and replace keep what lies outside it.
#pragma once

#include "version.h"

#include <cstddef>
#include <cstdint>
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
#include "text_view.hpp"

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

// Whether split and partition cut at an empty match. One that would leave an empty piece never
// cuts.
enum class EmptyMatches : std::uint8_t { ignore, cut };

namespace detail {

// How far a text has been cut.
struct Cut {
  enum Kind { kExtract, kSplit, kPartition };

  Kind kind;
  EmptyMatches empty_matches = EmptyMatches::ignore;
  Span match = {};            // the latest that was found
  bool gap_given = false;     // the piece before it
  bool is_used = false;       // whether the next one is needed
  std::size_t gap_begin = 0;  // npos after the last piece
};

}  // namespace detail

// Pieces of a text, as an input range that finds one at a time. It also ends on a failure: check
// error() after the loop.
class UNIREX_API Pieces {
 public:
  using Iterator = detail::SearchIterator<Pieces, Piece>;
  using End = Iterator;

  // Not for direct use: call one of the functions below.
  Pieces(MatcherRef&& matcher, std::string_view text, Range range, const detail::Cut& cut);

  Iterator begin() { return Iterator(this); }
  static End end() { return {}; }
  const Error& error() const UNIREX_LIFETIMEBOUND { return error_; }

 private:
  friend Iterator;

  const Piece& current() const { return piece_; }
  bool is_done() const { return !piece_.span.is_set(); }
  void advance();

  MatcherRef matcher_;
  std::string_view text_;
  detail::Cut cut_;
  Piece piece_;
  Error error_;
};

// The text of every match. find_all gives the groups too.
inline Pieces extract(MatcherRef matcher, TextView text UNIREX_LIFETIMEBOUND, Range range = {}) {
  return {std::move(matcher), text, range, {detail::Cut::kExtract}};
}

// What lies between the matches that cut: always one piece more than those.
inline Pieces split(MatcherRef matcher, TextView text UNIREX_LIFETIMEBOUND, Range range = {},
                    EmptyMatches empty_matches = EmptyMatches::ignore) {
  return {std::move(matcher), text, range, {detail::Cut::kSplit, empty_matches}};
}

// The pieces of split, with the matches between them.
inline Pieces partition(MatcherRef matcher, TextView text UNIREX_LIFETIMEBOUND, Range range = {},
                        EmptyMatches empty_matches = EmptyMatches::ignore) {
  return {std::move(matcher), text, range, {detail::Cut::kPartition, empty_matches}};
}

// The pieces are found later, when a temporary Regex would be gone.
Pieces extract(const Regex&& regex, TextView text, Range range = {}) = delete;
Pieces split(const Regex&& regex, TextView text, Range range = {}, EmptyMatches = {}) = delete;
Pieces partition(const Regex&& regex, TextView text, Range range = {}, EmptyMatches = {}) = delete;

// Does value = step(value, gap, match) for each match, where `gap` is the Span from the previous
// match, or the start of the range, up to this one. Then value = finish(value, gap) for the rest.
template <class T, class Step, detail::CallableWith<T, Span> Finish>
Result<T> fold(MatcherRef matcher, TextView text, T value, Step step, Finish finish,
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
Result<T> fold(MatcherRef matcher, TextView text, T value, Step step, Range range = {}) {
  const auto finish = [](T last, Span /*rest*/) { return last; };
  return fold(std::move(matcher), text, std::move(value), std::move(step), finish, range);
}

// Replacing

namespace detail {

class Replacer;
struct TemplateSyntax;

template <class T>
concept ReplacingFunction = CallableWith<T, const Match&> || CallableWith<T, const Match&, Sink&>;

}  // namespace detail

class Replacement;

// A template in Perl's manner: $n, ${n}, ${name}, $&, \1 to \9, $$, \n, \r, \t, \xHH, \x{...},
// and \U, \L, \E, \u and \l to change case. Only a program that calls this links the case mappings.
UNIREX_API Replacement perl_template(TextView text UNIREX_LIFETIMEBOUND);

// What takes the place of a match. It owns nothing, so what it was made from must outlive it.
class Replacement {
 public:
  // A template: $n and ${name} stand for groups, and a backslash quotes the next character.
  template <detail::TextLike Text>
  Replacement(const Text& text) : template_(TextView(text)) {}

  // A function that either takes (const Match&) and returns text, or takes
  // (const Match&, Sink&), writes to the sink, and may return false to fail the operation.
  template <detail::ReplacingFunction Function>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): the concept rules that out
  Replacement(Function&& function UNIREX_LIFETIMEBOUND)
      : function_(detail::erase_type(function)), call_(call<Function>) {}

 private:
  friend class detail::Replacer;

  template <class Function>
  static bool call(void* erased, const Match& match, Sink& sink) {
    auto& function = detail::restore_type<Function>(erased);
    if constexpr (std::is_invocable_v<Function&, const Match&>) {
      sink.write(function(match));
      return true;
    } else {
      return detail::call_and_go_on(function, match, sink);
    }
  }

  std::string_view template_;
  const detail::TemplateSyntax* syntax_ = nullptr;  // null for the default one
  void* function_ = nullptr;
  bool (*call_)(void* function, const Match& match, Sink& sink) = nullptr;
};

// Each writes the whole text, with its replacements, to a sink that does not overlap it.
UNIREX_API Written replace_all(MatcherRef matcher, TextView text, const Replacement& replacement,
                               Sink sink, Range range = {});
UNIREX_API Written replace_first(MatcherRef matcher, TextView text, const Replacement& replacement,
                                 Sink sink, Range range = {});

// Replaces every match in the first `size` bytes of a buffer. On any failure they are untouched.
// The replacements wait in memory from the Matcher's allocator until the search is over.
UNIREX_API Written replace_in_place(MatcherRef matcher, char* buffer, std::size_t size,
                                    std::size_t capacity, const Replacement& replacement,
                                    Range range = {});

// Writes what would replace one match. A Match that is false gives its error, or bad_argument.
UNIREX_API Written expand(const Match& match, const Replacement& replacement, Sink sink);

// Escaping

// Writes a pattern of that syntax which stands for the text under any flags and at any level.
UNIREX_API Written escape_pattern(TextView text, Sink sink, Syntax syntax = Syntax::standard);
// Writes a template, of either kind, that stands for the text.
UNIREX_API Written escape_template(TextView text, Sink sink);

}  // namespace unirex
