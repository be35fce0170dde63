// Works out from a pattern's tree which literals a text must hold for the pattern to match, as an
// AND of ORs. `(?:GET|PUT) /\w+\.php` needs "get /" or "put /", and ".php". Every literal is a
// skeleton.
#pragma once

#include "regex_set/skeleton.hpp"
#include "syntax/tree.hpp"

namespace unirex::detail::regex_set {

// Shorter literals occur in almost every text.
inline constexpr u32 kTellingLength = 3;

// Literals of which a match holds at least one. It says nothing if one of them is empty.
struct Clause {
  u32 first = 0;  // literal 0 is the empty one
  u32 count = 1;
  u32 shortest = 0;
};

struct Requirements {
  // More would rule out few more texts, and each costs a check.
  static constexpr u32 kMaxClauses = 4;

  Clause clauses[kMaxClauses];  // the most telling first
  u32 count = 0;
};

class RequirementFinder {
 public:
  struct Found {
    Requirements requirements;
    bool is_prefix;  // there is one clause, and a match starts where one of its literals does
  };

  RequirementFinder(const Allocator& allocator, Reading reading)
      : reading_(reading), bytes_(allocator), literals_(allocator), facts_(allocator) {}

  // False if memory is short. The literals last until the next call.
  bool find(const syntax::Tree& tree, Found& found);
  Bytes literal(u32 index) const {
    return bytes_.slice(literals_[index].offset, literals_[index].length);
  }
  // Of a node of that tree: the shortest literal that it can start with, and whether it is no more
  // than a few literals.
  u32 prefix_length(u32 node) const { return facts_[node].prefix.shortest; }
  bool is_exact(u32 node) const { return facts_[node].exact; }

 private:
  // What is known of the matches of one node. As it is made, nothing.
  struct Facts {
    Clause prefix;       // each starts with one of these
    bool exact = false;  // and holds no more
    Requirements inner;  // besides the prefix
  };

  Facts of_node(const syntax::Node& node);
  Facts of_literal(Bytes text, Level level);
  Facts of_class(u32 set, Level level);
  bool add_members(const syntax::SetNode& test, Level level, Clause& members);
  Facts of_sequence(const syntax::Node& node);
  Facts of_choice(const syntax::Node& node);
  Facts of_repeat(const syntax::Node& node);
  Facts of_look(const syntax::Node& node);

  Clause open_clause() const { return {literals_.count(), 0, kNone}; }
  bool add_literal(Clause& clause, syntax::Piece piece);
  bool add_all(Clause& clause, Clause other);
  bool multiply(Clause& left, Clause right);
  bool check(bool allocated);

  Reading reading_;
  const syntax::Tree* tree_ = nullptr;
  Vector<u8> bytes_;
  Vector<syntax::Piece> literals_;
  Vector<Facts> facts_;  // for each node
  u64 room_ = 0;         // the most that bytes_ and literals_ may use, which keeps the work linear
  bool failed_ = false;
};

}  // namespace unirex::detail::regex_set
