// Lookarounds and atomic groups, and how their outcomes are remembered.
//
// A split that is still on the stack lies on the path being tried. When it is popped, both its
// sides have failed, and the memo notes that. Failures alone would not make these two linear:
//
// - `(?=\w*!)\w` succeeds in its lookahead at each letter of a word, and reads to the `!` each
// time.
//   So when a path reaches the end of a lookaround, its splits are remembered as leading to
//   success, with the captures that the rest of the path made. The next attempt joins that path and
//   stops.
// - `(?>\w*)!` reads a word from each letter, and fails outside the group. The splits inside did
// not
//   fail, since their other sides were never tried. They are remembered as leading to a cut, which
//   fails the whole group.
#include "match/backtrack/backtracker.hpp"

namespace unirex::detail {
namespace {

// A look that took fewer steps is run again when it is needed. That costs a constant, where
// remembering it would take memory at every position.
constexpr Threshold kShortLook{256, 0};
// Thinning keeps 64 cells in so many positions, which is under a byte of memo for each byte of text
// until about a hundred splits are in use at once.
constexpr Threshold kKeptEvery{16384, 128};

}  // namespace

// Returns false if memory is short.
bool Backtracker::prepare_memo() {
  constexpr u32 kForWhole = 1;
  constexpr u32 kWithCaptures = 2;
  const Tuning& tuning = environment_.tuning;
  if (memos_ == nullptr) memos_ = create<Memos>(environment_.allocator, environment_.allocator);
  if (memos_ == nullptr) return false;
  // Once any query in this text has wanted a group in a look, the memo holds them all. It would
  // otherwise start afresh whenever the caller asks for another number of groups.
  const bool saves =
      program_.has(Program::kCapturesInLook) &&
      (slot_count_ != 0 || (memo_shape_ != kNone && (memo_shape_ & kWithCaptures) != 0));
  if (saves && slot_count_ != 2 * program_.groups.count && !use_own_slots()) return false;
  const u32 shape = (saves ? kWithCaptures : 0) | (query_->anchor == Anchor::whole ? kForWhole : 0);
  // Lists of captures are never freed one by one. Starting afresh when they outgrow the text costs
  // no more than it took to make them.
  const size_t bytes = tuning[{environment_.cache_size / 8, 0}];
  const bool bloated = memos_->saved.bytes_used() > max(bytes, text_.bytes().size());
  if (memo_shape_ == shape && !bloated) return true;
  const bool only_fails = !program_.has(Program::kHasLook | Program::kHasAtomic);
  memos_->outcomes.reset(only_fails ? kFails : first_success() + (saves ? 1 : 0));
  memos_->lists.reset(UINT32_MAX);
  if constexpr (config::kOptimizeForSpeed) {
    memos_->outcomes.thin_beyond(bytes, tuning[kKeptEvery]);
    memos_->lists.thin_beyond(bytes, tuning[kKeptEvery]);
  }
  memos_->saved.reset();
  memo_shape_ = shape;
  memo_is_full_ = false;
  return true;
}

// The key holds all that the outcome depends on. A thread that is still at the start of its attempt
// may fail where another would not, since an empty match can be refused and \G may hold. So it has
// cells of its own. Inside a lookaround, that makes no difference.
Memo::Key Backtracker::key_of(Thread thread) const {
  const bool in_look = code_[thread.pc].has(Instruction::kInLook);
  const bool may_look_back = in_look && program_.has(Program::kLooksBehind);
  const bool at_start = !in_look && thread.at == start_;
  const u32 context = thread.empties << 3U | (at_start && start_ == text_.search_start ? 4U : 0U) |
                      (at_start ? 2U : 0U) | (may_look_back ? Memo::kMayLookBack : 0U);
  return {thread.pc, context, static_cast<size_t>(thread.at - text_.begin())};
}

void Backtracker::remember(const Frame& frame, u32 outcome) {
  if (!frame.is_split() || memo_is_full_) return;
  meter_.steps += kStepsOfMemo;
  const auto frontier = static_cast<size_t>(start_ - text_.begin());
  const Memo::Key key = key_of(frame.thread());
  const u32 list = outcome - min(outcome, first_success());
  memo_is_full_ =
      (list != 0 && memos_->lists.get(key) == 0 && !memos_->lists.set(key, list, frontier)) ||
      !memos_->outcomes.set(key, min(outcome, first_success() + 1), frontier);
}

// Returns 0 if the outcome is not known. A success is first_success() plus the number of its list
// of captures.
u32 Backtracker::look_up(Thread thread) const {
  const Memo::Key key = key_of(thread);
  const u32 outcome = memos_->outcomes.get(key);
  if (outcome <= first_success()) return outcome;
  const u32 list = memos_->lists.get(key);
  return list != 0 ? first_success() + list : 0;
}

Backtracker::Thread Backtracker::recall(u32 outcome) {
  if (outcome == kFails) return kFailed;
  if (outcome < first_success()) return cut_to(outcome - kFirstCut);
  for (u32 list = outcome - first_success(); list != 0; list = memos_->saved[list - 1].next) {
    if (!set_slot(memos_->saved[list - 1].slot, memos_->saved[list - 1].value)) return kFailed;
  }
  return finish_look();
}

// Fails the innermost open atomic group of this depth without retrying anything in it. If thinning
// has dropped some of its frames, their path is replayed first, so that the memo learns of its
// splits. The replay ends at a split that is known to lead to this cut, and so comes back here.
Backtracker::Thread Backtracker::cut_to(u32 depth) {
  for (;;) {
    UNIREX_ASSERT(!stack_.empty() && stack_.back().kind != Kind::look);
    const Frame frame = stack_.pop();
    if (frame.kind == Kind::replay) return frame.thread();
    if (frame.kind == Kind::atomic && frame.pc == depth) return kFailed;
    if (frame.kind == Kind::restore) slots_[frame.pc] = frame.extra;
    remember(frame, kFirstCut + depth);
  }
}

size_t Backtracker::innermost(Kind kind) {
  size_t frame = stack_.size() - 1;
  for (; stack_[frame].kind != kind; --frame) UNIREX_ASSERT(frame != 0);
  meter_.steps += stack_.size() - frame;
  return frame;
}

// Drops this frame and the choices above it. Only the means to undo captures are kept.
void Backtracker::commit(size_t frame) {
  size_t kept = frame;
  for (size_t i = frame + 1; i < stack_.size(); ++i) {
    if (stack_[i].kind == Kind::restore) stack_[kept++] = stack_[i];
  }
  stack_.truncate(kept);
}

void Backtracker::remember_success(size_t look) {
  while (look + 1 < stack_.size() && !stack_[look + 1].is_split()) ++look;
  u32 list = 0;
  for (size_t i = stack_.size() - 1; i > look && !memo_is_full_; --i) {
    const Frame& frame = stack_[i];
    remember(frame, first_success() + list);
    if (frame.kind != Kind::restore) continue;
    u32 same = list;
    while (same != 0 && memos_->saved[same - 1].slot != frame.pc)
      same = memos_->saved[same - 1].next;
    if (same != 0) continue;
    memo_is_full_ = memos_->saved.size() >= kNone / 2 ||
                    !memos_->saved.push({frame.pc, list, slots_[frame.pc]});
    list = memos_->saved.count();
  }
}

// The body of the innermost look has matched.
Backtracker::Thread Backtracker::finish_look() {
  const size_t frame = innermost(Kind::look);
  const Frame look = stack_[frame];
  const size_t short_look = environment_.tuning[kShortLook];
  if (mode_ == Mode::memoised && static_cast<size_t>(meter_.steps) - look.extra > short_look) {
    remember_success(frame);
  }
  commit(frame);
  const Instruction& opening = code_[look.pc];
  return opening.has(Instruction::kNegated) ? kFailed
                                            : Thread{opening.target(), look.empties, look.at};
}

// With the memo, the splits inside the group stay on the stack until their outcome is known.
bool Backtracker::finish_atomic(const Instruction& end, const u8* at) {
  if (mode_ == Mode::memoised && stack_.back().kind != Kind::atomic) {
    return push(Kind::cut, {end.depth(), 0, at});
  }
  commit(innermost(Kind::atomic));
  return true;
}

}  // namespace unirex::detail
