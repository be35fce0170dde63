// Three passes: what each node holds, the lengths of the branches in question, and a new tree.
#include "syntax/pcre/lookbehind.hpp"

#include "base/utf8.hpp"

namespace unirex::detail::syntax {
namespace {

// PCRE2's limits on a branch of one length, and on one of several.
constexpr u32 kLongestFixed = 65535;
constexpr u32 kLongestVariable = 255;

// How many elements a node consumes.
struct Extent {
  u32 least = 0;
  u32 most = kNone;

  static Extent of(u64 fewest, u64 longest) {
    if (longest > kLongestFixed) return {};
    return {static_cast<u32>(fewest), static_cast<u32>(longest)};
  }
};

class LookbehindTurner {
 public:
  LookbehindTurner(Composer& out, u32 first, bool has_branch_reset)
      : out_(out), first_(first), has_branch_reset_(has_branch_reset) {}

  u32 run(u32 root);

 private:
  // What a node or one of its descendants is.
  enum Holds : u8 {
    kCapture = 1,
    kRepeatedCapture = 2,
    kReadsCapture = 4,
    kAtomic = 8,
    kCallOrCalled = 16,  // these only run forwards, and a call may not end if it comes too early
  };
  enum class Progress : u8 { unseen, open, measured };
  struct Entry {
    Node node;
    Extent extent;
    u32 moved_to;
    u8 holds;
    Progress progress;
    bool turns;
  };
  struct Group {
    u32 node;  // its first capture node
    bool is_called;
  };

  Entry& entry(u32 node) { return entries_[node - first_]; }
  void find_groups();
  void find_holds(Entry& at);
  void choose_branches(const Node& look);
  void choose(u32 branch, bool negated);
  u32 first_operand(const Node& node) const;
  u32 next_operand(const Node& node, u32 operand);
  void measure(u32 node);
  Extent extent_of(const Node& node);
  Extent literal_extent(const Node& node) const;
  void move(Entry& at);
  u32 turn(u32 branch, Extent extent);

