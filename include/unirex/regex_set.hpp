// A RegexSet is a list of patterns that are searched together. Each matches exactly as it would
// alone, but one scan of the text rules most of them out.
#pragma once

#include "version.h"

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "error.hpp"
#include "match.hpp"
#include "matcher.hpp"
#include "options.hpp"
#include "regex.hpp"
#include "text_view.hpp"

struct unirex_regex_set;
struct unirex_regex_set_matcher;

namespace unirex {

namespace detail {
// Any list of patterns, without its type.
struct PatternList {
  const void* list;
  std::size_t size;
  std::string_view (*at)(const void* list, std::size_t index);
};
}  // namespace detail

// Where the error of RegexSet::compile lies.
struct RegexSetFault {
  std::size_t pattern = npos;  // its index, or npos if no one pattern is at fault
};

// It never changes, so threads can share one.
class UNIREX_API RegexSet {
 public:
  // `patterns` is an array, vector or span of strings. The
  // options and their limits apply to each. Inline, so that only the syntaxes named are linked.
  template <class List = std::initializer_list<TextView>>
  UNIREX_ALWAYS_INLINE static Result<RegexSet> compile(const List& patterns,
                                                       const Options& options = {},
                                                       RegexSetFault* fault = nullptr) {
    const detail::PatternList list{
        &patterns, std::size(patterns), [](const void* erased, std::size_t index) {
          const TextView pattern = std::data(*static_cast<const List*>(erased))[index];
          return std::string_view(pattern);
        }};
    if (options.syntax == Syntax::icu) return compile_icu(list, options, fault);
    if (options.syntax == Syntax::lexer) return compile_lexer(list, options, fault);
    if (options.syntax == Syntax::pcre) return compile_pcre(list, options, fault);
    return compile_standard(list, options, fault);
  }

  // A RegexSet that was not compiled fails every search with bad_argument.
  constexpr RegexSet() = default;
  RegexSet(RegexSet&& other) noexcept;
  RegexSet& operator=(RegexSet&& other) noexcept;
  ~RegexSet();

  std::size_t size() const;
  // One of the patterns, borrowed from the set. Empty if there are not so many.
  Regex operator[](std::size_t index) const UNIREX_LIFETIMEBOUND;

  std::size_t program_size() const;  // the bytes that this RegexSet holds
  // The size of a buffer for a RegexSetMatcher's buffer_allocator. It serves any text if
  // Regex::scratch_size does so for each pattern.
  std::size_t scratch_size() const;

  const unirex_regex_set* c_regex_set() const { return set_; }

 private:
  using Patterns = detail::PatternList;
  static Result<RegexSet> adopt(const Result<unirex_regex_set*>& compiled);
  static Result<RegexSet> compile_standard(const Patterns&, const Options&, RegexSetFault*);
  static Result<RegexSet> compile_icu(const Patterns&, const Options&, RegexSetFault*);
  static Result<RegexSet> compile_lexer(const Patterns&, const Options&, RegexSetFault*);
  static Result<RegexSet> compile_pcre(const Patterns&, const Options&, RegexSetFault*);

  unirex_regex_set* set_ = nullptr;
};

// A match of one pattern of a set, with that pattern's groups.
class RegexSetMatch : public Match {
 public:
  // The index of the pattern that matched, or whose search failed; otherwise npos.
  std::size_t pattern() const { return pattern_; }

 private:
  friend class RegexSetMatcher;
  std::size_t pattern_ = npos;
};

// Holds the scratch memory and caches for searching with one RegexSet. Keep one for each thread and
// reuse it. What a call returns belongs to the matcher and lasts until its next search.
class UNIREX_API RegexSetMatcher {
 public:
  class Indices;
  class Matches;

  // The RegexSet must outlive the matcher. If memory is short, error() says so.
  explicit RegexSetMatcher(const RegexSet& set UNIREX_LIFETIMEBOUND,
                           const MatcherOptions& options = {});
  explicit RegexSetMatcher(const RegexSet&& set, const MatcherOptions& options = {}) = delete;
  RegexSetMatcher(RegexSetMatcher&& other) noexcept;
  RegexSetMatcher& operator=(RegexSetMatcher&& other) noexcept;
  ~RegexSetMatcher();

