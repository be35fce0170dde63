// The parser of PCRE2's syntax, as its pcre2pattern page of version 10.45 describes it. It is one
// loop over tokens that drives a Composer. A program that never names this syntax links none of it.
#pragma once

#include "syntax/pcre/named_sets.hpp"
#include "syntax/tokens.hpp"

namespace unirex::detail::syntax {

inline constexpr char kNoUnicodeEscape[] = "PCRE has no \\u; write \\x{...}";

class PcreParser : TokenReader {
 public:
  PcreParser(std::string_view pattern, Composer& composer) : TokenReader(pattern, composer) {}

  Level parse();  // gives the base level

 private:
  // An open group that needs more than the Composer keeps.
  struct Frame {
    enum Role : u8 { look, test, branch_reset, conditional, define };

    Role role;
    u32 depth = 0;            // Composer::open_groups() inside it
    bool has_bar = false;     // a | has come at its own level
    u32 first_node = 0;       // test: where its subtree begins
    u32 order_sensitive = 0;  // look, test: order_sensitive_ when it opened
    u32 first_group = 0;      // branch_reset: last_group_ when it opened
    u32 most_groups = 0;      // branch_reset: the highest last_group_ at the end of a branch
    u32 holds = kNone;        // conditional: the nodes of its test, of the opposite test,
    u32 fails = kNone;
    u32 yes = kNone;  // and of its first branch, once a | has ended that
  };
  // The group that a reference, a call or a condition names. It may come later in the pattern, so
  // until the end the node's `a` is an index into targets_.
  struct Target {
    Piece name = {};
    u32 number = kNone;  // with a name too, it is (?(R1): a call, unless a group has that name
    Piece where = {};
  };
  // How far the list of a class has got.
  struct List {
    enum Last : u8 { nothing, character, set };

    Last last = nothing;  // a character is kept back, in case it starts a range
    bool dash = false;    // a - came after it
    Element member{};
    const u8* start = nullptr;  // of the last item
  };

  // parser.cpp
  void take_leading_options();
  void skip_ignored();
  void parse_token();
  void parse_text();
  void add_text(Bytes text);
  void add_character(char32_t value);
  void parse_quantifier(Repeat count, bool after_look);
  void add_unrepeatable(u32 node);
  bool by_bytes() const { return out.flags.level == Level::byte; }
  char32_t take_character(Reader& reader) const {
    return by_bytes() ? *reader.at++ : reader.take_scalar();
  }
  void refuse(const char* message) { out.fail(ErrorCode::unsupported, message); }

  // groups.cpp
  void parse_group();
  void parse_verb();
  void parse_skip();
  void open_group(Kind kind);
  void open_capture();
  void parse_named_group(char close);
  bool take_look(Frame::Role role);
  void push_frame(Frame frame);
  Frame* own_frame();
  void parse_bar();
  void close_group();
  void parse_flags();
  u32 take_flag();

  // conditions.cpp
  void parse_conditional();
  bool take_version(Frame& frame);
  void take_group_test(Frame& frame);
  void end_test(const Frame& test, u32 look);
  u32 end_conditional(const Frame& frame, u32 last_branch);

  // targets.cpp
  Bytes take_name(char close);
  u32 take_group_number();
  Target take_target(char close);
  Target named_target(char close) { return {out.store(take_name(close))}; }
  u32 add_target(Target target);
  void add_reference(const Target& target);
  void add_call(const Target& target);
  u32 whole_pattern();
  void resolve_targets();

  // escapes.cpp
  void parse_escape();
  char32_t take_character_escape(bool in_class);
  char32_t take_braced_number(u32 base);
  bool take_class_escape();
  bool take_numbered_reference();
  void parse_g();
  u32 word_boundary(bool negated);

  // brackets.cpp
  void parse_class();
  bool take_word_edge();
  const u8* posix_name_end(const u8* opener) const;
  bool skip_in_class();
  void parse_class_token(List& list);
  void parse_posix_class(const u8* name_end);
  void add_class_text(List& list, Bytes text);
  void add_class_character(List& list, char32_t value);
  void add_element(List& list, const Element& element);
  void begin_set(List& list);
  void end_member(List& list);
  bool folds_its_own_way() const;
  void add_range(const Element& first, const Element& last);
  void add_iotas(char32_t first, char32_t last);
  void add_folded_range(char32_t first, char32_t last);

  NamedSets sets_{out};
  Vector<Frame> frames_{out.tree.nodes.allocator()};
  Vector<Target> targets_{out.tree.nodes.allocator()};
  const u32 first_node_ = out.tree.nodes.count();
  const bool starts_behind_ = out.flags.has(Flags::kBehind);  // in a lookbehind of the builder
  bool ucp_ = false;                                          // PCRE2_UCP
  NamedSet newlines_ = NamedSet::vertical;                    // what \R takes, besides CR LF
  bool after_look_ = false;                                   // the last token closed a look
  bool calls_whole_ = false;
  bool has_branch_reset_ = false;
  bool has_order_sensitive_lookbehind_ = false;
  u32 last_group_ = 0;  // the number of the latest capture group, within this pattern
  u32 open_looks_ = 0;
  u32 order_sensitive_ = 0;  // how many captures, atomic parts and calls there have been
};

}  // namespace unirex::detail::syntax
