// A growable array of plain values whose growth can fail. The work is done by one untyped class,
// so that each element type adds almost nothing to flash.
//
// Any call that can add items can also move them all. A pointer kept across such a call works until
// the one time in thousands that the array is full, so a checked build moves the items every time.
#pragma once

#include <type_traits>

#include "base/memory.hpp"
#include "base/types.hpp"
#include "config.hpp"

namespace unirex::detail {

// In items. Builds made for speed start larger, to save calls; the others save memory.
inline constexpr size_t kFirstCapacity = config::kOptimizeForSpeed ? 16 : 4;

class RawVector {
 public:
  RawVector(const RawVector&) = delete;
  RawVector& operator=(const RawVector&) = delete;

  const Allocator& allocator() const { return *allocator_; }
  void clear() { end_ = begin_; }
  void reset();  // also gives the memory back
  const void* data() const { return begin_; }
  bool empty() const { return end_ == begin_; }
  bool is_full() const { return end_ == limit_; }
  size_t bytes_used() const { return static_cast<size_t>(end_ - begin_); }
  size_t bytes_held() const { return static_cast<size_t>(limit_ - begin_); }

  // In a checked build, moves the items to a new block, so that a stale pointer fails at once. Call
  // it wherever they might move, but usually do not.
  void may_move() {
    if constexpr (kChecked) move_to_new_block();
  }

 protected:
  explicit RawVector(const Allocator& allocator) : allocator_(&allocator) {}
  ~RawVector() { reset(); }

  bool make_room(size_t count, size_t item_size);  // for `count` more items
  bool append_raw(const void* items, size_t count, size_t item_size);
  bool resize_raw(size_t count, size_t item_size);
  void swap_raw(RawVector& other);
  void move_to_new_block();

  u8* begin_ = nullptr;
  u8* end_ = nullptr;
  u8* limit_ = nullptr;
  const Allocator* allocator_;
};

// The allocator is held by reference and must outlive the vector. A call that returns false has
// changed nothing.
template <class T>
class Vector : public RawVector {
  static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= 8);

 public:
  explicit Vector(const Allocator& allocator) : RawVector(allocator) {}
  explicit Vector(const Allocator&& allocator) = delete;

  T* begin() { return reinterpret_cast<T*>(begin_); }
  T* end() { return reinterpret_cast<T*>(end_); }
  const T* begin() const { return reinterpret_cast<const T*>(begin_); }
  const T* end() const { return reinterpret_cast<const T*>(end_); }
  size_t size() const { return static_cast<size_t>(end() - begin()); }
  u32 count() const { return static_cast<u32>(size()); }
  T& operator[](size_t index) { return begin()[index]; }
  const T& operator[](size_t index) const { return begin()[index]; }
  T& back() { return end()[-1]; }
  const T& back() const { return end()[-1]; }
  Slice<T> slice() const { return {begin(), end()}; }
  Slice<T> slice(size_t first, size_t count) const {
    return {begin() + first, begin() + first + count};
  }

  [[nodiscard]] bool push(T value) {
    may_move();
    if (end_ == limit_ && !make_room(1, sizeof(T))) return false;
    new (end_) T(value);
    end_ += sizeof(T);
    return true;
  }
  // Into room that `reserve_more` has made. It moves nothing, so pointers to the items stay valid.
  void push_reserved(T value) {
    UNIREX_ASSERT(!is_full());
    new (end_) T(value);
    end_ += sizeof(T);
  }
  // The items may lie in this vector.
  [[nodiscard]] bool append(Slice<T> items) {
    return append_raw(items.first, items.size(), sizeof(T));
  }
  [[nodiscard]] bool reserve_more(size_t count) { return make_room(count, sizeof(T)); }
  // New items are all zero bits.
  [[nodiscard]] bool resize(size_t count) { return resize_raw(count, sizeof(T)); }

  T pop() {
    end_ -= sizeof(T);
    return *end();
  }
  // Never moves or clears the items, so `count` must be within the memory that it holds.
  void truncate(size_t count) {
    UNIREX_ASSERT(count * sizeof(T) <= bytes_held());
    end_ = begin_ + count * sizeof(T);
  }
  void swap(Vector& other) { swap_raw(other); }  // both must use the same allocator
};

}  // namespace unirex::detail
