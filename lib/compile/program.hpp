// A compiled pattern: one flat block with no pointers, so that it can be copied, generated ahead
// of time on another machine, and kept in flash. The tables follow this header.
#pragma once

#include "base/byte_set.hpp"
#include "base/types.hpp"
#include "base/utf8.hpp"
#include "config.hpp"
#include "scan/literal.hpp"
#include "syntax/tree.hpp"

namespace unirex::detail {

using syntax::Assertion;
using enum syntax::AssertionTrait;
using syntax::Scope;
using syntax::SetKind;
using unicode::Fold;

// The value of an element is a byte at byte level. Above that it is a scalar (at grapheme level,
// the one scalar of the NFC form), a stray value of utf8.hpp, or one of these.
inline constexpr char32_t kCrLf = utf8::kStray + 0x100;
inline constexpr char32_t kLongCluster = kCrLf + 1;  // any other of several scalars
inline constexpr char32_t kNoElement = kCrLf + 2;    // an end of the text, or inside a scalar

// Control passes to the next instruction unless a comment says otherwise. The code of a group is
// contiguous, and only loops jump backwards.
enum class Op : u8 {
  // Atoms, which consume one element of their level.
  value,   // one whose value is `a`
  folded,  // one whose key under simple folding is the one scalar `a` (at byte level, ASCII only)
  set,     // one of classes[a]

  split,       // tries the next instruction, then `a`; `b` is its first guard, or kNone
  jump,        // to `a`
  run,         // a hint that the code up to runs[a].exit repeats one atom; may be ignored
  save,        // the position into capture slot `a`; group g has slots 2g and 2g + 1,
               // and `b` is 1 in the later of its two. \K saves to kKeepSlot.
  assertion,   // `a` is an Assertion
  loop_enter,  // begins an iteration that might consume nothing
  loop_check,  // ends it: goes to `a`, out of the loop, if it consumed nothing
  reference,   // as Kind::reference, over Program::references; `fold` applies
  look,        // its body follows, up to a look_end just before `a`
  look_end,
  atomic,  // its body follows, up to an atomic_end; `b` in both counts the atomics around it
  atomic_end,
  match,  // of rule `a` in a lexer; elsewhere `a` is 0 or kSkipRule

  // Only in a program with kHasSubroutines. The conditions are those of syntax::Condition.
  call,  // the code of group `b`, which begins at `a`
  ret,   // closes group `b`, as a save to slot `a` unless that is kNone; returns if it was called
  fail_call,  // fails the innermost open call, if there is one, without retrying anything in it
  if_group_set,
  if_in_call,
  if_lookbehind_origin,
};

// Guards, runs, ordered splits and facts only add speed. The small build neither writes nor reads
// them, but runs a program that has them, which was generated ahead of time.
inline constexpr bool kUsesHints = config::kOptimizeForSpeed;

inline constexpr u32 kKeepSlot = 1;

// The rule of a branch that ends in (*SKIP)(*FAIL). Engines find its match like any other, and the
// search then goes on from its end without reporting it.
inline constexpr u32 kSkipRule = kNone;

constexpr bool is_atom(Op op) { return op <= Op::set; }
constexpr bool is_condition(Op op) { return op >= Op::if_group_set; }
// Whether `a` is an address that moves with the code around it.
constexpr bool has_target(Op op) {
  return op == Op::split || op == Op::jump || op == Op::loop_check || op == Op::look;
}

struct Instruction {
  enum Flag : u8 {
    kNegated = 1,    // assertion, look, condition
    kBackward = 2,   // any instruction in the body of a lookbehind, where atoms consume to the left
    kReluctant = 4,  // split: tries `a` first; run
    kInLook = 32,    // any instruction in the body of a look
    kInexact = 128,  // match: its rule has a look, an atomic or a reference
  };
  bool has(Flag flag) const { return (flags & flag) != 0; }

