// Random patterns and texts. Each generator keeps to a few scalars that are awkward together, so
// that its patterns and texts often meet.
#pragma once

#include <string>

#include "reference/pattern.hpp"
#include "support/dice.hpp"

namespace reference {

class Generator {
 public:
  enum class Levels { any, grapheme_only };

  Generator(support::Dice& dice, Levels levels);

  Pattern pattern();
  Pattern alternation();  // of literals, under any level and way of comparing
  // Of about `size` bytes, with pieces in it that the pattern is likely to match.
  std::string text(const Pattern& pattern, size_t size);
  // A canonically equivalent spelling of one cluster.
  Scalars respell(const Scalars& cluster);

 private:
  char32_t scalar();
  Scalars scalars(size_t count);
  std::string flag_letters();

  Node node(const Flags& flags, unsigned depth);
  Node several(Node::Kind kind, const Flags& flags, unsigned depth);
  Node repeat(Node child);
  Node group(const Flags& flags, unsigned depth);
  Node words();
  Node atom(const Flags& flags);
  Node brackets(const Flags& flags, bool outermost);
  Node list(const Flags& flags, bool outermost);
  Node range(const Flags& flags);
  void number_references(Node& node, size_t group_count);

  Scalars sample(const Node& node);

  support::Dice& dice_;
  Scalars alphabet_;  // may hold stray bytes, which only texts use
  bool grapheme_only_;
  // Most patterns are kept within what the DFA and the Pike VM can run.
  bool backtracking_ = false;
  bool mixing_ = false;
};

}  // namespace reference
