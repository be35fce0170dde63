// Which text a stream holds, and where.
//
// When the view moves, the open attempt starts again. Invariant: between two moves it grows by a
// fixed share of its size. Otherwise a nearly full buffer would be copied and searched again for
// every byte.
#include <cstring>

#include "match/stream/history.hpp"
#include "match/stream/stream.hpp"

namespace unirex::detail {
namespace {

// Copying this much of a piece, to join it to what was kept, settles most attempts at the seam.
constexpr Threshold kSeam{24, 2};
constexpr Threshold kLeastInPlace{256, 2};
constexpr Threshold kFirstBuffer{config::kOptimizeForSpeed ? 512 : 64, 4};

}  // namespace

const u8* StreamSearcher::text_at(u64 offset) const {
  return offset >= view_offset_ && offset <= offset_of(view_.last) ? position_of(offset) : nullptr;
}

ErrorCode StreamSearcher::memory_error() const {
  const bool is_fixed_buffer = allocator().allocate == buffer_allocator(nullptr, 0).allocate;
  return is_fixed_buffer ? ErrorCode::stream_full : ErrorCode::out_of_memory;
}

void StreamSearcher::set_view(Bytes view, u64 offset) {
  // The engines use a null position to mean failure.
  if (view.first == nullptr) view.first = view.last = reinterpret_cast<const u8*>("");
  view_ = view;
  view_offset_ = offset;
  search_.reset(view);
  begin_search();
}

const u8* StreamSearcher::first_kept() {
  if (is_over_) {
    start_ = offset_of(view_.last);
    return view_.last;
  }
  OpenEnd& end = search_.end();
  return first_needed(program_, text(), end.needs,
                      min(position_of(start_), end.settled(Level::scalar)));
}

// Moves what must be kept to the front of a buffer that has room for more, and for `more` bytes if
// it can.
ErrorCode StreamSearcher::make_room(size_t more) {
  const u8* first = first_kept();
  const auto kept = static_cast<size_t>(view_.last - first);
  if (kept > max_kept_) return ErrorCode::stream_full;
  UNIREX_ASSERT(offset_of(first) <= start_);
  const u64 offset = offset_of(first);
  // The buffer may pass `max_kept` by an eighth, so that a full one is not moved again at each
  // byte.
  const size_t least = kept + kept / 8 + 4;
  const size_t wanted =
      max(least, min(max(2 * kept + more, tuning_[kFirstBuffer]), max_kept_ + max_kept_ / 8));
  Vector<u8> larger(allocator());
  if (buffer_.bytes_held() < wanted && !larger.reserve_more(wanted) &&
      buffer_.bytes_held() < least && !larger.reserve_more(least)) {
    return memory_error();
  }
  if (larger.bytes_held() != 0) buffer_.swap(larger);
  buffer_.truncate(kept);
  std::memmove(buffer_.begin(), first, kept);
  view_is_piece_ = false;
  set_view(buffer_.slice(), offset);
  return ErrorCode::none;
}

// Takes at least one byte of the piece, and at most `count`.
ErrorCode StreamSearcher::append(size_t count) {
  if (buffer_.size() == buffer_.bytes_held()) {
    if (const ErrorCode error = make_room(count); error != ErrorCode::none) return error;
  }
  count = min(count, buffer_.bytes_held() - buffer_.size());
  // The open attempt points into the buffer, so this must not be a call that can move it.
  std::memcpy(buffer_.end(), piece_.first, count);
  buffer_.truncate(buffer_.size() + count);
  piece_.first += count;
  view_.last = buffer_.end();
  text().extend(view_.last);
  search_.end().note_more_text();
  return ErrorCode::none;
}

// Call this when the search waits at the end of the view. It brings more of the piece into view or,
// if all of it is, copies what is still needed before the caller takes the piece away.
ErrorCode StreamSearcher::extend_view() {
  if (view_is_piece_) return make_room(0);
  const size_t open = static_cast<size_t>(offset_of(view_.last) - start_);
  if (config::kOptimizeForSpeed && piece_.size() >= max(tuning_[kLeastInPlace], view_.size())) {
    const u8* first = first_kept();
    const auto kept = static_cast<size_t>(view_.last - first);
    if (kept > static_cast<size_t>(piece_.first - piece_begin_))
      return append(min(piece_.size(), max(tuning_[kSeam], kept)));
    view_is_piece_ = true;
    set_view({piece_.first - kept, piece_.last}, offset_of(first));
    piece_.first = piece_.last;
    return ErrorCode::none;
  }
  return append(min(piece_.size(), max(tuning_[kLeastInPlace], open)));
}

// A caller may feed again before taking all the matches, and the earlier piece is then copied.
ErrorCode StreamSearcher::feed(Bytes piece) {
  if (finished_) return ErrorCode::bad_argument;
  if (in_bulk_) {
    leave_bulk(0);
    searched_until_ = start_;
  }
  while (view_is_piece_ || !piece_.empty()) {
    const ErrorCode error = view_is_piece_ ? make_room(0) : append(piece_.size());
    if (error != ErrorCode::none) return error;
  }
  piece_ = piece;
  piece_begin_ = piece.first;
  return ErrorCode::none;
}

}  // namespace unirex::detail
