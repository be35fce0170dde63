// Turns the parts of a pattern, given left to right, into a tree. Every parser and the builder
// drive one, so they all join literals, apply quantifiers and nest groups in the same way.
//
// a(b|c)+ is text, open(capture), text, alternative, text, atom(close()), repeat, finish.
#pragma once

#include "syntax/classes.hpp"
#include "syntax/groups.hpp"
#include "syntax/listener.hpp"
#include "syntax/maker.hpp"

namespace unirex::detail::syntax {

inline constexpr char kNothingToRepeat[] = "there is nothing here to repeat";

class Composer : public Maker {
 public:
  Composer(Tree& target, const Flags& initial);

  void text(Piece piece);  // joins the text before it, if it follows that in Tree::text
  void hex_byte(u8 byte);  // \xHH
  void atom(u32 node);
  void repeat_last(const Repeat& count);
  void alternative();
  // Straight after alternative(), this is text and alternative() in one.
  void whole_alternative(Bytes text) { link(group_.choices, literal(store(text))); }
  // Ends the text so far and leaves nothing to repeat. Call it before changing `flags`.
  void separate();

  // `kind` is capture, atomic or look, with the `a` and flags of that node, or sequence for a
  // plain group. `offset` is kept for the parser. Closing puts `flags` back as they were.
  void open(Kind kind = Kind::sequence, u32 a = 0, u8 node_flags = 0, u32 offset = 0);
  [[nodiscard]] u32 close();  // the node of the group, which is not yet part of anything
  // The node of all that the open group holds so far. The group stays open, and is empty again.
  [[nodiscard]] u32 take_content();
  u32 open_groups() const { return outer_.count(); }
  u32 open_offset() const { return group_.offset; }

  void tell(const PatternToken& token) {
    if (listener != nullptr) listener->hear(*listener, token, flags);
  }

  // Resolves the references that are left, and sets the root and the base level of the tree.
  Error finish(Level base_level);

  ClassMaker classes;
  Groups groups;
  Listener* listener = nullptr;
  const Definitions* definitions = nullptr;  // what a pattern in the lexer syntax may splice in

 private:
  struct Group {
    NodeList choices;
    NodeList sequence;
    Kind kind = Kind::sequence;
    u8 node_flags = 0;
    u32 a = 0;
    u32 offset = 0;
    Flags flags_outside;
  };

  void append(u32 node) { link(group_.sequence, node); }
  void end_text(const Repeat* count);
  u32 last_element_size(Piece run) const;
  u32 literals(Piece run);
  u32 repeated(char first, char second, const Repeat& count);
  u32 line_break(const Repeat& cr, const Repeat& lf);

  Group group_;
  Vector<Group> outer_;
  u32 held_ = kNone;       // the latest atom, kept back in case a quantifier follows
  Piece run_;              // or the latest text
  Vector<u32> hex_;        // where that has a \xHH above 0x7F
  u32 next_hex_ = 0;       // the first of those not yet passed
  bool holds_cr_ = false;  // a quantified CR came before the text, and an LF may follow
  Repeat cr_;
};

}  // namespace unirex::detail::syntax
