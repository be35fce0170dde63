// A matcher may be destroyed after its Regex, as when both are assigned anew. So the block of the
// program counts its pooled matchers among its owners, and the last owner frees it.
#include "api/pool.hpp"

namespace unirex::detail {

// Two places, so that a thread can use a second matcher while it has the first.
struct Shelf {
  std::atomic<unirex_matcher*> places[2];
};

namespace {

// Threads are told apart by where their stacks are, since the library has no thread-local data.
std::uintptr_t this_thread() {
  const char local = 0;
  return (reinterpret_cast<std::uintptr_t>(&local) >> 16U) + 1;
}

// Made when a second thread turns up. Each shelf has a cache line to itself.
struct Shelves {
  static constexpr size_t kCount = 64;

  struct Padded {
    char before[64 - sizeof(Shelf)];
    Shelf shelf;
  };

  Shelf& of(std::uintptr_t thread) {
    const size_t home = static_cast<u32>(thread) * 0x9E3779B1U >> 26U;
    for (size_t step = 0; step < kCount; ++step) {
      const size_t index = (home + step) % kCount;
      std::uintptr_t holder = threads[index].load(std::memory_order_relaxed);
      if (holder == thread ||
          (holder == 0 && threads[index].compare_exchange_strong(holder, thread))) {
        return padded[index].shelf;
      }
    }
    return padded[home].shelf;  // shared with another thread, which is only slower
  }

  std::atomic<std::uintptr_t> threads[kCount];
  char gap[64];
  Padded padded[kCount];
};

struct Pool {
  Shelf first;
  std::atomic<std::uintptr_t> first_thread;
  std::atomic<Shelves*> more;
  std::atomic<size_t> matchers;  // the Regex takes one away, so the last owner leaves SIZE_MAX
};

Pool& pool_of(const Program& program) {
  static_assert(!kPoolsSearchers || sizeof(Pool) <= sizeof(Owner::pool));
  return *reinterpret_cast<Pool*>(owner_of(program).pool);
}

// Stands in the places of a Regex that is gone.
unirex_matcher* closed(Shelf& shelf) { return reinterpret_cast<unirex_matcher*>(&shelf); }

Shelf& shelf_of_this_thread(Pool& pool) {
  const std::uintptr_t thread = this_thread();
  Shelves* more = pool.more.load(std::memory_order_acquire);
  if (more == nullptr) {
    std::uintptr_t holder = pool.first_thread.load(std::memory_order_relaxed);
    if (holder == thread ||
        (holder == 0 && pool.first_thread.compare_exchange_strong(holder, thread))) {
      return pool.first;
    }
    Shelves* made = create<Shelves>({});
    if (made == nullptr) return pool.first;
    if (pool.more.compare_exchange_strong(more, made)) return made->of(thread);
    destroy({}, made);
  }
  return more->of(thread);
}

void leave(const Program& program) {
  Pool& pool = pool_of(program);
  if (pool.matchers.fetch_sub(1, std::memory_order_acq_rel) != 0) return;
  destroy({}, pool.more.load(std::memory_order_relaxed));
  free_program(&program);
}

void destroy_matcher(unirex_matcher* matcher) {
  const Program& program = matcher->program();
  const bool pooled = kPoolsSearchers && matcher->shelf != nullptr;
  destroy(matcher->allocator(), matcher);
  if constexpr (kPoolsSearchers) {
    if (pooled) leave(program);
  }
}

void close(Shelf& shelf) {
  for (auto& place : shelf.places) {
    if (unirex_matcher* matcher = place.exchange(closed(shelf))) destroy_matcher(matcher);
  }
}

bool has_pool(const Program& program) {
  return program.allocated && owner_of(program).allocator.allocate == nullptr;
}

bool put_back(unirex_matcher* matcher) {
  matcher->policy().trim();
  for (auto& place : matcher->shelf->places) {
    unirex_matcher* empty = nullptr;
    if (place.compare_exchange_strong(empty, matcher, std::memory_order_release,
                                      std::memory_order_relaxed))
      return true;
  }
  return false;
}

}  // namespace

MatcherOptions resolve(const MatcherOptions& options, const Program& program) {
  MatcherOptions resolved = options;
  if (resolved.allocator.allocate == nullptr) resolved.allocator = allocator_of(program);
  return resolved;
}

unirex_matcher* borrow_matcher(const Program& program, u64 step_budget) {
  if (!kPoolsSearchers || !has_pool(program)) return nullptr;
  Pool& pool = pool_of(program);
  Shelf& shelf = shelf_of_this_thread(pool);
  for (auto& place : shelf.places) {
    if (unirex_matcher* matcher = place.exchange(nullptr, std::memory_order_acquire)) {
      matcher->policy().step_budget = step_budget;
      return matcher;
    }
  }
  auto* matcher = create<unirex_matcher>({}, program, MatcherOptions{step_budget});
  if (matcher == nullptr) return nullptr;
  matcher->shelf = &shelf;
  pool.matchers.fetch_add(1, std::memory_order_relaxed);
  return matcher;
}

unirex_matcher* acquire_matcher(const Program& program, const MatcherOptions& options) {
  if constexpr (kPoolsSearchers) {
    if (options.allocator.allocate == nullptr && options.cache_size == 0 && has_pool(program)) {
      return borrow_matcher(program, options.step_budget);
    }
  }
  const MatcherOptions resolved = resolve(options, program);
  return create<unirex_matcher>(resolved.allocator, program, resolved);
}

void release_matcher(unirex_matcher* matcher) {
  if (matcher == nullptr) return;
  if constexpr (kPoolsSearchers) {
    if (matcher->shelf != nullptr && put_back(matcher)) return;
  }
  destroy_matcher(matcher);
}

void remove_from_pool(unirex_matcher& matcher) {
  if constexpr (kPoolsSearchers) {
    if (std::exchange(matcher.shelf, nullptr) != nullptr) leave(matcher.program());
  }
}

void release_program(const Program& program) {
  if constexpr (kPoolsSearchers) {
    if (has_pool(program)) {
      Pool& pool = pool_of(program);
      close(pool.first);
      if (Shelves* more = pool.more.load(std::memory_order_acquire)) {
        for (Shelves::Padded& padded : more->padded) close(padded.shelf);
      }
      return leave(program);
    }
  }
  free_program(&program);
}

}  // namespace unirex::detail
