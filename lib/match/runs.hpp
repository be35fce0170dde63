// Moves the backtracker over the places where it has nothing to decide: through a repeat of one
// class in one go, and past the stops and starts that the guards rule out.
#pragma once

#include "match/text.hpp"
#include "scan/kernels.hpp"

namespace unirex::detail {

class Runs {
 public:
  // A position, and a number of elements whose meaning each function gives.
  struct Reach {
    const u8* at;
    size_t count;
  };

  Runs(const Program& program, Text& text)
      : program_(program),
        text_(text),
        classes_(program[program.classes].first),
        guards_(program[program.guards].first),
        reads_clusters_(program.has(Program::kReadsClusters)) {}

  const scan::Kernels* kernels = nullptr;

  // Whether guards say anything about this position.
  bool guards_apply(const u8* at) const {
    const u8* end = text_.end();
    return at != end && (!reads_clusters_ || (at + 1 != end && (at[0] | at[1]) < 0x80));
  }
  bool admits(u32 guard, const u8* at) const {
    return guard == kNone || !guards_apply(at) || guards_[guard].has(*at);
  }

  // Where a run would reach its maximum if each element were one byte.
  static const u8* bound(const Run& run, const u8* at, const u8* end) {
    return run.max == kNone || run.max >= static_cast<size_t>(end - at) ? end : at + run.max;
  }

  // Most runs are short, and over before a vector scan would have its answer.
  [[gnu::always_inline]] const u8* skip(const ByteSet& bytes, const u8* at, const u8* end) const {
    if (end - at < kShortRun) {
      while (at != end && bytes.has(*at)) ++at;
      return at;
    }
#pragma GCC unroll 8
    for (int i = 0; i < kShortRun; ++i) {
      if (bytes.has_ascii(at[i])) continue;
      if (at[i] < 0x80 || !bytes.has(at[i])) return at + i;
      break;
    }
    return kernels->find_outside_set(bytes, at, end);
  }

  // Consumes up to `most` elements, and says how many.
  Reach take(const Run& run, const u8* at, size_t most);

  // For a reluctant run: consumes up to `from.count` elements until the code after it could
  // succeed, and says how many are left. The position is null if there is no such place.
  Reach take_until_admitted(const Run& run, Reach from);

  // For an eager run: the last such place before `at`, no further back than `floor`, or null.
  const u8* give_back(const Run& run, const u8* at, const u8* floor);

  // The first position up to `last` at which a match could start, or one past `last`.
  const u8* next_start(const u8* at, const u8* last);

  // The position after `at` to try next, given that no match starts at `at`.
  const u8* after_failure(const u8* at, const u8* last) {
    const u8* next = at + 1;
    // No kind of word boundary lies between ASCII word characters that are whole elements.
    if (program_.has(Program::kStartsAtWordEdge) && ascii::is_word(*at) &&
        (!reads_clusters_ || at == text_.begin() || at[-1] < 0x80)) {
      while (next < last && ascii::is_word(*next) && guards_apply(next)) ++next;
    }
    return text_.align(next, program_.level);
  }

 private:
  static constexpr int kShortRun = 8;

  bool may_go_on(const Run& run, const u8* at);
  const u8* skip_plain(const ByteSet& bytes, bool clusters, const u8* at, size_t most) const;

  const Program& program_;
  Text& text_;
  const Class* classes_;
  const ByteSet* guards_;
  bool reads_clusters_;
};

}  // namespace unirex::detail