  // Whether any pattern matches.
  Verdict test(TextView text, Range range = {});
  // The indices of all the patterns that match, in order.
  Indices which(TextView text, Range range = {}) UNIREX_LIFETIMEBOUND;
  // The first match of the earliest pattern in the list that matches anywhere.
  const RegexSetMatch& first(TextView text UNIREX_LIFETIMEBOUND,
                             Range range = {}) UNIREX_LIFETIMEBOUND;

  // The leftmost match of any pattern; of several there, that of the earliest pattern.
  const RegexSetMatch& find(TextView text UNIREX_LIFETIMEBOUND,
                            Range range = {}) UNIREX_LIFETIMEBOUND;
  // Anchors, boundaries and lookbehind still see the text before `offset`.
  const RegexSetMatch& find_from(TextView text UNIREX_LIFETIMEBOUND, std::size_t offset,
                                 Range range = {}) UNIREX_LIFETIMEBOUND;

  // The next in that order of all the matches that the patterns have alone. They may overlap.
  const RegexSetMatch& next() UNIREX_LIFETIMEBOUND;
  // The same, but no pattern searches from before `offset`. Unlike find_from, it keeps what is
  // known of the text, so use it to move on in one text.
  const RegexSetMatch& next_from(std::size_t offset) UNIREX_LIFETIMEBOUND;
  // next_from the end of the latest match. After an empty one it goes on as its syntax iterates.
  const RegexSetMatch& next_disjoint() UNIREX_LIFETIMEBOUND;

  // As an input range: find, then next or next_disjoint. It also ends on a failure: check error()
  // after the loop.
  Matches find_all(TextView text UNIREX_LIFETIMEBOUND, Range range = {}) &;
  Matches find_disjoint(TextView text UNIREX_LIFETIMEBOUND, Range range = {}) &;

  // As in Matcher.
  void limit_groups(std::size_t count) { groups_ = count; }

  // Why the latest search failed. Finding nothing is not a failure.
  Error error() const { return match_.error(); }
  // The work done since the latest text was given, in the unit of MatcherOptions::step_budget.
  std::uint64_t steps() const;

 private:
  friend class detail::SearchIterator<RegexSetMatcher, RegexSetMatch>;

  const RegexSetMatch& current() const { return match_; }
  bool is_done() const { return !match_; }
  void advance() { disjoint_ ? next_disjoint() : next(); }
  bool prepare();
  bool start(TextView text, Range range);
  const RegexSetMatch& fail(ErrorCode code);
  const RegexSetMatch& search(int (*call)(unirex_regex_set_matcher&, std::size_t*, std::size_t));

  const unirex_regex_set* set_ = nullptr;
  unirex_regex_set_matcher* state_ = nullptr;
  MatcherOptions options_;
  RegexSetMatch match_;
  std::size_t groups_ = npos;
  bool disjoint_ = false;  // how a Matches goes on
};

// Empty also when the search failed: error() tells the two apart.
class [[nodiscard]] RegexSetMatcher::Indices {
 public:
  const std::size_t* begin() const { return first_; }
  const std::size_t* end() const { return first_ + size_; }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  std::size_t operator[](std::size_t index) const { return first_[index]; }
  Error error() const { return Verdict(false, error_).error(); }

 private:
  friend class RegexSetMatcher;
  const std::size_t* first_ = nullptr;
  std::size_t size_ = 0;
  ErrorCode error_ = ErrorCode::none;
};

// The matches that a RegexSetMatcher finds, one at a time.
class RegexSetMatcher::Matches {
 public:
  using Iterator = detail::SearchIterator<RegexSetMatcher, RegexSetMatch>;

  Iterator begin() const { return Iterator(matcher_); }
  static Iterator end() { return {}; }
  Error error() const { return matcher_->error(); }

 private:
  friend class RegexSetMatcher;
  explicit Matches(RegexSetMatcher* matcher) : matcher_(matcher) {}
  RegexSetMatcher* matcher_;
};

inline RegexSetMatcher::Matches RegexSetMatcher::find_all(TextView text UNIREX_LIFETIMEBOUND,
                                                          Range range) & {
  disjoint_ = false;
  find(text, range);
  return Matches(this);
}

inline RegexSetMatcher::Matches RegexSetMatcher::find_disjoint(TextView text UNIREX_LIFETIMEBOUND,
                                                               Range range) & {
  disjoint_ = true;
  find(text, range);
  return Matches(this);
}

}  // namespace unirex
