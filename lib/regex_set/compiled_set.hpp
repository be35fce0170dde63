// A compiled set: the program of each pattern, as if it stood alone, and an index from literals to
// the patterns that need them.
#pragma once

#include "compile/program.hpp"
#include "regex_set/literal_table.hpp"
#include "regex_set/skeleton.hpp"

namespace unirex::detail::regex_set {

// When a pattern is run.
enum class Trigger : u8 {
  always,   // it needs no literal
  clauses,  // over the text, if that holds a literal of each of its clauses
  prefix,   // at each place where one of its literals starts
};

struct Pattern {
  const Program* program;
  const Program* literal_first;  // see literal_first.hpp; null for most
  u32 clauses;  // with Trigger::clauses, where its list starts in CompiledSet::clauses
  Trigger trigger;
  bool is_row;  // its code is only atoms and assertions in a row, so it needs no Searcher
  // It has \G, \K or (*SKIP), so a match depends on where the search started, and only the Searcher
  // that found one knows where the next starts.
  bool is_positional;
};

struct CompiledSet {
  CompiledSet(const Allocator& given, Reading how);
  CompiledSet(const CompiledSet&) = delete;
  CompiledSet& operator=(const CompiledSet&) = delete;
  ~CompiledSet();

  // The patterns that a literal triggers, in order. One with clauses is listed under one of them.
  Slice<u32> triggered_by(u32 literal) const {
    return {triggered.begin() + first_triggered[literal],
            triggered.begin() + first_triggered[literal + 1]};
  }
  size_t bytes_held() const;

  Allocator allocator;
  Reading reading;
  bool has_clauses = false;   // whether some pattern has Trigger::clauses
  bool has_prefixes = false;  // whether some pattern has Trigger::prefix
  u32 most_groups = 0;        // the index of the pattern with the most
  Vector<Pattern> patterns;
  Vector<u32> always;      // the patterns with Trigger::always, in order
  Vector<u32> positional;  // the patterns with is_positional, in order
  LiteralTable literals;
  Vector<u32> first_triggered;
  Vector<u32> triggered;
  // The other clauses of each pattern: each is its size and then its literals, and a 0 ends them.
  Vector<u32> clauses;
};

}  // namespace unirex::detail::regex_set
