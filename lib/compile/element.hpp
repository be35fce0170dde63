// What an atom makes of one element of the text. This is the only definition of that: every engine
// asks here, and the faster ones remember the answers.
#pragma once

#include "base/ascii.hpp"
#include "compile/program.hpp"
#include "config.hpp"
#include "unicode/marks.hpp"
#include "unicode/normalize.hpp"

namespace unirex::detail {

class ClusterParts;

struct Element {
  const u8* begin;
  const u8* end;
  char32_t value;  // see kCrLf
  // Set for a part of a very long cluster, whose many overlapping parts share work through it.
  ClusterParts* parts = nullptr;

  Bytes bytes() const { return {begin, end}; }
};

// The tables that the tests of a class refer to, in a program or in its draft.
struct TestData {
  const u32* words;
  const u16* narrow_edges;
};

// The value of a well-formed cluster.
char32_t cluster_value(Bytes cluster);

// The first scalar of the NFC form of a well-formed element.
char32_t first_scalar(const Element& element);

// The scalars by which an element is compared: its key.
class ElementKey {
 public:
  ElementKey(Bytes element, unicode::Decompose decompose, Fold fold, bool bare)
      : whole_(element, decompose, fold), bare_(element, fold, decompose), is_bare_(bare) {}

  char32_t next() { return config::kCoreTables && is_bare_ ? bare_.next() : whole_.next(); }

 private:
  unicode::KeyReader whole_;
  unicode::BareKeyReader bare_;
  bool is_bare_;
};

inline ElementKey read_key(Bytes element, Level level, Fold fold, bool bare) {
  using unicode::Decompose;
  return {element, level == Level::grapheme ? Decompose::canonical : Decompose::none, fold, bare};
}

// The one scalar that has this NFD, or 0.
char32_t composite_of(Slice<u32> key);

// The key of an element under simple folding if that is one scalar, or else kNoElement.
char32_t folded_value(const Element& element, Level level);

// One test that is not an operator, before its negation. The element must be well-formed.
bool passes(const TestData& data, const Test& test, Level level, const Element& element);

bool in_class(const Program& program, const Class& set, const Element& element);

inline bool matches(const Program& program, const Instruction& atom, const Element& element) {
  if (atom.op == Op::value) return element.value == atom.value();
  if (atom.op == Op::set) {
    const Class& set = program[program.classes][atom.class_index()];
    if (config::kOptimizeForSpeed && element.value < 0x80)
      return set.bytes.has_ascii(element.value);
    return in_class(program, set, element);
  }
  return folded_value(element, atom.level) == atom.value();
}

// Where to go from the split at `pc`, which has kOrdered: only that side can match the element.
inline u32 ordered_side(const Instruction* code, u32 pc, const Element& element) {
  const Instruction& split = code[pc];
  const Instruction* lowest_far = code + split.target();
  while (lowest_far->op == Op::split) ++lowest_far;
  const char32_t folded =
      split.fold == Fold::none ? kNoElement : folded_value(element, split.level);
  return (folded != kNoElement ? folded : element.value) >= lowest_far->value() ? split.target()
                                                                                : pc + 1;
}

}  // namespace unirex::detail
