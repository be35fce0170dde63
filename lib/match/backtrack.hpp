// The backtracker: the one engine that runs every program, and the one that finds captures.
//
// Without backreferences, what happens from a split depends only on the position, so a memo of
// those outcomes makes a search linear. Most searches never repeat enough work to need it, so it
// is off until the steps taken outgrow the text covered.
#pragma once

#include "base/vector.hpp"
#include "match/memo.hpp"
#include "match/query.hpp"
#include "match/runs.hpp"
#include "match/text.hpp"

namespace unirex::detail {

class Backtracker {
 public:
  enum class Mode : u8 {
    hopeful,   // no memo; gives up when the work is no longer linear, or at `step_limit`
    memoised,  // if the memo cannot grow, a program that the Pike VM cannot run is `budgeted`
    budgeted,  // no memo; out of steps at `step_limit`
  };

  struct Rules {
    Mode mode;
    u64 step_limit;       // for Text::steps
    size_t memory_limit;  // for the stack and the memo
  };

  Backtracker(const Program& program, Text& text, const Allocator& allocator);

  void use(const scan::Kernels& kernels) { runs_.kernels = &kernels; }

  // Call this for a new text, and before going back in one.
  void forget(const u8* from) {
    base_ = furthest_ = from;
    hopeful_steps_ = 0;
    memo_shape_ = kNone;
  }
  void forget_memo() { memo_shape_ = kNone; }
  void release_memory();

  Outcome search(Query& query, const Rules& rules);

 private:
  enum class Kind : u8 {
    retry,    // go on from `pc`
    branch,   // the same for the second side of the split at `pc`, whose outcome the memo wants
    visit,    // that side is being tried
    restore,  // slot `pc` held `extra`
    eager,    // the run at `pc` can give back elements, down to offset `extra`
    lazy,     // the run at `pc` can take `extra` more
    look,     // the look at `pc` began; `extra` is the frame of the one around it
    atomic,   // an atomic group of depth `pc` began
    cut,      // and here it ended, so nothing in between may be retried
  };

  struct Thread {
    u32 pc;
    u32 empties;   // see closure.hpp
    const u8* at;  // null once it has failed
  };

  struct Frame {
    u32 pc;
    Kind kind : 4;
    u32 empties : 28;
    const u8* at;
    size_t extra;
  };

  // A capture that the rest of a successful look makes. These form lists with shared tails.
  struct Saved {
    u32 slot;
    u32 next;  // plus one; 0 ends the list
    size_t value;
  };

  // The cells of the memo. After the cuts, one for each depth, come the successes of looks: one
  // for each list in saved_, the empty one first.
  static constexpr u32 kFails = 1;
  static constexpr u32 kFirstCut = 2;
  u32 first_success() const { return kFirstCut + program_.atomic_depth; }

  static constexpr u64 kStepsBetweenChecks = 256;
  static constexpr Thread kFailed{0, 0, nullptr};

  bool prepare(const Query& query);
  bool attempt();
  template <bool kClusters>
  Thread dash(Thread thread);
  Thread execute(const Instruction& now, Thread thread);
  bool push(Kind kind, Thread thread, size_t extra = 0);
  bool is_linear(const u8* reached, u64 recent_steps);
  bool within_limits(const u8* at);
  bool halt(Outcome outcome);
  bool may_consume(const Instruction& atom, const u8* at) const;
  const u8* consume(const Instruction& atom, const u8* at);
  const u8* consume_reference(const Instruction& reference, const u8* at);
  Thread split(const Instruction& split, Thread thread);
  Thread start_run(const Instruction& hint, Thread thread);
  Thread extend_lazy_run(Thread thread, Runs::Reach reach);
  Thread shorten_eager_run(Thread thread, const u8* floor);
  bool set_slot(u32 slot, size_t value);
  bool save(const Instruction& save, const u8* at);
  bool save_for_references(const Instruction& save, size_t position);
  bool accept(const Instruction& match, const u8* at);
  Thread backtrack();

  Memo::Key key_of(Thread thread) const;
  void remember(Thread thread, u32 outcome);
  void remember(const Frame& frame, u32 outcome);
  Thread recall(u32 outcome);
  void cut_to(u32 depth);
  Thread finish_look();
  void remember_success();

  const Program& program_;
  const Instruction* code_;
  const Run* run_table_;
  const Class* classes_;
  const ByteSet* guards_;
  Text& text_;
  Runs runs_;
  Vector<Frame> stack_;
  Memo memo_;
  Vector<Saved> saved_;
  Vector<size_t> own_slots_;  // with backreferences: every slot, then where each group opened

  // For the text.
  const u8* base_ = nullptr;
  const u8* furthest_ = nullptr;
  u64 hopeful_steps_ = 0;
  u32 memo_shape_ = kNone;  // the kind of query that the memo holds for
  bool memo_is_full_ = false;

  // For the search.
  Query* query_ = nullptr;
  Rules rules_{};
  bool memoising_ = false;
  Outcome halted_ = Outcome::none;
  u64 first_step_ = 0;
  u64 next_check_ = 0;
  const u8* origin_ = nullptr;
  size_t* slots_ = nullptr;
  u32 slot_count_ = 0;
  bool slots_are_stale_ = false;

  // For the attempt.
  const u8* start_ = nullptr;
  const u8* start_in_cluster_ = nullptr;  // the start, if a cluster may not be consumed from it
  size_t look_ = 0;                       // the frame of the innermost look
};

inline bool Backtracker::push(Kind kind, Thread thread, size_t extra) {
  return stack_.push(Frame{thread.pc, kind, thread.empties, thread.at, extra}) ||
         halt(Outcome::out_of_memory);
}

inline bool Backtracker::set_slot(u32 slot, size_t value) {
  // With nothing to go back to, the old value is only needed by the next attempt.
  if (stack_.empty()) {
    slots_are_stale_ = true;
  } else if (!push(Kind::restore, {slot, 0, nullptr}, slots_[slot])) {
    return false;
  }
  slots_[slot] = value;
  return true;
}

inline bool Backtracker::save(const Instruction& save, const u8* at) {
  if (save.a >= slot_count_) return true;
  const auto position = static_cast<size_t>(at - origin_);
  return own_slots_.empty() ? set_slot(save.a, position) : save_for_references(save, position);
}

}  // namespace unirex::detail
