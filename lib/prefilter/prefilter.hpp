// Skips text in which no match can start, by scanning for bytes that every match must hold.
#pragma once

#include "base/types.hpp"
#include "compile/program.hpp"
#include "prefilter/stretch.hpp"
#include "prefilter/words.hpp"
#include "scan/teddy_cursor.hpp"
#include "unirex/memory.hpp"

namespace unirex::detail {

class Prefilter {
 public:
  struct Candidate {
    const u8* start;  // no match starts before this; null if none starts at all
    const u8* hit;    // ask again only from beyond this; start <= hit
  };

  // Remembers hits that were found ahead of need. Reset it for a new text or a new plan.
  using Cursor = scan::TeddyCursor;

  Prefilter() = default;
  Prefilter(const Prefilter&) = delete;
  Prefilter& operator=(const Prefilter&) = delete;
  ~Prefilter() { forget(); }

  // Chooses a scan, guided by a sample of the text. False if none is likely to pay, or memory is
  // short. The result is right for any other text too. The allocator must outlive the prefilter.
  bool plan(const Program& program, Bytes sample, const scan::Kernels& kernels,
            const Allocator& allocator);

  // For matches that start at or after `from`. The start need not be a boundary of any level.
  // It may look at the text before `from`, for a leading lookbehind or ^.
  Candidate find(Bytes text, const u8* from) const {
    return find_by(text, from,
                   [&](const u8* at) { return kernels_->find_teddy(teddy_, at, text.last); });
  }
  // The same, and faster when asked many times along one text.
  Candidate find(Bytes text, const u8* from, Cursor& cursor) const {
    return find_by(text, from,
                   [&](const u8* at) { return cursor.next(*kernels_, teddy_, at, text.last); });
  }

  // For a text that may go on. A candidate's start is a lower bound in any longer text too; where
  // find() gives none, this is the bound.
  const u8* earliest_unseen_start(Bytes text, const u8* from) const {
    const size_t cut_off =
        min<size_t>(scan::Teddy::kMaxColumns, static_cast<size_t>(text.last - from));
    return back_up(text, from, text.last - cut_off);
  }

  // Whether every candidate's start is its hit, so that one anchored attempt settles it.
  bool hit_is_start() const { return stretches_.empty(); }

  // The end of the preferred match at `start`, where that is plain to see; null means only that
  // an engine must decide. At grapheme level it holds if both ends are cluster boundaries.
  const u8* confirm(const u8* start, const u8* end) const { return match_word(words_, start, end); }
  bool confirms() const { return !words_.empty(); }  // whether it ever does

  size_t bytes_held() const { return block_size_; }  // from the allocator

 private:
  class Planner;

  template <class Sift>
  Candidate find_by(Bytes text, const u8* from, Sift find_teddy) const {
    const u8* hit = text.last;
    if (teddy_.count != 0) {
      if (lead_is_optional_ && from == text.first) return {from, from};
      hit = find_teddy(from - min<size_t>(lead_, static_cast<size_t>(from - text.first)));
      if (hit == text.last) return {nullptr, hit};
      hit += lead_;
    }
    return {stretches_.empty() ? hit : back_up(text, from, hit), hit};
  }
  const u8* back_up(Bytes text, const u8* from, const u8* hit) const;
  bool rehearse(Bytes sample) const;
  void forget();

  const scan::Kernels* kernels_ = nullptr;
  scan::Teddy teddy_{};       // with no columns, the end of the text is the hit
  Slice<Stretch> stretches_;  // between the start of a match and its hit
  Slice<WordPiece> words_;
  u8 lead_ = 0;  // the hit is this far into what the teddy passes
  bool lead_is_optional_ = false;

  const Allocator* allocator_ = nullptr;
  void* block_ = nullptr;  // holds the columns, stretches and words
  size_t block_size_ = 0;
};

}  // namespace unirex::detail
