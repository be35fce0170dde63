// Builds one class at a time, from items given left to right, in any syntax.
//
// Items that stand side by side form a list, which is their union. `operate` makes all that came
// before it in the bracket the left operand, and starts the list on its right. So [^a-z--[aeiou]]
// is open(true), add_range, operate(subtract), open, add_text, close, close, finish. The outermost
// bracket may be left out.
#pragma once

#include "syntax/builtin.hpp"
#include "syntax/maker.hpp"
#include "unicode/property.hpp"

namespace unirex::detail::syntax {

enum class SetOperator : u8 { none, intersect, subtract, differ };

// One element of the current level.
struct Element {
  static constexpr char32_t kSeveral = kNone;

  Piece text;      // empty for a byte above 0x7F or a surrogate, which have no UTF-8
  char32_t value;  // or kSeveral, for a cluster of more than one scalar
};

class ClassMaker {
 public:
  explicit ClassMaker(Maker& maker);

  void open(bool negated = false);
  void close();
  void operate(SetOperator op);
  void operate_on_next(SetOperator op);  // between the list so far and the next bracket alone
  bool is_open() const { return !outer_.empty(); }
  u32 finish();  // the node of the class; the next one may then begin

  // Takes the first element off `text`, which is well-formed and not empty.
  Element cut(Piece& text);
  void add_member(const Element& member);
  void add_range(const Element& first, const Element& last);
  void add_text(Piece text);    // each of its elements is a member
  void add_string(Piece text);  // all of it is one string
  void add_builtin(Builtin which, bool negated = false);
  void add_dot();
  void add_property(const unicode::Property& property);
  // The scalars of a ready-made set, as a list of their own. Byte level takes only the ASCII ones.
  void add_set(Slice<ScalarRange> ranges);
  // For a syntax with sets of its own: makes a formula, and adds one that may be added again.
  u32 add_formula(const SetNode& node);
  void add_shared(u32 formula);

  // Whole classes, as nodes. Not for use while another is being built.
  u32 builtin(Builtin which, bool negated = false);
  u32 dot();                                                                       // .
  u32 not_newline();                                                               // \N
  u32 any(Level element);                                                          // \X, \O and \C
  u32 newline_sequence() { return newline_sequence(builtin(Builtin::vertical)); }  // \R
  u32 newline_sequence(u32 vertical);  // with this node as its \v

 private:
  struct Bracket {
    u32 left = kNone;  // formulas; kNone holds no element
    u32 list = kNone;
    u32 items = 0;  // where its parts of items_ and strings_ begin
    u32 left_strings = 0;
    u32 strings = 0;
    SetOperator op = SetOperator::none;
    bool negated = false;
    bool implied = false;  // by operate_on_next
  };
  struct String {
    Piece text;
    Piece key;  // equal for strings that match the same texts
    bool on_right;
  };
  struct Known {
    unicode::Property property;
    u32 variant;
    u32 formula;
  };

  u32 formula_or_empty(u32 formula);
  u32 negate(u32 formula);
  void unite(u32 formula);
  void add_item(u32 kind, u32 first, u32 last);
  void add_later_scalars();
  u32 merge_ranges(const ScalarRange*& item, u32 kind);
  void end_list();
  u32 end_operand();

  u32 add_test(const unicode::Property& property, bool ascii, bool ignore_case);
  void add_not_newline();
  void add_emoji(const unicode::Property& property);
  void add_between(const Element& first, const Element& last);

  Piece key_of(Piece text);
  void combine_strings(SetOperator op);
  u32 with_strings(u32 formula);

  Maker& maker_;
  Bracket bracket_;
  Vector<Bracket> outer_;
  Vector<ScalarRange> items_;  // members and ranges of the open lists
  Vector<String> strings_;
  Vector<Known> known_;  // tests that can be used again
  u32 shared_end_ = 0;   // formulas before this one may be in use elsewhere
};

}  // namespace unirex::detail::syntax
