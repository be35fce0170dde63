// All paths advance together, one byte offset at a time, passing over assertions and looks. Where
// a path forks, its needle is cloned. Once there are enough needles, paths share one, which then
// allows the bytes of either; so the work is bounded by instructions, not by paths.
#include "prefilter/needles.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kMaxVisited = 1U << 18;  // needles end where they reach the code beyond
constexpr u32 kMaxLead = Needle::kMaxLength / 2;
constexpr float kRareEnough = 1e-5F;  // such a needle gains nothing from a wide class
constexpr float kWide = 0.5F;
constexpr float kAlmostAll = 0.85F;

// `non_ascii` is the first or the last bytes of NEL, LS and PS.
Spot newline_spot(const ByteOdds& odds, std::string_view non_ascii) {
  ByteSet bytes = byte_range('\n', '\r');
  for (const u8 byte : to_bytes(non_ascii)) bytes.add(byte);
  return {bytes, odds.of(bytes)};
}

void push_front(Needles& needles, const Spot& spot) {
  Spot* spots = needles.list[0].spots;
  for (u32 i = needles.lead++; i > 0; --i) spots[i] = spots[i - 1];
  spots[0] = spot;
}

void end_needle(Needles& needles, u32 needle, u32 length) {
  needles.list[needle].length = min(needles.list[needle].length, length);
  needles.shortest = min(needles.shortest, length);
}

}  // namespace

NeedleFinder::NeedleFinder(const Program& program, const ByteOdds& odds, Speller& speller,
                           const Allocator& allocator)
    : code_(program[program.code]),
      odds_(odds),
      speller_(speller),
      threads_(allocator),
      visits_(allocator),
      pending_(allocator),
      reached_(allocator) {
  failed_ = !visits_.resize(min<size_t>(code_.size(), kMaxVisited));
}

