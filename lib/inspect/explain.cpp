// Walks a pattern's tree with a stack of its own, and writes a line for each node.
#include "api/options.hpp"
#include "inspect/wording.hpp"
#include "unirex/inspect.hpp"

namespace unirex {
namespace detail {
namespace {

using syntax::SetNode;

constexpr u32 kDeepestIndent = 40;  // keeps the output linear in the pattern

struct Line {
  u32 index;
  u32 depth;
  Level formula_level;  // syntax_default for a node; otherwise `index` is that of a formula
};

// Pushes the operands of an operator, the first on top. A run of one operator becomes one list.
bool push_operands(const syntax::Tree& tree, const SetNode& set, Line line, Vector<Line>& stack) {
  for (const SetNode* at = &set;; at = &tree.sets[at->a]) {
    if (!stack.push({at->b, line.depth + 1, line.formula_level})) return false;
    const SetNode& left = tree.sets[at->a];
    if (left.kind != set.kind || left.negated || set.kind == syntax::SetKind::differ) {
      return stack.push({at->a, line.depth + 1, line.formula_level});
    }
  }
}

bool write_tree(const syntax::Tree& tree, Slice<PropertyName> names, Sink& sink) {
  Wording wording(tree, names, sink);
  Vector<Line> stack(tree.nodes.allocator());
  bool fine = stack.push({tree.root, 0, Level::syntax_default});
  while (fine && !stack.empty()) {
    Line line = stack.pop();
    for (u32 i = 0; i < min(line.depth, kDeepestIndent); ++i) wording.say("  ");

    const SetNode* set = nullptr;
    if (line.formula_level != Level::syntax_default) {
      set = &tree.sets[line.index];
      wording.say_formula(*set, line.formula_level);
    } else {
      const syntax::Node& node = tree.nodes[line.index];
      wording.say_node(node);
      fine =
          (node.next == kNone || stack.push({node.next, line.depth, Level::syntax_default})) &&
          (node.child == kNone || stack.push({node.child, line.depth + 1, Level::syntax_default}));
      if (node.kind == syntax::Kind::set) set = &tree.sets[node.a];
      line.formula_level = node.level;
    }
    wording.say("\n");
    if (fine && set != nullptr && is_operator(set->kind)) {
      fine = push_operands(tree, *set, line, stack);
    }
  }
  return fine;
}

}  // namespace
}  // namespace detail

Written explain_pattern(TextView pattern, Sink sink, const Options& options) {
  if (!detail::has_known_values(options)) return {0, 0, detail::kUnknownOption};
  detail::syntax::Tree tree(options.allocator, options.limits);
  detail::Vector<detail::PropertyName> names(options.allocator);
  Error error = detail::parse_with_names(pattern, options, tree, names);
  if (!error)
    error = detail::write_tree(tree, names.slice(), sink) ? sink.error() : detail::kOutOfMemory;
  return {sink.size(), 0, error};
}

}  // namespace unirex
