// Runs alternate between a vector scan over ASCII and single elements of any other kind.
#include "match/runs.hpp"

#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

constexpr int kLiteralLookahead = 4;

// The traits that decide the class for a single scalar, as with \w or \p{L}, or else 0.
u32 plain_traits(const Program& program, const Class& set) {
  if (!config::kCoreTables || set.test_count != 1) return 0;
  const Test& test = program[program.tests][set.first_test];
  return test.kind == SetKind::traits && test.fold == Fold::none && test.flags == 0 ? test.a : 0;
}

}  // namespace

// Passes up to `most` members of `bytes` that are elements by themselves.
const u8* Runs::skip_plain(const ByteSet& bytes, bool clusters, const u8* at, size_t most) const {
  const u8* end = text_.end();
  const u8* last = skip(bytes, at, at + min(most, static_cast<size_t>(end - at)));
  return clusters && last != at && last != end && *last >= 0x80 ? last - 1 : last;
}

Runs::Reach Runs::take(const Run& run, const u8* at, size_t most) {
  const Class& set = classes_[run.set];
  const u8* end = text_.end();
  const u32 traits = plain_traits(program_, set);
  size_t count = 0;
  while (count < most && at != end) {
    if (*at < 0x80 || set.level == Level::byte) {
      const u8* last = skip_plain(run.plain, set.level == Level::grapheme, at, most - count);
      count += static_cast<size_t>(last - at);
      at = last;
      if (count == most || at == end || Text::is_plain(at, end, set.level)) break;
    }
    const Element element = text_.after(at, set.level);
    const bool by_traits = traits != 0 && element.value <= utf8::kMaxScalar;
    if (by_traits ? (unicode::record(element.value).traits & traits) == 0
                  : !in_class(program_, set, element)) {
      break;
    }
    at = element.end;
    ++count;
    ++text_.steps;
  }
  return {at, count};
}

// Checks the guard, and then the first few atoms if they are literal.
inline bool Runs::may_go_on(const Run& run, const u8* at) {
  if (!admits(run.guard, at)) return false;
  const Instruction* next = program_[program_.code].first + run.exit;
  for (int seen = 0; seen < kLiteralLookahead; ++seen, ++next) {
    if (next->op == Op::save) continue;
    if (next->op != Op::value) break;
    const Element element = text_.after(at, next->level);
    if (element.value != next->a) return false;
    at = element.end;
  }
  return true;
}

Runs::Reach Runs::take_until_admitted(const Run& run, Reach from) {
  auto [at, left] = from;
  while (!may_go_on(run, at)) {
    const u8* next = left == 0 ? at : take(run, at, 1).at;
    if (next == at) return {nullptr, 0};
    at = next;
    --left;
    ++text_.steps;
    if (run.guard == kNone) continue;
    next = skip_plain(guards_[run.guard + 1], reads_clusters_, at, left);
    text_.steps += static_cast<size_t>(next - at) / 8;
    left -= static_cast<size_t>(next - at);
    at = next;
  }
  return {at, left};
}

const u8* Runs::give_back(const Run& run, const u8* at, const u8* floor) {
  const Level level = classes_[run.set].level;
  const u8* from = at;
  bool found = false;
  while (!found && at != floor) {
    if (level == Level::grapheme) {
      at = max(floor, text_.before(at, level).begin);
    } else {
      do {
        --at;
      } while (level == Level::scalar && utf8::is_continuation(*at));
    }
    found = may_go_on(run, at);
  }
  text_.steps += static_cast<size_t>(from - at) / 2;
  return found ? at : nullptr;
}

const u8* Runs::next_start(const u8* at, const u8* last) {
  const u8* end = text_.end();
  const u8* from = at;
  while (at <= last && !admits(program_.start_guard, at)) {
    const u8* found = at + 1;
    if (found <= last && !admits(program_.start_guard, found)) {
      ByteSet starts = guards_[program_.start_guard];
      if (reads_clusters_) starts.set_non_ascii(true);
      found = kernels->find_in_set(starts, found, last == end ? end : last + 1);
      // A mark may belong to the byte before it.
      if (reads_clusters_ && found != end && *found >= 0x80) --found;
    }
    at = text_.align(found, program_.level);
  }
  text_.steps += static_cast<size_t>(at - from) / 8;
  return at;
}

}  // namespace unirex::detail
