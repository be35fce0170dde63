// The backtracker is the one engine that runs every program, and the one that needs no setup. It
// follows the preferred side of each split, and keeps the other on a stack of frames.
//
// By itself that can take exponential time: `(a|a)*b` has 2^n ways through n letters. But unless a
// program reads its groups, what happens from a split depends only on the position. A memo of those
// outcomes therefore makes a search linear. It slows each step, so the policy turns it on only for
// a search that has done too much work without it.
#pragma once

#include "base/vector.hpp"
#include "compile/subroutines.hpp"
#include "match/backtrack/memo.hpp"
#include "match/environment.hpp"
#include "match/query.hpp"

namespace unirex::detail {

struct BacktrackThread {
  u32 pc;
  u32 empties;   // see nfa/closure.hpp
  const u8* at;  // null once it has failed
};

class Backtracker {
 public:
  using Thread = BacktrackThread;

  enum class Mode : u8 {
    plain,     // no memo; it gives up when its stack grows large
    memoised,  // once the memo cannot grow, it gives up at the step budget
    budgeted,  // no memo; the stack may grow up to the memory budget
  };

  static Mode mode_of(Strategy strategy) {
    return strategy == Strategy::backtracking ? Mode::plain
           : strategy == Strategy::memo       ? Mode::memoised
                                              : Mode::budgeted;
  }

  explicit Backtracker(Environment& environment);
  Backtracker(const Backtracker&) = delete;
  Backtracker& operator=(const Backtracker&) = delete;
  ~Backtracker() { release_memory(); }

  // Call this for a new text, and before going back in one.
  void forget_memo() { memo_shape_ = kNone; }
  void release_memory();
  bool holds_much() const { return holds_much_; }

  // In every mode it also stops, with the policy's verdict, if a review says so.
  UNIREX_ALWAYS_INLINE Outcome search(const Query& query, Mode mode, Found& found) {
    if (!begin_search(query, mode, found)) return found.nothing(Outcome::out_of_memory, query.from);
    return config::kOptimizeForSpeed && mode != Mode::memoised ? search_quickly()
                                                               : search_by_steps();
  }

  // Whether the body of the lookaround at `pc` matches at `at`. It reports no span and no groups.
  Outcome try_look(u32 pc, const u8* at);

  // A search one instruction at a time, for a caller that may have to wait for text between them.
  // The arguments must last until the search is over, and an attempt is over when its thread has
  // failed.
  bool begin_search(const Query& query, Mode mode, Found& found);  // false without memory
  Thread begin_attempt(const u8* start);
  Thread step(const Instruction& now, Thread thread);
  Thread backtrack();
  Outcome outcome() const { return outcome_; }  // none, unless the search is over
  // Call this after a match.
  void hand_over_captures() {
    if (slots_ != query_->slots && query_->slot_count != 0) {
      std::memcpy(query_->slots, slots_, query_->slot_count * sizeof(size_t));
    }
  }
  // Where the reference would end, or null.
  const u8* consume_reference(const Instruction& reference, const u8* at);

  static constexpr Thread kFailed{0, 0, nullptr};

 private:
  struct StepLoop;
  template <bool kClusters>
  friend class FastLoop;
  friend class SubroutineRunner;

  enum class Kind : u8 {
    retry,    // go on from `pc` at `at`, and then at each of the `extra` bytes before that
    branch,   // try the second side of the split at `pc`, and then turn into `visit`
    visit,    // the last side of that split is being tried; if that fails, tell the memo
    replay,   // stands for frames that thinning has dropped, from the split at `pc` on
    restore,  // slot `pc` held `extra`
    eager,    // the run at `pc` can give back elements, down to offset `extra`
    lazy,     // the run at `pc` can take `extra` more
    look,     // the look at `pc` began, at step `extra`
    atomic,   // an atomic group of depth `pc` began
    cut,      // such a group ended, so no frame since it began may be retried
  };

  struct Frame {
    bool is_split() const { return kind >= Kind::branch && kind <= Kind::replay; }
    Thread thread() const { return {pc, empties, at}; }

    u32 pc;
    Kind kind : 4;
    u32 empties : 28;
    const u8* at;
    size_t extra;
  };

  // A capture that a successful lookaround makes after some split. The memo gives each split the
  // list of those after it, and the lists of one path share their tails.
  struct Saved {
    u32 slot;
    u32 next;  // plus one; 0 ends the list
    size_t value;
  };

  struct Memos {
    explicit Memos(const Allocator& allocator)
        : outcomes(allocator), lists(allocator), saved(allocator) {}

    Memo outcomes;
    Memo lists;
    Vector<Saved> saved;
  };

  // What a cell of the memo can say of a split, as a number: that it fails; that it fails the
  // atomic group of some depth, which is a cut; that its lookaround succeeds; or that it succeeds
  // and captures. The list of those captures is in `Memos::lists`, since its number needs a wide
  // cell.
  static constexpr u32 kFails = 1;
  static constexpr u32 kFirstCut = 2;
  u32 first_success() const { return kFirstCut + program_.atomic_depth; }

  static constexpr size_t kSlotsOfCalls = 2;  // see subroutines.cpp

  // backtracker.cpp
  bool prepare_mode();
  bool use_own_slots();
  Outcome search_by_steps();
  void finish_attempt(Thread thread);
  bool within_limits();
  bool may_grow(const RawVector& vector, size_t more_bytes);
  bool halt(Outcome outcome);
  bool accept(const Instruction& match, const u8* at);

  // instructions.cpp
  Thread execute(const Instruction& now, Thread thread);
  bool may_consume(const Instruction& atom, const u8* at) const;
  const u8* consume(const Instruction& atom, const u8* at);
  Thread split(const Instruction& split, Thread thread);
  bool push_retry(Thread thread);
  bool save_for_references(const Instruction& save, size_t position);
  Thread resume(Frame& frame);

