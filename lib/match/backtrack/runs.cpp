// A run alternates between a vector scan over ASCII and single elements of any other kind.
//
// Where it has a choice of places to stop, it tries only those at which the code after it could
// succeed. In `.*;`, giving back goes straight to the last `;`, with no step at the bytes between.
#include "match/backtrack/runs.hpp"

#include "match/assertions.hpp"
#include "match/backtrack/backtracker.hpp"
#include "match/starts.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

// Going back over bytes, a run pauses this often so that the progress function can be called.
constexpr std::ptrdiff_t kLongestStride = 256;

// If one test of a mask decides the class, as for \w or \p{L}, returns that mask. Otherwise 0.
u32 deciding_traits(const Program& program, const Class& set) {
  if (!config::kCoreTables || set.test_count != 1) return 0;
  const Test& test = program[program.tests][set.first_test];
  return test.kind == SetKind::traits && test.fold == Fold::none && test.flags == 0 ? test.a : 0;
}

// Passes up to `most` members of `bytes` that are elements by themselves.
UNIREX_ALWAYS_INLINE inline const u8* skip_elements(Environment& environment, const ByteSet& bytes,
                                                    bool clusters, const u8* at, size_t most) {
  const u8* end = environment.text.end();
  const u8* last = at + min(most, static_cast<size_t>(end - at));
  if (at == last || !bytes.has(*at)) return at;
  last = environment.scan(environment.kernels().find_outside_set, bytes, at + 1, last);
  return clusters && last != at && last != end && *last >= 0x80 ? last - 1 : last;
}

// Takes one element, and returns its end. Returns null if the run may not or cannot take it.
UNIREX_ALWAYS_INLINE inline const u8* take_one(Environment& environment, const Run& run,
                                               const u8* at, size_t& left) {
  if (left-- == 0 || !environment.meter.report()) return nullptr;
  environment.meter.steps += 2;
  if (Text::is_plain(at, environment.text.end(), Level::grapheme)) {
    environment.text.frontier.reach(at + 1);
    return run.plain.has_ascii(*at) ? at + 1 : nullptr;
  }
  const u8* next = take_run(environment, run, at, 1).at;
  return next != at ? next : nullptr;
}

// Whether the code after the run could succeed here, going by its guard and by what it opens with.
UNIREX_ALWAYS_INLINE inline bool may_stop(Environment& environment, const Run& run, const u8* at) {
  const Program& program = environment.program;
  Text& text = environment.text;
  if (run.guard != kNone && guards_apply(program, at, text.end()) &&
      !program[program.guards][run.guard].has(*at)) {
    return false;
  }
  const Instruction* next = program[program.code].first + run.exit;
  while (next->op == Op::save) ++next;
  if (next->op == Op::assertion) return holds(text, *next, at);
  if (next[0].op != Op::value || next[1].op != Op::value ||
      !Text::is_plain(at, text.end(), next->level) ||
      !Text::is_plain(at + 1, text.end(), next[1].level)) {
    return true;
  }
  text.frontier.reach(at + 1);
  return at[1] == next[1].value();
}

// Passes over ASCII that the run takes, up to where the literal after the run stands. In `.*? \{`
// the guard alone would stop at every space.
const u8* skip_to_literal(Environment& environment, const Run& run, const u8* at, size_t most) {
  const Program& program = environment.program;
  const Instruction* next = program[program.code].first + run.exit;
  scan::Literal literal{};
  for (; literal.length < 2; ++next) {
    if (next->op == Op::save) continue;
    if (next->op != Op::value || next->value() >= 0x80) return at;
    literal.rare[literal.length] = literal.length;
    literal.bytes[literal.length++] = static_cast<u8>(next->value());
  }
  // Every byte of this stretch but its last is an element, and the one after it is ASCII.
  ByteSet ascii = run.plain;
  ascii.set_non_ascii(false);
  const u8* const last = skip_elements(environment, ascii, program.has(Program::kReadsClusters), at,
                                       min<size_t>(most, kLongestStride));
  if (last - at < 2) return at;
  environment.meter.steps += kStepsOfScan;
  return min(environment.kernels().find_literal(literal, at, last), last - 1);
}

// The first place from `at` on at which the run may stop, or null. The run may take `left` more
// elements.
const u8* take_until_stop(Environment& environment, const Run& run, const u8* at, size_t& left) {
  const Program& program = environment.program;
  Text& text = environment.text;
  const bool clusters = program.has(Program::kReadsClusters);
  for (size_t stops = 0; at != nullptr && !may_stop(environment, run, at);) {
    at = take_one(environment, run, at, left);
    if (at == nullptr || run.guard == kNone) continue;
    const u8* next = ++stops > 1 ? skip_to_literal(environment, run, at, left) : at;
    if (next == at)
      next = skip_elements(environment, program[program.guards][run.guard + 1], clusters, at, left);
    left -= static_cast<size_t>(next - at);
    text.frontier.reach(at = next);
  }
  return at;
}