  // The other three bits mean something else for each opcode, so they are read by name.
  enum OpFlag : u8 {
    kUnixNewlines = 8,
    kIgnoreMarks = 8,
    kLooseStart = 16,
    kInAtomic = 16,
    kPossessive = 64,
    kOrdered = 64,
    kAlwaysSaved = 64,
  };
  // Only LF is a newline to this assertion.
  bool has_unix_newlines() const {
    return checked(op == Op::assertion, flags & kUnixNewlines) != 0;
  }
  // This reference compares bare forms.
  bool ignores_marks() const { return checked(op == Op::reference, flags & kIgnoreMarks) != 0; }
  // This atom may start a match inside a cluster.
  bool starts_loosely() const {
    return checked(is_atom(op) || op == Op::reference, flags & kLooseStart) != 0;
  }
  bool is_in_atomic() const { return checked(op == Op::split, flags & kInAtomic) != 0; }
  // The code after this run cannot use what it might give back.
  bool is_possessive() const { return checked(op == Op::run, flags & kPossessive) != 0; }
  // The sides of this split begin with different literal atoms, and the lower ones come next.
  bool is_ordered() const { return kUsesHints && checked(op == Op::split, flags & kOrdered) != 0; }
  // Every match passes this save once, and before any reference. So it need not be undone.
  bool is_always_saved() const { return checked(op == Op::save, flags & kAlwaysSaved) != 0; }

  // The operands by name. Only the compiler writes `a` and `b`, or reads them as they are.
  u32 value() const { return checked(op == Op::value || op == Op::folded, a); }
  u32 class_index() const { return checked(op == Op::set, a); }
  u32 operand() const { return checked(is_atom(op), a); }  // either of those two
  u32 target() const { return checked(has_target(op) || op == Op::call, a); }
  u32 guard() const { return checked(op == Op::split, b); }
  bool has_guard() const { return kUsesHints && guard() != kNone; }
  u32 run_index() const { return checked(op == Op::run, a); }
  u32 slot() const { return checked(op == Op::save || op == Op::ret, a); }
  bool closes_group() const { return checked(op == Op::save, b) != 0; }
  Assertion assertion() const { return static_cast<Assertion>(checked(op == Op::assertion, a)); }
  u32 depth() const { return checked(op == Op::atomic || op == Op::atomic_end, b); }
  u32 rule() const { return checked(op == Op::match, a); }
  u32 group() const { return checked(op == Op::call || op == Op::ret, b); }
  // The groups of a reference or a condition, in Program::references.
  u32 first_listed() const { return checked(op == Op::reference || is_condition(op), a); }
  u32 listed_count() const { return checked(op == Op::reference || is_condition(op), b); }

  static u32 checked(bool op_has_it, u32 operand) {
    UNIREX_ASSERT(op_has_it);
    return operand;
  }

  Op op;
  Level level;
  Fold fold;
  u8 flags;
  u32 a;
  u32 b;
};

// About the look at `pc`.
inline bool looks_behind(const Instruction* code, u32 pc) {
  return code[code[pc].target() - 1].has(Instruction::kBackward);
}
inline bool looks_at_one(const Instruction* code, u32 pc) {
  return code[pc].target() == pc + 3 && is_atom(code[pc + 1].op);
}

// `count` items at `offset` bytes from the start of the program.
template <class T>
struct Table {
  u32 offset;
  u32 count;
};

// One step of a class's formula, in postfix order, over a stack of at most 32 truth values.
struct Test {
  enum Flag : u8 {
    kNegated = 1,  // applies last
    kBare = 2,     // it reads the bare form of the cluster (unicode/marks.hpp)
    kOddOnly = 4,  // it holds only for odd scalars; emit uses it where cases alternate
  };

  bool has(Flag flag) const { return (flags & flag) != 0; }

  SetKind kind;
  Scope scope;
  Fold fold;
  u8 flags;
  // ranges: the values where membership flips are narrow_edges[a] to [a + b - 1], then
  //         words[c] to [c + d - 1] for those above U+FFFF
  // traits, emoji: `a` is the mask
  // members, between: words[a] to [a + b - 1] are the offsets in `words` of keys, in order for
  //                   members. A key is its length, then its scalars; `c` is the longest.
  u32 a;
  u32 b;
  u32 c;
  u32 d;
};

struct Class {
  // What is known of the elements that `bytes` does not cover.
  enum class Rest : u8 { none, all, formula };

