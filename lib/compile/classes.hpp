// Turns the set formulas of a tree into the classes of a program.
#pragma once

#include "base/interner.hpp"
#include "compile/draft.hpp"

namespace unirex::detail {

// Each function returns the index of a class, and shares one that it has already made.
class ClassCompiler {
 public:
  explicit ClassCompiler(Draft& draft);

  u32 compile(u32 set, Level level);  // a formula in Tree::sets
  // The elements that have this key (see ElementKey).
  u32 with_key(Slice<u32> key, Level level, Fold fold, bool bare);

 private:
  // What is known of a formula without an element at hand.
  struct Summary {
    ByteSet bytes;
    Class::Rest rest;
  };

  bool list_in_postfix(u32 set);
  void describe_formula(Level level);
  u32 find_described();
  void push_test(const Test& test);
  void push_operator(SetKind kind);
  void push_ranges(Slice<ScalarRange> ranges, Scope scope, Fold fold, u8 flags);
  void push_bare_ascii(const ByteSet& members);
  Summary add_ranges(const syntax::SetNode& node, Level level, u8 flags);
  Summary add_keys(const syntax::SetNode& node, Level level, Test& test);
  Summary add_leaf(const syntax::SetNode& node, Level level, u8 flags);
  Summary add_leaf_ignoring_marks(const syntax::SetNode& node);
  Summary add_step(const syntax::SetNode& node, Level level);
  u32 add_class(const Summary& summary, Level level, u32 first_test);

  Draft& draft_;
  Vector<u8> depths_;  // how deep a stack each of Tree::sets needs
  Vector<u32> order_;
  Vector<u32> pending_;
  Vector<Summary> summaries_;
  Vector<u32> description_;
  Interner descriptions_;  // numbered as the classes are
};

}  // namespace unirex::detail
