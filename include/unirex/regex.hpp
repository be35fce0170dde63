// A Regex is a compiled pattern. It never changes, so threads can share one.
#pragma once

#include "version.h"

#include <cstddef>
#include <string_view>

#include "error.hpp"
#include "match.hpp"
#include "options.hpp"
#include "text_view.hpp"

namespace unirex {

class OwnedMatches;

// The version of the Unicode data in this build, such as "15.0.0".
UNIREX_API const char* unicode_version();

// Whether a pattern matched. False also when the search failed: error() tells the two apart.
class [[nodiscard]] Verdict {
 public:
  constexpr explicit Verdict(bool matched, ErrorCode error = ErrorCode::none)
      : matched_(matched), error_(error) {}
  constexpr operator bool() const { return matched_; }  // implicit, to serve as a predicate
  UNIREX_API Error error() const;

 private:
  bool matched_;
  ErrorCode error_;
};

class UNIREX_API Regex {
 public:
  // Inline, so that a program links only the parsers of the syntaxes it names.
  UNIREX_ALWAYS_INLINE static Result<Regex> compile(TextView pattern, const Options& options = {});

  // The same with the syntax fixed, whatever the options say. It links one parser even where the
  // compiler cannot see into the options.
  template <Syntax kSyntax>
  static Result<Regex> compile(TextView pattern, Options options = {}) {
    options.syntax = kSyntax;
    if constexpr (kSyntax == Syntax::icu) return compile_icu(pattern, options);
    if constexpr (kSyntax == Syntax::lexer) return compile_lexer(pattern, options);
    if constexpr (kSyntax == Syntax::pcre) return compile_pcre(pattern, options);
    if constexpr (kSyntax == Syntax::standard) return compile_standard(pattern, options);
  }

  // An empty Regex fails every search with bad_argument.
  constexpr Regex() = default;
  // Borrows a regex from the C interface, or one that `unirex emit` compiled ahead of time.
  constexpr explicit Regex(const unirex_regex* borrowed) : regex_(borrowed) {}
  Regex(Regex&& other) noexcept : regex_(other.regex_), owned_(other.owned_) {
    other.regex_ = nullptr;
    other.owned_ = false;
  }
  Regex& operator=(Regex&& other) noexcept;
  ~Regex();

  // Each of these takes scratch memory from the Regex's allocator and gives it back. On the default
  // heap the Regex keeps it for the next call instead; elsewhere a Matcher is faster for repeated
  // use.
  Verdict test(TextView text, Range range = {}) const;
  Match find(TextView text UNIREX_LIFETIMEBOUND, Range range = {}) const;
  // Anchors, boundaries and lookbehind still see the text before `offset`.
  Match find_from(TextView text UNIREX_LIFETIMEBOUND, std::size_t offset, Range range = {}) const;
  Match match_prefix(TextView text UNIREX_LIFETIMEBOUND, Range range = {}) const;
  Match match_whole(TextView text UNIREX_LIFETIMEBOUND, Range range = {}) const;

  // Every match, for a range-based for. The Regex and the text must outlast the loop.
  OwnedMatches find_all(TextView text UNIREX_LIFETIMEBOUND,
                        Range range = {}) const& UNIREX_LIFETIMEBOUND;
  OwnedMatches find_all(TextView text, Range range = {}) const&& = delete;
  template <detail::TemporaryText Text>
  OwnedMatches find_all(Text&& text, Range range = {}) const& = delete;

  std::string_view pattern() const;
  std::size_t group_count() const;                       // group 0 included
  std::size_t group_index(TextView name) const;          // the first of that name, or npos
  std::string_view group_name(std::size_t group) const;  // empty if it has none
  bool group_is_utf8(std::size_t group) const;           // whether it is valid on any text

  std::size_t warning_count() const;
  Error warning(std::size_t index) const;

  std::size_t program_size() const;  // the bytes that this Regex holds
  // The size of a buffer for a Matcher's buffer_allocator. It serves any text unless the pattern
  // has lookaround, atomic parts, backreferences or mixed levels.
  std::size_t scratch_size() const;

  const unirex_regex* c_regex() const { return regex_; }

 private:
  friend struct detail::Access;

  static Result<Regex> compile_standard(std::string_view pattern, const Options& options);
  static Result<Regex> compile_icu(std::string_view pattern, const Options& options);
  static Result<Regex> compile_lexer(std::string_view pattern, const Options& options);
  static Result<Regex> compile_pcre(std::string_view pattern, const Options& options);

  const unirex_regex* regex_ = nullptr;
  bool owned_ = false;
};

inline Result<Regex> Regex::compile(TextView pattern, const Options& options) {
  if (options.syntax == Syntax::icu) return compile_icu(pattern, options);
  if (options.syntax == Syntax::lexer) return compile_lexer(pattern, options);
  if (options.syntax == Syntax::pcre) return compile_pcre(pattern, options);
  return compile_standard(pattern, options);
}

}  // namespace unirex

#include "matcher.hpp"  // defines Regex::find_all