  // runs.cpp
  Thread start_run(Thread thread);
  Thread resume_run(Frame& frame);

  // fast_loop.cpp
  Outcome search_quickly();
  Thread execute_for_fast_loop(Thread thread);
  Thread backtrack_for_fast_loop();

  // attempts.hpp
  template <class Loop>
  Outcome try_starts(Loop& loop);
  const u8* end_of_leading_run();

  // memoisation.cpp
  bool prepare_memo();
  Memo::Key key_of(Thread thread) const;
  void remember(const Frame& frame, u32 outcome);
  u32 look_up(Thread thread) const;
  Thread recall(u32 outcome);
  Thread cut_to(u32 depth);
  size_t innermost(Kind kind);
  void commit(size_t frame);
  void remember_success(size_t look);
  Thread finish_look();
  bool finish_atomic(const Instruction& end, const u8* at);

  // thinning.cpp
  void thin_stack();

  bool push(Kind kind, Thread thread, size_t extra = 0);
  bool set_slot(u32 slot, size_t value);
  bool save(const Instruction& save, const u8* at);

  Environment& environment_;
  const Program& program_;
  Text& text_;
  Meter& meter_;
  const Instruction* code_;
  Vector<Frame> stack_;
  Memos* memos_ = nullptr;  // made when they are first needed, which for most programs is never
  // Every slot, where the query asks for fewer than the search needs. For a program that reads its
  // groups, it also holds where each group opened, and the calls.
  Vector<size_t> own_slots_;

  // For the text.
  u32 memo_shape_ = kNone;  // the kind of query for which the memo was filled in
  bool memo_is_full_ = false;
  ForSpeed<bool> holds_much_ = false;

  // For the search.
  Mode mode_ = Mode::plain;
  Outcome outcome_ = Outcome::none;
  bool slots_are_stale_ = false;
  ForSpeed<u32> first_pc_ = 0;  // not 0 while `try_look` runs
  const Query* query_ = nullptr;
  size_t* slots_ = nullptr;
  u32 slot_count_ = 0;
  Found* found_ = nullptr;

  // For the attempt.
  const u8* start_ = nullptr;
  const u8* start_in_cluster_ = nullptr;           // the start, if that lies inside a cluster
  ForSpeed<const u8*> leading_run_end_ = nullptr;  // where the fast loop ended that run, or null
  size_t thinned_ = 0;                             // the frames below this have been thinned
};

inline bool Backtracker::begin_search(const Query& query, Mode mode, Found& found) {
  query_ = &query;
  mode_ = mode;
  found_ = &found;
  slots_ = query.slots;
  slot_count_ = query.slot_count;
  slots_are_stale_ = slot_count_ != 0 && !program_.has(Program::kSetsAllGroups);
  outcome_ = Outcome::none;
  return mode == Mode::plain || prepare_mode();
}

inline Backtracker::Thread Backtracker::begin_attempt(const u8* start) {
  start_ = start;
  leading_run_end_ = nullptr;
  if (slots_are_stale_) {
    unset_slots(slots_, slot_count_);
    if (program_.has(Program::kHasSubroutines))
      unset_slots(slots_ + size_t{3} * program_.groups.count, kSlotsOfCalls);
    meter_.steps += slot_count_ / 16;
    slots_are_stale_ = false;
  }
  if (config::kCoreTables && program_.has(Program::kMixedLevels)) {
    const bool inside = program_.level != Level::grapheme &&
                        program_.has(Program::kReadsClusters) &&
                        !text_.is_boundary(start, Level::grapheme);
    start_in_cluster_ = inside ? start : nullptr;
  }
  stack_.clear();
  return {first_pc_, 0, start};
}

inline bool Backtracker::push(Kind kind, Thread thread, size_t extra) {
  if (stack_.is_full() && !may_grow(stack_, sizeof(Frame))) return false;
  return stack_.push(Frame{thread.pc, kind, thread.empties & 0x0FFFFFFFU, thread.at, extra}) ||
         halt(Outcome::out_of_memory);
}

inline bool Backtracker::set_slot(u32 slot, size_t value) {
  // With an empty stack, no path will be tried that needs the old value. If the attempt fails, the
  // next one unsets all the slots instead.
  if (stack_.empty()) {
    slots_are_stale_ = true;
  } else if (!push(Kind::restore, {slot, 0, nullptr}, slots_[slot])) {
    return false;
  }
  slots_[slot] = value;
  return true;
}

inline bool Backtracker::save(const Instruction& save, const u8* at) {
  if (save.slot() >= slot_count_) return true;
  const auto position = static_cast<size_t>(at - query_->origin);
  return program_.has(Program::kReadsGroups) ? save_for_references(save, position)
                                             : set_slot(save.slot(), position);
}

// For a thread that has come to a match instruction. Returns whether the attempt is over. In a
// lexer it never is, since a later path may give a longer match.
inline bool Backtracker::accept(const Instruction& match, const u8* at) {
  const bool longest = program_.has(Program::kLongest);
  if (UNIREX_UNLIKELY(at == start_ || longest || query_->anchor == Anchor::whole)) {
    if (!may_end_at(match, at, query_->anchor, text_)) return false;
    if (longest && at <= (outcome_ == Outcome::matched ? found_->end : start_)) return false;
    if (at == start_ && program_.base_level != program_.level &&
        !text_.is_boundary(at, program_.base_level)) {
      return false;
    }
  }
  outcome_ = found_->match(start_, at);
  found_->rule = match.rule();
  return !longest;
}

}  // namespace unirex::detail
