// All paths advance together, one byte offset at a time, passing over assertions and looks. Where
// a path forks, its needle is cloned. Once there are enough needles, paths share one, which then
// allows the bytes of either; so the work is bounded by instructions, not by paths.
#include "prefilter/extraction.hpp"

#include <cstring>
#include <utility>

#include "prefilter/tuning.hpp"

namespace unirex::detail {
namespace {

static_assert(Needles::kMaxCount <= 32, "a visit has a bit for each needle");

constexpr u32 kMaxBehind = Needle::kMaxLength / 2;

constexpr NibbleSet kAsciiNewlines = NibbleSet::around(byte_range('\n', '\r'));
// Of NEL, LS and PS.
constexpr NibbleSet kOtherNewlineStarts = NibbleSet::of(0xC2) | NibbleSet::of(0xE2);
constexpr NibbleSet kOtherNewlineEnds =
    NibbleSet::of(0x85) | NibbleSet::of(0xA8) | NibbleSet::of(0xA9);

}  // namespace

Extractor::Extractor(const Program& program, const ByteFrequencies& frequencies, Speller& speller,
                     const Allocator& allocator)
    : code_(program[program.code]),
      frequencies_(frequencies),
      speller_(speller),
      threads_(allocator),
      pending_(allocator),
      reached_(allocator) {}

void Extractor::start_afresh() {
  needles_->list[0] = {{}, Needle::kMaxLength};
  for (ByteSet& set : needles_->exact) set = {};
  std::memset(written_, 0, sizeof written_);
  needles_->count = 1;
  needles_->shortest = Needle::kMaxLength;
  needles_->behind = 0;
  needles_->may_start_text = false;
  needles_->has_more_paths = false;
}

// Follows the body from right to left, then turns round what all its paths have.
bool Extractor::read_lookbehind(u32 body) {
  backward_ = true;
  follow(body, 0, kMaxBehind);
  backward_ = false;
  const u32 behind = min(needles_->shortest, kMaxBehind);
  if (behind == 0) {
    start_afresh();
    return false;
  }
  for (u32 index = 0; index < needles_->count; ++index) {
    Needle turned{{}, Needle::kMaxLength};
    for (u32 i = 0; i < behind; ++i)
      turned.classes[i] = needles_->list[index].classes[behind - 1 - i];
    needles_->list[index] = turned;
  }
  for (u32 i = 0; i < behind / 2; ++i)
    std::swap(needles_->exact[i], needles_->exact[behind - 1 - i]);
  for (u32 i = behind; i < kMaxBehind; ++i) needles_->exact[i] = {};
  std::memset(written_, 0, sizeof written_);
  needles_->shortest = Needle::kMaxLength;
  needles_->behind = behind;
  return true;
}

// What the conditions at `pc` say about the text before its position.
void Extractor::read_behind(u32 pc) {
  for (; work_++ < most_work_; pc = code_[pc].op == Op::look ? code_[pc].target() : pc + 1) {
    const Instruction& at = code_[pc];
    if (asserts(at, Assertion::line_start) || asserts(at, Assertion::inner_line_start)) {
      // Two needles, since one set of nibbles would take in many continuation bytes.
      needles_->list[1] = needles_->list[0];
      write(0, 0, frequencies_.rate(kAsciiNewlines));
      write(1, 0, frequencies_.rate(kOtherNewlineEnds));
      needles_->count = at.level == Level::byte || at.has_unix_newlines() ? 1 : 2;
      needles_->behind = 1;
      needles_->may_start_text = true;
      return;
    }
    if (requires_look(code_, pc, true) && read_lookbehind(pc + 1)) return;
    if (at.op != Op::save && at.op != Op::assertion && at.op != Op::look) return;
  }
}

bool Extractor::only_match_follows(u32 pc) const {
  for (u32 hops = 0; hops < 8 && (code_[pc].op == Op::save || code_[pc].op == Op::jump); ++hops) {
    pc = code_[pc].op == Op::jump ? code_[pc].target() : pc + 1;
  }
  return code_[pc].op == Op::match;
}

// The epsilon closure: fills reached_. False if the thread can also go on in a way that says
// nothing of the next byte.
bool Extractor::close_over(const Thread& thread) {
  reached_.clear();
  pending_.clear();
  for (u32 pc = thread.pc; work_++ < most_work_;) {
    Visit& visit = visits_[pc % kVisits];
    if (visit.step != step_ || visit.pc != pc) visit = {pc, 0, step_};
    const bool fresh = (visit.needles >> thread.needle & 1U) == 0;
    visit.needles |= 1U << thread.needle;

    const Instruction& at = code_[pc];
    if (!fresh || is_atom(at.op) ||
        (asserts(at, Assertion::line_end) && only_match_follows(pc + 1))) {
      if (fresh) failed_ |= !reached_.push(pc);
      if (pending_.empty()) return true;
      pc = pending_.pop();
    } else if (at.op == Op::match || at.op == Op::look_end || at.op == Op::reference) {
      return false;
    } else if (at.op == Op::look) {
      // A final lookahead says more than the nothing after it.
      pc =
          requires_look(code_, pc, false) && only_match_follows(at.target()) ? pc + 1 : at.target();
    } else {
      if (at.op == Op::split || at.op == Op::loop_check) failed_ |= !pending_.push(at.target());
      pc = at.op == Op::jump ? at.target() : pc + 1;
    }
  }
  needles_->has_more_paths = true;
  return false;
}

// The needle for one more way on from `parent`.
u32 Extractor::branch(u32 parent, u32 offset) {
  if (ways_++ == 0) return parent;
  Needle* list = needles_->list;
  u32& count = needles_->count;
  if (count == Needles::kMaxCount) {
    needles_->has_more_paths = true;
  } else if (count < scan::Teddy::kBuckets ||
             list[parent].frequency_before(offset) > tuning::kRareNeedle) {
    list[count] = {{}, Needle::kMaxLength};
    for (u32 i = 0; i < offset; ++i) list[count].classes[i] = list[parent].classes[i];
    return count++;
  }
  // The thread's own clones all have its past, so they can take turns.
  const u32 shared = first_clone_ + ways_ % (count - first_clone_ + 1);
  return shared == count ? parent : shared;
}

void Extractor::write(u32 needle, u32 offset, const ByteClass& bytes) {
  frequencies_.widen(needles_->list[needle].classes[offset], bytes);
  // Threads at one offset mostly write the same few classes.
  NibbleSet& recent = written_[offset][(bytes.bytes.low + bytes.bytes.high * 5U) % kRecentWrites];
  if (std::exchange(recent, bytes.bytes) != bytes.bytes)
    bytes.bytes.add_to(needles_->exact[offset]);
}

void Extractor::write(u32 needle, u32 offset, Slice<ByteClass> classes) {
  const u32 count = min(static_cast<u32>(classes.size()), limit_ - offset);
  for (u32 i = 0; i < count; ++i)
    write(needle, offset + i, classes[backward_ ? classes.size() - 1 - i : i]);
}

void Extractor::end_needle(u32 needle, u32 length) {
  needles_->list[needle].length = min(needles_->list[needle].length, length);
  needles_->shortest = min(needles_->shortest, length);
}

void Extractor::schedule(u32 pc, u32 needle, u32 offset) {
  if (offset >= limit_) return;
  failed_ |= !threads_.push({pc, needle, heads_[offset]});
  if (!failed_) heads_[offset] = threads_.count() - 1;
}

// The spellings of a wide class share one needle, as telling them apart would gain little.
void Extractor::extend(u32 parent, u32 offset, u32 pc) {
  const bool first = offset == needles_->behind && reached_.size() < Needles::kMaxCount;
  const Slice<Spelling> spellings =
      speller_.spell(code_[pc], first ? Speller::Accents::listed : Speller::Accents::rough);
  work_ += spellings.size();
  const Probability coverage = code_[pc].op == Op::set ? speller_.coverage(spellings) : 0;
  const bool wide = coverage > tuning::kWideClass;
  // After a fork into almost any element, or a rare start, there is little more to learn.
  if ((coverage > tuning::kAlmostAnyClass && reached_.size() > 1) ||
      (wide && needles_->list[parent].frequency_before(offset) <= tuning::kRareStart)) {
    return end_needle(parent, offset);
  }
  u32 needle = kNone;
  for (const Spelling& spelling : spellings) {
    if (needle == kNone || !wide) needle = branch(parent, offset);
    if (spelling.open && backward_) {
      end_needle(needle, offset);  // only its start is known
      continue;
    }
    write(needle, offset, speller_.classes(spelling));
    if (spelling.open) {
      end_needle(needle, offset + spelling.length);
    } else {
      schedule(pc + 1, needle, offset + spelling.length);
    }
  }
}

void Extractor::advance(const Thread& thread, u32 offset) {
  if (offset >= needles_->list[thread.needle].length) return;
  if (!close_over(thread)) return end_needle(thread.needle, offset);
  first_clone_ = needles_->count;
  ways_ = 0;
  for (const u32 pc : reached_) {
    if (offset >= needles_->list[thread.needle].length) return;
    if (is_atom(code_[pc].op)) {
      extend(thread.needle, offset, pc);
      continue;
    }
    const u32 needle = branch(thread.needle, offset);
    for (const NibbleSet& newlines : {kAsciiNewlines, kOtherNewlineStarts}) {
      write(needle, offset, frequencies_.rate(newlines));
    }
    end_needle(needle, offset + 1);
    needles_->shortest = min(needles_->shortest, offset);  // the text may end instead
  }
}

// Takes every needle on from `pc`, and from `offset` up to `limit`.
void Extractor::follow(u32 pc, u32 offset, u32 limit) {
  limit_ = limit;
  threads_.clear();
  for (u32& head : heads_) head = kNone;
  for (u32 needle = 0; needle < needles_->count; ++needle) schedule(pc, needle, offset);
  for (; offset < limit; ++offset) {
    ++step_;
    for (u32 index = heads_[offset]; index != kNone;) {
      const Thread thread = threads_[index];
      advance(thread, offset);
      index = thread.next;
    }
  }
}

bool Extractor::extract(u32 pc, const ByteSet* previous, size_t most_work, Needles& needles) {
  most_work_ = most_work;
  needles_ = &needles;
  work_ = 0;
  start_afresh();
  read_behind(pc);
  if (needles.behind == 0 && previous != nullptr) {
    needles.list[0].classes[0] = frequencies_.rate(NibbleSet::around(*previous));
    needles.exact[0] = *previous;
    needles.behind = 1;
  }
  follow(pc, needles.behind, Needle::kMaxLength);
  return !failed_ && !speller_.failed() && needles.shortest > 0;
}

}  // namespace unirex::detail
