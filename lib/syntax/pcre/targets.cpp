// The names and numbers by which references, calls and conditions point to groups.
#include "syntax/pcre/parser.hpp"

namespace unirex::detail::syntax {

// Moves past `close` too.
Bytes PcreParser::take_name(char close) {
  if (close == '}') in.skip_blanks();
  Bytes name{in.at, in.at};
  while (!in.done()) {
    const char32_t next = take_character(in);
    if ((by_bytes() && next >= 0x80) || !is_name_character(next, name.empty())) break;
    name.last = in.at;
  }
  const u8* const stop = in.at;
  in.at = name.last;
  if (close == '}') in.skip_blanks();
  if (in.done()) {
    out.fail(ErrorCode::bad_group, kUnclosedName);
  } else if (!name.empty() && in.peek() == '(' && close == ')') {
    refuse("a call that returns groups is not supported");
  } else if (name.empty() || !in.take(close)) {
    if (!out.failed()) token_ = name.first;
    in.at = stop;
    out.fail(ErrorCode::bad_group, kBadName);
  }
  return name;
}

// A number, which counts from the latest group if it has a sign. kNone if none comes next.
u32 PcreParser::take_group_number() {
  const int sign = in.peek();
  if (sign != '+' && sign != '-') return in.take_number(10);
  if (!is_digit(in.peek(1))) return kNone;
  ++in.at;
  const u32 distance = in.take_number(10);
  if (distance == 0 || (sign == '-' && distance > last_group_)) {
    out.fail(ErrorCode::bad_reference, kNoSuchGroup);
    return 0;
  }
  return sign == '+' ? last_group_ + distance : last_group_ + 1 - distance;
}

// A number or a name, and then `close`.
PcreParser::Target PcreParser::take_target(char close) {
  if (close == '}') in.skip_blanks();
  const u32 number = take_group_number();
  if (number == kNone) return named_target(close);
  if (close == '}') in.skip_blanks();
  if (!in.take(close)) out.fail(ErrorCode::bad_reference, "this number is never closed");
  return {.number = number};
}

u32 PcreParser::add_target(Target target) {
  target.where = token();
  out.keep(targets_, target);
  return targets_.count() - 1;
}

void PcreParser::add_reference(const Target& target) {
  if (folds_its_own_way()) {
    refuse("a reference cannot ignore case under (?r), or under (*UCP) at byte level");
  }
  out.atom(out.leaf(Kind::reference, add_target(target)));
}

void PcreParser::add_call(const Target& target) {
  ++order_sensitive_;
  if (starts_behind_) refuse("a pattern that is part of a lookbehind cannot make calls");
  calls_whole_ = calls_whole_ || target.number == 0;
  out.atom(out.parent(Kind::call, kNone, add_target(target)));
}

// The group that (?R) calls. In a larger tree that cannot be 0, so the pattern becomes a group.
u32 PcreParser::whole_pattern() {
  if (!calls_whole_ || outer_groups_ == 0) return 0;
  const u32 group = out.groups.add();
  add_unrepeatable(out.parent(Kind::capture, out.take_content(), group));
  return group;
}

void PcreParser::resolve_targets() {
  if (targets_.empty() || out.failed()) return;
  const u32 whole_group = whole_pattern();
  Tree& tree = out.tree;
  for (u32 i = first_node_; i < tree.nodes.count() && !out.failed(); ++i) {
    Node& node = tree.nodes[i];
    if (node.kind != Kind::reference && node.kind != Kind::call && node.kind != Kind::condition) {
      continue;
    }
    if (node.kind != Kind::reference) tree.subroutines = &unirex_subroutines;
    const Target& target = targets_[node.a];
    Piece listed = target.name.length != 0 ? out.groups.list_named(target.name, start_) : Piece{};
    if (listed.length == 0 && target.number != kNone) {
      if (target.name.length != 0) node.condition = Condition::in_call;
      if (target.number == 0 && (node.kind == Kind::call || node.condition == Condition::in_call)) {
        node.a = node.kind == Kind::call ? whole_group : 0;
        continue;
      }
      if (target.number <= last_group_) listed = out.groups.list_numbered(target.number, start_);
    }
    if (listed.length == 0) {
      out.fail(ErrorCode::bad_reference, kNoSuchGroup, target.where);
    } else if (node.kind != Kind::call) {
      node.a = listed.offset;
      node.b = listed.length;
    } else if (!out.failed()) {
      node.a = tree.references[listed.offset];
    }
  }
}

}  // namespace unirex::detail::syntax
