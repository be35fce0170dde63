// The code between two cuts becomes a stretch. Stretches are joined where a loop spans them, where
// they are alike, and at the front where there are too many; joining only loosens the bound.
#include "prefilter/stretch.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kMaxSteps = 1U << 16;  // cuts beyond are not looked for

u32 saturating_sum(u32 a, u32 b) { return a > kNone - b ? kNone : a + b; }

// Whether a cluster surely begins at `at`, judging by no byte before `from`.
bool surely_begins_cluster(const u8* from, const u8* at) {
  if (at == from || !is_quiet(*at)) return false;
  const u8* before = at - 1;
  while (before != from && at - before < 3 && utf8::is_continuation(*before)) --before;
  return is_quiet(*before) && *before != '\r';
}

}  // namespace

const u8* Stretch::back_up(Bytes text, const u8* from, const u8* at) const {
  u32 left = most;

  if (!any_cluster && most == kNone) {
    while (at != from && bytes.has(at[-1])) --at;
    return at;
  }
  if (!any_cluster) {
    while (left != 0 && at != from && bytes.has(at[-1])) {
      left -= utf8::is_continuation(*--at) ? 0 : 1;
    }
    return at;
  }
  for (; left != 0 && at != from; --at) {
    const bool begins = surely_begins_cluster(from, at - 1);
    if (!bytes.has(at[-1]) && (at[-1] < ' ' || (begins && at != text.last && is_quiet(*at))))
      break;
    left -= begins && most != kNone ? 1 : 0;
  }
  return at;
}

void CutWalker::add_atom(Stretch& stretch, const Instruction& atom, u32 times) {
  const Slice<Spelling> spellings = speller_.spell(atom);
  u32 scalars = 1;
  for (const Spelling& spelling : spellings) {
    scalars = max<u32>(scalars, spelling.scalars);
    if (spelling.open) {
      stretch.any_cluster = true;
      stretch.bytes.set_non_ascii(true);
    } else {
      for (const Spot& spot : speller_.spots(spelling)) stretch.bytes |= spot.bytes;
    }
  }
  const u64 most = u64{times} * (stretch.any_cluster ? 1 : scalars);
  stretch.most = saturating_sum(stretch.most, static_cast<u32>(min<u64>(most, kNone)));
  plain_ = plain_ && spellings.size() == 1 && !spellings[0].open;
}

// Joins a stretch and the one after it.
void CutWalker::join(u32 index) {
  Stretch& first = stretches_[index];
  const Stretch& second = stretches_[index + 1];
  first.bytes |= second.bytes;
  first.most = saturating_sum(first.most, second.most);
  first.required |= second.required;
  first.any_cluster |= second.any_cluster;
  for (--count_; ++index < count_;) stretches_[index] = stretches_[index + 1];
}

const ByteSet* CutWalker::previous_byte() const {
  if (count_ == 0) return nullptr;
  const Stretch& last = stretches_[count_ - 1];
  return last.required && !last.any_cluster ? &last.bytes : nullptr;
}

bool CutWalker::next() {
  stretches_[count_++] = {{}, 0, unclaimed_, is_atom(program_[program_.code][pc_].op), false};
  plain_ = true;
  const u32 cut = pc_;
  u32 furthest = pc_;
  do {
    const Instruction& at = program_[program_.code][pc_];
    if (at.op == Op::match || ++steps_ > kMaxSteps) return false;
    Stretch& last = stretches_[count_ - 1];
    u32 after = at.op == Op::look ? at.a : pc_ + 1;
    if (is_atom(at.op)) {
      add_atom(last, at, 1);
    } else if (at.op == Op::run) {
      const Run& run = program_[program_.runs][at.a];
      const Level level = program_[program_.classes][run.set].level;
      add_atom(last, {Op::set, level, Fold::none, 0, run.set, 0}, run.max);
      last.required = last.required || (run.min > 0 && pc_ == cut);
      plain_ = plain_ && run.min == run.max;
      after = run.exit;
    } else if (at.op == Op::reference) {
      last = {byte_range(0, 0xFF), kNone, last.pc, false, false};
      plain_ = false;
    } else if (at.op == Op::split || at.op == Op::jump || at.op == Op::loop_check) {
      furthest = max(furthest, at.a);
      plain_ = false;
      while (stretches_[count_ - 1].pc > at.a && count_ > 1) join(count_ - 2);
      if (at.a <= pc_) stretches_[count_ - 1].most = kNone;
    }
    pc_ = after;
  } while (pc_ < furthest);

  const Stretch& last = stretches_[count_ - 1];
  unclaimed_ = last.most == 0 ? last.pc : pc_;
  if (last.most == 0) {
    --count_;
  } else if (count_ > 1 && last.bytes == stretches_[count_ - 2].bytes) {
    join(count_ - 2);
  } else if (count_ > kMaxStretches) {
    join(0);
  }
  return true;
}

}  // namespace unirex::detail
