#include "reference/pattern.hpp"

#include <cstdio>

namespace reference {
namespace {

using Kind = Node::Kind;

std::string hex(const char* before, unsigned value, const char* after) {
  char digits[9];
  std::snprintf(digits, sizeof digits, "%02X", value);
  return before + (digits + std::string(after));
}

// Whether it needs no escape, and never joins the literal beside it to a cluster or a folding.
bool is_plain(char32_t scalar) { return Scalars(U"abcAB12_ ").find(scalar) != Scalars::npos; }

std::string spell(const Scalars& scalars) {
  std::string out;
  for (const char32_t scalar : scalars) {
    out += is_plain(scalar) ? encode({scalar}) : hex("\\u{", scalar, "}");
  }
  return out;
}

// Inside brackets, only one escape keeps several scalars together.
std::string spell_member(const Scalars& scalars) {
  std::string out = "\\u{";
  for (const char32_t scalar : scalars) out += hex("", scalar, " ");
  out.back() = '}';
  return out;
}

std::string spell_range_end(unsigned value) {
  return value > 0xFF ? hex("\\u{", value, "}") : hex("\\x", value, "");
}

std::string quantifier(const Node& repeat) {
  if (repeat.high == kUnbounded && repeat.low < 2)
    return (repeat.low == 0 ? "*" : "+") + repeat.name;
  if (repeat.low == 0 && repeat.high == 1) return "?" + repeat.name;
  const std::string high = repeat.high == kUnbounded ? "" : std::to_string(repeat.high);
  return "{" + std::to_string(repeat.low) + "," + high + "}" + repeat.name;
}

bool can_take_quantifier(const Node& node) {
  if (node.kind == Kind::literal) return node.scalars.size() == 1;
  return node.kind != Kind::sequence && node.kind != Kind::choice && node.kind != Kind::repeat &&
         node.kind != Kind::cr_lf;
}

// Whether, as part of a sequence, it would be read as something else without a group around it.
bool needs_group(const Node& node) {
  switch (node.kind) {
    case Kind::literal: return !is_plain(node.scalars.front()) || !is_plain(node.scalars.back());
    case Kind::repeat:
      return can_take_quantifier(node.children[0]) && needs_group(node.children[0]);
    case Kind::hex_byte:
    case Kind::sequence:
    case Kind::choice:
    case Kind::cr_lf: return true;
    default: return false;
  }
}

std::string print(const Node& node);

std::string grouped(const Node& node, bool wanted) {
  return wanted ? "(?:" + print(node) + ")" : print(node);
}

std::string join(const Node& node, const std::string& separator) {
  std::string out;
  for (const Node& child : node.children) {
    if (&child != &node.children.front()) out += separator;
    out += grouped(child, node.kind == Kind::sequence && needs_group(child));
  }
  return out;
}

std::string print(const Node& node) {
  switch (node.kind) {
    case Kind::literal: return spell(node.scalars);
    case Kind::hex_byte: return hex("\\x", node.low, "");
    case Kind::reference: return "\\g{" + std::to_string(node.low) + "}";
    case Kind::choice: return join(node, "|");
    case Kind::repeat:
      return grouped(node.children[0], !can_take_quantifier(node.children[0])) + quantifier(node);
    case Kind::group: return node.name + print(node.children[0]) + ")";
    case Kind::flags: return "(?" + node.name + ":" + print(node.children[0]) + ")";
    case Kind::brackets: return "[" + node.name + print(node.children[0]) + "]";
    case Kind::member: return spell_member(node.scalars);
    case Kind::range: return spell_range_end(node.low) + "-" + spell_range_end(node.high);
    case Kind::string: return "\\q{" + spell(node.scalars) + "}";
    case Kind::sequence:
    case Kind::cr_lf:
    case Kind::operation:
    case Kind::list: return join(node, node.name);
    default: return node.name;
  }
}

}  // namespace

Flags Flags::with(std::string_view letters) const {
  Flags result = *this;
  bool setting = true;
  for (const char letter : letters) {
    if (letter == '-') setting = false;
    if (letter == 'X') result.level = Level::grapheme;
    if (letter == 'u') result.level = Level::scalar;
    if (letter == 'b') result.level = Level::byte;
    std::erase(result.on, letter);
    if (setting) result.on += letter;
  }
  return result;
}

std::string print(const Pattern& pattern) {
  return (pattern.flags.empty() ? "" : "(?" + pattern.flags + ")") + print(pattern.root);
}

std::vector<const Node*> captures_of(const Node& root) {
  std::vector<const Node*> captures;
  if (root.kind == Kind::group && root.name == "(") captures.push_back(&root);
  for (const Node& child : root.children) {
    for (const Node* capture : captures_of(child)) captures.push_back(capture);
  }
  return captures;
}

}  // namespace reference
