// Adds nodes to a tree under the current flags, and holds it to its limits.
//
// The first failure sticks. After it every call, here and in the classes built on this one, is
// harmless and may return kNone, so a parser need only look once for each token. An error has no
// position until the parser gives it one.
#pragma once

#include "syntax/flags.hpp"
#include "syntax/tree.hpp"

namespace unirex::detail::syntax {

inline constexpr Error kPatternTooLong{ErrorCode::pattern_too_long,
                                       "the pattern is over the pattern_size limit"};

struct Repeat {
  u32 min = 1;
  u32 max = 1;  // kNone is no bound
  Repetition behaviour = Repetition::eager;
};

// Nodes linked through Node::next.
struct NodeList {
  u32 first = kNone;
  u32 last = kNone;
};

// Orders pieces of Tree::text, the longest first, as memcmp does.
int compare(const Tree& tree, Piece a, Piece b);

class Maker {
 public:
  Maker(Tree& target, const Flags& initial) : tree(target), flags(initial) {}

  bool failed() const { return error.code != ErrorCode::none; }
  void fail(ErrorCode code, const char* message);
  void fail(ErrorCode code, const char* message, Piece where);  // with its span of the pattern
  void fail(const Error& reason);  // does nothing if `reason` is no error

  bool check(bool allocated);          // fails with out_of_memory if not
  bool spend(size_t bytes);            // counts them against the program_size limit
  bool enter();                        // one level of nesting deeper, within the limit
  void leave() { --depth_; }           // and out again
  bool accept_size(Bytes pattern);     // within the pattern_size limit
  bool accept_pattern(Bytes pattern);  // that, and well-formed

  // `push` is for a scratch vector, and `keep` for one that counts against the limit.
  template <class T>
  bool push(Vector<T>& vector, const T& item) {
    // Pushing in line is faster, and makes a copy of the code for each type.
    return check(config::kOptimizeForSpeed ? vector.push(item) : vector.append({&item, &item + 1}));
  }
  template <class T>
  bool keep(Vector<T>& vector, const T& item) {
    return spend(sizeof(T)) && push(vector, item);
  }

  // These copy to the end of Tree::text.
  Piece store(Bytes text);
  Piece store(char32_t scalar);
  Piece text_since(u32 offset) const { return {offset, tree.text.count() - offset}; }

  u32 add(const Node& node);
  u32 leaf(Kind kind, u32 a, u32 b = 0, u8 node_flags = 0);  // at the current level
  u32 literal(Piece text);                                   // which may be empty
  u32 assertion(Assertion which, bool negated = false);
  u32 word_boundary(bool negated, Assertion simple = Assertion::simple_boundary);
  u32 ascii_boundary(bool negated);
  // A simple boundary spelt out as looks at the formula `word`, where no assertion knows that \w.
  u32 boundary_of(u32 word, bool negated);
  u32 parent(Kind kind, u32 child, u32 a = 0, u8 node_flags = 0);
  u32 repeat(u32 child, const Repeat& count);
  u32 pair(Kind kind, u32 first, u32 second);
  // CR LF as one, or else the one element of `set`, unless that would split CR LF.
  u32 crlf_or(u32 set);

  void link(NodeList& list, u32 node);
  u32 join(Kind kind, NodeList list);  // a sequence or choice; a list of one is that node

  Tree& tree;
  Flags flags;
  Error error;

 private:
  size_t spent_ = 0;
  size_t depth_ = 0;
};

}  // namespace unirex::detail::syntax
