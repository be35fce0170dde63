// Where findings go, and the checks of a pattern that make them.
#pragma once

#include <cstring>

#include "inspect/lint/transcript.hpp"
#include "unirex/inspect.hpp"

namespace unirex::detail {

struct Advice {
  const char* cause;
  const char* mend;
};

// Keeps what fits, and counts the rest.
class Findings {
 public:
  Findings(std::string_view text, std::span<Finding> out)
      : text_(to_bytes(text).first), out_(out) {}

  void add(const u8* first, const u8* last, const Advice& advice) {
    const Finding finding{{offset(first), offset(last)}, advice.cause, advice.mend};
    // As bytes, since the array may be one of unirex_finding.
    if (count_ < out_.size()) std::memcpy(&out_[count_], &finding, sizeof finding);
    ++count_;
  }
  void add(const Lexeme& first, const Lexeme& last, const Advice& advice) {
    add(first.source.first, last.source.last, advice);
  }
  size_t count() const { return count_; }

 private:
  size_t offset(const u8* at) const { return static_cast<size_t>(at - text_); }

  const u8* text_;
  std::span<Finding> out_;
  size_t count_ = 0;
};

// The lexemes of a pattern. Beyond either end there are operators, so a check can look around
// freely.
class Lexemes {
 public:
  explicit Lexemes(Slice<Lexeme> all) : all_(all) {}

  size_t size() const { return all_.size(); }
  const Lexeme& operator[](size_t index) const { return index < size() ? all_[index] : beyond_; }
  // The index of the last lexeme of the class whose outermost bracket is at `open`.
  size_t class_end(size_t open) const {
    while ((*this)[open + 1].in_class) ++open;
    return min(open + 1, size() - 1);
  }

 private:
  Slice<Lexeme> all_;
  Lexeme beyond_;
};

// Each of these is shown every index in turn, and takes linear time in all.

// Marks that cannot do at grapheme level what they would do at scalar level.
class MarkCheck {
 public:
  MarkCheck(const Lexemes& lexemes, const Allocator& allocator)
      : lexemes_(lexemes), ranges_(allocator) {}

  void look_at(size_t index, Findings& findings);
  const Error& error() const { return error_; }

 private:
  enum class Holds : u8 { neither, marks, bases };

  Holds holds(size_t index);
  Holds property_holds(const Lexeme& lexeme);
  size_t find_lone_mark(size_t open);
  bool is_harmless(size_t last) const;
  void check_joining(size_t index, Findings& findings) const;

  const Lexemes& lexemes_;
  Vector<ScalarRange> ranges_;
  u32 listed_ = 0;             // properties
  size_t lone_mark_ = npos;    // in the current class
  bool took_cluster_ = false;  // the latest atom takes a base with whatever marks it has
  Error error_;
};

// Notation that means something else in other tools.
class HabitCheck {
 public:
  HabitCheck(const Lexemes& lexemes, Bytes pattern, Syntax syntax);

  void look_at(size_t index, Findings& findings);

 private:
  void check_backslashed(size_t index, Findings& findings);
  void check_named_boundary(const Lexeme& boundary, Findings& findings) const;
  void check_collating(const u8* bracket, Findings& findings) const;
  void enter_class(size_t open);
  bool is_meant_as_member(size_t space) const;

  const Lexemes& lexemes_;
  const u8* end_;  // of the pattern
  Syntax syntax_;
  bool could_be_basic_ = true;    // the pattern has nothing that a POSIX basic regex lacks
  bool has_plain_angle_ = false;  // a < that is surely text has come
  bool class_has_space_ = false;
  size_t class_open_ = 0;
  size_t class_close_ = 0;
};

}  // namespace unirex::detail
