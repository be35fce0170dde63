// One pass over the instructions collects what they use; a short walk from the start finds anchors.
#include "compile/survey.hpp"

#include "config.hpp"

namespace unirex::detail {
namespace {

u32 bit(Level level) { return 1U << static_cast<u32>(level); }

u32 flags_of_assertion(const Instruction& at) {
  if (at.assertion() != Assertion::search_start)
    return has_trait(at.assertion(), kNeedsTables) ? +Program::kUsesCoreTables : 0;
  return Program::kUsesSearchStart |
         (at.has(Instruction::kInLook) ? +Program::kLooksAtSearchStart : 0);
}

u32 flags_of(const Instruction& at) {
  switch (at.op) {
    case Op::assertion: return flags_of_assertion(at);
    case Op::look: return Program::kHasLook;
    case Op::match: return at.rule() == kSkipRule ? +Program::kSkips : 0;
    case Op::look_end: return at.has(Instruction::kBackward) ? +Program::kLooksBehind : 0;
    case Op::atomic:
      return Program::kHasAtomic |
             (at.depth() != 0 || at.has(Instruction::kInLook) ? +Program::kNestedAtomic : 0);
    case Op::save:
      if (at.slot() == kKeepSlot) return Program::kKeeps;
      return at.has(Instruction::kInLook) ? +Program::kCapturesInLook : 0;
    case Op::reference:
      return Program::kHasReference |
             (at.fold != Fold::none && at.level != Level::byte ? +Program::kUsesCoreTables : 0);
    default: return 0;
  }
}

// Whether every path passes the assertion before it consumes. It follows the branches of
// a leading choice one after the other, and gives up on anything more tangled.
bool starts_with(const Vector<Instruction>& code, Assertion anchor) {
  constexpr u32 kMaxPending = 8;
  u32 pending[kMaxPending];
  u32 count = 0;
  for (u32 pc = 0;;) {
    const Instruction& at = code[pc++];
    if (at.op == Op::assertion && at.assertion() == anchor && !at.has(Instruction::kNegated)) {
      if (count == 0) return true;
      // Going only forward keeps the walk linear.
      if (pending[--count] < pc) return false;
      pc = pending[count];
    } else if (at.op == Op::split && count < kMaxPending) {
      pending[count++] = at.target();
    } else if (at.op == Op::look) {
      pc = at.target();
    } else if (at.op != Op::save && at.op != Op::assertion && at.op != Op::atomic) {
      return false;
    }
  }
}

}  // namespace

void survey(Draft& draft) {
  Program& header = draft.header;
  header.base_level = draft.tree.base_level;
  if (draft.tree.retries_after_empty) header.flags |= Program::kRetriesAfterEmpty;
  u32 start_levels = 0;
  if (header.min_length == 0 && !header.has(Program::kLongest)) {
    header.flags |= Program::kMatchesEmpty;
    start_levels = bit(header.base_level);
  }
  u32 levels = 0;
  u32 rule_flags = 0;
  u32 open_atomics = 0;
  bool cluster_assertions = false;
  for (Instruction& at : draft.code) {
    if (is_atom(at.op) || at.op == Op::reference) {
      ++header.atom_count;
      levels |= bit(at.level);
      if (!at.has(Instruction::kInLook)) {
        start_levels |= bit(at.starts_loosely() ? Level::scalar : at.level);
      }
      if (at.op != Op::reference) continue;
    }
    if constexpr (config::kOptimizeForSpeed) {
      if (at.op == Op::atomic) ++open_atomics;
      if (at.op == Op::atomic_end) --open_atomics;
      if (at.op == Op::split && open_atomics != 0) at.flags |= Instruction::kInAtomic;
    }
    if (at.op == Op::assertion && at.level == Level::grapheme) cluster_assertions = true;
    rule_flags |= flags_of(at);
    if (at.op == Op::match) {
      if ((rule_flags & Program::kIrregular) != 0) at.flags |= Instruction::kInexact;
      header.flags |= rule_flags;
      rule_flags = 0;
    }
  }
  if (start_levels == 0) start_levels = bit(header.base_level);
  levels |= start_levels;
  if ((levels & (levels - 1)) != 0) header.flags |= Program::kMixedLevels;
  if ((levels & bit(Level::grapheme)) != 0) {
    header.flags |= Program::kReadsClusters | Program::kUsesCoreTables;
  }
  if (cluster_assertions) header.flags |= Program::kUsesCoreTables;
  header.level = (start_levels & bit(Level::byte)) != 0     ? Level::byte
                 : (start_levels & bit(Level::scalar)) != 0 ? Level::scalar
                                                            : Level::grapheme;
  if (starts_with(draft.code, Assertion::text_start)) header.flags |= Program::kAnchoredAtText;
  if (starts_with(draft.code, Assertion::search_start)) header.flags |= Program::kAnchoredAtSearch;
}

}  // namespace unirex::detail
