// The backtracker's loop for the common case: no memo, and ASCII text. It keeps its thread in
// registers, and hands any instruction that needs more to instructions.cpp, which defines them all.
#include "match/backtrack/attempts.hpp"

namespace unirex::detail {

template <bool kClusters>
class FastLoop {
 public:
  explicit FastLoop(Backtracker& backtracker)
      : owner_(backtracker),
        program_(backtracker.program_),
        text_(backtracker.text_),
        meter_(backtracker.meter_),
        code_(backtracker.code_),
        end_(text_.end()),
        origin_(backtracker.query_->origin),
        runs_(program_[program_.runs].first),
        slot_count_(backtracker.slot_count_) {}

  UNIREX_ALWAYS_INLINE Outcome search() { return owner_.try_starts(*this); }

  // The rest of the public functions are for Backtracker::try_starts.

  static bool yields() { return false; }

  const u8* next_start(const u8* at, const u8* last) {
    return detail::next_start(owner_.environment_, at, last);
  }

  UNIREX_ALWAYS_INLINE void attempt(const u8* start) {
    const Thread thread = owner_.begin_attempt(start);
    if (kClusters && owner_.start_in_cluster_ != nullptr) return owner_.finish_attempt(thread);
    now_ = code_;
    at_ = start;
    empties_ = 0;
    steps_ = meter_.steps;
    run();
    meter_.steps = steps_;
  }

  // The attempt has nearly always just taken that run.
  const u8* end_of_leading_run() {
    return leading_run_end_ > owner_.start_ ? leading_run_end_ : owner_.end_of_leading_run();
  }

 private:
  using Kind = Backtracker::Kind;
  using Thread = Backtracker::Thread;

  enum class Next : u8 { go_on, fail, general, done };

  // A scan that goes further is left to the general code, which calls the progress function.
  static constexpr size_t kLongestScan = kChecked ? 100 : 2048;

  // Saves and literals, which come between most other instructions, are not dispatched.
  UNIREX_ALWAYS_INLINE void run() {
    for (;;) {
      Next next = Next::go_on;
      while (now_->op == Op::save && next == Next::go_on) next = save();
      while (now_->op == Op::value && next == Next::go_on) next = consume(Op::value);
      while (now_->op == Op::save && next == Next::go_on) next = save();
      if (next == Next::go_on) next = now_->op == Op::run ? take_run() : execute();
      if (next == Next::general) next = execute_in_general();
      if (next == Next::fail) next = backtrack();
      if (next == Next::done) break;
    }
  }

  UNIREX_ALWAYS_INLINE bool is_plain(const u8* at) const {
    return Text::is_plain(at, end_, kClusters ? Level::grapheme : Level::scalar);
  }
  UNIREX_ALWAYS_INLINE Thread thread_at(const Instruction* instruction) const {
    return {static_cast<u32>(instruction - code_), empties_, at_};
  }
  UNIREX_ALWAYS_INLINE Next go_to(const Instruction* instruction) {
    now_ = instruction;
    return Next::go_on;
  }
  UNIREX_ALWAYS_INLINE Next go_to(Thread thread) {
    at_ = thread.at;
    empties_ = thread.empties;
    return go_to(code_ + thread.pc);
  }
  UNIREX_ALWAYS_INLINE Next pass_if(bool condition) {
    return condition ? go_to(now_ + 1) : Next::fail;
  }

  UNIREX_ALWAYS_INLINE bool takes(const Instruction& atom, u8 byte) const {
    if (atom.op == Op::set)
      return program_[program_.classes][atom.class_index()].bytes.has_ascii(byte);
    return (atom.op == Op::value ? byte : ascii::fold(byte)) == atom.value();
  }

  // The DFA pays for a save too, so one that only stores counts no step.
  UNIREX_ALWAYS_INLINE Next save() {
    if (now_->slot() >= slot_count_) return go_to(now_ + 1);
    if (now_->has(Instruction::kAlwaysSaved)) {
      owner_.slots_[now_->slot()] = static_cast<size_t>(at_ - origin_);
    } else {
      steps_ += owner_.stack_.empty() ? 0 : kStepsOfPush;
      if (!owner_.save(*now_, at_)) return Next::done;
    }
    return go_to(now_ + 1);
  }

