// A Matcher holds the scratch memory and caches for searching with one Regex. Keep one for each
// thread and reuse it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "error.hpp"
#include "match.hpp"
#include "options.hpp"
#include "regex.hpp"
#include "version.h"

struct unirex_matcher;

namespace unirex {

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

  Verdict test(std::string_view text, Range range = {});
  const Match& find(std::string_view text, Range range = {});
  // Anchors, boundaries and lookbehind still see the text before `offset`.
  const Match& find_from(std::string_view text, std::size_t offset, Range range = {});
  const Match& match_prefix(std::string_view text, Range range = {});
  const Match& match_whole(std::string_view text, Range range = {});

  // The match after the latest one, in the same text.
  const Match& next();
  // Every match, for a range-based for. The loop also ends on a failure: check error() after it.
  Matches find_all(std::string_view text, Range range = {});

  // Why the latest search failed. Finding nothing is not a failure.
  Error error() const { return match_.error(); }
  // The work done since the latest text was given, in the unit of MatcherOptions::step_budget.
  std::uint64_t steps() const;
  Regex regex() const;  // borrowed

 private:
  friend struct detail::Access;

  bool prepare();

  const unirex_regex* regex_ = nullptr;
  unirex_matcher* state_ = nullptr;
  MatcherOptions options_;
  Match match_;
};

class Matcher::Matches {
 public:
  struct End {};

  class Iterator {
   public:
    using value_type = Match;
    using difference_type = std::ptrdiff_t;

    const Match& operator*() const { return matcher_->match_; }
    const Match* operator->() const { return &matcher_->match_; }
    Iterator& operator++() {
      matcher_->next();
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(End /*end*/) const { return !matcher_->match_; }

   private:
    friend class Matches;
    explicit Iterator(Matcher* matcher) : matcher_(matcher) {}
    Matcher* matcher_;
  };

  Iterator begin() const { return Iterator(matcher_); }
  static End end() { return {}; }

 private:
  friend class Matcher;
  explicit Matches(Matcher* matcher) : matcher_(matcher) {}
  Matcher* matcher_;
};

inline Matcher::Matches Matcher::find_all(std::string_view text, Range range) {
  find(text, range);
  return Matches(this);
}

}  // namespace unirex
