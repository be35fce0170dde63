// Conditional groups. (?(test)yes|no) becomes a choice of the test and `yes`, or the opposite test
// and `no`, so that no engine needs a third kind of branch.
#include "syntax/pcre/parser.hpp"

namespace unirex::detail::syntax {
namespace {

constexpr u32 kVersion = 1045;  // what (?(VERSION...) compares with
constexpr char kBadCondition[] = "this is not a condition";

}  // namespace

// After (?(.
void PcreParser::parse_conditional() {
  open_group(Kind::sequence);
  if (in.take("DEFINE)")) return push_frame({.role = Frame::define});
  Frame frame{.role = Frame::conditional};
  if (in.peek() != '?' && in.peek() != '*') {
    if (!take_version(frame)) take_group_test(frame);
    return push_frame(frame);
  }
  push_frame(frame);
  --in.at;
  skip_ignored();
  if (out.failed() || (in.take('(') && take_look(Frame::test))) return;
  if (in.take("?C")) return refuse("callouts are not supported");
  out.fail(ErrorCode::bad_group, kBadCondition);
}

bool PcreParser::take_version(Frame& frame) {
  const bool at_least = in.take("VERSION>=");
  if (!at_least && !in.take("VERSION=")) return false;
  const u32 major_part = in.take_number(10, 1, 4);
  u32 hundredths = 0;
  if (in.take('.')) {
    const u32 scale = is_digit(in.peek(1)) ? 1 : 10;
    hundredths = in.take_number(10, 1, 2);
    if (hundredths != kNone) hundredths *= scale;
  }
  if (major_part == kNone || hundredths == kNone || !in.take(')')) {
    out.fail(ErrorCode::bad_group, kBadCondition);
    return true;
  }
  const u32 version = major_part * 100 + hundredths;
  const bool holds = at_least ? kVersion >= version : kVersion == version;
  const u32 always = out.parent(Kind::empty, kNone);
  const u32 never = out.classes.finish();
  frame.holds = holds ? always : never;
  frame.fails = holds ? never : always;
  return true;
}

// Reads a test of a group or of the innermost call, with its closing parenthesis.
void PcreParser::take_group_test(Frame& frame) {
  Condition condition = Condition::group_set;
  Target target;
  if (in.take("R&")) {
    condition = Condition::in_call;
    target = named_target(')');
  } else if (in.take('<') || in.take('\'')) {
    target = named_target(in.at[-1] == '<' ? '>' : '\'');
    if (!in.take(')')) out.fail(ErrorCode::bad_group, kBadCondition);
  } else {
    Reader ahead = in;
    target = take_target(')');
    if (ahead.take('R')) {
      const u32 called = ahead.take_number(10, 0);
      if (ahead.take(')')) target.number = called;
    }
  }
  Node test{.kind = Kind::condition,
            .level = out.flags.level,
            .a = add_target(target),
            .condition = condition};
  frame.holds = out.add(test);
  test.flags = Node::kNegated;
  frame.fails = out.add(test);
}

// A look is the test of the conditional around it. Its opposite is a copy with the other sign. Of
// the two, the positive one keeps its captures, as PCRE2 does whichever sign was written.
void PcreParser::end_test(const Frame& test, u32 look) {
  const u32 shift = out.tree.nodes.count() - test.first_node;
  for (u32 i = test.first_node; i <= look && !out.failed(); ++i) {
    Node copy = out.tree.nodes[i];
    if (copy.child != kNone) copy.child += shift;
    if (copy.next != kNone) copy.next += shift;
    if (i == look) copy.flags ^= Node::kNegated;
    out.add(copy);
  }
  frames_.back().holds = look;
  frames_.back().fails = look + shift;
}

u32 PcreParser::end_conditional(const Frame& frame, u32 last_branch) {
  const u32 yes = out.pair(Kind::sequence, frame.holds, frame.has_bar ? frame.yes : last_branch);
  const u32 no = frame.has_bar ? out.pair(Kind::sequence, frame.fails, last_branch) : frame.fails;
  return out.pair(Kind::choice, yes, no);
}

}  // namespace unirex::detail::syntax
