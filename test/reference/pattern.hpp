// A pattern as the reference sees it. The library is given its printed form, so the parser and all
// that it rewrites are under test along with the engines.
#pragma once

#include <climits>
#include <string>
#include <vector>

#include "reference/text.hpp"

namespace reference {

inline constexpr unsigned kUnbounded = UINT_MAX;

struct Node {
  enum class Kind {
    literal,    // `scalars`
    hex_byte,   // \xHH, with the value `low`
    escape,     // `name` is one of . \N \X \O \C \R
    assertion,  // `name` is one of ^ $ \A \z \Z \G \b \B \y \Y \b{g} \B{g} \b{w} \B{w}
    reference,  // to group `low`
    sequence,
    choice,
    repeat,  // `low` to `high` times; `name` is the mark after the quantifier
    group,   // `name` is its opening: ( (?> (?= (?! (?<= (?<!
    flags,   // `name` is the letters, as in "i-w"
    cr_lf,   // two repeats side by side: of a CR literal and of an LF literal

    // Classes. Only `named` and `brackets` may stand outside brackets.
    named,      // `name` is as written, such as \w or \P{Lu}
    brackets,   // `name` is "^" or empty; the one child is a list or an operation
    operation,  // `name` is && -- or ~~, between a list or operation and a list
    list,
    member,  // `scalars` holds one element
    range,   // `low` to `high`
    string,  // \q{`scalars`}, not of one scalar; only in the list of plain outermost brackets
  };

  Kind kind = Kind::sequence;
  std::string name = {};
  std::vector<Node> children = {};
  Scalars scalars = {};
  unsigned low = 0;
  unsigned high = 0;
};

struct Pattern {
  std::string flags;  // the letters of the (?flags) that opens it
  Node root;
};

struct Flags {
  // As after (?letters), which may begin a level but not end one.
  Flags with(std::string_view letters) const;

  bool has(char letter) const { return on.find(letter) != std::string::npos; }

  std::string on = "w";
  Level level = Level::grapheme;
};

std::string print(const Pattern& pattern);

// The capturing groups, in the order of their numbers from 1 on.
std::vector<const Node*> captures_of(const Node& root);

}  // namespace reference