  ByteSet bytes;  // the ASCII members; at byte level, all of them
  u32 first_test;
  u32 test_count;
  Level level;
  Rest rest;
  u8 padding[2];
};

struct Run {
  ByteSet plain;  // the bytes that it takes as elements by themselves, if ASCII follows
  u32 set;        // the atom, as a class
  u32 min;
  u32 max;
  u32 exit;
  u32 guard;  // of the code at `exit`; the next holds the bytes that only the atom can take
};

struct Group {
  u32 name_offset;  // in Program::text
  u32 name_length;
  u32 is_utf8;
};

struct Subroutines;

struct Program {
  enum Flag : u32 {
    kHasLook = 1,
    kHasAtomic = 2,
    kHasReference = 4,
    kMixedLevels = 8,
    kMatchesEmpty = 16,      // perhaps: assertions and looks are taken to hold
    kAnchoredAtText = 32,    // every match starts with \A
    kAnchoredAtSearch = 64,  // every match starts with \G
    kUsesSearchStart = 128,
    kUsesCoreTables = 256,
    kUsesEmojiTables = 512,
    kLongest = 1024,        // a lexer's mode: the longest match wins, then the earliest rule
    kReadsClusters = 2048,  // some atom, or the start of a match, is at grapheme level
    kCapturesInLook = 4096,
    kLooksBehind = 8192,
    kLooksAtSearchStart = 1U << 14,  // \G inside a look
    kNestedAtomic = 1U << 15,        // an atomic group inside another, or inside a look
    kKeeps = 1U << 16,               // \K
    kHasSubroutines = 1U << 17,      // calls or conditions; see subroutines_of
    kGuardsBefore = 1U << 18,        // guards[kBeforeGuard] is worth asking
    kSetsAllGroups = 1U << 19,       // every save is always saved, and every group has some
    kIsLiteral = 1U << 20,  // a match is `literal` and nothing else: no assertion, and no group
    // Iterating is Perl's: after an empty match, one that is not empty may start at the same place.
    kRetriesAfterEmpty = 1U << 21,
    kSkips = 1U << 22,  // some match instruction has kSkipRule
    kAnchored = kAnchoredAtText | kAnchoredAtSearch,
    // The search after a match is not simply a new one from its end.
    kSearchesOneByOne = kMatchesEmpty | kUsesSearchStart | kSkips,
    kReadsGroups = kHasReference | kHasSubroutines,                    // no engine is linear
    kIrregular = kHasLook | kHasAtomic | kReadsGroups | kMixedLevels,  // beyond the Pike VM
  };

  bool has(u32 mask) const { return (flags & mask) != 0; }

  template <class T>
  Slice<T> operator[](const Table<T>& table) const {
    const auto* first =
        reinterpret_cast<const T*>(reinterpret_cast<const u8*>(this) + table.offset);
    return {first, first + table.count};
  }

  u32 size;  // in bytes, with the tables
  u32 flags;
  Level level;        // of every atom; with kMixedLevels, the finest at which a match may start
  Level base_level;   // where an empty match may sit
  bool allocated;     // whether an Allocator is stored in front of this header
  u8 origin_choices;  // see syntax/origin.hpp
  u32 loop_depth;     // how deep loop_enter nests
  u32 atomic_depth;   // how deep atomic nests
  u32 atom_count;
  u32 min_length;      // no match has fewer bytes
  u32 pattern_length;  // the pattern opens `text`
  u32 origin_flags;    // see syntax/origin.hpp
  u32 end_distance;    // every match starts within so many bytes of the end of the text; or kNone
  u32 leading_run;     // if an attempt fails, so does any from inside this run; or kNone

  Table<Instruction> code;
  Table<Class> classes;
  Table<Test> tests;
  Table<u32> words;
  Table<u16> narrow_edges;
  Table<Run> runs;
  // A guard holds the bytes at which some code can succeed. With kReadsClusters it speaks only
  // for an ASCII byte before another. A split has two: that of the next instruction, then that of
  // its target. A program has either none, or these two and then the others.
  static constexpr u32 kStartGuard = 0;   // of the first instruction
  static constexpr u32 kBeforeGuard = 1;  // the bytes that a match can start after, amid ASCII
  Table<ByteSet> guards;
  Table<scan::Literal> literal;  // none or one, which every match holds
  Table<u32> references;
  Table<Group> groups;  // group 0 included
  Table<syntax::Warning> warnings;
  Table<u8> text;
};

}  // namespace unirex::detail
