// In a lexer, looks are taken to hold and atomic groups to be plain, since the longest match cannot
// wait for them. The policy has the backtracker check a token whose rule has either.
#include "match/dfa/determinizer.hpp"

namespace unirex::detail {

Determinizer::Determinizer(Environment& environment, Questions& questions)
    : program_(environment.program),
      text_(environment.text),
      questions_(questions),
      looks_(environment, questions),
      closure_(environment.program, environment.allocator),
      visited_(environment.allocator),
      key_(environment.allocator),
      action_(environment.allocator),
      more_steps_(environment.allocator) {}

bool Determinizer::prepare() {
  return closure_.prepare() &&
         (!program_.has(Program::kHasLook | Program::kHasAtomic) || looks_.prepare());
}

size_t Determinizer::bytes_held() const {
  return looks_.bytes_held() + closure_.bytes_held() + visited_.bytes_held() + key_.bytes_held() +
         action_.bytes_held();
}

bool Determinizer::check(bool allocated) {
  if (!allocated) questions_.failure = Outcome::out_of_memory;
  return allocated;
}

bool Determinizer::is_new(const Thread& thread) {
  // An instruction can be visited with each subset of the lookaheads, so this needs a bound.
  const u32 known = visited_.count();
  if (known > 4 * program_.code.count + 256) questions_.failure = Outcome::gave_up;
  if (questions_.failure != Outcome::none) return false;
  const u32 key[] = {thread.pc, thread.empties, thread.pending};
  text_.meter.steps += 8;
  const u32 number = visited_.intern({key, key + 3});
  return check(number != kNone) && number == known;
}

bool Determinizer::allows_second(const Thread& first, Thread& second) {
  return program_.has(Program::kLongest) || looks_.require_ahead(first, true, second);
}

bool Determinizer::passes(Thread& thread, const Instruction& at) {
  const Instruction* code = program_[program_.code].first;
  // A question makes the loop stop each time that it takes this transition. None is needed if the
  // atom after the assertion refuses the element anyway.
  const Instruction* next = code + (at.op == Op::look ? at.target() : thread.pc + 1);
  while (next->op == Op::save || next->op == Op::run) ++next;
  if (is_atom(next->op) && !matches(program_, *next, questions_.next())) return false;

  if (at.op == Op::assertion) return questions_.holds(thread.pc);
  if (program_.has(Program::kLongest)) return true;
  if (looks_behind(code, thread.pc)) return looks_.holds_behind(thread.pc);
  return looks_.require_ahead({thread.pc + 1}, at.has(Instruction::kNegated), thread);
}

void Determinizer::write_step(u32 step, const Thread& thread, bool ends_here) {
  const size_t first = size_t{step} * Action::kStepWords;
  if (action_.size() <= first && !check(action_.resize(first + Action::kStepWords))) return;
  u32* words = &action_[first];
  words[Action::kSource] = source_;
  words[Action::kFirstSlot] = words[Action::kSecondSlot] = Action::kNoSlot;
  const auto add = [&](u32 slot) {
    if (words[Action::kFirstSlot] == Action::kNoSlot) {
      words[Action::kFirstSlot] = slot;
    } else if (words[Action::kSecondSlot] == Action::kNoSlot) {
      words[Action::kSecondSlot] = slot;
    } else {
      const u32 more[] = {0, slot, words[Action::kSecondSlot]};
      words[Action::kSecondSlot] = Action::kMore | more_steps_.count();
      check(more_steps_.append({more, more + Action::kStepWords}));
    }
  };
  closure_.for_each_save(thread, add);
  if (ends_here) add(Action::kEndSlot);
  if (step != 0 && (source_ != step - 1 || words[Action::kFirstSlot] != Action::kNoSlot)) {
    must_log_ = true;
  }
}

void Determinizer::add_survivor(const Thread& thread, u32 word, bool ends_here) {
  if (thread.pending == 0 && word == last_word_) return;
  last_word_ = word | (thread.pending != 0 ? kHasPending : 0);
  check(key_.push(last_word_) && (thread.pending == 0 || key_.push(thread.pending)));
  ++survivors_;
  if (source_is_oldest_) oldest_ = survivors_;
  if ((mode_ & kTracking) != 0) write_step(survivors_, thread, ends_here);
}

bool Determinizer::reach(const Thread& thread, const Instruction& at) {
  if (at.op == Op::match) {
    if (ignores_matches_ && at.rule() != kSkipRule) return true;
    if (thread.pending != 0) {
      add_survivor(thread, thread.pc | kWaiting, !source_is_waiting_);
      return true;
    }
    if (match_ != kNone) return true;
    match_ = thread.pc;
    mode_ = (mode_ & ~(kSeeking | kMatchIsUnsure | kMatchIsSkipped)) | kHasMatched |
            (at.rule() == kSkipRule ? kMatchIsSkipped : 0) |
            (source_is_oldest_ && !source_is_waiting_ ? 0 : kMatchIsUnsure);
    if ((mode_ & kTracking) != 0) write_step(0, thread, false);
    return program_.has(Program::kLongest);
  }
  if (!matches(program_, at, questions_.next())) return true;
  // Threads that differ only in how they get to the same place would make separate states.
  const Slice<Instruction> code = program_[program_.code];
  u32 pc = thread.pc + 1;
  while (code[pc].op == Op::jump || (code[pc].op == Op::save && (mode_ & kTracking) == 0)) {
    pc = code[pc].op == Op::jump ? code[pc].target() : pc + 1;
  }
  add_survivor(thread, pc, false);
  return true;
}

bool Determinizer::follow(Thread thread) {
  if (thread.pending != 0 && !looks_.advance(thread)) return true;
  return closure_.follow(thread, *this);
}

// Returns false if a match has cut off the threads after it.
bool Determinizer::follow_old_threads(Slice<u32> state) {
  source_ = 0;
  for (size_t word = kThreadWords; word < state.size(); ++source_) {
    const u32 first = state[word++];
    Thread thread{first & ~(kHasPending | kWaiting)};
    if ((first & kHasPending) != 0) thread.pending = state[word++];
    source_is_waiting_ = (first & kWaiting) != 0;
    source_is_oldest_ = source_ < state[kOldestWord];
    if (!follow(thread)) return false;
  }
  return true;
}

// Completes the action, by appending the steps of threads that pass more than two saves. Returns
// kLog if the loop must log this transition, and otherwise 0.
u32 Determinizer::finish_action() {
  if (!must_log_ && !action_.empty()) action_.truncate(Action::kStepWords);
  const u32 shift = action_.count();
  check(action_.append(more_steps_.slice()));
  for (size_t word = Action::kSecondSlot; word < action_.size(); word += Action::kStepWords) {
    if (action_[word] >= Action::kMore) action_[word] += shift;
  }
  return must_log_ ? +Transition::kLog : 0;
}

// A match that nothing can extend or replace is followed at once by the next search, so that the
// DFA's loop need not stop for it.
u32 Determinizer::note_match() {
  const bool longest = program_.has(Program::kLongest);
  const u32 flags = Transition::kMatch | (longest ? match_ << Transition::kNumberShift : 0);
  const bool repeats = (mode_ & (kWhole | kTracking | kMatchIsUnsure | kIsLastSearch)) == 0 &&
                       !program_.has(Program::kSearchesOneByOne);
  if (!repeats || survivors_ != 0 || questions_.next().value == kNoElement) return flags;
  mode_ = longest ? 0 : +kSeeking;
  source_is_oldest_ = ignores_matches_ = true;
  closure_.begin_position(questions_.next());
  visited_.clear();
  follow({0});
  return flags | Transition::kEmit | Transition::kStart;
}

bool Determinizer::first_thread_needs_element(Slice<u32> state) const {
  if (state.size() == kThreadWords || (state[kThreadWords] & kHasPending) != 0) return false;
  const Slice<Instruction> code = program_[program_.code];
  for (u32 pc = state[kThreadWords];;) {
    const Instruction& at = code[pc++];
    if (at.op == Op::jump || (at.op == Op::split && at.has(Instruction::kReluctant))) {
      pc = at.target();
    } else if (at.op != Op::split && at.op != Op::save && at.op != Op::run) {
      return is_atom(at.op);
    }
  }
}

u32 Determinizer::advance(Slice<u32> state, u32 before) {
  const bool at_end = questions_.next().value == kNoElement;
  const bool longest = program_.has(Program::kLongest);
  const bool is_first = (state[kModeWord] & kIsFirst) != 0;
  mode_ = state[kModeWord] & ~(kIsFirst | kAtSearchStart | kRefusesEnd);
  if (is_first && !longest && (mode_ & kSeeking) == 0) mode_ |= kIsLastSearch;
  ignores_matches_ = ((mode_ & kWhole) != 0 && !at_end) || (longest && is_first) ||
                     (state[kModeWord] & kRefusesEnd) != 0;
  must_log_ = false;
  match_ = last_word_ = kNone;
  survivors_ = oldest_ = 0;
  action_.clear();
  more_steps_.clear();
  visited_.clear();
  if (!check(key_.resize(kThreadWords))) return 0;
  closure_.begin_position(questions_.next());

  u32 flags = 0;
  if (follow_old_threads(state) && (is_first || (mode_ & kSeeking) != 0)) {
    source_ = Action::kBorn;
    source_is_waiting_ = false;
    source_is_oldest_ = survivors_ == 0;
    if (source_is_oldest_) flags |= Transition::kStart;
    follow({0});
  }
  if (match_ != kNone) flags |= note_match();
  if (at_end || (survivors_ == 0 && (mode_ & kSeeking) == 0)) {
    flags |= Transition::kDead | ((mode_ & kHasMatched) != 0 ? +Transition::kFound : 0) |
             ((mode_ & kMatchIsUnsure) != 0 ? +Transition::kUnsure : 0) |
             ((mode_ & kMatchIsSkipped) != 0 ? +Transition::kSkipped : 0);
  } else if (survivors_ == 0) {
    flags |= Transition::kIdle;
  }
  if ((mode_ & kTracking) != 0) {
    flags |= finish_action();
    // The actions give the start and the end, so states need not differ in what they know of those.
    mode_ &= ~kMatchIsUnsure;
    oldest_ = 0;
  }
  key_[kModeWord] = mode_;
  key_[kBeforeWord] = before;
  key_[kOldestWord] = oldest_;
  check(!std::exchange(closure_.out_of_memory, false));
  text_.meter.steps += 4 * std::exchange(closure_.steps, 0) + 2 * key_.size() + action_.size();
  return flags;
}

}  // namespace unirex::detail
