// The tree that every syntax, and the builder, produces. Flags are already resolved into it, so
// nothing after this knows how a pattern was written. Nodes refer to each other by index, and
// children come before their parents.
#pragma once

#include <initializer_list>

#include "base/errors.hpp"
#include "base/vector.hpp"
#include "syntax/assertion.hpp"
#include "unicode/fold.hpp"
#include "unicode/layout.hpp"
#include "unirex/options.hpp"

namespace unirex::detail {

// The matcher's code for calls and conditions. Only the PCRE parser names it, and so links it.
struct Subroutines;
extern "C" UNIREX_API const Subroutines unirex_subroutines;

}  // namespace unirex::detail

namespace unirex::detail::syntax {

using unicode::Fold;

// Letters, numbers, nonspacing marks and connectors. Its ASCII members are those of any \w.
inline constexpr u32 kPcreWordTraits = [] {
  using enum unicode::Category;
  u32 traits = 0;
  for (const unicode::Category category : {Lu, Ll, Lt, Lm, Lo, Nd, Nl, No, Mn, Pc}) {
    traits |= 1U << static_cast<u32>(category);
  }
  return traits;
}();

enum class Kind : u8 {
  empty,
  literal,     // `a` and `b` are the offset and length, never 0, of its bytes in Tree::text
  stray_byte,  // `a` is a byte that is not part of a well-formed sequence
  set,         // one element of Tree::sets[a]
  assertion,   // `a` is an Assertion
  reference,   // the first group that is set among Tree::references[a] to [a + b - 1]
  sequence,    // its children in turn
  choice,      // one of its children, the earliest first
  repeat,      // its child `a` to `b` times; kNone is no bound
  capture,     // its child, as group `a`
  atomic,      // its child, never retried; a possessive repeat is an atomic around an eager one
  look,        // whether its child matches here
  accept,      // ends rule `a` of a lexer
  keep,        // \K: the match is reported as starting here; never inside a look
  // (*SKIP)(*FAIL), at the end of a branch of the root: what that branch has matched is passed
  // over.
  skip,
  // Runs the first capture node of group `a`, or the whole pattern for 0. That node may stand under
  // a repeat of {0,0}. The call can be backtracked into, and captures are restored on return.
  call,
  condition,  // whether Node::condition holds; it consumes nothing
};

// What the conditional groups and the lookbehinds of PCRE ask about the attempt so far.
enum class Condition : u8 {
  group_set,          // one of the groups Tree::references[a] to [a + b - 1] is set
  in_call,            // the innermost call is to one of those groups; if `b` is 0, to any
  lookbehind_origin,  // this is the position where the innermost enclosing lookbehind began
};

struct Node {
  enum Flag : u8 {
    kNegated = 1,       // assertion, look, condition
    kBehind = 2,        // look
    kReluctant = 4,     // repeat
    kUnixNewlines = 8,  // assertion
    kIgnoreMarks = 8,   // literal and reference, at grapheme level
    kLooseStart = 16,   // set: \X below grapheme level, which may start a match inside a cluster
  };

  Kind kind = Kind::empty;
  Level level = Level::syntax_default;  // set for literal, stray_byte, set, assertion, reference
  Fold fold = Fold::none;               // literal, reference
  u8 flags = 0;
  u32 a = 0;
  u32 b = 0;
  u32 child = kNone;  // the first; children are in the order written, also inside a lookbehind
  u32 next = kNone;   // the next child of the same parent, so a node has only one parent
  Condition condition = Condition::group_set;
  bool counts_empty = false;  // a repeat with a bound: it goes on after an empty iteration
};

// A class is a Boolean formula over tests of one element. It is kept as a formula, rather than
// worked out into ranges, because at grapheme level the tests look at different parts of a cluster.
enum class SetKind : u8 {
  ranges,   // Tree::ranges[a] to [a + b - 1], sorted and disjoint; at byte level they hold bytes
  traits,   // a scalar with one of the Record::traits in `a`; never at byte level
  members,  // equal to one of Tree::members[a] to [a + b - 1]; never at byte level
  between,  // grapheme level: its decomposed form sorts from Tree::members[a] to [a + 1]
  emoji,    // grapheme level: a member of the emoji parts in `a`
  either,   // formulas `a` and `b`, joined by or
  both,     // by and
  differ,   // by exclusive or
};

// Which scalars of a cluster's NFC form must pass a `ranges` or `traits` test.
enum class Scope : u8 { first, only, all };

struct SetNode {
  SetKind kind = SetKind::ranges;
  Scope scope = Scope::first;
  bool negated = false;       // applies last
  bool ignore_case = false;   // a test: closed under simple folding, or compared folded
  bool ascii_only = false;    // a test: false for any element that is not one ASCII scalar
  bool ignore_marks = false;  // a test at grapheme level: it also tries the bare form
  u32 a = 0;                  // operands come earlier in Tree::sets, and may be shared
  u32 b = 0;
  // For `ranges` with Scope::all. If not 0, the scalars after the first are tested against this
  // many ranges from Tree::ranges[a + b] on: the list's ranges and its one-scalar members.
  u32 later = 0;
};

// Bytes of Tree::text.
struct Piece {
  u32 offset = 0;
  u32 length = 0;
};

struct Warning {
  u32 offset;
  u32 length;
};

struct Tree {
  // The allocator must outlive the tree.
  Tree(const Allocator& allocator, const Limits& given)
      : limits(with_defaults(given)),
        nodes(allocator),
        sets(allocator),
        text(allocator),
        ranges(allocator),
        members(allocator),
        references(allocator),
        group_names(allocator),
        warnings(allocator) {}

  Bytes bytes(Piece piece) const { return text.slice(piece.offset, piece.length); }

  Limits limits;
  u32 root = kNone;
  Level base_level = Level::grapheme;  // where an empty match may sit
  bool retries_after_empty = false;    // see Program::kRetriesAfterEmpty
  u8 origin_choices = 0;               // see origin.hpp
  u32 origin_flags = 0;
  const Subroutines* subroutines = nullptr;  // set if there is a call or a condition
  Vector<Node> nodes;
  Vector<SetNode> sets;
  Vector<u8> text;  // well-formed UTF-8, except in literals at byte level
  Vector<ScalarRange> ranges;
  Vector<Piece> members;      // each is one element, as it was written
  Vector<u32> references;     // group numbers
  Vector<Piece> group_names;  // one for each group from 1 on; empty if it has no name
  Vector<Warning> warnings;   // each is a level that was ended but never begun
};

}  // namespace unirex::detail::syntax
