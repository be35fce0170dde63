// Growth for every Vector: double when that fits, else take just what is needed.
#include "base/vector.hpp"

#include <cstring>
#include <utility>

namespace unirex::detail {

void RawVector::reset() {
  if (begin_ == nullptr) return;
  release(*allocator_, begin_, bytes_held());
  begin_ = end_ = limit_ = nullptr;
}

// A caller's allocator is left alone, since its requests are counted and promised. A large array
// moves only at some sizes, so that filling it stays linear.
void RawVector::move_to_new_block() {
  if constexpr (kChecked && config::kHeap) {
    constexpr size_t kAlwaysMoves = 1024;
    const size_t used = bytes_used();
    const size_t held = bytes_held();
    const size_t scrambled_size = static_cast<u32>(used) * 0x9E3779B1U >> 8U;
    const u64 multiple = held / kAlwaysMoves;
    if (allocator_->allocate != nullptr || held == 0 ||
        scrambled_size % (multiple * multiple + 1) != 0) {
      return;
    }
    auto* block = static_cast<u8*>(heap_allocate(held));
    if (block == nullptr) return;
    std::memcpy(block, begin_, used);
    u8* old = begin_;
    UNIREX_OPAQUE(old);  // or the optimiser would drop a write to memory that is then freed
    std::memset(old, 0xDD, used);
    reset();
    begin_ = block;
    end_ = block + used;
    limit_ = block + held;
  }
}

bool RawVector::make_room(size_t count, size_t item_size) {
  may_move();
  const size_t used = bytes_used();
  size_t extra = 0;
  if (multiply_overflows(count, item_size, extra) || extra > SIZE_MAX / 4) return false;
  if (extra <= bytes_held() - used) return true;

  size_t size = max(used + extra, max(2 * bytes_held(), kFirstCapacity * item_size));
  void* block = allocate(*allocator_, size);
  if (block == nullptr) {
    // An eighth more still keeps the copying linear.
    const size_t modest = used + max(extra, used / item_size / 8 * item_size);
    if (modest >= size) return false;
    size = modest;
    block = allocate(*allocator_, size);
    if (block == nullptr) return false;
  }
  if (used != 0) std::memcpy(block, begin_, used);
  reset();
  begin_ = static_cast<u8*>(block);
  end_ = begin_ + used;
  limit_ = begin_ + size;
  return true;
}

bool RawVector::append_raw(const void* items, size_t count, size_t item_size) {
  if (count == 0) return true;
  const size_t offset =
      reinterpret_cast<std::uintptr_t>(items) - reinterpret_cast<std::uintptr_t>(begin_);
  const bool own = offset < bytes_used();
  if (!make_room(count, item_size)) return false;
  std::memcpy(end_, own ? begin_ + offset : items, count * item_size);
  end_ += count * item_size;
  return true;
}

bool RawVector::resize_raw(size_t count, size_t item_size) {
  const size_t old_count = bytes_used() / item_size;
  if (count > old_count) {
    if (!make_room(count - old_count, item_size)) return false;
    std::memset(end_, 0, (count - old_count) * item_size);
  }
  end_ = begin_ + count * item_size;
  return true;
}

void RawVector::swap_raw(RawVector& other) {
  std::swap(begin_, other.begin_);
  std::swap(end_, other.end_);
  std::swap(limit_, other.limit_);
}

}  // namespace unirex::detail
