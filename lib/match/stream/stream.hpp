// Searches a text that arrives in pieces. The view is the part of the text at hand: the caller's
// piece where that holds all that is needed, and otherwise a buffer that joins what was kept to the
// start of the piece.
//
// The bulk of a large view goes to an ordinary Searcher, up to the first attempt that depends on
// the view's end. The open search takes over from there, and does all the work when pieces are
// small.
#pragma once

#include "match/searcher.hpp"
#include "match/stream/open_search.hpp"

namespace unirex::detail {

class StreamSearcher {
 public:
  // The allocator in the options is used as it is.
  StreamSearcher(const Program& program, const MatcherOptions& options, size_t max_kept);
  StreamSearcher(const StreamSearcher&) = delete;
  StreamSearcher& operator=(const StreamSearcher&) = delete;
  ~StreamSearcher() { release_searcher(); }
  bool prepare();  // false if memory is short

  const Program& program() const { return program_; }
  const Allocator& allocator() const { return options_.allocator; }

  // Call it before the first piece.
  void tune(const Tuning& tuning) {
    tuning_ = tuning;
    search_.environment().tuning.small_thresholds = tuning.small_thresholds;
  }
  // The work of both searches, over all texts.
  u64 steps() { return meter().steps + text().segmenting_steps() + bulk_steps_; }

  void reset(u64 offset = 0);  // the offset of the text's first byte
  ErrorCode feed(Bytes piece);
  void finish() { finished_ = true; }
  u64 drop();

  // Returns 1 and finds at least the first `groups` groups, or 0, or a negated ErrorCode.
  int next(size_t groups) {
    groups = min<size_t>(max<size_t>(groups, 1), program_.groups.count);
    if (in_bulk_) {
      const int result = searcher_->next(slots_.begin(), groups);
      if (result > 0) return result;
      leave_bulk(result);
      if (result == kCancelled) return result;
    }
    return find(groups);
  }
  // Copies groups of the latest match, as offsets in the whole text. An unset group has UINT64_MAX.
  template <class Span>
  void copy_groups(size_t first, size_t count, Span* out) const {
    const size_t* slots = slots_.begin() + 2 * first;
    const auto offset = [base = view_offset_](size_t slot) {
      return (base + slot) | (0 - u64{slot >> (8 * sizeof slot - 1)});  // without a branch
    };
    for (size_t i = 0; i < count; ++i) out[i] = {offset(slots[2 * i]), offset(slots[2 * i + 1])};
  }
  const u8* text_at(u64 offset) const;  // null if it is not in the view

 private:
  static constexpr int kCancelled = -static_cast<int>(ErrorCode::cancelled);

  Text& text() { return search_.text(); }
  Meter& meter() { return search_.environment().meter; }
  u64 offset_of(const u8* at) const { return view_offset_ + static_cast<size_t>(at - view_.first); }
  const u8* position_of(u64 offset) const {
    return view_.first + static_cast<size_t>(offset - view_offset_);
  }
  bool is_closed() const { return finished_ && piece_.empty(); }

  // stream.cpp
  int find(size_t groups);
  void begin_search();
  bool find_start();
  Outcome search_openly();
  bool enter_bulk();
  void leave_bulk(int result);
  void release_searcher();
  void renew_budget();
  void share_budget(Environment& environment);

  // view.cpp
  void set_view(Bytes view, u64 offset);
  const u8* first_kept();
  ErrorCode extend_view();
  ErrorCode make_room(size_t more);
  ErrorCode append(size_t count);
  ErrorCode memory_error() const;

  const Program& program_;
  MatcherOptions options_;
  size_t max_kept_;
  Tuning tuning_;
  OpenSearch search_;
  Query query_{};
  Vector<size_t> slots_;  // offsets in the view
  Searcher* searcher_ = nullptr;
  ForSpeed<bool> in_bulk_ = false;  // the searcher is running, and the next five fields are stale

  // Where the search is.
  u64 start_ = 0;                // where the next attempt starts
  bool is_after_start_ = false;  // that attempt has failed, and the next boundary is not known yet
  u64 search_start_ = 0;         // where \G holds
  bool refuses_empty_ = false;   // an empty match has been reported at search_start_
  bool is_over_ = false;         // no further match can come
  u64 searched_until_ = 0;       // the end of the view when the open search last waited
  u64 waits_at_ = UINT64_MAX;    // the end of the view, if the open search would only wait there
  bool had_last_bulk_ = false;

  // The default step budget is for the whole stream, however its text is cut and searched.
  ForSpeed<u64> bulk_steps_ = 0;  // the searcher's steps, up to when it last left the bulk
  u64 bulk_entry_step_ = 0;       // the searcher's meter when it last entered the bulk
  u64 budget_step_ = 0;           // the steps of both searches when the budget began
  u64 budget_offset_ = 0;         // the offset at which it began

  // Where the text is.
  Bytes view_;
  u64 view_offset_ = 0;
  bool view_is_piece_ = false;
  Vector<u8> buffer_;
  Bytes piece_;  // the part of the caller's piece that is not in the view yet
  const u8* piece_begin_ = nullptr;
  bool finished_ = false;
};

}  // namespace unirex::detail
