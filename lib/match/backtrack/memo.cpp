// The table uses open addressing. When it is half full it is rebuilt, without the cells that lie
// behind the start of the current attempt, since no later attempt can come to those.
#include "match/backtrack/memo.hpp"

#include "config.hpp"

namespace unirex::detail {
namespace {

constexpr size_t kKeptPositions = 64;  // side by side, at each place that thinning keeps

}  // namespace

void Memo::reset(u32 largest) {
  entries_.reset();
  used_ = 0;
  for (log_width_ = 0; log_width_ < 5 && largest >> (1U << log_width_) != 0;) ++log_width_;
}

size_t Memo::probe(u32 pc, u32 context, size_t block) const {
  constexpr auto kSpread = static_cast<size_t>(0x9E3779B97F4A7C15U);
  size_t hash = ((pc * kSpread + context) * kSpread + block) * kSpread;
  hash ^= hash >> (4 * sizeof hash);
  for (;; ++hash) {
    const size_t slot = hash & (entries_.size() - 1);
    const Entry& entry = entries_[slot];
    if (entry.cells == 0 || (entry.block == block && entry.pc == pc && entry.context == context)) {
      return slot;
    }
  }
}

u32 Memo::get(const Key& key) const {
  if (entries_.empty()) return 0;
  const size_t cells = entries_[probe(key.pc, key.context, block_of(key.position))].cells;
  return static_cast<u32>(cells >> shift_of(key.position)) &
         UINT32_MAX >> (32 - (1U << log_width_));
}

bool Memo::rebuild(size_t frontier, size_t latest) {
  const bool thins = config::kOptimizeForSpeed && bytes_held() > thin_beyond_ / 2;
  const auto is_live = [&](const Entry& entry) {
    const size_t position = entry.block << (kLogEntryBits - log_width_);
    if (thins && position % kept_every_ >= kKeptPositions &&
        max(position, latest) - min(position, latest) > kept_every_) {
      return false;
    }
    return entry.cells != 0 &&
           (entry.block >= block_of(frontier) || (entry.context & kMayLookBack) != 0);
  };
  size_t live = 0;
  for (const Entry& entry : entries_) live += is_live(entry) ? 1 : 0;
  size_t size = thins ? max<size_t>(16, entries_.size()) : 16;
  while (size < 3 * live) size *= 2;

  Vector<Entry> old(entries_.allocator());
  if (!old.resize(size)) return false;
  old.swap(entries_);
  for (const Entry& entry : old) {
    if (is_live(entry)) entries_[probe(entry.pc, entry.context, entry.block)] = entry;
  }
  used_ = live;
  return true;
}

bool Memo::set(const Key& key, u32 value, size_t frontier) {
  if (2 * used_ >= entries_.size() && !rebuild(frontier, key.position)) return false;
  const size_t block = block_of(key.position);
  Entry& entry = entries_[probe(key.pc, key.context, block)];
  // Cells are set with `or`, which would garble a second value.
  UNIREX_ASSERT(value != 0 && (get(key) == 0 || get(key) == value));
  if (entry.cells == 0) ++used_;
  entry = {key.pc, key.context, block, entry.cells | size_t{value} << shift_of(key.position)};
  return true;
}

}  // namespace unirex::detail
