// A matcher may be destroyed after its Regex, as when both are assigned anew. So the block of the
// program counts its pooled matchers among its owners, and the last owner frees it.
#include "api/pool.hpp"

namespace unirex::detail {
namespace {

// These are inline so that a build without a pool, which never calls them, holds none of their
// atomic operations. A Cortex-M0 has no such instructions.

// Stands in the places of a Regex that is gone.
inline unirex_matcher* closed(Pool& pool) { return reinterpret_cast<unirex_matcher*>(&pool); }

// Takes a free shelf for this thread. Returns whether the shelf is this thread's.
inline bool claim(std::atomic<std::uintptr_t>& owner) {
  std::uintptr_t holder = owner.load(std::memory_order_relaxed);
  return kThreadsAreExact &&
         (holder == this_thread() ||
          (holder == 0 && owner.compare_exchange_strong(holder, this_thread())));
}

// Null if memory is short.
inline Shelves* shelves_of(Pool& pool) {
  Shelves* more = pool.more.load(std::memory_order_acquire);
  if (more != nullptr) return more;
  Shelves* made = create<Shelves>({});
  if (made == nullptr) return nullptr;
  if (!pool.more.compare_exchange_strong(more, made)) {
    destroy({}, made);
    return more;
  }
  // The first shelf shares its cache line with the program, which every thread reads.
  pool.first.thread.store(UINTPTR_MAX, std::memory_order_relaxed);
  return made;
}

// Null if this thread can have none.
[[maybe_unused]] inline Shelf* shelf_of_this_thread(Pool& pool) {
  if (claim(pool.first.thread)) return &pool.first;
  Shelves* more = shelves_of(pool);
  const size_t home = Shelves::home_of(this_thread(), Shelves::kOwned);
  for (size_t step = 0; more != nullptr && step < Shelves::kOwned; ++step) {
    const size_t index = (home + step) % Shelves::kOwned;
    if (!claim(more->threads[index])) continue;
    more->owned[index].item.thread.store(this_thread(), std::memory_order_relaxed);
    return &more->owned[index].item;
  }
  return nullptr;
}

// Each thread tries the shared places in an order of its own. Null after the last.
inline PoolPlace* shared_place(Pool& pool, size_t step) {
  Shelves* more = pool.more.load(std::memory_order_acquire);
  if (more == nullptr || step == Shelves::kShared) return nullptr;
  const size_t home = Shelves::home_of(this_thread(), Shelves::kShared);
  return &more->shared[(home + step) % Shelves::kShared].item;
}

// Null if none is idle.
[[maybe_unused]] inline unirex_matcher* take_idle(Pool& pool, Shelf* shelf) {
  unirex_matcher* matcher = nullptr;
  for (size_t i = 0; shelf != nullptr && i < 2; ++i) {
    matcher = shelf->places[i].load(std::memory_order_acquire);
    if (matcher == nullptr) continue;
    shelf->places[i].store(nullptr, std::memory_order_relaxed);
    return matcher;
  }
  for (size_t step = 0; PoolPlace* place = shared_place(pool, step); ++step) {
    matcher = place->load(std::memory_order_relaxed);
    if (matcher != nullptr && place->compare_exchange_strong(matcher, nullptr)) return matcher;
  }
  return nullptr;
}

// False if there is no room for it.
[[maybe_unused]] inline bool put_back(unirex_matcher* matcher) {
  if (matcher->engines().holds_much()) matcher->engines().release_stack();
  if (std::exchange(matcher->has_limits, false)) matcher->environment().set_limits({});
  Shelf* shelf = matcher->shelf;
  for (size_t i = 0; shelf != nullptr && shelf->is_mine() && i < 2; ++i) {
    if (shelf->places[i].load(std::memory_order_relaxed) != nullptr) continue;
    shelf->places[i].store(matcher, std::memory_order_release);
    return true;
  }
  Pool& pool = pool_of(matcher->program());
  for (size_t step = 0; PoolPlace* place = shared_place(pool, step); ++step) {
    unirex_matcher* held = place->load(std::memory_order_relaxed);
    if (held == nullptr && place->compare_exchange_strong(held, matcher)) return true;
  }
  return false;
}

[[maybe_unused]] inline void leave(const Program& program) {
  Pool& pool = pool_of(program);
  if (pool.matchers.fetch_sub(1, std::memory_order_acq_rel) != 0) return;
  destroy({}, pool.more.load(std::memory_order_relaxed));
  free_program(&program);
}

inline void destroy_matcher(unirex_matcher* matcher) {
  const Program& program = matcher->program();
  const bool is_pooled = matcher->is_pooled;
  destroy(matcher->allocator(), matcher);
  if constexpr (kPoolsSearchers) {
    if (is_pooled) leave(program);
  }
}

[[maybe_unused]] inline void close(Pool& pool, PoolPlace& place) {
  if (unirex_matcher* matcher = place.exchange(closed(pool))) destroy_matcher(matcher);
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
    unirex_matcher* matcher = take_idle(pool, shelf);
    if (matcher == nullptr) {
      matcher = create<unirex_matcher>({}, program, MatcherOptions{});
      if (matcher == nullptr) return nullptr;
      matcher->is_pooled = true;
      pool.matchers.fetch_add(1, std::memory_order_relaxed);
    }
    matcher->shelf = shelf;
    return matcher;
  }
  return nullptr;
}

unirex_matcher* acquire_matcher(const Program& program, const MatcherOptions& options) {
  if (options.allocator.allocate == nullptr && options.cache_size == 0 && has_pool(program)) {
    unirex_matcher* matcher = borrow_matcher(program);
    if (matcher == nullptr) return nullptr;
    matcher->has_limits =
        options.step_budget != 0 || options.memory_budget != 0 || options.progress.go_on != nullptr;
    if (matcher->has_limits) matcher->environment().set_limits(options);
    matcher->reset(nullptr, {});
    return matcher;
  }
  const MatcherOptions resolved = resolve(options, program);
  return create<unirex_matcher>(resolved.allocator, program, resolved);
}

void shelve_or_destroy(unirex_matcher* matcher) {
  if constexpr (kPoolsSearchers) {
    if (matcher->is_pooled && put_back(matcher)) return;
  }
  destroy_matcher(matcher);
}

void remove_from_pool(unirex_matcher& matcher) {
  if constexpr (kPoolsSearchers) {
    matcher.shelf = nullptr;
    if (std::exchange(matcher.is_pooled, false)) leave(matcher.program());
  }
}

void release_program(const Program& program) {
  if constexpr (kPoolsSearchers) {
    if (has_pool(program)) {
      Pool& pool = pool_of(program);
      for (PoolPlace& place : pool.first.places) close(pool, place);
      if (Shelves* more = pool.more.load(std::memory_order_acquire)) {
        for (auto& shelf : more->owned) {
          for (PoolPlace& place : shelf.item.places) close(pool, place);
        }
        for (auto& place : more->shared) close(pool, place.item);
      }
      return leave(program);
    }
  }
  free_program(&program);
}

}  // namespace unirex::detail