  UNIREX_ALWAYS_INLINE Next consume(Op op) {
    ++steps_;
    if (now_->has(Instruction::kBackward)) return Next::general;
    if (!is_plain(at_)) return at_ == end_ ? Next::fail : Next::general;
    if (!takes({op, {}, {}, 0, now_->operand(), 0}, *at_)) return Next::fail;
    ++at_;
    empties_ = 0;
    return go_to(now_ + 1);
  }

  UNIREX_ALWAYS_INLINE Next split() {
    const Instruction* target = code_ + now_->target();
    if (now_->guard() == kNone || !is_plain(at_)) return Next::general;
    if (target <= now_ && steps_ >= meter_.mark) return Next::general;
    const ByteSet* guards = program_[program_.guards].first + now_->guard();
    const bool target_may_match = guards[1].has_ascii(*at_);
    if (!guards[0].has_ascii(*at_)) return target_may_match ? go_to(target) : Next::fail;
    if (!target_may_match) return go_to(now_ + 1);
    const bool reluctant = now_->has(Instruction::kReluctant);
    steps_ += kStepsOfPush;
    if (!owner_.push(Kind::retry, thread_at(reluctant ? now_ + 1 : target))) return Next::done;
    return go_to(reluctant ? target : now_ + 1);
  }

  UNIREX_ALWAYS_INLINE Next take_run() {
    const Run& run = runs_[now_->run_index()];
    if (now_->has(Instruction::kReluctant)) return Next::general;
    if (!is_plain(at_) && at_ != end_) return Next::general;
    if (at_ == end_ || !run.plain.has_ascii(*at_)) {
      steps_ += 2;
      return run.min == 0 ? go_to(code_ + run.exit) : Next::fail;
    }
    const u8* const most =
        at_ + min(min<size_t>(run.max, kLongestScan), static_cast<size_t>(end_ - at_));
    const u8* last = at_ + 1;
    if (last != most && run.plain.has(*last)) {
      last = owner_.environment_.kernels().find_outside_set(run.plain, last + 1, most);
      steps_ += kStepsOfScan + static_cast<size_t>(last - at_) / kBytesScannedInStep;
    }
    const auto count = static_cast<size_t>(last - at_);
    if ((last != end_ && !is_plain(last)) || count == kLongestScan) return Next::general;
    steps_ += 2;
    if (now_->run_index() == program_.leading_run && at_ == owner_.start_) leading_run_end_ = last;
    if (count < run.min) {
      at_ = last;
      return Next::fail;
    }
    if (count != run.min && !now_->has(Instruction::kPossessive)) {
      const Thread longest{thread_at(now_).pc, run.min == 0 ? empties_ : 0, last};
      const auto floor = static_cast<size_t>(at_ - text_.begin()) + run.min;
      if (!owner_.push(Kind::eager, longest, floor)) return Next::done;
    }
    empties_ = 0;
    at_ = last;
    return go_to(code_ + run.exit);
  }

  UNIREX_ALWAYS_INLINE Next check_assertion() {
    const bool negated = now_->has(Instruction::kNegated);
    const auto kind = now_->assertion();
    if (kind == Assertion::text_start) return pass_if((at_ == text_.begin()) != negated);
    if (kind == Assertion::text_end) return pass_if((at_ == end_) != negated);
    if (has_trait(kind, kAtLineStart) && at_ != text_.begin() && at_ != end_ && at_[-1] == '\n') {
      return pass_if(!negated);
    }
    if (has_trait(kind, kAtLineEnd)) {
      if (at_ == end_) return pass_if(!negated);
      if (*at_ > '\r' && *at_ < 0x80) return pass_if(negated);
      if (kind == Assertion::line_end && *at_ == '\n' && at_ != text_.begin() && at_[-1] != '\r')
        return pass_if(!negated);
    }
    meter_.steps = steps_ + 1;
    const bool holds = text_.holds(*now_, at_);
    steps_ = meter_.steps;
    return pass_if(holds);
  }

