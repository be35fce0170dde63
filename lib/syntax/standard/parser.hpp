// The parser of the standard syntax, and of ICU's, which is a dialect of it. It is one loop over
// tokens that drives a Composer; the stacks of open groups and brackets are the Composer's.
#pragma once

#include "syntax/tokens.hpp"

namespace unirex::detail::syntax {

inline constexpr char kNeedsPcre[] = "this needs the PCRE syntax";

class PatternParser;

// The larger differences of ICU's syntax, behind pointers so that they link only when it is used.
struct Dialect {
  // Comes before the standard escapes, and leaves them whatever it calls `other`.
  Escape (*read_escape)(PatternParser& parser, bool in_class);
  // Called after a bracket or a property in a class.
  void (*after_set)(PatternParser& parser);
  void (*add_property)(PatternParser& parser, Bytes expression, bool negated);
};

void add_icu_property(PatternParser& parser, Bytes expression, bool negated);

class PatternParser : public TokenReader {
 public:
  // The digits of a reference stop before they would pass `last_group`.
  PatternParser(std::string_view pattern, Composer& composer, const Dialect* icu, u32 last_group)
      : TokenReader(pattern, composer), icu_(icu), last_group_(last_group) {}

  Level parse();  // gives the base level

  void skip_ignored(bool in_class);
  void add_standard_property(Bytes expression, bool negated);

 private:
  // Text in a class that is not yet cut into members.
  struct Pending {
    Piece text;
    const u8* resume = nullptr;  // if it stands in the pattern as it is, where its token ends
  };
  // How far the list of a class has got.
  struct List {
    Element member{};  // the latest, kept back in case it starts a range
    const u8* member_at = nullptr;
    bool dash = false;  // a - came after it
    bool first = true;  // nothing has come since the bracket opened
    bool empty = true;  // or since the last operator
  };

  // parser.cpp
  bool is_ignored(const u8* at) const;
  const u8* text_end(bool in_class);
  void parse_token();
  void parse_quantifier(Repeat count);
  Assertion anchor(bool at_end) const;

  // groups.cpp
  void parse_group();
  void parse_named_group(char close);
  void parse_flags();
  void change_level(Level level, bool push);

  // escapes.cpp
  Escape take_escape(bool in_class);
  void parse_escape();
  u32 parse_atom_escape();
  bool take_class_escape();
  void add_property(Bytes expression, bool negated);
  u32 numbered_reference();
  u32 named_reference(char close);
  u32 boundary(bool negated);
  void refuse(const char* message);

  // brackets.cpp
  u32 parse_class();
  void parse_class_token(List& list, Pending& pending);
  void parse_class_escape(List& list, Pending& pending);
  void open_bracket(List& list);
  void end_set(List& list);
  void parse_strings();
  SetOperator take_operator(const List& list);
  void add_element(List& list, const Element& element);
  void end_member(List& list);
  void end_operand(List& list);

  const Dialect* icu_;
  u32 last_group_;
  bool leading_ = true;  // only (?flags) groups have come so far
  // For each push of a level, the push of that level before it. Flags::pushes index this, from 2.
  Vector<u32> earlier_pushes_{out.tree.nodes.allocator()};
};

}  // namespace unirex::detail::syntax
