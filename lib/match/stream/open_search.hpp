// A search that can stop for more text. The backtracker tries threads in priority order, so the
// first one that needs text which is not there is the one that takes precedence: the search waits
// at that instruction, with its stack and its memo, and goes on from there. Nothing is done twice,
// however small the pieces are.
#pragma once

#include "match/backtrack/backtracker.hpp"
#include "match/stream/open_end.hpp"

namespace unirex::detail {

class OpenSearch {
 public:
  using Thread = Backtracker::Thread;

  // What to do about an instruction.
  enum class Choice : u8 { execute, fail, skip, wait };

  OpenSearch(const Program& program, const MatcherOptions& options);

  Environment& environment() { return environment_; }
  Text& text() { return environment_.text; }
  OpenEnd& end() { return end_; }

  // For a text that is another or has moved. An attempt that was waiting starts again.
  void reset(Bytes bytes);
  // Begins a search. The query must last until the search is over.
  void begin(const Query& query);

  // Runs or resumes the attempt at `start`. The outcome is undecided if it waits. `choose` is asked
  // about each instruction and thread.
  template <class Choose>
  Outcome attempt(const u8* start, Choose choose);
  const Found& found() const { return found_; }

  // Whether the instruction's answer could change with more text.
  bool must_wait(const Instruction& now, const u8* at, const u8* start);

 private:
  Outcome begin_attempt(const u8* start);
  Thread take(const Instruction& now, Choice choice);
  Outcome end_attempt(Outcome outcome);

  Environment environment_;
  Backtracker backtracker_;
  OpenEnd end_;
  const Query* query_ = nullptr;
  Thread thread_ = Backtracker::kFailed;  // failed between attempts
  bool has_begun_ = false;                // whether the backtracker knows of the search
  Found found_{};
};

template <class Choose>
Outcome OpenSearch::attempt(const u8* start, Choose choose) {
  const Instruction* code = environment_.program[environment_.program.code].first;
  for (;;) {
    const Outcome refusal = thread_.at == nullptr ? begin_attempt(start) : Outcome::none;
    while (thread_.at != nullptr) {
      const Choice choice = choose(code[thread_.pc], thread_.at);
      if (choice == Choice::wait) return Outcome::undecided;
      thread_ = take(code[thread_.pc], choice);
    }
    const Outcome outcome =
        end_attempt(refusal != Outcome::none ? refusal : backtracker_.outcome());
    if (outcome != Outcome::gave_up) return outcome;
  }
}

}  // namespace unirex::detail
