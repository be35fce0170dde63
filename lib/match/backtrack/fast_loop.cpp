// The backtracker's loop for the common case: no memo, and ASCII text.
// It leaves any instruction that needs more to instructions.cpp, which defines them all.
//
// Its speed rests on having so little state that all of it stays in registers across the calls to
// the vector scans: the instruction, the position, the end and a count of steps. All else is read
// from the backtracker when it is needed, and all that is rare is in functions of its own.
#include "match/assertions.hpp"
#include "match/backtrack/attempts.hpp"
#include "match/backtrack/block_masks.hpp"

namespace unirex::detail {

template <bool kClusters>
class FastLoop {
 public:
  UNIREX_NOINLINE static Outcome search(Backtracker& backtracker) {
    BlockMasks masks;
    FastLoop loop(backtracker, masks);
    return backtracker.try_starts(loop);
  }

  // The rest of the public functions are for Backtracker::try_starts.

  static bool yields() { return false; }

  UNIREX_ALWAYS_INLINE const u8* find_later_start(const u8* at, const u8* last) {
    return masks_.find_start(owner_.environment_, at, last);
  }

  UNIREX_ALWAYS_INLINE void attempt(const u8* start) {
    const Thread thread = owner_.begin_attempt(start);
    if (kClusters && owner_.start_in_cluster_ != nullptr) return owner_.finish_attempt(thread);
    now_ = owner_.code_ + thread.pc;
    at_ = start;
    for (;;) {
      Next next = execute();
      if (UNIREX_LIKELY(next == Next::go_on)) continue;
      owner_.text_.frontier.reach(at_);
      owner_.meter_.steps += std::exchange(steps_, 0);
      if (next == Next::match && owner_.accept(*now_, at_)) return;
      if (next != Next::general && owner_.stack_.empty()) return;
      const Thread other = next == Next::general ? owner_.execute_for_fast_loop(thread_at(now_))
                                                 : owner_.backtrack_for_fast_loop();
      if (other.at == nullptr) return;
      now_ = owner_.code_ + other.pc;
      at_ = other.at;
    }
  }

 private:
  using Kind = Backtracker::Kind;
  using Thread = Backtracker::Thread;

  enum class Next : u8 { go_on, fail, general, match };

  FastLoop(Backtracker& backtracker, BlockMasks& masks)
      : owner_(backtracker), masks_(masks), end_(owner_.text_.end()) {}

  const Program& program() const { return owner_.program_; }

  UNIREX_ALWAYS_INLINE bool is_plain(const u8* at) const {
    return Text::is_plain(at, end_, kClusters ? Level::grapheme : Level::scalar);
  }
  // Whether the byte before the position, which must exist, is an element by itself.
  UNIREX_ALWAYS_INLINE bool follows_plain_byte() const {
    const u8* const byte = at_ - 1;
    const bool may_be_joined =
        kClusters && byte != owner_.text_.begin() && (byte[-1] >= 0x80 || byte[-1] == '\r');
    return is_plain(byte) && !may_be_joined;
  }
  // For an instruction that cannot go on at `at`, going by the one byte there.
  UNIREX_ALWAYS_INLINE Next refuse(const u8* at) const {
    return at == end_ || is_plain(at) ? Next::fail : Next::general;
  }
  UNIREX_ALWAYS_INLINE Thread thread_at(const Instruction* instruction) const {
    return {static_cast<u32>(instruction - owner_.code_), 0, at_};
  }
  UNIREX_ALWAYS_INLINE Next go_to(const Instruction* instruction) {
    now_ = instruction;
    return Next::go_on;
  }
  UNIREX_ALWAYS_INLINE Next pass_if(bool condition) {
    return condition ? go_to(now_ + 1) : Next::fail;
  }
  // Returns false if the stack would have to grow, which is left to the general code.
  UNIREX_ALWAYS_INLINE bool push(Kind kind, Thread thread, size_t extra = 0) {
    if (UNIREX_UNLIKELY(owner_.stack_.is_full())) return false;
    owner_.stack_.push_reserved(Backtracker::Frame{thread.pc, kind, 0, thread.at, extra});
    steps_ += kStepsOfPush;
    return true;
  }

  UNIREX_ALWAYS_INLINE bool takes(Op op, u32 operand, u8 byte) const {
    if (op == Op::set) return program()[program().classes][operand].bytes.has_ascii(byte);
    return (op == Op::value ? byte : ascii::fold(byte)) == operand;
  }

