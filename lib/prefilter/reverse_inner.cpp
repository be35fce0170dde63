// The code between two dominators becomes a segment. Segments are joined where a loop spans them,
// where they are alike, and at the front where there are too many; joining only loosens the bound.
#include "prefilter/reverse_inner.hpp"

#include "unicode/exceptions.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kMaxSteps = 4096;  // dominators beyond are not looked for

u32 saturating_sum(u32 a, u32 b) { return a > kNone - b ? kNone : a + b; }

// Whether a cluster surely begins at `at`, judging by no byte before `from`.
bool surely_begins_cluster(const u8* from, const u8* at) {
  if (at == from || !is_quiet(*at)) return false;
  const u8* before = at - 1;
  while (before != from && at - before < 3 && utf8::is_continuation(*before)) --before;
  return is_quiet(*before) && *before != '\r';
}

}  // namespace

const u8* Segment::back_up(Bytes text, const u8* from, const u8* at) const {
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
    if (!bytes.has(at[-1]) && (at[-1] < ' ' || (begins && at != text.last && is_quiet(*at)))) break;
    left -= begins && most != kNone ? 1 : 0;
  }
  return at;
}

void DominatorWalker::add_atom(Segment& segment, const Instruction& atom, u32 times) {
  const Class* set =
      atom.op == Op::set ? &(*program_)[program_->classes][atom.class_index()] : nullptr;
  u32 scalars = 1;
  bool open = false;
  if (set != nullptr && literal_test(*program_, atom) == nullptr) {
    // A class needs no spelling here: its ASCII members are exact, and any other byte will do.
    ByteSet bytes = set->bytes;
    const bool clusters = set->level == Level::grapheme;
    const bool singletons = clusters && unicode::has_twin_in(bytes, unicode::kAsciiSingletons);
    const bool wider = set->level != Level::byte && (set->rest != Class::Rest::none || singletons);
    if (wider) bytes.set_non_ascii(true);
    segment.bytes |= bytes;
    open = clusters && set->rest != Class::Rest::none;
    if (clusters && bytes.has('\r') && bytes.has('\n')) scalars = 2;
    fixed_length_ = fixed_length_ && !wider && scalars == 1;
  } else {
    const Slice<Spelling> spellings = speller_->spell(atom);
    for (const Spelling& spelling : spellings) {
      scalars = max<u32>(scalars, spelling.scalars);
      open = open || spelling.open;
      if (spelling.open) continue;
      for (const ByteClass& allowed : speller_->classes(spelling))
        allowed.bytes.add_to(segment.bytes);
    }
    fixed_length_ = fixed_length_ && spellings.size() == 1 && !open;
  }
  if (open) {
    segment.any_cluster = true;
    segment.bytes.set_non_ascii(true);
  }
  const u64 most = u64{times} * (segment.any_cluster ? 1 : scalars);
  segment.most = saturating_sum(segment.most, static_cast<u32>(min<u64>(most, kNone)));
}

// Joins a segment and the one after it.
void DominatorWalker::join(u32 index) {
  Segment& first = segments_[index];
  const Segment& second = segments_[index + 1];
  first.bytes |= second.bytes;
  first.most = saturating_sum(first.most, second.most);
  first.required |= second.required;
  first.any_cluster |= second.any_cluster;
  for (--count_; ++index < count_;) segments_[index] = segments_[index + 1];
}

const ByteSet* DominatorWalker::previous_byte() const {
  if (count_ == 0) return nullptr;
  const Segment& last = segments_[count_ - 1];
  return last.required && !last.any_cluster ? &last.bytes : nullptr;
}

bool DominatorWalker::next() {
  const Program& program = *program_;
  segments_[count_++] = {{}, 0, unclaimed_, is_atom(program[program.code][pc_].op), false};
  fixed_length_ = true;
  const u32 dominator = pc_;
  u32 furthest = pc_;
  do {
    const Instruction& at = program[program.code][pc_];
    if (at.op == Op::match || at.op == Op::look_end || ++steps_ > kMaxSteps) return false;
    Segment& last = segments_[count_ - 1];
    u32 after = at.op == Op::look ? at.target() : pc_ + 1;
    if (is_atom(at.op)) {
      add_atom(last, at, 1);
    } else if (at.op == Op::run) {
      const Run& run = program[program.runs][at.run_index()];
      const Level level = program[program.classes][run.set].level;
      add_atom(last, {Op::set, level, Fold::none, 0, run.set, 0}, run.max);
      last.required = last.required || (run.min > 0 && pc_ == dominator);
      fixed_length_ = fixed_length_ && run.min == run.max;
      after = run.exit;
    } else if (at.op == Op::reference) {
      last = {byte_range(0, 0xFF), kNone, last.pc, false, false};
      fixed_length_ = false;
    } else if (at.op == Op::split || at.op == Op::jump || at.op == Op::loop_check) {
      furthest = max(furthest, at.target());
      fixed_length_ = false;
      while (segments_[count_ - 1].pc > at.target() && count_ > 1) join(count_ - 2);
      if (at.target() <= pc_) segments_[count_ - 1].most = kNone;
    }
    pc_ = after;
  } while (pc_ < furthest);

  const Segment& last = segments_[count_ - 1];
  unclaimed_ = last.most == 0 ? last.pc : pc_;
  if (last.most == 0) {
    --count_;
  } else if (count_ > 1 && last.bytes == segments_[count_ - 2].bytes) {
    join(count_ - 2);
  } else if (count_ > kMaxSegments) {
    join(0);
  }
  return true;
}

}  // namespace unirex::detail
