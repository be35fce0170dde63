// A buffer keeps the first bytes that are written, and goes on counting when it is full.
#include "unirex/sink.hpp"

#include <cstring>

#include "base/types.hpp"

namespace unirex {

bool Sink::write(TextView text) {
  if (refused_ || text.empty()) return !refused_;
  if (call_ != nullptr) {
    refused_ = !call_(target_, text);
  } else if (size_ < capacity_) {
    std::memcpy(static_cast<char*>(target_) + size_, text.data(),
                detail::min(text.size(), capacity_ - size_));
  }
  size_ += detail::min(text.size(), SIZE_MAX - size_);
  return !refused_;
}

Error Sink::error() const {
  if (refused_) return {ErrorCode::buffer_too_small, "the sink refused the output"};
  if (call_ != nullptr || size_ <= capacity_) return {};
  return {ErrorCode::buffer_too_small, "the buffer is too small"};
}

}  // namespace unirex