  UNIREX_ALWAYS_INLINE Next consume(Op op) {
    ++steps_;
    if (UNIREX_UNLIKELY(now_->has(Instruction::kBackward))) {
      if (at_ == owner_.text_.begin()) return Next::fail;
      if (!follows_plain_byte()) return Next::general;
      if (!takes(op, now_->operand(), at_[-1])) return Next::fail;
      owner_.text_.frontier.reach(at_--);
      return go_to(now_ + 1);
    }
    if (!is_plain(at_) || !takes(op, now_->operand(), *at_)) return refuse(at_);
    ++at_;
    return go_on_saving(now_ + 1);
  }

  // Most atoms and runs are followed by a save, and most saves after a run by a literal. Testing
  // for those takes fewer instructions than the switch.
  UNIREX_ALWAYS_INLINE Next go_on_saving(const Instruction* next) {
    now_ = next;
    return now_->op == Op::save ? save() : Next::go_on;
  }

  // The DFA pays for a save too, so one that only stores counts no step.
  UNIREX_ALWAYS_INLINE Next save() {
    const u32 slot = now_->slot();
    if (slot >= owner_.slot_count_) return go_to(now_ + 1);
    if (!now_->is_always_saved()) {
      if (program().has(Program::kReadsGroups)) return Next::general;
      if (owner_.stack_.empty()) {
        owner_.slots_are_stale_ = true;
      } else if (!push(Kind::restore, {slot, 0, nullptr}, owner_.slots_[slot])) {
        return Next::general;
      }
    }
    owner_.slots_[slot] = static_cast<size_t>(at_ - owner_.query_->origin);
    return go_to(now_ + 1);
  }

  UNIREX_ALWAYS_INLINE Next split() {
    ++steps_;
    const Instruction* target = owner_.code_ + now_->target();
    if (target <= now_ && owner_.meter_.steps + steps_ >= owner_.meter_.mark) return Next::general;
    if (!now_->has_guard()) {
      if (now_->is_ordered()) return Next::general;
    } else if (at_ != end_) {
      if (!is_plain(at_)) return Next::general;
      const ByteSet* guards = program()[program().guards].first + now_->guard();
      const bool target_may_match = guards[1].has_ascii(*at_);
      if (!guards[0].has_ascii(*at_)) return target_may_match ? go_to(target) : Next::fail;
      if (!target_may_match) return go_to(now_ + 1);
    }
    const bool reluctant = now_->has(Instruction::kReluctant);
    if (!push(Kind::retry, thread_at(reluctant ? now_ + 1 : target))) return Next::general;
    return go_to(reluctant ? target : now_ + 1);
  }

  UNIREX_ALWAYS_INLINE Next take_run() {
    if (now_->has(Instruction::kReluctant)) return Next::general;
    const Run& run = program()[program().runs][now_->run_index()];
    const size_t count = masks_.measure_run(owner_.environment_, run, at_);
    const u8* const last = at_ + count;
    steps_ += 2;
    if (count == BlockMasks::kLongestRun || (last != end_ && !is_plain(last))) return Next::general;
    if (at_ == owner_.start_ && now_->run_index() == program().leading_run)
      owner_.leading_run_end_ = last;
    const u8* const from = std::exchange(at_, last);
    if (count < run.min) return Next::fail;
    if (!now_->is_possessive() && count != run.min &&
        !push(Kind::eager, thread_at(now_),
              static_cast<size_t>(from - owner_.text_.begin()) + run.min)) {
      at_ = from;
      return Next::general;
    }
    const Next next = go_on_saving(owner_.code_ + run.exit);
    return next == Next::go_on && now_->op == Op::value ? consume(Op::value) : next;
  }

  UNIREX_ALWAYS_INLINE Next check_assertion() {
    const bool negated = now_->has(Instruction::kNegated);
    const auto kind = now_->assertion();
    if (kind == Assertion::text_start) return pass_if((at_ == owner_.text_.begin()) != negated);
    if (kind == Assertion::text_end) return pass_if((at_ == end_) != negated);
    ++steps_;
    return pass_if(holds(owner_.text_, *now_, at_));
  }

