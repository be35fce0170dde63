// A thread is a row of words: its capture slots, of which slot 0 holds its start and slot 1 its
// address. Threads are kept in priority order, so a match cuts off all that come after it.
#include "match/pike.hpp"

#include <cstring>

#include "match/closure.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kStartSlot = 0;
constexpr u32 kAddressSlot = 1;

// One more than can survive a step, for the thread that is born.
u64 list_size(const Program& program, u32 width) {
  return (u64{program.atom_count} + 1) * width * sizeof(size_t);
}

struct Step {
  bool holds(const Instruction& assertion) { return text.holds(assertion, element.begin); }

  bool reach(u32 pc, const Instruction& at) {
    if (at.op != Op::match) {
      if (matches(program, at, element)) {
        std::memcpy(next, thread, width * sizeof(size_t));
        next[kAddressSlot] = pc + 1;
        next += width;
      }
      return true;
    }
    if (query.whole && element.begin != text.end()) return true;
    const bool longest = program.has(Program::kLongest);
    if (longest && (element.begin == query.from || element.begin == query.end)) return true;
    query.begin = query.origin + thread[kStartSlot];
    query.end = element.begin;
    query.rule = at.a;
    for (u32 slot = 2; slot < query.slot_count; ++slot) query.slots[slot] = thread[slot];
    return longest;
  }

  const Program& program;
  Text& text;
  Query& query;
  u32 width;
  Element element;
  size_t* thread;  // the one being followed
  size_t* next;    // where the next survivor goes
};

}  // namespace

u64 pike_memory(const Program& program, u32 slot_count) {
  return 2 * list_size(program, max<u32>(slot_count, 2)) + Closure::memory_for(program);
}

Outcome pike_search(const Program& program, Text& text, Query& query, const Allocator& allocator) {
  const u64 size = pike_memory(program, query.slot_count);
  void* memory = size < SIZE_MAX ? allocate(allocator, static_cast<size_t>(size)) : nullptr;
  if (memory == nullptr) return Outcome::out_of_memory;

  const u32 width = max<u32>(query.slot_count, 2);
  const auto list_words = static_cast<size_t>(list_size(program, width) / sizeof(size_t));
  auto* list = static_cast<size_t*>(memory);
  size_t* other = list + list_words;
  Closure closure(program, other + list_words);
  Step step{program, text, query, width, {}, nullptr, list};
  query.end = nullptr;

  for (const u8* at = query.from;; at = step.element.end) {
    const auto position = static_cast<size_t>(at - query.origin);
    size_t* last = step.next;
    if (query.end == nullptr && at <= query.last_start) {
      std::memset(last, 0xFF, width * sizeof(size_t));
      last[kStartSlot] = position;
      last[kAddressSlot] = 0;
      last += width;
    }
    if (last == list) break;

    step.element = text.after(at, program.level);
    step.next = other;
    closure.begin_position();
    for (step.thread = list; step.thread != last; step.thread += width) {
      const auto pc = static_cast<u32>(step.thread[kAddressSlot]);
      if (!closure.follow(pc, {step.thread, width, position}, step)) break;
    }
    std::swap(list, other);
    if (at == text.end()) break;
  }
  text.steps += closure.steps;
  release(allocator, memory, static_cast<size_t>(size));
  return query.end != nullptr ? Outcome::matched : Outcome::none;
}

}  // namespace unirex::detail
