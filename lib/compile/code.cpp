// The walk keeps its own stack. Each node writes some code on entry, between its children and on
// leaving; a counted repeat writes its child once and then copies that code.
#include "compile/code.hpp"

#include "compile/classes.hpp"
#include "compile/literals.hpp"
#include "compile/trie.hpp"
#include "config.hpp"

namespace unirex::detail {
namespace {

using syntax::Kind;
using syntax::Node;

static_assert(Node::kNegated == +Instruction::kNegated &&
              Node::kReluctant == +Instruction::kReluctant &&
              Node::kUnixNewlines == +Instruction::kUnixNewlines &&
              Node::kLooseStart == +Instruction::kLooseStart);

constexpr u32 kMaxBytes = 0xFF;
constexpr u32 kMaxCode = 0xFFFFFF;

// Without a bound, the last iteration that is needed loops.
u32 copies_of(const Node& repeat) { return repeat.b == kNone ? max<u32>(repeat.a, 1) : repeat.b; }

// Whether a match may pass the node's children more or less often than once.
bool branches(const Node& node) {
  return kUsesHints &&
         (node.kind == Kind::choice || node.kind == Kind::repeat || node.kind == Kind::look);
}

Op op_of(syntax::Condition condition) {
  return static_cast<Op>(static_cast<u32>(Op::if_group_set) + static_cast<u32>(condition));
}

class CodeWriter {
 public:
  explicit CodeWriter(Draft& draft)
      : draft_(draft),
        nodes_(draft.tree.nodes),
        classes_(draft),
        literals_(draft, classes_),
        least_(draft.allocator),
        frames_(draft.allocator) {}

  void write();

 private:
  // A node whose children are being written.
  struct Frame {
    u32 node;
    u32 next;    // the child to write next
    u32 open;    // an instruction that waits for the end of the current child, or a capture's save
    u32 exits;   // the chain that waits for the end of the node
    u32 mark;    // repeat: where its child's code starts; choice: 1 if a branch has just ended;
                 // atomic: its opening; otherwise unsafe_atoms_ on entry
    u8 context;  // outside the node
  };

  // What a node needs at the least. The bytes of a match are 0 only if it can be empty.
  struct Least {
    u32 bytes : 8;
    u32 code : 24;
  };

  bool measure();
  Least least_of(const Node& node) const;
  u32 emit(Op op, u32 a = 0, u32 b = 0, u8 flags = 0) {
    return draft_.emit(op, a, b, flags | context_);
  }
  void emit_leaf(Op op, const Node& node, u32 a, u32 b = 0);
  void enter(u32 index);
  u32 next_branch(Frame& frame);
  void leave(Frame& frame);
  void reverse_children(Node& node);
  u32 emit_run(const Node& repeat);
  bool checks_iteration(const Node& repeat, u32 iteration) const;
  void open_iteration(Frame& frame, u32 iteration);
  void copy_code(u32 first, u32 count);
  void finish_repeat(Frame& frame);
  void finish_atomic(u32 opening);
  void close_capture(const Node& capture, u32 opening);

