// What a Definitions holds. Patterns are kept as text and read again at each splice, so that they
// take the level and flags of the pattern that uses them.
#pragma once

#include "base/vector.hpp"
#include "syntax/set/view.hpp"
#include "unicode/property.hpp"
#include "unirex/lexer.hpp"

namespace unirex::detail::syntax {

struct Definition {
  enum Kind : u8 { unknown, regex, set_pattern, set_value, property };

  Kind kind = unknown;
  u32 order = 0;  // it can use only definitions of a lower order, so splices cannot loop
  Bytes pattern;
  SetView set;
};

struct DefinitionTable {
  explicit DefinitionTable(const Allocator& given) : allocator(given) {}

  // Looks among those of an order below `before`. A `property` is one of the same name.
  static Definition find(const Definitions* definitions, Bytes name, u32 before);
  // The name must be new. On a failure nothing changes.
  [[nodiscard]] bool add(Bytes name, const Definition& definition);

  struct Entry {
    Piece name;
    Piece pattern;
    Piece ranges;
    Piece strings;
    u32 order;
    Definition::Kind kind;
  };

  const Entry* lower_bound(Bytes name) const;
  Bytes bytes(Piece piece) const { return text.slice(piece.offset, piece.length); }

  Allocator allocator;
  Vector<Entry> entries{allocator};  // in the order of their names
  Vector<u8> text{allocator};
  Vector<ScalarRange> ranges{allocator};
  Vector<Piece> strings{allocator};
};

}  // namespace unirex::detail::syntax
