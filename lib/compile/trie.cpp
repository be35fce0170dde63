// Different atoms of literals with one level and way of comparing never match the same element
// (LiteralCompiler::emit_key sees to that), so such literals can change places freely. The
// exception is a literal that is a prefix of others: it keeps its place among them, since that
// place is its priority.
#include "compile/trie.hpp"

#include "base/sort.hpp"

namespace unirex::detail {
namespace {

using syntax::Kind;
using syntax::Node;

// Bounds on the work of compiling and of one step, which change no answer.
constexpr u32 kMinBranches = 4;
constexpr u32 kMaxSplitsInLiteral = 4;  // under full folding; each may double its words
constexpr u32 kMaxChain = 8;            // of atoms beyond ASCII, which guards cannot tell apart

constexpr u32 kFirstClassRank = 1U << 31U;

u32 rank(const Instruction& atom) {
  return (atom.op == Op::set ? kFirstClassRank : 0) | atom.operand();
}

}  // namespace

TrieWriter::TrieWriter(Draft& draft, u8 flags)
    : draft_(draft),
      flags_(flags),
      atoms_(draft.allocator),
      words_(draft.allocator),
      forks_(draft.allocator),
      tails_(draft.allocator) {}

TrieWriter::Opening TrieWriter::opening_of(u32 branch) const {
  const Vector<Node>& nodes = draft_.tree.nodes;
  Opening opening{kNone, branch};
  if (nodes[branch].kind == Kind::sequence && (flags_ & Instruction::kBackward) == 0) {
    opening.literal = nodes[branch].child;
    if (opening.literal != kNone && nodes[opening.literal].kind == Kind::assertion) {
      opening = {opening.literal, nodes[opening.literal].next};
    }
  }
  const bool literal = opening.literal != kNone && nodes[opening.literal].kind == Kind::literal;
  return literal ? opening : Opening{kNone, kNone};
}

bool TrieWriter::suits(u32 branch) const {
  const auto alike = [this](u32 one, u32 other) {
    if (one == kNone || other == kNone) return one == other;
    const Node& a = draft_.tree.nodes[one];
    const Node& b = draft_.tree.nodes[other];
    return a.level == b.level && a.fold == b.fold && a.flags == b.flags &&
           (a.kind == Kind::literal || a.a == b.a);
  };
  if (branch == kNone) return false;
  const Opening opening = opening_of(branch);
  return opening.literal != kNone && alike(opening.literal, model_.literal) &&
         alike(opening.assertion, model_.assertion);
}

const Node* TrieWriter::assertion() const {
  return model_.assertion != kNone ? &draft_.tree.nodes[model_.assertion] : nullptr;
}

// One word for each path through the code of a literal. Paths exclude each other.
bool TrieWriter::add_words(Slice<Instruction> code, u32 address, u32 tail) {
  u32 splits = 0;
  for (const Instruction& at : code) splits += at.op == Op::split ? 1 : 0;
  if (splits > kMaxSplitsInLiteral) return false;
  if (splits == 0) {
    const u32 begin = atoms_.count();
    return draft_.check(atoms_.append(code) && words_.push({begin, atoms_.count(), tail, 0}));
  }
  for (u32 choices = 0; choices < 1U << splits; ++choices) {
    const u32 begin = atoms_.count();
    if (!draft_.check(atoms_.reserve_more(code.size()))) return false;
    u32 unused = choices;
    for (u32 pc = 0; pc < code.size();) {
      const Instruction& at = code[pc++];
      if (is_atom(at.op)) draft_.check(atoms_.push(at));
      if (at.op == Op::jump || (at.op == Op::split && (unused & 1U) != 0))
        pc = at.target() - address;
      if (at.op == Op::split) unused >>= 1U;
    }
    if (unused != 0) {
      atoms_.truncate(begin);  // the same path as with fewer choices
    } else if (!draft_.check(words_.push({begin, atoms_.count(), tail, 0}))) {
      return false;
    }
  }
  return true;
}

// Compiles each literal at the end of the code and moves its atoms out again.
bool TrieWriter::gather(LiteralCompiler& literals, u32 first) {
  const Vector<Node>& nodes = draft_.tree.nodes;
  model_ = opening_of(first);
  for (u32 branch = first, count = 0; count < kMinBranches; branch = nodes[branch].next, ++count) {
    if (!suits(branch)) return false;
  }
  const u32 start = draft_.here();
  // The atoms wait here, so they are held to the size limit as if they were written.
  for (rest_ = first; suits(rest_) && atoms_.bytes_used() < draft_.room / 2;) {
    const u32 literal = opening_of(rest_).literal;
    const bool has_tail = literal != rest_ && nodes[literal].next != kNone;
    literals.emit(nodes[literal], flags_);
    if (draft_.failed()) return false;
    const Slice<Instruction> code = draft_.code.slice(start, draft_.here() - start);
    const bool taken = add_words(code, start, has_tail ? rest_ : kNone);
    draft_.room += code.size() * sizeof(Instruction);
    draft_.code.truncate(start);
    if (!taken || (has_tail && !draft_.check(tails_.push(rest_)))) break;
    rest_ = nodes[rest_].next;
  }
  return rest_ != first && !draft_.failed();
}

// Sorts the words up to the next that is done.
void TrieWriter::sort_front(Fork& fork) {
  UNIREX_ASSERT(!words_[fork.first].done());
  if (fork.sorted > fork.first) return;
  for (fork.sorted = fork.first; fork.sorted < fork.last && !words_[fork.sorted].done();
       ++fork.sorted) {
    words_[fork.sorted].rank = rank(atom_of(fork.sorted));
  }
  // Ties keep the order of the branches, which is their priority.
  sort(words_.begin() + fork.first, words_.begin() + fork.sorted, [](const Word& a, const Word& b) {
    return (u64{a.rank} << 32U | a.next) < (u64{b.rank} << 32U | b.next);
  });
}

u32 TrieWriter::end_of_group(u32 word, u32 limit) const {
  u32 end = word + 1;
  while (end < limit && words_[end].rank == words_[word].rank) ++end;
  return end;
}

// Leaves the words from `word` on for later. Returns the split, or kNone if there are none.
u32 TrieWriter::split_at(Fork& fork, u32 word, u8 flags) {
  if (word == fork.last) return kNone;
  const u32 split = draft_.emit(Op::split, kNone, kNone, flags_ | flags);
  draft_.check(forks_.push({word, fork.last, fork.sorted, split}));
  fork.last = word;
  fork.sorted = min(fork.sorted, word);
  return split;
}

// A node with many atoms beyond ASCII is split in the middle, so that it can be searched by halves.
bool TrieWriter::halve(Fork& fork) {
  if (fork.sorted - fork.first <= kMaxChain || (flags_ & Instruction::kBackward) != 0) return false;
  const auto first_from = [&](u32 wanted) {
    const Word* found = partition_point(words_.slice(fork.first, fork.sorted - fork.first),
                                        [&](const Word& word) { return word.rank < wanted; });
    return static_cast<u32>(found - words_.begin());
  };
  const u32 low = first_from(0x80);
  const u32 high = first_from(kFirstClassRank);
  u32 groups = 0;
  for (u32 word = low; word < high && groups <= kMaxChain; word = end_of_group(word, high))
    ++groups;
  if (groups <= kMaxChain) return false;

  split_at(fork, high);
  const u32 middle = max(first_from(words_[(low + high) / 2].rank), end_of_group(low, high));
  const u32 split = split_at(fork, middle, Instruction::kOrdered);
  if (draft_.failed()) return false;
  draft_.code[split].level = level();
  draft_.code[split].fold = draft_.tree.nodes[model_.literal].fold;
  return true;
}

void TrieWriter::write_atoms(const Word& word, u32 count) {
  if (draft_.charge(u64{count} * sizeof(Instruction))) {
    draft_.check(draft_.code.append(atoms_.slice(word.next, count)));
  }
}

u32 TrieWriter::list_tails() {
  Vector<Node>& nodes = draft_.tree.nodes;
  u32 list = rest_;
  while (!tails_.empty()) {
    const u32 tail = tails_.pop();
    const u32 child = nodes[opening_of(tail).literal].next;
    nodes[tail] = {.kind = Kind::sequence, .a = kNone, .b = 1, .child = child, .next = list};
    list = tail;
  }
  return list;
}

u32 TrieWriter::write(u32& exits) {
  const u32 list = list_tails();
  draft_.check(forks_.push({0, words_.count(), 0, kNone}));
  while (!forks_.empty() && !draft_.failed()) {
    Fork fork = forks_.pop();
    draft_.point_here(fork.split);
    while (fork.last - fork.first > 1 && !draft_.failed()) {
      if (words_[fork.first].done()) {
        split_at(fork, fork.first + 1);
        break;
      }
      sort_front(fork);
      if (halve(fork)) continue;
      split_at(fork, end_of_group(fork.first, fork.sorted));
      write_atoms(words_[fork.first], 1);
      for (u32 i = fork.first; i < fork.last; ++i) ++words_[i].next;
      fork.sorted = 0;
    }
    const Word& word = words_[fork.first];
    write_atoms(word, word.end - word.next);
    u32& chain = word.tail != kNone ? draft_.tree.nodes[word.tail].a : exits;
    chain = draft_.emit(Op::jump, chain, 0, flags_);
  }
  return list;
}

}  // namespace unirex::detail
