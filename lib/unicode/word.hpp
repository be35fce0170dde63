// Default word boundaries (UAX #29), untailored, over Record::word_class.
#pragma once

#include "base/types.hpp"
#include "unicode/span_memo.hpp"

namespace unirex::detail::unicode {

// Word classes are below 32. This one stands for "look at the text".
inline constexpr u8 kUnknownWordClass = 31;

enum class WordPair : u8 { joined, broken, depends };

// For each class, masks of the classes that join it in some text, and in every text.
struct WordPairs {
  u32 may_join[32];
  u32 must_join[32];
};
UNIREX_HIDDEN extern const WordPairs kWordPairs;

// What holds between neighbouring scalars of these classes in every text, if anything does.
inline WordPair word_pair(u8 before, u8 after) {
  if ((kWordPairs.may_join[before] >> after & 1U) == 0) return WordPair::broken;
  return (kWordPairs.must_join[before] >> after & 1U) != 0 ? WordPair::joined : WordPair::depends;
}

// A class that stands for a whole well-formed cluster as `before` in word_pair.
u8 trailing_word_class(Bytes cluster);

// Boundaries at any position of one text. Asking at every position, in either direction, takes
// linear time.
class WordFinder {
 public:
  void reset(Bytes text);
  // Lets the text go on to a later end. What it remembers stays true.
  void extend(const u8* end) { text_.last = end; }

  bool is_boundary(const u8* at);  // false in empty text and inside a scalar

  u64 steps() const { return steps_; }  // scalars looked at since the reset

 private:
  // A place in a run of regional indicators, and whether an odd number of them come before it.
  struct FlagCount {
    const u8* run = nullptr;
    const u8* at = nullptr;
    bool odd = false;
  };

  // Both pass over what WB4 ignores, move `at` past the scalar that they find, and return its
  // class as a mask: 0 at the end of the text.
  u32 step_back(const u8*& at);
  u32 step_forward(const u8*& at);
  bool follows_odd_flags(const u8* at);

  Bytes text_;
  u64 steps_ = 0;
  SpanMemo ignored_;     // these hold only Extend, Format and ZWJ
  FlagCount counts_[2];  // the latest first; two, for a pattern that also looks far ahead or behind
};

}  // namespace unirex::detail::unicode
