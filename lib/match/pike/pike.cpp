// A thread is a row of words: its capture slots, of which slot 0 holds its start, and then its
// address. Threads are kept in priority order, so a match cuts off all that come after it.
#include "match/pike/pike.hpp"

#include "match/assertions.hpp"

#include <cstring>

#include "match/nfa/closure.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kStartSlot = 0;

// The size of a list of threads. Each atom can hold one, and one more is born at each position.
u64 list_words(const Program& program, u32 slot_count) {
  return (u64{program.atom_count} + 1) * (max<u32>(slot_count, 1) + 1);
}

struct Step : Closure::Visitor {
  bool passes(const Closure::Thread& /*thread*/, const Instruction& assertion) {
    return holds(text, assertion, element.begin);
  }

  void copy_slots(const Closure::Thread& thread, size_t* to, u32 count) const {
    std::memcpy(to, row, count * sizeof(size_t));
    closure.for_each_save(thread, [&](u32 slot) {
      if (slot < count) to[slot] = static_cast<size_t>(element.begin - query.origin);
    });
    text.meter.steps += count / 4;
  }

  bool reach(const Closure::Thread& thread, const Instruction& at) {
    if (at.op != Op::match) {
      if (matches(program, at, element)) {
        copy_slots(thread, next, slots);
        next[slots] = thread.pc + 1;
        next += slots + 1;
      }
      return true;
    }
    if (!may_end_at(at, element.begin, query.anchor, text)) return true;
    const bool longest = program.has(Program::kLongest);
    if (longest && (element.begin == query.from || element.begin == found.end)) return true;
    found.match(query.origin + row[kStartSlot], element.begin);
    found.rule = at.rule();
    if (query.slot_count != 0) copy_slots(thread, query.slots, slots);
    return longest;
  }

  const Program& program;
  Text& text;
  const Query& query;
  Found& found;
  const Closure& closure;
  u32 slots;
  size_t* next;           // where the next survivor goes
  size_t* row = nullptr;  // of the thread being followed
  Element element{};
};

}  // namespace

u64 pike_memory(const Program& program, u32 slot_count) {
  const auto block = [](u64 count, size_t size) {
    return max<u64>(count, kFirstCapacity) * size + kBufferGrain;
  };
  return block(2 * list_words(program, slot_count), sizeof(size_t)) +
         block(Closure::most_frames(program), sizeof(Closure::Thread)) +
         block(Closure::visited_size(program), 1);
}

Outcome pike_search(Environment& environment, const Query& query, Found& found) {
  const Program& program = environment.program;
  Text& text = environment.text;
  const auto words = static_cast<size_t>(list_words(program, query.slot_count));
  Vector<size_t> lists(environment.allocator);
  Closure closure(program, environment.allocator);
  if (pike_memory(program, query.slot_count) > SIZE_MAX / 4 || !lists.resize(2 * words) ||
      !closure.reserve_stack() || !closure.prepare()) {
    return found.nothing(Outcome::out_of_memory, query.from);
  }

  size_t* list = lists.begin();
  size_t* other = list + words;
  const u32 slots = max<u32>(query.slot_count, 1);
  Step step{{}, program, text, query, found, closure, slots, list};
  found = {};
  for (const u8* at = query.from;; at = step.element.end) {
    size_t* last = step.next;
    if (found.end == nullptr && (query.anchor == Anchor::none || at == query.from)) {
      // Stopping while threads are alive would make the next search repeat their work.
      if (last == list && at > query.last_start) {
        found.begin = at;
        break;
      }
      std::memset(last, 0xFF, slots * sizeof(size_t));
      last[kStartSlot] = static_cast<size_t>(at - query.origin);
      last[slots] = 0;
      last += slots + 1;
    }
    if (last == list) break;

    text.frontier.reach(at);
    if (text.meter.is_at_mark() && !environment.policy.review()) {
      return found.nothing(environment.policy.verdict(), query.from);
    }
    step.element = text.after(at, program.level);
    step.next = other;
    closure.begin_position(step.element);
    for (step.row = list; step.row != last; step.row += slots + 1) {
      if (!closure.follow({static_cast<u32>(step.row[slots])}, step)) break;
    }
    text.meter.steps += 2 * std::exchange(closure.steps, 0) + 4;
    std::swap(list, other);
    if (at == text.end()) break;
  }
  if (text.frontier.is_undecided()) return found.nothing(Outcome::undecided, query.from);
  return found.end != nullptr ? Outcome::matched : Outcome::none;
}

}  // namespace unirex::detail
