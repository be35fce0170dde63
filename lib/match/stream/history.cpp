// A lookbehind passes any number of elements that its loops can take, but no more of the others
// than it has atoms. So `(?<=\d+)` keeps one number, and only `(?s)(?<=a.*)` keeps everything.
#include "match/stream/history.hpp"

#include "match/assertions.hpp"

namespace unirex::detail {
namespace {

bool is_backward_loop(const Instruction* code, u32 pc) {
  return code[pc].op == Op::split && code[pc].target() <= pc &&
         code[pc].has(Instruction::kBackward);
}

bool is_backward_atom(const Instruction& at) {
  return is_atom(at.op) && at.has(Instruction::kBackward);
}

bool loop_takes(const Program& program, const Element& element) {
  const Instruction* code = program[program.code].first;
  u32 loop_top = kNone;
  for (u32 pc = program.code.count; pc-- > 0;) {
    if (is_backward_loop(code, pc)) loop_top = min(loop_top, code[pc].target());
    if (pc >= loop_top && is_backward_atom(code[pc]) && matches(program, code[pc], element))
      return true;
  }
  return false;
}

// The boundary before `at`, of the coarsest level that the program reads.
const u8* step_back(Text& text, TextNeeds needs, const u8* at) {
  const u8* scalar = utf8::scalar_start(text.bytes(), at - 1);
  if (!config::kCoreTables || !needs.clusters) return scalar;
  return text.before(text.after(scalar, Level::scalar).end, Level::grapheme).begin;
}

// The earliest position that a lookbehind from `at` or later could read, or null if there is no
// bound.
const u8* reach_of_lookbehinds(const Program& program, Text& text, TextNeeds needs, const u8* at) {
  const Instruction* code = program[program.code].first;
  u32 atoms = 0;
  bool has_loop = false;
  for (u32 pc = 0; pc < program.code.count; ++pc) {
    if (code[pc].op == Op::reference && code[pc].has(Instruction::kBackward)) return nullptr;
    if (code[pc].op == Op::call && code[pc].has(Instruction::kInLook)) return nullptr;
    atoms += is_backward_atom(code[pc]) ? 1 : 0;
    has_loop = has_loop || is_backward_loop(code, pc);
  }
  if (has_loop && program.has(Program::kMixedLevels)) return nullptr;
  while (at != text.begin()) {
    const Element element = has_loop ? text.before(at, program.level) : Element{};
    text.meter.steps += has_loop ? program.code.count : 1;
    if (!has_loop || !loop_takes(program, element)) {
      if (atoms-- == 0) break;
    }
    at = has_loop ? element.begin : step_back(text, needs, at);
  }
  return at;
}

// A word boundary looks back at two scalars that it does not ignore, and counts the flags in a row.
const u8* reach_of_word_boundary(Text& text, TextNeeds needs, const u8* at) {
  const Instruction boundary{
      Op::assertion, Level::scalar, Fold::none, 0, static_cast<u32>(Assertion::word_boundary), 0};
  for (u32 seen = 0; at != text.begin();) {
    at = step_back(text, needs, at);
    const char32_t first = text.after(at, Level::scalar).value;
    if (is_ignored_in_words(first) || extends_word(first)) continue;
    const bool is_flag = first >= 0x1F1E6 && first <= 0x1F1FF;
    if (++seen > 2 && (!is_flag || holds(text, boundary, at))) break;
  }
  return at;
}

}  // namespace

const u8* first_needed(const Program& program, Text& text, TextNeeds needs, const u8* start) {
  const u8* at = program.has(Program::kLooksBehind)
                     ? reach_of_lookbehinds(program, text, needs, start)
                     : start;
  if (at == nullptr || at == text.begin()) return text.begin();
  if (config::kCoreTables && needs.words) return reach_of_word_boundary(text, needs, at);
  return step_back(text, needs, at);
}

}  // namespace unirex::detail
