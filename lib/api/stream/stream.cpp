// Stream wraps the C functions.
#include "unirex/stream.hpp"

#include "api/stream/state.hpp"

namespace unirex {

StreamSpan StreamMatch::span(std::size_t group) const {
  if (stream_ == nullptr || group >= groups_) return {};
  StreamSpan found;
  stream_->copy_groups(group, 1, &found);
  return found;
}

StreamSpan StreamMatch::span(TextView name) const {
  for (std::size_t group = 0; stream_ != nullptr;) {
    group = detail::next_group_named(stream_->program(), name, group);
    if (group == npos) break;
    if (span(group).is_set()) return span(group);
  }
  return {};
}

std::string_view StreamMatch::view(StreamSpan group) const {
  if (!group.is_set()) return {};
  return {unirex_stream_text(stream_, {group.begin, group.end}),
          static_cast<std::size_t>(group.end - group.begin)};
}

Stream::Stream(const Regex& regex, const StreamOptions& options)
    : error_(detail::check_runnable(regex.c_regex())) {
  const Allocator& allocator = options.allocator;
  const unirex_stream_options given{
      options.max_kept,
      options.step_budget,
      options.cache_size,
      {allocator.allocate, allocator.release, allocator.context},
      {options.progress.go_on, options.progress.context, options.progress.interval},
      options.memory_budget};
  state_ = unirex_stream_new(regex.c_regex(), &given);
  if (state_ == nullptr && error_ == ErrorCode::none) error_ = ErrorCode::out_of_memory;
}

Stream::Stream(Stream&& other) noexcept : error_(ErrorCode::bad_argument) {
  *this = std::move(other);
}

Stream& Stream::operator=(Stream&& other) noexcept {
  std::swap(state_, other.state_);
  std::swap(error_, other.error_);
  std::swap(groups_, other.groups_);
  return *this;
}

Stream::~Stream() { unirex_stream_free(state_); }

Error Stream::feed(TextView piece) {
  if (state_ != nullptr) error_ = state_->feed(detail::to_bytes(piece));
  return error();
}

void Stream::finish() {
  if (state_ != nullptr) state_->finish();
}

StreamMatch Stream::next() {
  if (state_ == nullptr) return {nullptr, 0};
  const size_t groups =
      detail::min<size_t>(detail::max<size_t>(groups_, 1), state_->program().groups.count);
  const int result = state_->next(groups);
  error_ = static_cast<ErrorCode>(result < 0 ? -result : 0);
  return {result > 0 ? state_ : nullptr, groups};
}

Error Stream::error() const { return detail::error_of(error_); }

std::uint64_t Stream::drop() { return state_ != nullptr ? state_->drop() : 0; }

void Stream::reset() {
  if (state_ == nullptr) return;
  state_->reset();
  error_ = ErrorCode::none;
}

}  // namespace unirex
