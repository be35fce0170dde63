// A Regex on the heap keeps the matchers that its callers have finished with, so that a search with
// a new one is as warm as with a kept one. With a caller's allocator nothing is kept.
//
// The first few threads each get a shelf that no other touches, and so need no atomic exchange: two
// of those took 12 ns, as long as a short search. All others share a fixed number of places, from
// which any of them takes any matcher. So what is kept follows the number of searches that have run
// at once, up to a bound, and not the number of threads or fibers.
#pragma once

#include <atomic>

#include "compile/block.hpp"
#include "match/searcher.hpp"

namespace unirex::detail {
struct Shelf;
}

struct unirex_matcher : unirex::detail::Searcher {
  using Searcher::Searcher;

  bool is_pooled = false;
  bool has_limits = false;                 // its borrower has set a budget or a progress function
  unirex::detail::Shelf* shelf = nullptr;  // that of the thread which has borrowed it, if any
};

namespace unirex::detail {

#ifdef UNIREX_THREAD_POINTER
inline constexpr bool kThreadsAreExact = true;
inline std::uintptr_t this_thread() {
  return reinterpret_cast<std::uintptr_t>(UNIREX_THREAD_POINTER());
}
#else
// The library has no thread-local data, so this goes by where the stack is. That is only good
// enough to spread threads over the shared places.
inline constexpr bool kThreadsAreExact = false;
inline std::uintptr_t this_thread() {
  const char local = 0;
  return reinterpret_cast<std::uintptr_t>(&local) | 0xFFFFU;
}
#endif

using PoolPlace = std::atomic<unirex_matcher*>;

struct Shelf {
  bool is_mine() const {
    return kThreadsAreExact && thread.load(std::memory_order_relaxed) == this_thread();
  }

  std::atomic<std::uintptr_t> thread;  // 0 until one takes it
  PoolPlace places[2];  // two, so that a thread can use a second matcher while it has the first
};

// Each shelf and each shared place has a cache line to itself, and the search for a thread's shelf
// reads only `threads`.
struct Shelves {
  static constexpr size_t kOwned = kThreadsAreExact ? 8 : 1;
  static constexpr size_t kShared = 16;

  template <class T>
  struct Padded {
    char before[64];
    T item;
  };

  // Where a thread begins to look among `count` shelves or places.
  static size_t home_of(std::uintptr_t thread, size_t count) {
    return (static_cast<u32>(thread >> 12U) * 0x9E3779B1U >> 24U) % count;
  }

  std::atomic<std::uintptr_t> threads[kOwned];
  Padded<Shelf> owned[kOwned];
  Padded<PoolPlace> shared[kShared];
};

struct Pool {
  Shelf first;
  std::atomic<Shelves*> more;    // once a second thread has come, all use these
  std::atomic<size_t> matchers;  // the Regex takes one away, so the last owner finds 0
};

inline Pool& pool_of(const Program& program) {
  static_assert(!kPoolsSearchers || sizeof(Pool) <= sizeof(Owner::pool));
  return *reinterpret_cast<Pool*>(owner_of(program).pool);
}

inline bool has_pool(const Program& program) {
  return kPoolsSearchers && program.allocated && owner_of(program).allocator.allocate == nullptr;
}

// The options with the regex's allocator filled in, if they name none.
MatcherOptions resolve(const MatcherOptions& options, const Program& program);

// For a program with a pool. Null if memory is short. The matcher must be reset before it is used.
unirex_matcher* borrow_from_any_shelf(const Program& program);
inline unirex_matcher* borrow_matcher(const Program& program) {
  Pool& pool = pool_of(program);
  Shelves* more = pool.more.load(std::memory_order_acquire);
  const size_t home = Shelves::home_of(this_thread(), Shelves::kOwned);
  const bool is_home =
      more != nullptr && more->threads[home].load(std::memory_order_relaxed) == this_thread();
  Shelf& shelf = is_home ? more->owned[home].item : pool.first;
  unirex_matcher* matcher =
      shelf.is_mine() ? shelf.places[0].load(std::memory_order_acquire) : nullptr;
  if (matcher == nullptr) return borrow_from_any_shelf(program);
  shelf.places[0].store(nullptr, std::memory_order_relaxed);
  return matcher;
}

// Borrows one if the options allow that. Null if memory is short.
unirex_matcher* acquire_matcher(const Program& program, const MatcherOptions& options);

void shelve_or_destroy(unirex_matcher* matcher);
inline void release_matcher(unirex_matcher* matcher) {
  if (matcher == nullptr) return;
  if constexpr (!kPoolsSearchers) return destroy(matcher->allocator(), matcher);
  Shelf* shelf = matcher->shelf;
  if (shelf == nullptr || !shelf->is_mine() || matcher->has_limits ||
      matcher->engines().holds_much() ||
      shelf->places[0].load(std::memory_order_relaxed) != nullptr) {
    return shelve_or_destroy(matcher);
  }
  shelf->places[0].store(matcher, std::memory_order_release);
}

// Makes sure that a matcher which a test has tuned serves no one else.
void remove_from_pool(unirex_matcher& matcher);

// Frees a Regex's program and its pool.
void release_program(const Program& program);

}  // namespace unirex::detail
