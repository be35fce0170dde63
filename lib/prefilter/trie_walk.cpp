// Depth first and in order of priority, so the first match that it reaches is the preferred one.
#include "prefilter/trie_walk.hpp"

#include "compile/element.hpp"
#include "config.hpp"
#include "unicode/cluster.hpp"
#include "unicode/quiet.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

// Bounds on the work at one hit, which keep a search linear.
constexpr u32 kMaxSteps = 512;
constexpr u32 kMaxForks = 32;
constexpr std::ptrdiff_t kMaxElementBytes = 64;
constexpr std::ptrdiff_t kScalarBytes = 4;

// False if the element, or the scalar after it, may be cut off.
bool read_element(const u8* at, const u8* end, Level level, Element& element) {
  if (end - at < 2 * kScalarBytes) return false;
  const utf8::Decoded first =
      level == Level::byte ? utf8::Decoded{*at, 1} : utf8::decode_inline(at, end);
  element = {at, at + first.length, first.value};
  if constexpr (config::kCoreTables) {
    if (level != Level::grapheme || first.value > utf8::kMaxScalar) return true;
    if (*at != '\r' && is_quiet(*at) && is_quiet(*element.end) &&
        (unicode::record(first.value).flags & unicode::Record::kNfcUnsure) == 0) {
      return true;
    }
    const u8* limit = at + min(end - at, kMaxElementBytes);
    element.end = unicode::cluster_end(at, limit);
    if (limit - element.end < kScalarBytes) return false;
    element.value = cluster_value(element.bytes());
  }
  return true;
}

}  // namespace

TrieWalk walk_trie(const Program& program, u32 pc, const u8* at, const u8* end) {
  using Result = TrieWalk::Result;
  UNIREX_ASSERT(!program.has(Program::kMixedLevels));
  struct Fork {
    const u8* at;
    u32 pc;
  };
  const Instruction* code = program[program.code].first;
  Fork forks[kMaxForks];
  u32 fork_count = 0;
  bool passed_assertion = false;
  Element element{nullptr, nullptr, 0};
  for (u32 steps = 0; steps < kMaxSteps; ++steps) {
    const Instruction& now = code[pc];
    if (now.op == Op::match) return {passed_assertion ? Result::unknown : Result::match, at};
    if (now.op == Op::jump || now.op == Op::save || now.op == Op::assertion) {
      passed_assertion = passed_assertion || now.op == Op::assertion;
      pc = now.op == Op::jump ? now.target() : pc + 1;
      continue;
    }
    if (element.begin != at && !read_element(at, end, program.level, element)) break;
    if (is_atom(now.op)) {
      if (matches(program, now, element)) {
        at = element.end;
        ++pc;
      } else if (fork_count == 0) {
        return {Result::no_match, nullptr};
      } else {
        at = forks[--fork_count].at;
        pc = forks[fork_count].pc;
      }
    } else if (now.op != Op::split || now.has(Instruction::kReluctant) || fork_count == kMaxForks) {
      break;
    } else if (now.is_ordered()) {
      pc = ordered_side(code, pc, element);
    } else if (is_atom(code[pc + 1].op) && !matches(program, code[pc + 1], element)) {
      pc = now.target();
    } else {
      forks[fork_count++] = {at, now.target()};
      ++pc;
    }
  }
  return {Result::unknown, nullptr};
}

}  // namespace unirex::detail