  Composer& out_;
  u32 first_;
  bool has_branch_reset_;
  Vector<Entry> entries_{out_.tree.nodes.allocator()};
  Vector<Group> groups_{out_.tree.nodes.allocator()};
  Vector<u32> pending_{out_.tree.nodes.allocator()};
};

u32 LookbehindTurner::run(u32 root) {
  Vector<Node>& nodes = out_.tree.nodes;
  if (!out_.check(entries_.resize(nodes.size() - first_) &&
                  groups_.resize(out_.groups.count() + 1))) {
    return kNone;
  }
  for (u32 i = first_; i < nodes.count(); ++i) entry(i).node = nodes[i];
  find_groups();
  bool turns = false;
  for (u32 i = first_; i < nodes.count(); ++i) {
    find_holds(entry(i));
    if (nodes[i].kind != Kind::look || (nodes[i].flags & Node::kBehind) == 0) continue;
    choose_branches(nodes[i]);
    nodes[i].a = entry(i).node.a = 0;
  }
  for (const Entry& at : entries_) turns = turns || at.turns;
  if (!turns) return root;

  nodes.truncate(first_);
  for (Entry& at : entries_) move(at);
  return entry(root).moved_to;
}

void LookbehindTurner::find_groups() {
  for (u32 i = entries_.count(); i-- != 0;) {
    const Node& node = entries_[i].node;
    if (node.kind == Kind::capture) groups_[node.a].node = first_ + i;
    if (node.kind == Kind::call) groups_[node.a].is_called = true;
  }
}

void LookbehindTurner::find_holds(Entry& at) {
  const Node& node = at.node;
  u32 holds = 0;
  for (u32 child = node.child; child != kNone; child = entry(child).node.next) {
    holds |= entry(child).holds;
  }
  switch (node.kind) {
    case Kind::capture:
      holds |= groups_[node.a].is_called ? kCapture | kCallOrCalled : kCapture;
      break;
    case Kind::repeat:
      if (node.b > 1 && (holds & kCapture) != 0) holds |= kRepeatedCapture;
      break;
    case Kind::reference:
    case Kind::condition: holds |= kReadsCapture; break;
    case Kind::atomic: holds |= kAtomic; break;
    case Kind::call: holds |= kCallOrCalled | kReadsCapture; break;
    case Kind::look: holds &= ~u32{kAtomic}; break;  // it has its own direction
    default: break;
  }
  at.holds = static_cast<u8>(holds);
}

void LookbehindTurner::choose_branches(const Node& look) {
  const bool negated = (look.flags & Node::kNegated) != 0;
  if (look.a == 0) return choose(look.child, negated);
  for (u32 at = entry(look.child).node.child; at != kNone; at = entry(at).node.next) {
    choose(at, negated);
  }
}

void LookbehindTurner::choose(u32 branch, bool negated) {
  Entry& at = entry(branch);
  const auto has = [&at](Holds what) { return (at.holds & what) != 0; };
  if (!has(kCapture) && !has(kAtomic) && !has(kCallOrCalled)) return;
  measure(branch);
  const bool reads_own_capture = has(kCapture) && has(kReadsCapture);
  if (has(kCallOrCalled)) {
    at.turns = true;
  } else if (at.extent.least == at.extent.most) {
    // Each part then has one place, whichever way the branch is read.
    at.turns = reads_own_capture || (has(kRepeatedCapture) && !negated);
  } else if (at.extent.most <= kLongestVariable) {
    at.turns = reads_own_capture || has(kAtomic) || !negated;
  }
}

// The operands of a node are those that its extent depends on.
u32 LookbehindTurner::first_operand(const Node& node) const {
  switch (node.kind) {
    case Kind::look: return kNone;
    case Kind::repeat: return node.b == 0 ? kNone : node.child;
    case Kind::call: return node.a == 0 ? kNone : groups_[node.a].node;
    case Kind::reference:
      return node.b != 1 || has_branch_reset_ || node.fold == Fold::full
                 ? kNone
                 : groups_[out_.tree.references[node.a]].node;
    default: return node.child;
  }
}

u32 LookbehindTurner::next_operand(const Node& node, u32 operand) {
  return node.child == kNone ? kNone : entry(operand).node.next;
}

// An operand that is still open when its user is measured lies on a cycle, and has no bound.
void LookbehindTurner::measure(u32 node) {
  out_.push(pending_, node);
  while (!pending_.empty() && !out_.failed()) {
    Entry& at = entry(pending_.back());
    if (at.progress != Progress::unseen) {
      if (at.progress == Progress::open) at.extent = extent_of(at.node);
      at.progress = Progress::measured;
      pending_.pop();
      continue;
    }
    at.progress = Progress::open;
    at.extent = {};
    for (u32 i = first_operand(at.node); i != kNone; i = next_operand(at.node, i)) {
      if (entry(i).progress == Progress::unseen) out_.push(pending_, i);
    }
  }
}

Extent LookbehindTurner::extent_of(const Node& node) {
  const bool is_atom = node.kind == Kind::literal || node.kind == Kind::set;
  if (is_atom && node.level != out_.flags.level) return {};  // \X or \C
  if (node.kind == Kind::literal) return literal_extent(node);
  if (node.kind == Kind::set) return {1, 1};
  const u32 first = first_operand(node);
  if (first == kNone) {
    return node.kind == Kind::call || node.kind == Kind::reference ? Extent{} : Extent{0, 0};
  }
  u64 least = entry(first).extent.least;
  u64 most = entry(first).extent.most;
  if (node.kind == Kind::repeat) return Extent::of(least * node.a, most * node.b);
  for (u32 i = next_operand(node, first); i != kNone; i = next_operand(node, i)) {
    const Extent other = entry(i).extent;
    least = node.kind == Kind::choice ? min<u64>(least, other.least) : least + other.least;
    most = node.kind == Kind::choice ? max<u64>(most, other.most) : most + other.most;
  }
  return Extent::of(least, most);
}

Extent LookbehindTurner::literal_extent(const Node& node) const {
  u64 count = 0;
  for (const u8 byte : out_.tree.bytes({node.a, node.b})) {
    if (node.level == Level::byte || !utf8::is_continuation(byte)) ++count;
  }
  if (node.fold == Fold::full) return Extent::of(1, 3 * count);
  return Extent::of(node.level == Level::grapheme ? 1 : count, count);
}

void LookbehindTurner::move(Entry& at) {
  if (out_.failed()) return;
  NodeList children;
  for (u32 child = at.node.child; child != kNone; child = entry(child).node.next) {
    out_.link(children, entry(child).moved_to);
  }
  Node node = at.node;
  node.child = children.first;
  node.next = kNone;
  // It was counted against the size limit when it was first made.
  if (!out_.push(out_.tree.nodes, node)) return;
  at.moved_to = out_.tree.nodes.count() - 1;
  if (at.turns) at.moved_to = turn(at.moved_to, at.extent);
}

// The sequence is read from its end, so the step back comes first.
u32 LookbehindTurner::turn(u32 branch, Extent extent) {
  if (extent.least != extent.most) {
    const u32 origin = out_.add({.kind = Kind::condition,
                                 .level = out_.flags.level,
                                 .condition = Condition::lookbehind_origin});
    out_.tree.subroutines = &unirex_subroutines;
    branch = out_.pair(Kind::sequence, branch, origin);
  }
  const u32 ahead = out_.parent(Kind::look, branch);
  const u32 back = out_.repeat(out_.classes.any(out_.flags.level), {extent.least, extent.most});
  return out_.pair(Kind::sequence, ahead, back);
}

}  // namespace

u32 turn_lookbehinds(Composer& out, u32 first, u32 root, bool has_branch_reset) {
  return out.failed() ? kNone : LookbehindTurner(out, first, has_branch_reset).run(root);
}

}  // namespace unirex::detail::syntax