  UNIREX_ALWAYS_INLINE Next look_at_one() {
    const Instruction& atom = now_[1];
    if (!looks_at_one(owner_.code_, thread_at(now_).pc)) return Next::general;
    const bool backward = atom.has(Instruction::kBackward);
    bool found = false;
    if (at_ != (backward ? owner_.text_.begin() : end_)) {
      if (!(backward ? follows_plain_byte() : is_plain(at_))) return Next::general;
      found = takes(atom.op, atom.operand(), at_[backward ? -1 : 0]);
    }
    steps_ += 2;
    return found != now_->has(Instruction::kNegated) ? go_to(now_ + 3) : Next::fail;
  }

  // Most references fail at their first character.
  UNIREX_ALWAYS_INLINE Next check_reference() {
    ++steps_;
    if (now_->listed_count() != 1 || now_->has(Instruction::kBackward) || !is_plain(at_))
      return Next::general;
    const size_t* group =
        owner_.slots_ + size_t{2} * program()[program().references][now_->first_listed()];
    if (group[0] == group[1]) return Next::general;
    const u8* const first = owner_.query_->origin + group[0];
    return is_plain(first) && ascii::fold(*first) != ascii::fold(*at_) ? Next::fail : Next::general;
  }

  UNIREX_ALWAYS_INLINE Next execute() {
    switch (now_->op) {
      case Op::value: return consume(Op::value);
      case Op::folded: return consume(Op::folded);
      case Op::set: return consume(Op::set);
      case Op::save: return save();
      case Op::run: return take_run();
      case Op::split: return split();
      case Op::jump: return go_to(owner_.code_ + now_->target());
      case Op::assertion: return check_assertion();
      case Op::look: return look_at_one();
      case Op::reference: return check_reference();
      case Op::match: return Next::match;
      default: return Next::general;
    }
  }

  Backtracker& owner_;
  BlockMasks& masks_;
  const u8* const end_;
  const Instruction* now_ = nullptr;
  const u8* at_ = nullptr;
  u64 steps_ = 0;  // that the meter has not been told of
};

// Executes at least one instruction, and goes on while the thread is in a loop that has consumed
// nothing, which the fast loop does not keep count of. Returns kFailed if the attempt is over. That
// includes the end of the body that `try_look` is trying.
UNIREX_NOINLINE Backtracker::Thread Backtracker::execute_for_fast_loop(Thread thread) {
  do {
    const Instruction& now = code_[thread.pc];
    meter_.steps += kStepsOfDetour;
    if (first_pc_ != 0 && thread.pc + 1 == code_[first_pc_ - 1].target()) {
      text_.frontier.reach(thread.at);
      outcome_ = found_->match(start_, thread.at);
      return kFailed;
    }
    if (now.op != Op::run) {
      thread = step(now, thread);
    } else if (!meter_.is_at_mark() || within_limits()) {
      thread = start_run(thread);
      if (thread.at == nullptr) thread = backtrack();
    } else {
      return kFailed;
    }
  } while (thread.at != nullptr && thread.empties != 0);
  return thread;
}

// Goes back to the latest choice, and returns a thread as the function above does. It handles the
// commonest frames itself.
UNIREX_NOINLINE Backtracker::Thread Backtracker::backtrack_for_fast_loop() {
  Thread thread = kFailed;
  while (thread.at == nullptr && !stack_.empty() && !meter_.is_at_mark()) {
    Frame& top = stack_.back();
    if (top.kind == Kind::restore) {
      slots_[top.pc] = top.extra;
      stack_.pop();
      continue;
    }
    meter_.steps += kStepsOfBacktrack;
    if (top.kind == Kind::retry && top.extra == 0) {
      thread = stack_.pop().thread();
    } else if (top.kind == Kind::eager || top.kind == Kind::lazy) {
      thread = resume_run(top);
    } else {
      break;
    }
  }
  if (thread.at == nullptr && !stack_.empty()) thread = backtrack();
  return thread.at == nullptr || thread.empties == 0 ? thread : execute_for_fast_loop(thread);
}

Outcome Backtracker::search_quickly() {
  if constexpr (config::kOptimizeForSpeed) {
    if (config::kCoreTables && program_.has(Program::kReadsClusters))
      return FastLoop<config::kCoreTables>::search(*this);
    return FastLoop<false>::search(*this);
  }
  return search_by_steps();
}

}  // namespace unirex::detail
