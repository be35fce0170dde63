// Gives each distinct sequence of words a number, counting from 0.
#pragma once

#include "base/vector.hpp"

namespace unirex::detail {

class Interner {
 public:
  explicit Interner(const Allocator& allocator)
      : words_(allocator), keys_(allocator), slots_(allocator) {}

  u32 find(Slice<u32> key) const;  // kNone if it is absent
  u32 intern(Slice<u32> key);      // kNone if it is absent and memory is short

  Slice<u32> operator[](u32 number) const {
    return words_.slice(keys_[number].offset, keys_[number].length);
  }
  const u32* words() const { return words_.begin(); }  // all the keys, end to end
  u32 count() const { return keys_.count(); }
  size_t bytes_used() const {
    return words_.bytes_used() + keys_.bytes_used() + slots_.bytes_used();
  }
  size_t bytes_held() const {
    return words_.bytes_held() + keys_.bytes_held() + slots_.bytes_held();
  }
  void clear();
  void reset();  // also gives the memory back

 private:
  struct Key {
    u32 offset;
    u32 length;
    u32 hash;
  };

  // The slot that holds the key, or the empty one where it belongs.
  size_t probe(Slice<u32> key, u32 hash) const;
  bool grow();

  Vector<u32> words_;
  Vector<Key> keys_;
  Vector<u32> slots_;  // a key's number plus one, or 0
};

}  // namespace unirex::detail