size_t NeedleFinder::work_allowed() const { return min<size_t>(1500 + 3 * code_.size(), 150'000); }

// Puts an atom of a lookbehind in front. Returns whether the place of the next one is known.
bool NeedleFinder::prepend(Needles& needles, const Instruction& atom) {
  const Slice<Spelling> spellings = speller_.spell(atom);
  if (spellings.size() == 1 && !spellings[0].open &&
      needles.lead + spellings[0].length < kMaxLead) {
    const Slice<Spot> spots = speller_.spots(spellings[0]);
    for (size_t i = spots.size(); i-- > 0;) push_front(needles, spots[i]);
    return true;
  }
  Spot last{};
  for (const Spelling& spelling : spellings) {
    if (spelling.open) return false;
    odds_.widen(last, speller_.spots(spelling).last[-1]);
  }
  push_front(needles, last);
  return false;
}

// What the conditions that open the program say about the text before a match.
void NeedleFinder::read_lead(Needles& needles) {
  for (u32 pc = 0; needles.lead == 0;) {
    const Instruction& at = code_[pc++];
    if (asserts(at, Assertion::line_start) || asserts(at, Assertion::inner_line_start)) {
      push_front(needles, newline_spot(odds_, "\x85\xA8\xA9"));
      needles.lead_is_optional = true;
    } else if (at.op == Op::look) {
      while (!at.has(Instruction::kNegated) && is_atom(code_[pc].op) &&
             code_[pc].has(Instruction::kBackward) && prepend(needles, code_[pc])) {
        ++pc;
      }
      pc = at.a;
    } else if (at.op != Op::save && at.op != Op::assertion) {
      return;
    }
  }
}

bool NeedleFinder::ends_line_and_match(u32 pc) const {
  if (!asserts(code_[pc], Assertion::line_end)) return false;
  while (code_[++pc].op == Op::save) {
  }
  return code_[pc].op == Op::match;
}

// Fills reached_. False if the thread can also go on in a way that says nothing of the next byte.
bool NeedleFinder::gather(const Thread& thread) {
  reached_.clear();
  pending_.clear();
  for (u32 pc = thread.pc; pc < visits_.size() && work_done_++ < work_limit_;) {
    Visit& visit = visits_[pc];
    if (visit.step != step_) visit = {step_, 0};
    const bool fresh = (visit.needles >> thread.needle & 1U) == 0;
    visit.needles |= 1U << thread.needle;

    const Instruction& at = code_[pc];
    if (!fresh || is_atom(at.op) || ends_line_and_match(pc)) {
      if (fresh) failed_ |= !reached_.push(pc);
      if (pending_.empty()) return true;
      pc = pending_.pop();
    } else if (at.op == Op::match || at.op == Op::reference) {
      break;
    } else {
      if (at.op == Op::split || at.op == Op::loop_check) failed_ |= !pending_.push(at.a);
      pc = at.op == Op::jump || at.op == Op::look ? at.a : pc + 1;
    }
  }
  return false;
}

// The needle for one more way on from `parent`.
u32 NeedleFinder::branch(Needles& needles, u32 parent, u32 offset) {
  Vector<Needle>& list = needles.list;
  if (ways_++ == 0) return parent;
  if (list.size() < Needles::kMaxCount && list.resize(list.size() + 1)) {
    for (u32 i = 0; i < offset; ++i) list.back().spots[i] = list[parent].spots[i];
    list.back().length = Needle::kMaxLength;
    return list.count() - 1;
  }
  // The thread's own clones all have its past, so they can take turns.
  const u32 shared = first_clone_ + ways_ % (list.count() - first_clone_ + 1);
  return shared == list.size() ? parent : shared;
}

void NeedleFinder::write(Needles& needles, u32 needle, u32 offset, Slice<Spot> spots) {
  for (u32 i = 0; i < spots.size() && offset + i < Needle::kMaxLength; ++i) {
    odds_.widen(needles.list[needle].spots[offset + i], spots[i]);
  }
}

void NeedleFinder::schedule(u32 pc, u32 needle, u32 offset) {
  if (offset >= Needle::kMaxLength) return;
  failed_ |= !threads_.push({pc, needle, heads_[offset]});
  if (!failed_) heads_[offset] = threads_.count() - 1;
}

// The spellings of a wide class share one needle, as telling them apart would gain little.
void NeedleFinder::extend(Needles& needles, u32 parent, u32 offset, u32 pc) {
  const Slice<Spelling> spellings = speller_.spell(code_[pc]);
  work_done_ += spellings.size();
  const float coverage = code_[pc].op == Op::set ? speller_.coverage(spellings) : 0;
  const bool wide = spellings.size() > 1 && coverage > kWide;
  // After a fork into almost any element, or a rare start, there is little more to learn.
  if ((coverage > kAlmostAll && reached_.size() > 1) ||
      (wide && needles.list[parent].odds_before(offset) < kRareEnough)) {
    return end_needle(needles, parent, offset);
  }
  u32 needle = kNone;
  for (const Spelling& spelling : spellings) {
    if (needle == kNone || !wide) needle = branch(needles, parent, offset);
    write(needles, needle, offset, speller_.spots(spelling));
    if (spelling.open) {
      end_needle(needles, needle, offset + spelling.length);
    } else {
      schedule(pc + 1, needle, offset + spelling.length);
    }
  }
}

void NeedleFinder::advance(Needles& needles, const Thread& thread, u32 offset) {
  if (offset >= needles.list[thread.needle].length) return;
  if (!gather(thread)) return end_needle(needles, thread.needle, offset);
  first_clone_ = needles.list.count();
  ways_ = 0;
  for (const u32 pc : reached_) {
    if (offset >= needles.list[thread.needle].length) return;
    if (is_atom(code_[pc].op)) {
      extend(needles, thread.needle, offset, pc);
      continue;
    }
    const u32 needle = branch(needles, thread.needle, offset);
    const Spot newline = newline_spot(odds_, "\xC2\xE2");
    write(needles, needle, offset, {&newline, &newline + 1});
    end_needle(needles, needle, offset + 1);
    needles.shortest = min(needles.shortest, offset);  // the text may end instead
  }
}

bool NeedleFinder::find(u32 pc, const ByteSet* previous, Needles& needles) {
  needles.list.clear();
  if (failed_ || !needles.list.resize(1)) return false;
  needles.list[0].length = needles.shortest = Needle::kMaxLength;
  needles.lead = 0;
  needles.lead_is_optional = false;
  if (pc == 0) read_lead(needles);
  if (previous != nullptr) push_front(needles, {*previous, odds_.of(*previous)});

  work_limit_ = work_done_ + work_allowed();
  threads_.clear();
  for (u32& head : heads_) head = kNone;
  schedule(pc, 0, needles.lead);
  for (u32 offset = needles.lead; offset < Needle::kMaxLength; ++offset) {
    ++step_;

    for (u32 index = heads_[offset]; index != kNone;) {
      const Thread thread = threads_[index];
      advance(needles, thread, offset);
      index = thread.next;
    }
  }
  return !failed_ && !speller_.failed() && needles.shortest > 0;
}

}  // namespace unirex::detail
