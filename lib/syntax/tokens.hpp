// What the notations that descend from Perl read alike: runs of plain text, \Q...\E, the counts of
// a quantifier, and where an error is blamed. The standard and the PCRE parser are built on it.
#pragma once

#include "syntax/composer.hpp"
#include "syntax/reader.hpp"

namespace unirex::detail::syntax {

inline constexpr char kUnclosedGroup[] = "this ( is never closed";
inline constexpr char kUnopenedGroup[] = "this ) closes no group";
inline constexpr char kUnclosedName[] = "this name is never closed";
inline constexpr char kUnclosedClass[] = "this [ is never closed";
inline constexpr char kUnknownEscape[] = "this escape has no meaning here";
inline constexpr char kUnknownFlag[] = "this is not a flag";
inline constexpr char kClassEndsRange[] = "a class cannot be the end of a range";

class TokenReader {
 public:
  Reader in;
  Composer& out;

 protected:
  TokenReader(std::string_view pattern, Composer& composer);

  Piece token() const {
    return {static_cast<u32>(token_ - in.begin), static_cast<u32>(in.at - token_)};
  }
  void fail_at(const u8* character, ErrorCode code, const char* message);

  // A token is `other` unless the code that reads it says more in `reading_`.
  void begin_token();
  void end_token();  // tells the listener
  void read_as(PatternToken::Kind kind, char32_t value) {
    reading_.kind = kind;
    reading_.value = value;
  }
  void read_as_property(Bytes name, bool negated) {
    read_as(PatternToken::property, negated ? 1 : 0);
    reading_.part = name;
  }

  // Call these before the first token, between tokens, after the last, and at the very end.
  void reserve_text();
  void reserve_nodes() {
    if (config::kOptimizeForSpeed && out.tree.nodes.count() >= guess_at_) guess_node_count();
  }
  void end_tokens();
  void blame_token();

  // The end of the plain text that goes on at the reader. Under x it may stop short of that end.
  const u8* plain_text_end(bool in_class = false) const;
  void take_words();    // after a |
  bool take_comment();  // (?#...)
  Bytes take_quoted();
  bool take_counts(Repeat& count);
  // Reads the ? or + of a quantifier. Without one, the reader goes back to `quantifier_end`.
  Repetition take_behaviour(const u8* quantifier_end);
  // After the letters of (?flags) or (?flags:, which have changed the flags from `outside`.
  void end_flags(const Flags& outside);
  Bytes take_property_name();  // after \p

  Groups::Start start_;
  u32 outer_groups_;  // open before the pattern began
  const u8* token_;   // an error is blamed on the text from here to the reader
  PatternToken reading_;

 private:
  void guess_node_count();

  u32 guess_at_;  // the number of nodes at which to guess how many will follow
};

}  // namespace unirex::detail::syntax
