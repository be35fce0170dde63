// The end of a text that may go on. It tells which instructions have their final answer there, and
// which must wait: a scalar may be cut off, a mark may join the last cluster, an LF may follow a
// CR.
#pragma once

#include "match/text.hpp"

namespace unirex::detail {

// What the instructions of a program may ask of the text.
struct TextNeeds {
  explicit TextNeeds(const Program& program);

  bool clusters = false;
  bool final_newline = false;
  bool words = false;  // boundaries that look past marks and punctuation
};

// Whether a word boundary of UAX #29 passes over the scalar, as it does over marks.
bool is_ignored_in_words(char32_t scalar);

class OpenEnd {
 public:
  OpenEnd(const Program& program, Text& text) : needs(program), text_(text) {}

  // Call one of these whenever the text changes.
  void note_new_text();
  void note_more_text();

  // Elements that begin before this position are complete.
  const u8* settled(Level level) const {
    return level == Level::byte     ? text_.end()
           : level == Level::scalar ? scalars_end_
                                    : clusters_end_;
  }
  // Whether it is known if a boundary lies at `at`.
  bool knows_boundary(const u8* at, Level level) const {
    return level == Level::byte || at < scalars_end_ || at == settled(level);
  }
  // Whether more text could change what this atom or assertion says at `at`.
  bool must_wait(const Instruction& now, const u8* at);

  // A boundary before which nothing has to wait.
  const u8* horizon(Level level);

  const TextNeeds needs;

 private:
  bool assertion_waits(const Instruction& assertion, const u8* at);
  bool word_boundary_waits(const u8* at);

  Text& text_;
  const u8* scalars_end_ = nullptr;
  const u8* clusters_end_ = nullptr;
  Bytes ignored_;  // scalars after a punctuation mark that words pass over
};

}  // namespace unirex::detail
