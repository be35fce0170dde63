// Numbers and names the capture groups, and ties references to them. A reference may come before
// its group, so both are collected, and resolved at the end of their pattern.
#pragma once

#include "syntax/maker.hpp"

namespace unirex::detail::syntax {

// Whether a scalar can stand in a group's name. Without tables, any beyond ASCII might.
bool is_name_character(char32_t value, bool first);

inline constexpr char kBadName[] = "a name is word characters, and starts with no digit";
inline constexpr char kNoSuchGroup[] = "there is no such group";

class Groups {
 public:
  // Where a pattern began. One that is embedded in another sees only its own groups, from 1 on.
  struct Start {
    u32 groups = 0;
    u32 names = 0;
    u32 references = 0;
  };

  explicit Groups(Maker& maker);

  Start start() const { return {count(), names_.count(), references_.count()}; }
  u32 count() const { return maker_.tree.group_names.count(); }

  // These give the number of a new group. `where` is the span of the pattern to blame in an error.
  u32 add();
  u32 add(Bytes text, Piece where);
  void name(u32 group, Bytes text, Piece where);  // one that has no name yet

  // These give a node.
  u32 reference(u32 number, Piece where);
  u32 reference(Bytes text, Piece where);

  void resolve(const Start& start);
  // After that, these give the part of Tree::references that holds such groups. It may be empty.
  Piece list_named(Piece text, const Start& start);
  Piece list_numbered(u32 number, const Start& start);

 private:
  struct Name {
    Piece text;
    Piece where;
    u32 group;
    Piece listed;  // the part of Tree::references that holds the groups of this name, once needed
    bool may_repeat;
  };
  struct Reference {
    u32 node;  // until resolved, `a` and `b` are its name in Tree::text, or its number and 0
    Piece where;
  };

  u32 add_reference(Piece target, Piece where);

  Maker& maker_;
  Vector<Name> names_;
  Vector<Reference> references_;
};

}  // namespace unirex::detail::syntax
