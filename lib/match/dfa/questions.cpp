// The text answers a question about an assertion, and the backtracker one about a lookaround.
#include "match/dfa/questions.hpp"

#include "match/assertions.hpp"

namespace unirex::detail {
namespace {

bool same_assertion(const Instruction& a, const Instruction& b) {
  return a.op == Op::assertion && b.op == Op::assertion && a.assertion() == b.assertion() &&
         a.level == b.level && a.has_unix_newlines() == b.has_unix_newlines();
}

}  // namespace

void Questions::describe(const Element& next, u32 before, u32 after) {
  next_ = &next;
  before_ = before;
  after_ = after;
}

bool Questions::ask(u32 pc) {
  const Slice<Instruction> code = environment_.program[environment_.program.code];
  const Instruction& at = code[pc];
  for (const Asked& known : asked_) {
    if (known.pc == pc || same_assertion(code[known.pc], at)) return known.answer;
  }
  Text& text = environment_.text;
  text.meter.steps += kStepsOfQuestion + asked_.size();
  text.frontier.reach(at_);
  bool answer = false;
  if (at.op == Op::assertion) {
    answer = detail::holds(text, at, at_) != at.has(Instruction::kNegated);
  } else if (failure == Outcome::none) {
    const Outcome outcome = backtracker_.try_look(pc, at_);
    answer = outcome == Outcome::matched;
    if (outcome > Outcome::matched) failure = outcome;
  }
  if (!asked_.push({pc, answer})) failure = Outcome::out_of_memory;
  return answer;
}

bool Questions::holds(u32 pc) {
  const Program& program = environment_.program;
  const Instruction* code = program[program.code].first;
  const Instruction& at = code[pc];
  const bool negated = at.has(Instruction::kNegated);
  if (at.op == Op::assertion) {
    if (contexts_.settles(at, before_, after_)) return detail::holds(environment_.text, at, at_);
  } else if (looks_at_one(code, pc)) {
    const Instruction& atom = code[pc + 1];
    if (!atom.has(Instruction::kBackward)) return matches(program, atom, *next_) != negated;
    if (contexts_.covers(atom)) return matches(program, atom, previous()) != negated;
  }
  return ask(pc) != negated;
}

}  // namespace unirex::detail
