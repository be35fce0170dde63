// Skips text in which no match can start, by scanning for bytes that every match must hold.
#pragma once

#include "base/types.hpp"
#include "compile/program.hpp"
#include "config.hpp"
#include "prefilter/plan.hpp"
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
  // short; the functions below need a plan. It is right for any other text too. The program and the
  // allocator must outlive the prefilter. Planning tries less when it has few steps, of about a
  // nanosecond each.
  bool plan(const Program& program, Bytes sample, const scan::Kernels& kernels,
            const Allocator& allocator, u64 step_budget = UINT64_MAX);
  u64 planning_steps() const { return planning_steps_; }  // that the latest plan took

  // For matches that start at or after `from`. The start need not be a boundary of any level.
  // It may look at the text before `from`, for a lookbehind or ^.
  Candidate find(Bytes text, const u8* from) const { return find_with(text, from, nullptr); }
  // The same, and faster when asked many times along one text.
  Candidate find(Bytes text, const u8* from, Cursor& cursor) const {
    return find_with(text, from, &cursor);
  }

  // For a text that may go on. A candidate's start is a lower bound in any longer text too; where
  // find() gives none, this is the bound.
  const u8* earliest_unseen_start(Bytes text, const u8* from) const {
    const size_t cut_off =
        min<size_t>(scan::Teddy::kMaxColumns, static_cast<size_t>(text.last - from));
    return back_up(text, from, text.last - cut_off);
  }

  // Whether every candidate's start is its hit, so that one anchored attempt settles it.
  bool hit_is_start() const { return plan_->segments.empty() || plan_->bare_literal != nullptr; }

  // The end of the preferred match at `start`, where that is plain to see; null means only that
  // an engine must decide. At grapheme level it holds if both ends are cluster boundaries.
  const u8* confirm(const u8* start, const u8* end) const {
    if constexpr (config::kCoreTables) {
      if (confirms_bare_literal()) return plan_->bare_literal->confirm(start, end);
    }
    if (confirms_by_walking()) return confirm_by_walking(start, end);
    return match_exact_literal(plan_->exact_literals, start, end);
  }
  // Whether it ever does.
  bool confirms() const {
    return !plan_->exact_literals.empty() || confirms_bare_literal() || confirms_by_walking();
  }
  // Whether the program is one row of literal atoms that do not ignore marks. What `confirm` finds
  // is then no match if its last cluster goes on, since that has more scalars than the last atom.
  bool is_one_literal() const { return plan_->is_one_literal; }

  size_t bytes_held() const { return plan_ != nullptr ? plan_->size : 0; }  // from the allocator

 private:
  bool confirms_bare_literal() const {
    return plan_->bare_literal != nullptr && plan_->bare_literal->is_whole_pattern();
  }

  bool confirms_by_walking() const { return plan_->program != nullptr && plan_->hit_pc == 0; }
  const u8* confirm_by_walking(const u8* start, const u8* end) const;

  // The first hit at or after `from`, or null.
  const u8* find_teddy(Bytes text, const u8* from, Cursor* cursor) const {
    const PrefilterPlan& plan = *plan_;
    const u8* at = from - min<size_t>(plan.behind, static_cast<size_t>(from - text.first));
    at = cursor != nullptr ? cursor->next(*plan.kernels, plan.teddy, at, text.last)
                           : plan.kernels->find_teddy(plan.teddy, at, text.last);
    return at != text.last ? at + plan.behind : nullptr;
  }

  Candidate find_with(Bytes text, const u8* from, Cursor* cursor) const {
    UNIREX_ASSERT(plan_ != nullptr && text.first <= from && from <= text.last);
    if (plan_->may_start_text && from == text.first) return {from, from};
    if (plan_->scan != PrefilterPlan::Scan::teddy || plan_->program != nullptr)
      return find_otherwise(text, from, cursor);
    if (plan_->bare_literal != nullptr) return find_bare_literal(text, from, cursor);
    const u8* hit = find_teddy(text, from, cursor);
    if (hit == nullptr) return {nullptr, text.last};
    return {plan_->segments.empty() ? hit : back_up(text, from, hit), hit};
  }
  Candidate find_otherwise(Bytes text, const u8* from, Cursor* cursor) const;
  Candidate find_bare_literal(Bytes text, const u8* from, Cursor* cursor) const;
  const u8* back_up(Bytes text, const u8* from, const u8* hit) const;
  void forget();

  PrefilterPlan* plan_ = nullptr;
  const Allocator* allocator_ = nullptr;
  u64 planning_steps_ = 0;
};

}  // namespace unirex::detail
