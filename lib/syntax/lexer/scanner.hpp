// The smallest parts of the lexer syntax: white space, escapes and splices. A splice sets the
// pattern aside and goes on in the text of its definition, so nothing recurses.
#pragma once

#include "syntax/composer.hpp"
#include "syntax/lexer/definitions.hpp"
#include "syntax/reader.hpp"

namespace unirex::detail::syntax {

bool is_lexer_space(char32_t value);
// Letters, digits, _ and ', not starting with the last two kinds; dots may join several of those.
bool is_definition_name(Bytes name);

class Scanner {
 public:
  Scanner(Bytes pattern, Composer& target);

  void skip_spaces();
  void begin_token();  // skips spaces, and blames later failures on what comes next
  void blame_from(u32 offset);
  Error error() const;  // the composer's, with its place in the outermost pattern
  // Tells the listener of the token from `first` to the reader, unless it lies in a definition.
  void tell(PatternToken::Kind kind, const u8* first, char32_t value = 0) {
    tell({kind, value, {first, reader.at}, {first, reader.at}});
  }
  void tell(const PatternToken& token) {
    if (outer_.empty()) composer.tell(token);
  }

  // From just after a backslash. `special` lists what else may be escaped here. The result is a
  // byte only at byte level, and may be a surrogate.
  Escape read_escape(const char* special);

  // If `open`, a name and `close` come next, takes them and gives the name.
  bool take_splice(const char* open, const char* close, Bytes& name);
  Definition look_up(Bytes name, bool in_set);
  void enter(const Definition& definition);
  void leave();
  u32 depth() const { return outer_.count(); }  // of splices
  // Those of the composer's open groups that belong to the text being read.
  u32 open_groups() const { return composer.open_groups() - source_.groups; }

  Reader reader;
  Composer& composer;

 private:
  struct Source {
    Reader reader;  // while it is set aside
    u32 order;
    u32 groups;
  };

  char32_t read_control_name();
  char32_t read_code_point();

  Source source_;
  Vector<Source> outer_;
  size_t expanded_;  // bytes of pattern, with every splice written out
  u32 token_ = 0;
};

}  // namespace unirex::detail::syntax
