// The character sets of the lexer syntax.
#pragma once

#include "syntax/lexer/scanner.hpp"
#include "syntax/set/stack.hpp"

namespace unirex::detail::syntax {

// A set is read once to make its class. If ^ might have left it empty, it is read again to work
// out its members.
class SetReader {
 public:
  explicit SetReader(Scanner& scanner);

  // Reads the set whose [ comes next, and gives its node.
  u32 read(bool may_be_empty);

 private:
  struct Bracket {
    SetStack::Mark left;
    SetStack::Mark right;  // of a difference
    bool negated;
    bool subtracts;
    bool has_atom;
  };

  void read_brackets();
  void open();
  void close();
  void subtract();
  void splice(Bytes name);
  void read_member_or_range();
  Element read_element();

  Scanner& scanner_;
  Composer& composer_;
  SetStack members_;
  Vector<Bracket> brackets_;
  Piece run_;              // plain characters that are read but not yet cut into elements
  bool counting_ = false;  // the second reading
  bool has_member_ = false;
  bool has_caret_ = false;
};

}  // namespace unirex::detail::syntax
