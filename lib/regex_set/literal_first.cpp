#include "regex_set/literal_first.hpp"

#include <utility>

namespace unirex::detail::regex_set {
namespace {

using syntax::Kind;
using syntax::Node;

// A repeat with fewer choices than this adds few states.
constexpr u32 kWideRepeat = 16;

bool is_wide_repeat(const Node& node) {
  return node.kind == Kind::repeat && node.b != kNone && node.b - node.a >= kWideRepeat;
}

// Of a node with all that is under it.
struct Shape {
  bool reversible;  // it has a bounded length, and matches the same stretches of text backwards
  bool has_wide_repeat;
};

bool is_reversible(const Node& node, Level level) {
  switch (node.kind) {
    case Kind::literal: return node.level == level;
    case Kind::set: return node.level == level && (node.flags & Node::kLooseStart) == 0;
    case Kind::repeat: return node.b != kNone;
    case Kind::empty:
    case Kind::assertion:
    case Kind::sequence:
    case Kind::choice: return true;
    default: return false;
  }
}

// Makes every capture a plain sequence on the way.
bool find_shapes(syntax::Tree& tree, Vector<Shape>& shapes) {
  for (Node& node : tree.nodes) {
    if (node.kind == Kind::capture)
      node = {.kind = Kind::sequence, .child = node.child, .next = node.next};
    Shape shape{is_reversible(node, tree.base_level), is_wide_repeat(node)};
    for (u32 child = node.child; child != kNone; child = tree.nodes[child].next) {
      shape.reversible = shape.reversible && shapes[child].reversible;
      shape.has_wide_repeat = shape.has_wide_repeat || shapes[child].has_wide_repeat;
    }
    if (!shapes.push(shape)) return false;
  }
  return true;
}

// Lists the parts of the outermost sequence and of those nested in it, and empties the sequences.
bool take_parts(syntax::Tree& tree, Vector<u32>& parts) {
  Vector<u32> later(parts.allocator());
  for (u32 index = tree.root; index != kNone || !later.empty();) {
    if (index == kNone) {
      index = later.pop();
    } else if (Node& node = tree.nodes[index]; node.kind == Kind::sequence) {
      if (!later.push(node.next)) return false;
      index = std::exchange(node, {}).child;
    } else {
      if (!parts.push(index)) return false;
      index = node.next;
    }
  }
  return true;
}

// Links the nodes at `shift` from the parts, in front of `next`. Returns the first.
u32 link_parts(Vector<Node>& nodes, Slice<u32> parts, u32 shift, u32 next) {
  while (!parts.empty()) {
    const u32 part = *--parts.last + shift;
    nodes[part].next = next;
    next = part;
  }
  return next;
}

// The literal is parts `first` to `last - 1`. A node has one parent, so the lookbehind gets copies.
bool rebuild(syntax::Tree& tree, const Vector<u32>& parts, size_t first, size_t last) {
  Vector<Node>& nodes = tree.nodes;
  const u32 shift = nodes.count();
  if (!nodes.append(nodes.slice())) return false;
  for (Node* copy = nodes.begin() + shift; copy != nodes.end(); ++copy) {
    if (copy->child != kNone) copy->child += shift;
    if (copy->next != kNone) copy->next += shift;
  }
  const u32 behind = nodes.count();
  const Node added[] = {
      {.kind = Kind::sequence, .child = link_parts(nodes, parts.slice(0, last), shift, kNone)},
      {.kind = Kind::look,
       .flags = Node::kBehind,
       .child = behind,
       .next = link_parts(nodes, parts.slice(last, parts.size() - last), 0, kNone)},
      {.kind = Kind::sequence,
       .child = link_parts(nodes, parts.slice(first, last - first), 0, behind + 1)}};
  tree.root = behind + 2;
  tree.group_names.clear();
  return nodes.append({added, added + 3});
}

}  // namespace

bool may_put_literal_first(const syntax::Tree& tree) {
  bool wide = false;
  for (const Node& node : tree.nodes) {
    if (node.kind == Kind::reference || node.kind == Kind::call || node.kind == Kind::condition)
      return false;
    wide = wide || is_wide_repeat(node);
  }
  return wide;
}

Result<bool> put_literal_first(syntax::Tree& tree, const RequirementFinder& finder) {
  Vector<Shape> shapes(tree.nodes.allocator());
  Vector<u32> parts(tree.nodes.allocator());
  if (!find_shapes(tree, shapes) || !take_parts(tree, parts)) return kOutOfMemory;

  // The first run of parts that spells enough of a literal, with the exact parts that follow it.
  const auto reversible = [&](size_t part) {
    return part < parts.size() && shapes[parts[part]].reversible;
  };
  size_t first = 0;
  size_t last = 0;
  for (u32 length = 0; length < kTellingLength; ++last) {
    if (!reversible(last)) return false;
    length += finder.prefix_length(parts[last]);
    if (length < kTellingLength && !finder.is_exact(parts[last])) {
      first = last + 1;
      length = 0;
    }
  }
  while (reversible(last) && finder.is_exact(parts[last])) ++last;

  bool gains = false;
  for (const u32 part : parts.slice(0, first)) gains = gains || shapes[part].has_wide_repeat;
  if (gains && !rebuild(tree, parts, first, last)) return kOutOfMemory;
  return gains;
}

}  // namespace unirex::detail::regex_set
