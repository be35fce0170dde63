// Gathers scalars and short copies on the stack, so that a sink gets few pieces, and whole scalars.
#pragma once

#include <cstring>

#include "base/utf8.hpp"
#include "unirex/sink.hpp"

namespace unirex::detail {

class ScalarWriter {
 public:
  explicit ScalarWriter(Sink& sink) : sink_(sink) {}

  bool refused() const { return refused_; }

  // A stray value gives its byte.
  void put(char32_t value) {
    if (size_ > kCapacity - 4) flush();
    if (value < 0x80 || value >= utf8::kStray) {
      buffer_[size_++] = static_cast<u8>(value);
    } else {
      size_ += utf8::encode(value, buffer_ + size_);
    }
  }

  void copy(Bytes bytes) {
    if (bytes.size() > kCapacity - size_) {
      flush();
      refused_ = !sink_.write(to_view(bytes));
    } else if (!bytes.empty()) {
      std::memcpy(buffer_ + size_, bytes.first, bytes.size());
      size_ += bytes.size();
    }
  }

  Written finish() {
    flush();
    return {sink_.size(), 0, sink_.error()};
  }

 private:
  static constexpr size_t kCapacity = 128;

  void flush() {
    refused_ = !sink_.write(to_view({buffer_, buffer_ + size_}));
    size_ = 0;
  }

  Sink& sink_;
  size_t size_ = 0;
  bool refused_ = false;
  u8 buffer_[kCapacity];
};

}  // namespace unirex::detail
