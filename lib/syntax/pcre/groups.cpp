// What begins with a parenthesis, but for conditionals: groups, looks, calls, verbs and flags.
#include "syntax/pcre/parser.hpp"

namespace unirex::detail::syntax {
namespace {

struct LookName {
  char opener[22];
  u8 flags;
};

constexpr u8 kNegatedBehind = Node::kNegated | Node::kBehind;
constexpr LookName kSymbolicLooks[] = {
    {"?=", 0}, {"?!", Node::kNegated}, {"?<=", Node::kBehind}, {"?<!", kNegatedBehind}};
constexpr LookName kSpeltLooks[] = {
    {"*pla:", 0},
    {"*positive_lookahead:", 0},
    {"*nla:", Node::kNegated},
    {"*negative_lookahead:", Node::kNegated},
    {"*plb:", Node::kBehind},
    {"*positive_lookbehind:", Node::kBehind},
    {"*nlb:", kNegatedBehind},
    {"*negative_lookbehind:", kNegatedBehind},
};

constexpr u32 kBothExtended = Flags::kExtended | Flags::kExtendedClasses;
constexpr u32 kAllPosix = Flags::kAsciiPosix | Flags::kAsciiPosixDigits;
constexpr u32 kUnsetByCaret = Flags::kIgnoreCase | Flags::kMultiline | Flags::kNamedOnly |
                              Flags::kRestrictedCase | Flags::kDotAll | kBothExtended;

}  // namespace

void PcreParser::parse_group() {
  if (in.peek() == '*') return parse_verb();
  if (in.peek() != '?') {
    return out.flags.has(Flags::kNamedOnly) ? open_group(Kind::sequence) : open_capture();
  }
  if (in.take("?:")) return open_group(Kind::sequence);
  if (take_look(Frame::look)) return;
  ++in.at;
  if (in.take('>')) return open_group(Kind::atomic);
  if (in.take('(')) return parse_conditional();
  if (in.take('|')) {
    has_branch_reset_ = true;
    open_group(Kind::sequence);
    return push_frame({.role = Frame::branch_reset, .first_group = last_group_});
  }
  if (in.take('*') || in.take("<*")) return refuse("non-atomic lookarounds are not supported");
  if (in.take('C')) return refuse("callouts are not supported");
  if (in.take('[')) return refuse("(?[...]) is not supported");
  if (in.take('<') || in.take("P<")) return parse_named_group('>');
  if (in.take('\'')) return parse_named_group('\'');
  if (in.take("P=")) return add_reference(named_target(')'));
  if (in.take('&') || in.take("P>")) return add_call(named_target(')'));
  if (const u32 number = in.take('R') ? 0 : take_group_number(); number != kNone) {
    if (in.take('(')) return refuse("a call that returns groups is not supported");
    if (!in.take(')')) out.fail(ErrorCode::bad_group, kUnclosedGroup);
    return add_call({.number = number});
  }
  parse_flags();
}

void PcreParser::parse_verb() {
  if (take_look(Frame::look)) return;
  if (in.take("*atomic:")) return open_group(Kind::atomic);
  if (in.take("*SKIP)")) return parse_skip();
  const u8* const name = ++in.at;
  while (is_letter(in.peek()) || in.peek() == '_') ++in.at;
  const std::string_view verb = to_view({name, in.at});
  if (verb.empty() && in.peek() != ':') {
    return fail_at(name - 1, ErrorCode::bad_repeat, kNothingToRepeat);
  }
  if (verb != "F"sv && verb != "FAIL"sv) {
    return refuse("this verb or setting is not supported here");
  }
  Bytes mark;
  if (!(in.take(':') ? in.take_until(')', mark) : in.take(')'))) {
    out.fail(ErrorCode::bad_group, kUnclosedGroup);
  }
  add_unrepeatable(out.classes.finish());
}

// Only at the end of a branch of the whole pattern does the pair mean no more than "pass over
// this".
void PcreParser::parse_skip() {
  const u8* const verb_end = in.at;
  skip_ignored();
  const bool fails = in.take("(*F)") || in.take("(*FAIL)") || in.take("(?!)");
  skip_ignored();
  if (fails && out.open_groups() == 0 && (in.done() || *in.at == '|')) {
    return add_unrepeatable(out.parent(Kind::skip, kNone));
  }
  in.at = verb_end;
  refuse("(*SKIP) is supported only as (*SKIP)(*FAIL) at the end of a top-level alternative");
}

void PcreParser::open_group(Kind kind) {
  if (kind == Kind::atomic) ++order_sensitive_;
  out.open(kind, 0, 0, token().offset);
}

void PcreParser::open_capture() {
  ++order_sensitive_;
  const u32 group = start_.groups + ++last_group_;
  if (group > out.groups.count()) out.groups.add();
  out.open(Kind::capture, group, 0, token().offset);
}

void PcreParser::parse_named_group(char close) {
  const u32 offset = in.offset();
  const Bytes name = take_name(close);
  open_capture();
  if (out.failed()) return;
  const u32 group = start_.groups + last_group_;
  const Piece earlier = out.tree.group_names[group - 1];
  if (earlier.length == 0) {
    out.groups.name(group, name, {offset, static_cast<u32>(name.size())});
  } else if (to_view(out.tree.bytes(earlier)) != to_view(name)) {
    out.fail(ErrorCode::bad_group, "another group of this number has a different name");
  }
}

// After a parenthesis, opens a look if one comes next.
bool PcreParser::take_look(Frame::Role role) {
  const auto take = [&](const auto& names) {
    for (const LookName& name : names) {
      if (!in.take(name.opener)) continue;
      out.open(Kind::look, 0, name.flags, token().offset);
      ++open_looks_;
      push_frame({.role = role,
                  .first_node = out.tree.nodes.count(),
                  .order_sensitive = order_sensitive_});
      return true;
    }
    return false;
  };
  return in.peek() == '*' ? take(kSpeltLooks) : take(kSymbolicLooks);
}

void PcreParser::push_frame(Frame frame) {
  frame.depth = out.open_groups();
  out.push(frames_, frame);
}

// The frame of the innermost open group, if that has one.
PcreParser::Frame* PcreParser::own_frame() {
  return !frames_.empty() && frames_.back().depth == out.open_groups() ? &frames_.back() : nullptr;
}

void PcreParser::parse_bar() {
  if (Frame* frame = own_frame()) {
    const bool is_conditional = frame->role == Frame::conditional;
    if (frame->role == Frame::define || (is_conditional && frame->has_bar)) {
      return out.fail(ErrorCode::bad_group, "a conditional has two branches at most, DEFINE one");
    }
    frame->has_bar = true;
    if (is_conditional) {
      frame->yes = out.take_content();
      return;
    }
    if (frame->role == Frame::branch_reset) {
      frame->most_groups = max(frame->most_groups, last_group_);
      last_group_ = frame->first_group;
    }
  }
  out.alternative();
  if (!folds_its_own_way()) take_words();
}

void PcreParser::close_group() {
  if (out.open_groups() == outer_groups_) return out.fail(ErrorCode::bad_group, kUnopenedGroup);
  if (own_frame() == nullptr) return out.atom(out.close());
  const Frame frame = frames_.pop();
  const u32 node = out.close();
  if (out.failed()) return;
  switch (frame.role) {
    case Frame::branch_reset:
      last_group_ = max(last_group_, frame.most_groups);
      return out.atom(node);
    case Frame::conditional: return out.atom(end_conditional(frame, node));
    case Frame::define: return out.atom(out.repeat(node, {0, 0}));
    case Frame::look:
    case Frame::test: break;
  }
  --open_looks_;
  Node& look = out.tree.nodes[node];
  if ((look.flags & Node::kBehind) != 0 && order_sensitive_ != frame.order_sensitive) {
    has_order_sensitive_lookbehind_ = true;
    look.a = frame.has_bar ? 1 : 0;
  }
  if (frame.role == Frame::test) return end_test(frame, node);
  out.atom(node);
  after_look_ = true;
}

void PcreParser::parse_flags() {
  out.separate();
  const Flags outside = out.flags;
  const bool has_caret = in.take('^');
  u32 on = 0;
  u32 off = 0;
  for (u32* bits = &on; !in.done() && *in.at != ')' && *in.at != ':';) {
    const u8* const letter = in.at;
    if (bits == &on && !has_caret && in.take('-')) {
      bits = &off;
    } else if (const u32 flag = take_flag(); flag != 0) {
      *bits |= flag;
    } else {
      token_ = letter;
      return out.fail(ErrorCode::bad_flag, kUnknownFlag);
    }
  }
  if (has_caret) out.flags.set(kUnsetByCaret, false);
  if (((on | off) & Flags::kExtended) != 0) out.flags.set(kBothExtended, false);
  out.flags.set(on, true);
  out.flags.set((off & Flags::kExtended) != 0 ? off | kBothExtended : off, false);
  end_flags(outside);
}

// The bits of the flag that comes next, or 0 if it is none.
u32 PcreParser::take_flag() {
  switch (take_character(in)) {
    case 'i': return Flags::kIgnoreCase;
    case 'm': return Flags::kMultiline;
    case 'n': return Flags::kNamedOnly;
    case 'r': return Flags::kRestrictedCase;
    case 's': return Flags::kDotAll;
    case 'x': return in.take('x') ? kBothExtended : Flags::kExtended;
    case 'J': return Flags::kDuplicateNames;
    case 'U': return Flags::kSwapRepetition;
    case 'a':
      if (in.take('D')) return Flags::kAsciiDigits;
      if (in.take('S')) return Flags::kAsciiSpaces;
      if (in.take('W')) return Flags::kAsciiWords;
      if (in.take('P')) return kAllPosix;
      if (in.take('T')) return Flags::kAsciiPosixDigits;
      return kAllPosix | Flags::kAsciiDigits | Flags::kAsciiSpaces | Flags::kAsciiWords;
    default: return 0;
  }
}

}  // namespace unirex::detail::syntax
