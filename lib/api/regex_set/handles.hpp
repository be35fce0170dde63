// What the C and C++ interfaces to sets of patterns share.
#pragma once

#include "api/access.hpp"
#include "api/pool.hpp"
#include "regex_set/set_searcher.hpp"
#include "unirex/c/regex_set.h"
#include "unirex/regex_set.hpp"

struct unirex_regex_set : unirex::detail::regex_set::CompiledSet {
  using CompiledSet::CompiledSet;

  // The set lends its patterns as regexes, so each may have a pool of matchers.
  ~unirex_regex_set() {
    for (auto& pattern : patterns)
      unirex::detail::release_program(*std::exchange(pattern.program, nullptr));
  }
};

struct unirex_regex_set_matcher : unirex::detail::regex_set::SetSearcher {
  using SetSearcher::SetSearcher;
};

namespace unirex::detail {

// `fault` may be null.
Result<unirex_regex_set*> compile_set(const syntax::Descriptor& descriptor,
                                      const PatternList& patterns, const Options& options,
                                      RegexSetFault* fault);

// The same for C, where a null descriptor means that the options are not valid.
unirex_regex_set* compile_set(const syntax::Descriptor* descriptor, const unirex_text* patterns,
                              size_t count, const Options& options, unirex_regex_set_fault* fault);

// Null if memory is short.
unirex_regex_set_matcher* new_set_matcher(const unirex_regex_set& set, MatcherOptions options);

// False if the range does not lie in the text.
bool reset_to_range(regex_set::SetSearcher& searcher, std::string_view text, Range range);

inline size_t latest_pattern(const regex_set::SetSearcher& searcher) {
  return searcher.pattern() != kNone ? searcher.pattern() : npos;
}

}  // namespace unirex::detail
