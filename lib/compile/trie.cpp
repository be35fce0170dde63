// Different atoms of literals with one level and folding never match the same element, so such
// literals can change places freely. The exception is a literal that is a prefix of others: it
// keeps its place among them, since that place is its priority.
#include "compile/trie.hpp"

#include "base/sort.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kMinBranches = 4;

// The atoms of a literal that are still to be emitted.
struct Word {
  u32 next;
  u32 end;

  bool done() const { return next == end; }
};

// Words that share a prefix, as the other side of a split.
struct Fork {
  u32 first;
  u32 last;
  u32 sorted;  // the words from `first` up to here are in order
  u32 split;
};

class TrieWriter {
 public:
  explicit TrieWriter(Draft& draft)
      : draft_(draft), atoms_(draft.allocator), words_(draft.allocator), forks_(draft.allocator) {}

  u32 gather(LiteralCompiler& literals, u32 first, u8 flags);
  void write(u8 flags, u32& exits);

 private:
  u64 rank(const Word& word) const {
    return u64{static_cast<u8>(atoms_[word.next].op)} << 32U | atoms_[word.next].a;
  }
  u32 end_of_first_group(Fork& fork);
  void emit_atom(u32 index);

  Draft& draft_;
  Vector<Instruction> atoms_;
  Vector<Word> words_;
  Vector<Fork> forks_;
};

bool suits(const syntax::Node& node, const syntax::Node& first) {
  return node.kind == syntax::Kind::literal && node.level == first.level && node.fold == first.fold;
}

// Compiles each literal at the end of the code and moves its atoms out again.
u32 TrieWriter::gather(LiteralCompiler& literals, u32 first, u8 flags) {
  const Vector<syntax::Node>& nodes = draft_.tree.nodes;
  const u32 start = draft_.here();
  u32 last = kNone;
  for (u32 branch = first; branch != kNone && suits(nodes[branch], nodes[first]);
       branch = nodes[branch].next) {
    const bool is_row = literals.emit(nodes[branch], flags);
    const Slice<Instruction> code = draft_.code.slice(start, draft_.here() - start);
    const u32 begin = atoms_.count();
    if (is_row) draft_.check(atoms_.append(code) && words_.push({begin, atoms_.count()}));
    draft_.room += code.size() * sizeof(Instruction);
    draft_.code.truncate(start);
    if (!is_row || draft_.failed()) break;
    last = branch;
  }
  return last;
}

u32 TrieWriter::end_of_first_group(Fork& fork) {
  u32 end = fork.first + 1;
  if (words_[fork.first].done()) return end;
  if (fork.sorted <= fork.first) {
    fork.sorted = end;
    while (fork.sorted < fork.last && !words_[fork.sorted].done()) ++fork.sorted;
    sort(words_.begin() + fork.first, words_.begin() + fork.sorted,
         [this](const Word& a, const Word& b) {
           return rank(a) != rank(b) ? rank(a) < rank(b) : a.next < b.next;
         });
  }
  while (end < fork.sorted && rank(words_[end]) == rank(words_[fork.first])) ++end;
  return end;
}

void TrieWriter::emit_atom(u32 index) {
  if (draft_.charge(sizeof(Instruction))) draft_.check(draft_.code.push(atoms_[index]));
}

void TrieWriter::write(u8 flags, u32& exits) {
  draft_.check(forks_.push({0, words_.count(), 0, kNone}));
  while (!forks_.empty() && !draft_.failed()) {
    Fork fork = forks_.pop();
    draft_.point_here(fork.split);
    while (fork.last - fork.first > 1) {
      const u32 end = end_of_first_group(fork);
      if (end != fork.last) {
        const u32 split = draft_.emit(Op::split, kNone, kNone, flags);
        if (!draft_.check(forks_.push({end, fork.last, fork.sorted, split}))) return;
      }
      fork = {fork.first, end, 0, kNone};
      if (words_[fork.first].done()) break;
      emit_atom(words_[fork.first].next);
      for (u32 i = fork.first; i < end; ++i) ++words_[i].next;
    }
    const Word tail = words_[fork.first];
    if (draft_.charge(u64{tail.end - tail.next} * sizeof(Instruction))) {
      draft_.check(draft_.code.append(atoms_.slice(tail.next, tail.end - tail.next)));
    }
    exits = draft_.emit(Op::jump, exits, 0, flags);
  }
}

}  // namespace

u32 emit_trie(Draft& draft, LiteralCompiler& literals, u32 first, u8 flags, u32& exits) {
  const Vector<syntax::Node>& nodes = draft.tree.nodes;
  for (u32 branch = first, count = 0; count < kMinBranches; branch = nodes[branch].next, ++count) {
    if (branch == kNone || !suits(nodes[branch], nodes[first])) return kNone;
  }
  TrieWriter writer(draft);
  const u32 last = writer.gather(literals, first, flags);
  if (last != kNone) writer.write(flags, exits);
  return last;
}

}  // namespace unirex::detail
