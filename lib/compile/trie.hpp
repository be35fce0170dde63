// Compiles the branches of a choice that begin with literals as a trie, so that a search follows
// one path through them instead of one for each branch.
#pragma once

#include "compile/literals.hpp"

namespace unirex::detail {

class TrieWriter {
 public:
  // `flags` go on every instruction.
  TrieWriter(Draft& draft, u8 flags);

  // Takes the branch `first` and as many of the next as can share a trie. False if those are too
  // few. Branches may also share an assertion before their literals.
  bool gather(LiteralCompiler& literals, u32 first);
  u32 rest() const { return rest_; }  // the first branch that it did not take, or kNone
  const syntax::Node* assertion() const;
  Level level() const { return draft_.tree.nodes[model_.literal].level; }

  // A path that ends its branch joins the chain `exits`. The others jump to what is left of their
  // branch, its tail. Returns the list of the tails, followed by the rest.
  u32 write(u32& exits);

  // A tail is a sequence whose `a` is the chain of jumps to it.
  static bool is_tail(const syntax::Node& node) {
    return node.kind == syntax::Kind::sequence && node.b != 0;
  }

 private:
  struct Opening {
    u32 assertion;  // or kNone
    u32 literal;    // kNone if the branch does not suit
  };

  // One way to match the literal of a branch: the atoms that are still to be written.
  struct Word {
    u32 next;
    u32 end;
    u32 tail;  // or kNone
    u32 rank;  // of its next atom, while it is among the sorted words of a fork

    bool done() const { return next == end; }
  };

  // Words that share a prefix, as the other side of a split.
  struct Fork {
    u32 first;
    u32 last;
    u32 sorted;  // the words from `first` up to here are in order
    u32 split;
  };

  Opening opening_of(u32 branch) const;
  bool suits(u32 branch) const;
  bool add_words(Slice<Instruction> code, u32 address, u32 tail);
  const Instruction& atom_of(u32 word) const { return atoms_[words_[word].next]; }
  void sort_front(Fork& fork);
  u32 end_of_group(u32 word, u32 limit) const;
  bool halve(Fork& fork);
  u32 split_at(Fork& fork, u32 word, u8 flags = 0);
  void write_atoms(const Word& word, u32 count);
  u32 list_tails();

  Draft& draft_;
  u8 flags_;
  Opening model_{};
  u32 rest_ = kNone;
  Vector<Instruction> atoms_;
  Vector<Word> words_;
  Vector<Fork> forks_;
  Vector<u32> tails_;
};

}  // namespace unirex::detail
