// Runs a plan: finds a hit, and goes from there to where a match could start.
#include "prefilter/prefilter.hpp"

#include "base/memory.hpp"
#include "prefilter/trie_walk.hpp"

namespace unirex::detail {

bool Prefilter::plan(const Program& program, Bytes sample, const scan::Kernels& kernels,
                     const Allocator& allocator, u64 step_budget) {
  forget();
  allocator_ = &allocator;
  plan_ = plan_prefilter(program, sample, kernels, allocator, step_budget, planning_steps_);
  return plan_ != nullptr;
}

void Prefilter::forget() {
  if (plan_ != nullptr) release(*allocator_, plan_, plan_->size);
  plan_ = nullptr;
}

Prefilter::Candidate Prefilter::find_otherwise(Bytes text, const u8* from, Cursor* cursor) const {
  const PrefilterPlan& plan = *plan_;
  if (plan.scan == PrefilterPlan::Scan::text_end)
    return {back_up(text, from, text.last), text.last};
  for (const u8* hit = from;; ++hit) {
    if (plan.scan == PrefilterPlan::Scan::teddy) {
      hit = find_teddy(text, hit, cursor);
    } else if ((hit = find_bloom(plan.bloom, hit, text.last)) == text.last) {
      hit = nullptr;
    }
    if (hit == nullptr) return {nullptr, text.last};
    // At the end of the text a walk is never sure, so the loop stops there.
    if (plan.program == nullptr || walk_trie(*plan.program, plan.hit_pc, hit, text.last).result !=
                                       TrieWalk::Result::no_match) {
      return {back_up(text, from, hit), hit};
    }
  }
}

Prefilter::Candidate Prefilter::find_bare_literal(Bytes text, const u8* from,
                                                  Cursor* cursor) const {
  if constexpr (config::kCoreTables) {
    for (const u8* hit = from; (hit = find_teddy(text, hit, cursor)) != nullptr && hit != text.last;
         ++hit) {
      if (const u8* start = plan_->bare_literal->start_for(text, from, hit)) return {start, start};
    }
  }
  return {nullptr, text.last};
}

const u8* Prefilter::confirm_by_walking(const u8* start, const u8* end) const {
  const TrieWalk walk = walk_trie(*plan_->program, 0, start, end);
  return walk.result == TrieWalk::Result::match ? walk.end : nullptr;
}

const u8* Prefilter::back_up(Bytes text, const u8* from, const u8* hit) const {
  const u8* start = hit;
  for (const Segment* segment = plan_->segments.last; segment != plan_->segments.first;) {
    start = (--segment)->back_up(text, from, start);
  }
  UNIREX_ASSERT(from <= start && start <= hit);
  return start;
}

}  // namespace unirex::detail
