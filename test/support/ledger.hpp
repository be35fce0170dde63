// An allocator over malloc that keeps accounts, and can be told to fail.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "unirex/memory.hpp"

namespace support {

class Ledger {
 public:
  unirex::Allocator allocator() { return {allocate, release, this}; }

  // Refuses `count` requests from request number `first` on, which counts from 0.
  void refuse(size_t first, size_t count) {
    first_refused_ = requests_ + first;
    refusal_count_ = count;
  }

  size_t refusals() const { return refusals_; }
  size_t bytes_held() const { return held_; }
  size_t peak_bytes() const { return peak_; }

 private:
  // Each block follows its size, which also leaves it no better aligned than the library may
  // expect.
  using Header = std::uint64_t;

  static void* allocate(void* context, size_t size) {
    Ledger& ledger = *static_cast<Ledger*>(context);
    const size_t request = ledger.requests_++;
    if (request >= ledger.first_refused_ &&
        request - ledger.first_refused_ < ledger.refusal_count_) {
      ++ledger.refusals_;
      return nullptr;
    }
    auto* header = static_cast<Header*>(std::malloc(sizeof(Header) + size));
    if (header == nullptr) return nullptr;
    *header = size;
    ledger.held_ += size;
    ledger.peak_ = std::max(ledger.peak_, ledger.held_);
    return std::memset(header + 1, 0xA5, size);  // nothing may count on zeroed memory
  }

  static void release(void* context, void* block, size_t size) {
    Header* header = static_cast<Header*>(block) - 1;
    if (*header != size) {
      std::fputs("a block was released with the wrong size\n", stderr);
      std::abort();
    }
    static_cast<Ledger*>(context)->held_ -= size;
    std::free(header);
  }

  size_t requests_ = 0;
  size_t first_refused_ = 0;
  size_t refusal_count_ = 0;
  size_t refusals_ = 0;
  size_t held_ = 0;
  size_t peak_ = 0;
};

}  // namespace support