// The last place before `at` at which the run may stop, no further back than `floor`, or null.
const u8* give_back(Environment& environment, const Run& run, const u8* at, const u8* floor) {
  const Program& program = environment.program;
  Text& text = environment.text;
  const Level level = program[program.classes][run.set].level;
  const ByteSet* guard = run.guard != kNone ? &program[program.guards][run.guard] : nullptr;
  Meter& meter = environment.meter;
  meter.steps += 2;
  // In `Holmes.{0,25}Watson` the guard mostly admits no place at all, which one scan can tell.
  if (guard != nullptr && at - floor > 8 && at - floor <= kLongestStride &&
      !program.has(Program::kReadsClusters) &&
      environment.scan(environment.kernels().find_in_set, *guard, floor, at) == at) {
    return nullptr;
  }
  bool found = false;
  while (!found && at != floor && meter.report()) {
    const u8* const from = at;
    const u8* const pause = at - min(at - floor, kLongestStride);
    // No mark, and no LF, follows these bytes, so the guard speaks for each of them.
    while (guard != nullptr && at - pause >= 3 && at != text.end() &&
           (at[-2] | at[-1] | at[0]) < 0x80 && at[-2] != '\r' && !guard->has_ascii(at[-1])) {
      --at;
    }
    if (level == Level::grapheme) {
      at = max(floor, text.before(at, level).begin);
    } else {
      do {
        --at;
      } while (level == Level::scalar && utf8::is_continuation(*at));
    }
    meter.steps += static_cast<size_t>(from - at);
    found = may_stop(environment, run, at);
  }
  return found ? at : nullptr;
}

}  // namespace

RunEnd take_run(Environment& environment, const Run& run, const u8* at, size_t most) {
  const Program& program = environment.program;
  Text& text = environment.text;
  const Class& set = program[program.classes][run.set];
  const u8* end = text.end();
  const u32 traits = deciding_traits(program, set);
  size_t count = 0;
  while (count < most && at != end && environment.meter.report()) {
    if (*at < 0x80 || set.level == Level::byte) {
      const u8* last =
          skip_elements(environment, run.plain, set.level == Level::grapheme, at, most - count);
      count += static_cast<size_t>(last - at);
      at = last;
      if (count == most || at == end || Text::is_plain(at, end, set.level)) break;
    }
    const Element element = text.after(at, set.level);
    const bool by_traits = traits != 0 && element.value <= utf8::kMaxScalar;
    text.meter.steps += by_traits ? kStepsOfElement : 2 * kStepsOfElement;
    if (by_traits ? (unicode::record(element.value).traits & traits) == 0
                  : !in_class(program, set, element)) {
      break;
    }
    at = element.end;
    ++count;
  }
  text.frontier.reach(at);
  return {at, count};
}

Backtracker::Thread Backtracker::start_run(Thread thread) {
  const Instruction& hint = code_[thread.pc];
  const Run& run = program_[program_.runs][hint.run_index()];
  const size_t most = run.max == kNone ? SIZE_MAX : run.max;
  const bool reluctant = hint.has(Instruction::kReluctant);
  const u8* from = thread.at;
  const auto [at, count] = take_run(environment_, run, from, reluctant ? run.min : most);
  if (count < run.min) return kFailed;
  if (run.min != 0) thread.empties = 0;
  if (reluctant) {
    size_t left = most - count;
    const u8* stop = take_until_stop(environment_, run, at, left);
    if (stop == nullptr || (left != 0 && !push(Kind::lazy, {thread.pc, 0, stop}, left)))
      return kFailed;
    return {run.exit, stop == from ? thread.empties : 0, stop};
  }
  if (count != run.min && !hint.is_possessive()) {
    const bool one_byte_each = count == static_cast<size_t>(at - from);
    const u8* floor =
        one_byte_each ? from + run.min : take_run(environment_, run, from, run.min).at;
    const auto offset = static_cast<size_t>(floor - text_.begin());
    if (!push(Kind::eager, {thread.pc, thread.empties, at}, offset)) return kFailed;
  }
  return {run.exit, count == 0 ? thread.empties : 0, at};
}

// Goes back to the frame of a run, which is the top one. The frame is popped once the run has no
// other place to stop.
Backtracker::Thread Backtracker::resume_run(Frame& frame) {
  const Run& run = program_[program_.runs][code_[frame.pc].run_index()];
  Thread thread{run.exit, 0, nullptr};
  if (frame.kind == Kind::lazy) {
    thread.at = take_until_stop(environment_, run,
                                take_one(environment_, run, frame.at, frame.extra), frame.extra);
  } else {
    const u8* floor = text_.begin() + frame.extra;
    thread.at = give_back(environment_, run, frame.at, floor);
    if (thread.at == floor) {
      thread.empties = frame.empties;
      stack_.pop();
      return thread;
    }
  }
  frame.at = thread.at;
  if (thread.at == nullptr) stack_.pop();
  return thread;
}

}  // namespace unirex::detail
