// An open-addressed hash table that is at most half full.
#include "base/interner.hpp"

#include <cstring>

namespace unirex::detail {
namespace {

u32 hash_of(Slice<u32> key) {
  u64 hash = key.size();
  for (const u32 word : key) hash = (hash << 23U | hash >> 41U) * 5 + word;
  hash = (hash ^ hash >> 32U) * 0x9E3779B97F4A7C15U;
  return static_cast<u32>(hash >> 32U);
}

}  // namespace

size_t Interner::probe(Slice<u32> key, u32 hash) const {
  const size_t mask = slots_.size() - 1;
  for (size_t slot = hash & mask;; slot = (slot + 1) & mask) {
    if (slots_[slot] == 0) return slot;
    const Key& other = keys_[slots_[slot] - 1];
    if (other.hash == hash && other.length == key.size() &&
        std::memcmp(&words_[other.offset], key.first, key.size() * sizeof(u32)) == 0) {
      return slot;
    }
  }
}

u32 Interner::find(Slice<u32> key) const {
  return slots_.empty() ? kNone : slots_[probe(key, hash_of(key))] - 1;
}

bool Interner::grow() {
  const size_t size = max<size_t>(32, 2 * slots_.size());
  if (!slots_.resize(size)) return false;
  std::memset(slots_.begin(), 0, slots_.bytes_used());
  for (u32 number = 0; number < count(); ++number) {
    size_t slot = keys_[number].hash & (size - 1);
    while (slots_[slot] != 0) slot = (slot + 1) & (size - 1);
    slots_[slot] = number + 1;
  }
  return true;
}

u32 Interner::intern(Slice<u32> key) {
  if (2 * keys_.size() >= slots_.size() && !grow()) return find(key);
  const u32 hash = hash_of(key);
  u32& slot = slots_[probe(key, hash)];
  if (slot == 0) {
    const Key added{words_.count(), static_cast<u32>(key.size()), hash};
    if (words_.size() + key.size() >= kNone || !words_.append(key) || !keys_.push(added)) {
      return kNone;
    }
    slot = count();
  }
  return slot - 1;
}

void Interner::reset() {
  words_.reset();
  keys_.reset();
  slots_.reset();
}

void Interner::clear() {
  words_.clear();
  keys_.clear();
  slots_.clear();
}

}  // namespace unirex::detail
