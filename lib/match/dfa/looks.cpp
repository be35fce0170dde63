// Only whether a look's body can match is of interest, so its threads are a set, with no
// priorities.
#include "match/dfa/looks.hpp"

#include "base/sort.hpp"

namespace unirex::detail {
namespace {

// A thread with more pending lookaheads than this makes the DFA give up. Each can be at any stage,
// so the states would be too many.
constexpr size_t kMaxPending = 32;

void sort_uniquely(Vector<u32>& words, size_t first) {
  sort(words.begin() + first, words.end(), [](u32 a, u32 b) { return a < b; });
  size_t kept = min(first + 1, words.size());
  for (size_t i = kept; i < words.size(); ++i) {
    if (words[i] != words[kept - 1]) words[kept++] = words[i];
  }
  words.truncate(kept);
}

}  // namespace

// Collects the threads of a look's body that survive the element. Without an element, it only finds
// out whether a thread gets to the end of the body with no atom or assertion on the way.
class Looks::Step : public Closure::Visitor {
 public:
  static constexpr bool kStopsAtGroupEnd = true;

  Step(Looks& looks, const Element* next) : element(next), looks_(looks) {}

  bool passes(const Thread& thread, const Instruction& /*at*/) {
    return element != nullptr && looks_.questions_.holds(thread.pc);
  }

  bool reach(const Thread& thread, const Instruction& at) {
    ended = !is_atom(at.op);
    if (ended || element == nullptr) return !ended;
    if (at.has(Instruction::kBackward) && !looks_.questions_.contexts().covers(at)) unsure = true;
    if (unsure || !matches(looks_.environment_.program, at, *element)) return true;
    return looks_.lookahead_.push(thread.pc + 1) || looks_.fail(Outcome::out_of_memory);
  }

  const Element* element;
  bool ended = false;
  bool unsure = false;  // the state does not know enough about the element before it

 private:
  Looks& looks_;
};

Looks::Looks(Environment& environment, Questions& questions)
    : environment_(environment),
      questions_(questions),
      closure_(environment.program, environment.allocator),
      lookaheads_(environment.allocator),
      lists_(environment.allocator),
      lookahead_(environment.allocator),
      list_(environment.allocator) {}

void Looks::clear() {
  lookaheads_.reset();
  lists_.reset();
}

size_t Looks::bytes_held() const {
  return closure_.bytes_held() + lookaheads_.bytes_held() + lists_.bytes_held();
}

bool Looks::fail(Outcome outcome) {
  questions_.failure = outcome;
  return false;
}

// Runs the threads of a body over one element, and leaves those that survive in lookahead_.
Looks::Verdict Looks::step(Slice<u32> threads, u32 empties, const Element& element) {
  if (!lookahead_.resize(kFirstThread)) {
    fail(Outcome::out_of_memory);
    return Verdict::fails;
  }
  Step step(*this, &element);
  closure_.begin_position(element);
  for (const u32 pc : threads) {
    if (!closure_.follow({pc, empties}, step)) break;
  }
  if (!step.ended && !step.unsure) {
    const Element nothing{nullptr, nullptr, kNoElement};
    step.element = nullptr;
    closure_.begin_position(nothing);
    for (size_t i = kFirstThread; i < lookahead_.size(); ++i) {
      if (!closure_.follow({lookahead_[i]}, step)) break;
    }
  }
  environment_.meter.steps += 4 * std::exchange(closure_.steps, 0) + 16;
  if (std::exchange(closure_.out_of_memory, false)) fail(Outcome::out_of_memory);
  if (step.ended) return Verdict::matches;
  return step.unsure || lookahead_.size() > kFirstThread ? Verdict::pending : Verdict::fails;
}

// Adds lookahead_ to list_ if it is still pending. False if it has turned out against the thread.
bool Looks::settle(Verdict verdict, bool negated) {
  if (verdict != Verdict::pending) return (verdict == Verdict::matches) != negated;
  lookahead_[0] = negated ? 1 : 0;
  sort_uniquely(lookahead_, kFirstThread);
  const u32 number = lookaheads_.intern(lookahead_.slice());
  return (number != kNone && list_.push(number)) || fail(Outcome::out_of_memory);
}

bool Looks::finish_list(Thread& thread) {
  thread.pending = 0;
  if (list_.empty()) return true;
  sort_uniquely(list_, 0);
  if (list_.size() > kMaxPending) return fail(Outcome::gave_up);
  thread.pending = lists_.intern(list_.slice()) + 1;
  return thread.pending != 0 || fail(Outcome::out_of_memory);
}

bool Looks::advance(Thread& thread) {
  list_.clear();
  for (const u32 number : lists_[thread.pending - 1]) {
    const Slice<u32> lookahead = lookaheads_[number];
    const bool negated = lookahead[0] != 0;
    if (!settle(step({lookahead.first + kFirstThread, lookahead.last}, 0, questions_.next()),
                negated)) {
      return false;
    }
  }
  return finish_list(thread);
}

bool Looks::require_ahead(Thread body, bool negated, Thread& thread) {
  list_.clear();
  if (!settle(step({&body.pc, &body.pc + 1}, body.empties, questions_.next()), negated))
    return false;
  if (list_.empty()) return true;
  if (thread.pending != 0 && !list_.append(lists_[thread.pending - 1])) {
    return fail(Outcome::out_of_memory);
  }
  return finish_list(thread);
}

bool Looks::holds_behind(u32 pc) {
  const u32 body = pc + 1;
  const Verdict verdict = step({&body, &body + 1}, 0, questions_.previous());
  const bool found = verdict == Verdict::pending ? questions_.ask(pc) : verdict == Verdict::matches;
  return found != environment_.program[environment_.program.code][pc].has(Instruction::kNegated);
}

}  // namespace unirex::detail
