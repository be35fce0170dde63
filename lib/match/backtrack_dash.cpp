// A lean loop for the common case of backtracking: forward, without the memo, over ASCII. It stops
// at the first instruction that needs more, which the general loop then takes.
#include "match/backtrack.hpp"

namespace unirex::detail {

template <bool kClusters>
Backtracker::Thread Backtracker::dash(Thread thread) {
  constexpr Level kLevel = kClusters ? Level::grapheme : Level::scalar;
  const u8* const end = text_.end();
  const Instruction* now = code_ + thread.pc;
  const u8* at = thread.at;
  u64 steps = 0;
  const auto here = [&](const Instruction* instruction) {
    return Thread{static_cast<u32>(instruction - code_), at == thread.at ? thread.empties : 0, at};
  };
  const auto leave = [&](Thread result) {
    text_.steps += steps;
    return result;
  };
  const auto is_plain = [&] { return Text::is_plain(at, end, kLevel); };

  for (;; ++steps) {
    if (now->op == Op::save) {
      if (!save(*now++, at)) return leave(kFailed);
    } else if (now->op == Op::value) {
      if (!is_plain()) break;
      if (*at++ != now++->a) return leave(kFailed);
    } else if (now->op == Op::run) {
      if (now->has(Instruction::kReluctant)) break;
      const Run& run = run_table_[now->a];
      const u8* last = runs_.skip(run.plain, at, Runs::bound(run, at, end));
      if (last != end && !Text::is_plain(last, end, kLevel)) break;
      const auto count = static_cast<size_t>(last - at);
      steps += count / 8;
      if (count < run.min) return leave(kFailed);
      if (count != run.min && !now->has(Instruction::kPossessive)) {
        Thread longest = here(now);
        longest = {longest.pc, run.min == 0 ? longest.empties : 0, last};
        const auto floor = static_cast<size_t>(at - text_.begin()) + run.min;
        if (!push(Kind::eager, longest, floor)) return leave(kFailed);
      }
      at = last;
      now = code_ + run.exit;
    } else if (now->op == Op::split) {
      const Instruction* target = code_ + now->a;
      if (now->b == kNone || !is_plain() || (target <= now && steps >= kStepsBetweenChecks)) break;
      const bool near = guards_[now->b].has_ascii(*at);
      const bool far = guards_[now->b + 1].has_ascii(*at);
      if (near && far) {
        const bool reluctant = now->has(Instruction::kReluctant);
        if (!push(Kind::retry, here(reluctant ? now + 1 : target))) return leave(kFailed);
        now = reluctant ? target : now + 1;
      } else if (near || far) {
        now = near ? now + 1 : target;
      } else {
        return leave(kFailed);
      }
    } else if (now->op == Op::set || now->op == Op::folded) {
      if (!is_plain()) break;
      const bool same =
          now->op == Op::set ? classes_[now->a].bytes.has_ascii(*at) : ascii::fold(*at) == now->a;
      if (!same) return leave(kFailed);
      ++at;
      ++now;
    } else if (now->op == Op::jump) {
      now = code_ + now->a;
    } else if (now->op == Op::assertion) {
      if (!text_.holds(*now++, at)) return leave(kFailed);
    } else {
      break;
    }
  }
  return leave(here(now));
}

template Backtracker::Thread Backtracker::dash<false>(Thread thread);
template Backtracker::Thread Backtracker::dash<true>(Thread thread);

}  // namespace unirex::detail
