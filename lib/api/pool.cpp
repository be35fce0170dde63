// A matcher may be destroyed after its Regex, as when both are assigned anew. So the block of the
// program counts its pooled matchers among its owners, and the last owner frees it.
#include "api/pool.hpp"

namespace unirex::detail {

Shelf& Shelves::of(std::uintptr_t thread) {
  const size_t home = home_of(thread);
  for (size_t step = 0; step < kOwned; ++step) {
    const size_t index = (home + step) % kOwned;
    std::uintptr_t holder = threads[index].load(std::memory_order_relaxed);
    if (holder == 0 && threads[index].compare_exchange_strong(holder, thread)) {
      padded[index].shelf.thread.store(holder = thread, std::memory_order_relaxed);
    }
    if (holder == thread) return padded[index].shelf;
  }
  return padded[kOwned + home % kShared].shelf;
}

namespace {

// Stands in the places of a Regex that is gone.
unirex_matcher* closed(Shelf& shelf) { return reinterpret_cast<unirex_matcher*>(&shelf); }

// Null if memory is short.
[[maybe_unused]] Shelf* shelf_of_this_thread(Pool& pool) {
  const std::uintptr_t thread = this_thread();
  Shelves* more = pool.more.load(std::memory_order_acquire);
  if (more == nullptr) {
    std::uintptr_t holder = pool.first.thread.load(std::memory_order_relaxed);
    if (holder == thread ||
        (holder == 0 && pool.first.thread.compare_exchange_strong(holder, thread))) {
      return &pool.first;
    }
    Shelves* made = create<Shelves>({});
    if (made == nullptr) return nullptr;
    if (pool.more.compare_exchange_strong(more, made)) {
      // The first shelf shares its cache line with the program, which every thread reads.
      pool.first.thread.store(UINTPTR_MAX, std::memory_order_relaxed);
      return &made->of(thread);
    }
    destroy({}, made);
  }
  return &more->of(thread);
}

[[maybe_unused]] void leave(const Program& program) {
  Pool& pool = pool_of(program);
  if (pool.matchers.fetch_sub(1, std::memory_order_acq_rel) != 0) return;
  destroy({}, pool.more.load(std::memory_order_relaxed));
  free_program(&program);
}

void destroy_matcher(unirex_matcher* matcher) {
  const Program& program = matcher->program();
  const bool pooled = matcher->shelf != nullptr;
  destroy(matcher->allocator(), matcher);
  if constexpr (kPoolsSearchers) {
    if (pooled) leave(program);
  }
}

[[maybe_unused]] void close(Shelf& shelf) {
  for (auto& place : shelf.places) {
    unirex_matcher* matcher = place.load(std::memory_order_acquire);
    place.store(closed(shelf), std::memory_order_relaxed);
    if (matcher != nullptr) destroy_matcher(matcher);
  }
}

[[maybe_unused]] bool put_back(unirex_matcher* matcher) {
  Shelf& shelf = *matcher->shelf;
  if (kThreadsAreExact && !shelf.is_mine() && shelf.thread.load(std::memory_order_relaxed) != 0)
    return false;
  if (matcher->policy().holds_much()) matcher->policy().release_stack();
  for (auto& place : shelf.places) {
    unirex_matcher* empty = nullptr;
    if (!shelf.is_mine()) {
      if (place.compare_exchange_strong(empty, matcher)) return true;
    } else if (place.load(std::memory_order_relaxed) == nullptr) {
      place.store(matcher, std::memory_order_release);
      return true;
    }
  }
  return false;
}

}  // namespace

MatcherOptions resolve(const MatcherOptions& options, const Program& program) {
  MatcherOptions resolved = options;
  if (resolved.allocator.allocate == nullptr) resolved.allocator = allocator_of(program);
  return resolved;
}

unirex_matcher* borrow_from_any_shelf(const Program& program) {
  if constexpr (kPoolsSearchers) {
    Pool& pool = pool_of(program);
    Shelf* shelf = shelf_of_this_thread(pool);
    if (shelf == nullptr) return nullptr;
    for (auto& place : shelf->places) {
      unirex_matcher* matcher = place.load(std::memory_order_acquire);
      if (matcher == nullptr) continue;
      if (shelf->is_mine()) {
        place.store(nullptr, std::memory_order_relaxed);
        return matcher;
      }
      if (place.compare_exchange_strong(matcher, nullptr)) return matcher;
    }
    if (auto* matcher = create<unirex_matcher>({}, program, MatcherOptions{})) {
      matcher->shelf = shelf;
      pool.matchers.fetch_add(1, std::memory_order_relaxed);
      return matcher;
    }
  }
  return nullptr;
}

unirex_matcher* acquire_matcher(const Program& program, const MatcherOptions& options) {
  if (options.allocator.allocate == nullptr && options.cache_size == 0 && has_pool(program)) {
    unirex_matcher* matcher = borrow_matcher(program, options.step_budget);
    if (matcher != nullptr) matcher->reset(nullptr, {});
    return matcher;
  }
  const MatcherOptions resolved = resolve(options, program);
  return create<unirex_matcher>(resolved.allocator, program, resolved);
}

void shelve_or_destroy(unirex_matcher* matcher) {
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