  Draft& draft_;
  Vector<Node>& nodes_;
  ClassCompiler classes_;
  LiteralCompiler literals_;
  Vector<Least> least_;  // for each node
  Vector<Frame> frames_;
  u8 context_ = 0;  // kBackward and kInLook
  u32 loop_depth_ = 0;
  u32 branching_depth_ = 0;     // of the choices, repeats and looks around the node
  bool has_reference_ = false;  // so far
  u32 atomic_depth_ = 0;
  u32 unsafe_atoms_ = 0;  // how many so far can consume what is not UTF-8
};

CodeWriter::Least CodeWriter::least_of(const Node& node) const {
  const bool choice = node.kind == Kind::choice;
  u64 bytes = choice ? kMaxBytes : 0;
  u64 code = 0;
  for (u32 child = node.child; child != kNone; child = nodes_[child].next) {
    bytes = choice ? min<u64>(bytes, least_[child].bytes) : bytes + least_[child].bytes;
    code += least_[child].code;
  }
  if (node.kind == Kind::repeat) {
    bytes *= node.a;
    if (code != 0) code = code * copies_of(node) + (node.b != kNone ? node.b - node.a : 1);
  } else if (node.kind == Kind::literal) {
    bytes = node.fold == Fold::none && node.level != Level::grapheme ? node.b : 1;
    code = 1;
  } else if (node.kind == Kind::set || node.kind == Kind::stray_byte) {
    bytes = code = 1;
  } else if (node.kind == Kind::look || node.kind == Kind::capture) {
    if (node.kind == Kind::look) bytes = 0;
    code += 2;
  }
  if (!config::kOptimizeForSpeed) code = 0;
  return {static_cast<u32>(min<u64>(bytes, kMaxBytes)) & kMaxBytes,
          static_cast<u32>(min<u64>(code, kMaxCode)) & kMaxCode};
}

// A build for speed refuses most patterns that are far too large here, before it writes any code.
bool CodeWriter::measure() {
  if (!draft_.check(least_.resize(nodes_.size()))) return false;
  for (size_t node = 0; node < nodes_.size(); ++node) least_[node] = least_of(nodes_[node]);
  const Least all = least_[draft_.tree.root];
  draft_.header.min_length = all.bytes;
  if constexpr (!config::kOptimizeForSpeed) return true;
  return draft_.fits(u64{all.code} * sizeof(Instruction)) &&
         draft_.check(draft_.code.reserve_more(all.code + all.code / 8));
}

void CodeWriter::emit_leaf(Op op, const Node& node, u32 a, u32 b) {
  const u32 leaf = emit(op, a, b, node.flags);
  if (draft_.failed()) return;
  draft_.code[leaf].level = node.level;
  draft_.code[leaf].fold = node.fold;
}

void CodeWriter::reverse_children(Node& node) {
  u32 reversed = kNone;
  while (node.child != kNone) {
    const u32 child = node.child;
    node.child = nodes_[child].next;
    nodes_[child].next = reversed;
    reversed = child;
  }
  node.child = reversed;
}

// The hint before a repeat of one class or one ASCII character, or kNone.
u32 CodeWriter::emit_run(const Node& repeat) {
  const Node& child = nodes_[repeat.child];
  if (repeat.b < 2 || (context_ & Instruction::kBackward) != 0) return kNone;
  u32 set = kNone;
  if (child.kind == Kind::literal) set = literals_.as_class(child);
  if (child.kind == Kind::set && child.flags == 0) set = classes_.compile(child.a, child.level);
  if (set == kNone) return kNone;
  Run run{{}, set, repeat.a, repeat.b, 0, kNone};
  if (!draft_.charge(sizeof run)) return kNone;
  run.plain = draft_.classes[run.set].bytes;
  if (child.level == Level::grapheme) run.plain.remove('\r');
  if (!draft_.check(draft_.runs.push(run))) return kNone;
  emit(Op::run, draft_.runs.count() - 1, 0, repeat.flags);
  return draft_.runs.count() - 1;
}

// An empty iteration ends the loop once the minimum is met, so from then on it must be noticed.
bool CodeWriter::checks_iteration(const Node& repeat, u32 iteration) const {
  return least_[repeat.child].bytes == 0 && !repeat.counts_empty && iteration >= repeat.a &&
         iteration < repeat.b;
}

void CodeWriter::open_iteration(Frame& frame, u32 iteration) {
  const Node& node = nodes_[frame.node];
  if (iteration > node.a) frame.exits = emit(Op::split, frame.exits, kNone, node.flags);
  if (checks_iteration(node, iteration)) emit(Op::loop_enter);
}

void CodeWriter::copy_code(u32 first, u32 count) {
  const u32 shift = draft_.here() - first;
  if (!draft_.check(draft_.code.append(draft_.code.slice(first, count)))) return;
  for (u32 pc = first + shift; pc != draft_.here(); ++pc) {
    Instruction& copy = draft_.code[pc];
    if (has_target(copy.op)) copy.a += shift;
    if constexpr (kUsesHints) {
      if (copy.op != Op::run) continue;
      Run run = draft_.runs[copy.a];
      run.exit += shift;
      copy.a = draft_.runs.count();
      if (!draft_.charge(sizeof run) || !draft_.check(draft_.runs.push(run))) return;
    }
  }
}

// The first iteration is written; this adds the others.
void CodeWriter::finish_repeat(Frame& frame) {
  const Node& node = nodes_[frame.node];
  const u32 size = draft_.here() - frame.mark;
  const u32 copies = copies_of(node);
  if (!draft_.charge(u64{size} * (copies - 1) * sizeof(Instruction))) return;
  u32 top = frame.mark;
  for (u32 iteration = 1; size != 0 && !draft_.failed(); ++iteration) {
    const bool checked = checks_iteration(node, iteration);
    if (checked) frame.exits = emit(Op::loop_check, frame.exits);
    if (iteration == copies) {
      const u8 prefer_top = node.flags ^ Instruction::kReluctant;
      if (node.b == kNone) emit(Op::split, top - (checked ? 1 : 0), kNone, prefer_top);
      break;
    }
    open_iteration(frame, iteration + 1);
    top = draft_.here();
    copy_code(frame.mark, size);
  }
  if (size == 0 && checks_iteration(node, 1)) frame.exits = emit(Op::loop_check, frame.exits);
  if (checks_iteration(node, max<u32>(node.a, 1))) --loop_depth_;
  if (frame.open != kNone) draft_.runs[frame.open].exit = draft_.here();
  frame.open = kNone;
}

// A group with no split or call can match in only one way, so it need not be atomic.
void CodeWriter::finish_atomic(u32 opening) {
  --atomic_depth_;
  if (draft_.failed()) return;
  for (u32 pc = opening; pc < draft_.here(); ++pc) {
    if (draft_.code[pc].op != Op::split && draft_.code[pc].op != Op::call) continue;
    emit(Op::atomic_end, 0, atomic_depth_);
    return;
  }
  draft_.code[opening].op = Op::jump;
  draft_.code[opening].a = opening + 1;
}

void CodeWriter::enter(u32 index) {
  Node& node = nodes_[index];
  const bool backward = (context_ & Instruction::kBackward) != 0;
  Program& header = draft_.header;
  Frame frame{index, kNone, kNone, kNone, unsafe_atoms_, context_};
  if (node.kind == Kind::stray_byte ||
      (node.level == Level::byte && node.kind != Kind::assertion)) {
    ++unsafe_atoms_;
  }
  switch (node.kind) {
    case Kind::empty: return;
    case Kind::literal: literals_.emit(node, context_); return;
    case Kind::stray_byte: return emit_leaf(Op::value, node, utf8::kStray + node.a);
    case Kind::set: return emit_leaf(Op::set, node, classes_.compile(node.a, node.level));
    case Kind::assertion: return emit_leaf(Op::assertion, node, node.a);
    case Kind::reference:
      has_reference_ = true;
      return emit_leaf(Op::reference, node, node.a, node.b);
    case Kind::accept: header.flags |= Program::kLongest; return emit_leaf(Op::match, node, node.a);
    case Kind::keep: return emit_leaf(Op::save, node, kKeepSlot, 1);
    case Kind::skip:
      // In PCRE2 a verb reaches no further than the call that it runs in.
      if (draft_.tree.subroutines != nullptr) emit(Op::fail_call);
      return emit_leaf(Op::match, node, kSkipRule);
    case Kind::call: return emit_leaf(Op::call, node, kNone, node.a);
    case Kind::condition: return emit_leaf(op_of(node.condition), node, node.a, node.b);
    case Kind::choice: frame.mark = 0; break;
    case Kind::sequence:
      if (backward) reverse_children(node);
      break;
    case Kind::repeat:
      if (node.b == 0) {  // only a call can get here
        if (draft_.tree.subroutines == nullptr) return;
        frame.exits = emit(Op::jump, kNone);
        break;
      }
      if (checks_iteration(node, max<u32>(node.a, 1))) ++loop_depth_;
      header.loop_depth = max(header.loop_depth, loop_depth_);
      if constexpr (kUsesHints) frame.open = emit_run(node);
      open_iteration(frame, 1);
      frame.mark = draft_.here();
      break;
    case Kind::capture: frame.open = emit(Op::save, 2 * node.a + (backward ? 1 : 0)); break;
    case Kind::atomic:
      frame.mark = emit(Op::atomic, 0, atomic_depth_);
      header.atomic_depth = max(header.atomic_depth, ++atomic_depth_);
      break;
    case Kind::look:
      frame.exits = emit(Op::look, kNone, 0, node.flags & Node::kNegated);
      context_ = Instruction::kInLook;
      if ((node.flags & Node::kBehind) != 0) context_ |= Instruction::kBackward;
      break;
  }
  if (branches(node)) ++branching_depth_;
  frame.next = node.child;
  draft_.check(frames_.push(frame));
}

// Ends the branch of a choice that was just written and opens the next. Returns that branch, or
// kNone if it has gone into a trie.
u32 CodeWriter::next_branch(Frame& frame) {
  if (std::exchange(frame.mark, 1) != 0) frame.exits = emit(Op::jump, frame.exits);
  const u32 branch = frame.next;
  frame.next = nodes_[branch].next;
  const auto open = [&](u32 rest) {
    draft_.point_here(frame.open);
    frame.open = rest == kNone ? kNone : emit(Op::split, kNone, kNone);
  };
  if constexpr (config::kOptimizeForSpeed) {
    if (TrieWriter::is_tail(nodes_[branch])) {
      draft_.point_here(nodes_[branch].a);
      return branch;
    }
    if (TrieWriter trie(draft_, context_); trie.gather(literals_, branch)) {
      open(trie.rest());
      if (const Node* shared = trie.assertion()) emit_leaf(Op::assertion, *shared, shared->a);
      if (trie.level() == Level::byte) ++unsafe_atoms_;
      frame.next = trie.write(frame.exits);
      frame.mark = 0;
      return kNone;
    }
  }
  open(frame.next);
  return branch;
}

void CodeWriter::close_capture(const Node& capture, u32 opening) {
  const u32 closing =
      emit(Op::save, 2 * capture.a + ((context_ & Instruction::kBackward) != 0 ? 0 : 1), 1);
  if (kUsesHints && branching_depth_ == 0 && !has_reference_ &&
      draft_.tree.subroutines == nullptr && !draft_.failed()) {
    draft_.code[opening].flags |= Instruction::kAlwaysSaved;
    draft_.code[closing].flags |= Instruction::kAlwaysSaved;
  }
}

void CodeWriter::leave(Frame& frame) {
  const Node& node = nodes_[frame.node];
  if (branches(node)) --branching_depth_;
  switch (node.kind) {
    case Kind::repeat:
      if (node.b != 0) finish_repeat(frame);
      break;
    case Kind::capture:
      close_capture(node, frame.open);
      if (unsafe_atoms_ != frame.mark) draft_.groups[node.a].is_utf8 = 0;
      break;
    case Kind::atomic: finish_atomic(frame.mark); break;
    case Kind::look:
      emit(Op::look_end);
      context_ = frame.context;
      unsafe_atoms_ = frame.mark;  // what a look consumes is not part of any group around it
      break;
    default: break;
  }
  draft_.point_here(frame.exits);
}

void CodeWriter::write() {
  if (!measure()) return;
  enter(draft_.tree.root);
  while (!frames_.empty() && !draft_.failed()) {
    Frame& frame = frames_.back();
    u32 child = frame.next;
    if (child == kNone) {
      leave(frame);
      frames_.pop();
      continue;
    }
    if (nodes_[frame.node].kind == Kind::choice) {
      child = next_branch(frame);
    } else {
      frame.next = nodes_[child].next;
    }
    if (child != kNone) enter(child);
  }
  if (unsafe_atoms_ != 0) draft_.groups[0].is_utf8 = 0;
  if (!draft_.header.has(Program::kLongest)) emit(Op::match);
}

}  // namespace

void write_code(Draft& draft) { CodeWriter(draft).write(); }

}  // namespace unirex::detail