  UNIREX_ALWAYS_INLINE Next look_at_one() {
    const Instruction& atom = now_[1];
    if (!looks_at_one(code_, thread_at(now_).pc)) return Next::general;
    const bool backward = atom.has(Instruction::kBackward);
    bool found = false;
    if (at_ != (backward ? text_.begin() : end_)) {
      const u8* byte = backward ? at_ - 1 : at_;
      const bool may_be_joined =
          kClusters && backward && byte != text_.begin() && (byte[-1] >= 0x80 || byte[-1] == '\r');
      if (!is_plain(byte) || may_be_joined) return Next::general;
      found = takes(atom, *byte);
    }
    return found != now_->has(Instruction::kNegated) ? go_to(now_ + 3) : Next::fail;
  }

  // Most references fail at their first character.
  UNIREX_ALWAYS_INLINE Next check_reference() {
    if (now_->listed_count() != 1 || now_->has(Instruction::kBackward) || !is_plain(at_))
      return Next::general;
    const size_t* group =
        owner_.slots_ + size_t{2} * program_[program_.references][now_->first_listed()];
    if (group[0] == group[1] || !is_plain(origin_ + group[0])) return Next::general;
    return ascii::fold(origin_[group[0]]) != ascii::fold(*at_) ? Next::fail : Next::general;
  }

  UNIREX_ALWAYS_INLINE Next execute() {
    ++steps_;
    switch (now_->op) {
      case Op::value: return Next::go_on;
      case Op::folded: return consume(Op::folded);
      case Op::set: return consume(Op::set);
      case Op::split: return split();
      case Op::jump: return go_to(code_ + now_->target());
      case Op::assertion: return check_assertion();
      case Op::look: return look_at_one();
      case Op::reference: return check_reference();
      case Op::match: text_.reach(at_); return owner_.accept(*now_, at_) ? Next::done : Next::fail;
      default: return Next::general;
    }
  }

  UNIREX_ALWAYS_INLINE Next execute_in_general() {
    text_.reach(at_);
    meter_.steps = steps_ += 2;
    if (steps_ >= meter_.mark && !owner_.within_limits()) return Next::done;
    const Thread thread = now_->op == Op::run ? owner_.start_run(thread_at(now_))
                                              : owner_.execute(*now_, thread_at(now_));
    steps_ = meter_.steps;
    return thread.at != nullptr ? go_to(thread) : Next::fail;
  }

  UNIREX_ALWAYS_INLINE Next backtrack() {
    text_.reach(at_);
    for (auto& stack = owner_.stack_; !stack.empty();) {
      Backtracker::Frame& top = stack.back();
      if (top.kind == Kind::restore) {
        owner_.slots_[top.pc] = top.extra;
        stack.pop();
        continue;
      }
      steps_ += kStepsOfBacktrack;
      if (top.kind == Kind::retry && top.extra == 0 && steps_ < meter_.mark) {
        const Thread thread = top.thread();
        stack.pop();
        return go_to(thread);
      }
      meter_.steps = steps_;
      const bool is_run = top.kind == Kind::eager || top.kind == Kind::lazy;
      const Thread thread =
          is_run && steps_ < meter_.mark ? owner_.resume_run(top) : owner_.backtrack();
      steps_ = meter_.steps;
      if (thread.at != nullptr) return go_to(thread);
      if (owner_.outcome_ > Outcome::matched) break;
    }
    return Next::done;
  }

  Backtracker& owner_;
  const Program& program_;
  Text& text_;
  Meter& meter_;
  const Instruction* const code_;
  const u8* const end_;
  const u8* const origin_;
  const Run* const runs_;
  const u32 slot_count_;
  const Instruction* now_ = nullptr;
  const u8* at_ = nullptr;
  const u8* leading_run_end_ = text_.begin();
  u32 empties_ = 0;
  u64 steps_ = 0;
};

Outcome Backtracker::search_quickly() {
  if constexpr (config::kOptimizeForSpeed) {
    if (config::kCoreTables && program_.has(Program::kReadsClusters))
      return FastLoop<config::kCoreTables>(*this).search();
    return FastLoop<false>(*this).search();
  }
  return search_by_steps();
}

}  // namespace unirex::detail
