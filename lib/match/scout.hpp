// Runs the prefilter for the engines, and rests it for as long as it does not pay.
#pragma once

#include "match/text.hpp"
#include "prefilter/prefilter.hpp"

namespace unirex::detail {

class Scout {
 public:
  using Candidate = Prefilter::Candidate;

  Scout(const Program& program, Text& text) : program_(program), text_(text) {}

  bool plan(const scan::Kernels& kernels, const Allocator& allocator) {
    return prefilter_.plan(program_, text_.bytes(), kernels, allocator);
  }

  // Call this for a new text, and before going back in one.
  void forget() {
    hit_ = nullptr;
    cursor_.reset();
  }

  // The engine should search from `start`, a boundary, and ask again once it is past `hit`. The
  // start is null if there is no match from `from` on.
  Candidate next(const u8* from) {
    return hit_ != nullptr && from <= hit_ ? Candidate{max(from, start_), hit_} : scan(from);
  }

  // The end of the match at a candidate's start, if that can be told without an engine, or null.
  const u8* confirm(const u8* start) {
    if (!prefilter_.confirms()) return nullptr;
    const u8* end = prefilter_.confirm(start, text_.end());
    return end != nullptr && program_.level == Level::grapheme &&
                   text_.align(end, Level::grapheme) != end
               ? nullptr
               : end;
  }

 private:
  Candidate scan(const u8* from);

  static constexpr std::ptrdiff_t kFirstCredit = 512;
  static constexpr size_t kFirstRest = 2048;

  const Program& program_;
  Text& text_;
  Prefilter prefilter_;
  Prefilter::Cursor cursor_;
  const u8* start_ = nullptr;  // of the latest candidate
  const u8* hit_ = nullptr;
  std::ptrdiff_t credit_ = kFirstCredit;  // bytes skipped, less what the calls cost
  size_t resting_ = 0;                    // bytes still to search without it
  size_t next_rest_ = kFirstRest;
};

}  // namespace unirex::detail
