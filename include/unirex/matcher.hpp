// A Matcher holds the scratch memory and caches for searching with one Regex, and serves one thread
// at a time.
#pragma once

#include "version.h"

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "error.hpp"
#include "match.hpp"
#include "options.hpp"
#include "regex.hpp"
#include "text_view.hpp"

struct unirex_matcher;

namespace unirex {

namespace detail {

// The iterator of a search that finds one Item at a time and keeps only the latest. The Source has
// current(), is_done() and advance(). A default iterator is the end. <string_view> declares the
// tag.
template <class Source, class Item>
class SearchIterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = Item;
  using difference_type = std::ptrdiff_t;
  using pointer = const Item*;
  using reference = const Item&;

  SearchIterator() = default;
  explicit SearchIterator(Source* source) : source_(source) {}

  const Item& operator*() const { return source_->current(); }
  const Item* operator->() const { return &source_->current(); }
  SearchIterator& operator++() {
    source_->advance();
    return *this;
  }
  void operator++(int) { ++*this; }
  bool operator==(const SearchIterator& other) const { return is_end() == other.is_end(); }

 private:
  bool is_end() const { return source_ == nullptr || source_->is_done(); }

  Source* source_ = nullptr;
};

}  // namespace detail

// The Match that a call returns belongs to the Matcher and lasts until its next search.
class UNIREX_API Matcher {
 public:
  class Matches;

  // The Regex must outlive the Matcher. If memory is short, error() says so.
  explicit Matcher(const Regex& regex, const MatcherOptions& options = {});
  explicit Matcher(const Regex&& regex, const MatcherOptions& options = {}) = delete;
  Matcher(Matcher&& other) noexcept;
  Matcher& operator=(Matcher&& other) noexcept;
  ~Matcher();

  Verdict test(TextView text, Range range = {});
  const Match& find(TextView text UNIREX_LIFETIMEBOUND, Range range = {}) UNIREX_LIFETIMEBOUND;
  // Anchors, boundaries and lookbehind still see the text before `offset`.
  const Match& find_from(TextView text UNIREX_LIFETIMEBOUND, std::size_t offset,
                         Range range = {}) UNIREX_LIFETIMEBOUND;
  const Match& match_prefix(TextView text UNIREX_LIFETIMEBOUND,
                            Range range = {}) UNIREX_LIFETIMEBOUND;
  const Match& match_whole(TextView text UNIREX_LIFETIMEBOUND,
                           Range range = {}) UNIREX_LIFETIMEBOUND;

  // The match after the latest one, in the same text.
  const Match& next() UNIREX_LIFETIMEBOUND;
  // Makes next() search from `offset` in the same text, and see the text before it. Unlike
  // find_from, a move forward keeps what the matcher has learned of the text.
  Error seek(std::size_t offset);
  // Every match, as an input range. It also ends on a failure: check error() after the loop.
  Matches find_all(TextView text UNIREX_LIFETIMEBOUND, Range range = {}) &;
  OwnedMatches find_all(TextView text UNIREX_LIFETIMEBOUND, Range range = {}) &&;

  // Makes the searches from now on find only the first `count` groups, and do no work for the
  // others. Group 0 counts, and is always found.
  void limit_groups(std::size_t count) { groups_ = count; }

  // Why the latest search failed. Finding nothing is not a failure.
  Error error() const { return match_.error(); }
  // The work done since the latest text was given, in the unit of MatcherOptions::step_budget.
  std::uint64_t steps() const;
  Regex regex() const;  // borrowed

 private:
  friend struct detail::Access;
  friend class detail::SearchIterator<Matcher, Match>;

  bool prepare();
  const Match& current() const { return match_; }
  bool is_done() const { return !match_; }
  void advance() { next(); }

  const unirex_regex* regex_ = nullptr;
  unirex_matcher* state_ = nullptr;
  MatcherOptions options_;
  Match match_;
  std::size_t groups_ = npos;
};

// The matches that a Matcher finds, one at a time.
class Matcher::Matches {
 public:
  using Iterator = detail::SearchIterator<Matcher, Match>;
  using End = Iterator;

  Iterator begin() const { return Iterator(matcher_); }
  static End end() { return {}; }
  Error error() const { return matcher_->error(); }

 private:
  friend class Matcher;
  explicit Matches(Matcher* matcher) : matcher_(matcher) {}
  Matcher* matcher_;
};

// The same with a Matcher of its own.
class OwnedMatches {
 public:
  using Iterator = Matcher::Matches::Iterator;

  Iterator begin() { return Iterator(&matcher_); }
  static Iterator end() { return {}; }
  Error error() const { return matcher_.error(); }

 private:
  friend class Matcher;
  explicit OwnedMatches(Matcher&& matcher) : matcher_(std::move(matcher)) {}
  Matcher matcher_;
};

inline Matcher::Matches Matcher::find_all(TextView text UNIREX_LIFETIMEBOUND, Range range) & {
  find(text, range);
  return Matches(this);
}

inline OwnedMatches Matcher::find_all(TextView text UNIREX_LIFETIMEBOUND, Range range) && {
  find(text, range);
  return OwnedMatches(std::move(*this));
}

inline OwnedMatches Regex::find_all(TextView text UNIREX_LIFETIMEBOUND,
                                    Range range) const& UNIREX_LIFETIMEBOUND {
  return Matcher(*this).find_all(text, range);
}

}  // namespace unirex

// The iterators of Matches refer only to the Matcher.
template <>
inline constexpr bool std::ranges::enable_borrowed_range<unirex::Matcher::Matches> = true;
