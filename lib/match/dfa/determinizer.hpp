// Works out one transition of the DFA, by running the threads of a state over the real element as
// the Pike VM would.
//
// A state is a list of threads in priority order. Unlike RE2, this needs no reverse DFA to find
// where a match starts. A transition has kStart if all the threads that survive it were born there,
// and the loop notes that position. A state counts how many of its threads, the oldest, date from
// then.
//
// Take `ab|bc` on `xabc`. The transition on `a` has kStart. On `b` a second thread is born, which
// is not one of the oldest. The first thread then matches, so the match starts at the noted
// position. With `abd|bc` the second would match instead. Its transition has kUnsure, and the
// search is made again from the noted position with captures, which give the start.
#pragma once

#include "match/dfa/looks.hpp"
#include "match/dfa/transition.hpp"

namespace unirex::detail {

class Determinizer : public Closure::Visitor {
 public:
  using Thread = Closure::Thread;

  // A state's key is these words, then its threads.
  enum : u8 { kModeWord, kBeforeWord, kOldestWord, kThreadWords };

  Determinizer(Environment& environment, Questions& questions);
  bool prepare();
  void clear() { looks_.clear(); }
  size_t bytes_held() const;

  static u32 first_mode(u32 search_mode) {
    return (search_mode & kSeeking) != 0 ? search_mode : search_mode | kIsFirst;
  }

  // Returns the transition's flags, unless Questions::failure is set. `before` is the context that
  // the element leaves. The next state and the action last until the next call.
  u32 advance(Slice<u32> state, u32 before);
  Slice<u32> next_state() const { return key_.slice(); }
  Slice<u32> action() const { return action_.slice(); }

  // Whether the path that this state prefers comes to an atom, with no condition on the way.
  bool first_thread_needs_element(Slice<u32> state) const;

  // The closure calls these. See Closure::Visitor.
  bool is_new(const Thread& thread);
  bool allows_second(const Thread& first, Thread& second);
  bool passes(Thread& thread, const Instruction& at);
  bool reach(const Thread& thread, const Instruction& at);

 private:
  // The first word of a state holds these bits beside its SearchMode.
  static constexpr u32 kIsFirst = kStartModes;  // a thread is born here, even without kSeeking
  static constexpr u32 kHasMatched = kIsFirst << 1U;
  static constexpr u32 kMatchIsUnsure = kIsFirst << 2U;
  static constexpr u32 kIsLastSearch = kIsFirst << 3U;  // no search follows this one
  static constexpr u32 kMatchIsSkipped = kIsFirst << 4U;

  // A thread in a key is its address with these flags, and with kHasPending a second word.
  static constexpr u32 kHasPending = 1U << 31;
  static constexpr u32 kWaiting = 1U << 30;  // it has matched, and waits for its lookaheads

  bool follow(Thread thread);
  bool follow_old_threads(Slice<u32> state);
  u32 note_match();
  void add_survivor(const Thread& thread, u32 word, bool ends_here);
  void write_step(u32 step, const Thread& thread, bool ends_here);
  u32 finish_action();
  bool check(bool allocated);

  const Program& program_;
  Text& text_;
  Questions& questions_;
  Looks looks_;
  Closure closure_;
  Interner visited_;  // the places that threads with pending lookaheads have been at
  Vector<u32> key_;
  Vector<u32> action_;
  Vector<u32> more_steps_;

  // For the transition being made.
  u32 mode_ = 0;
  u32 source_ = 0;  // the thread being followed, or Action::kBorn
  bool source_is_waiting_ = false;
  bool source_is_oldest_ = false;
  bool ignores_matches_ = false;
  bool must_log_ = false;
  u32 match_ = kNone;
  u32 survivors_ = 0;
  u32 oldest_ = 0;
  u32 last_word_ = kNone;
};

}  // namespace unirex::detail
