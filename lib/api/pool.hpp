// A Regex on the heap keeps the matchers that its callers have finished with, so that a search with
// a new one is as warm as with a kept one. Each thread has a shelf of its own, and taking from it
// or putting back is one atomic operation. With a caller's allocator nothing is kept.
#pragma once

#include <atomic>

#include "compile/block.hpp"
#include "match/searcher.hpp"

namespace unirex::detail {
struct Shelf;
}

struct unirex_matcher : unirex::detail::Searcher {
  using Searcher::Searcher;

  unirex::detail::Shelf* shelf = nullptr;  // where it goes back to, if it is pooled
};

namespace unirex::detail {

// The options with the regex's allocator filled in, if they name none.
MatcherOptions resolve(const MatcherOptions& options, const Program& program);

// These two give null if memory is short, and the first also if the program has no pool. A pooled
// matcher must be reset before it is used.
unirex_matcher* borrow_matcher(const Program& program, u64 step_budget);
unirex_matcher* acquire_matcher(const Program& program, const MatcherOptions& options);
void release_matcher(unirex_matcher* matcher);

// Makes sure that a matcher which a test has tuned serves no one else.
void remove_from_pool(unirex_matcher& matcher);

// Frees a Regex's program and its pool.
void release_program(const Program& program);

}  // namespace unirex::detail
