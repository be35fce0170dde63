// Names are sorted once at the end, so that a pattern with very many of them stays near linear.
#include "syntax/groups.hpp"

#include "base/sort.hpp"
#include "base/utf8.hpp"
#include "config.hpp"
#include "syntax/reader.hpp"
#include "unicode/record.hpp"

namespace unirex::detail::syntax {

bool is_name_character(char32_t value, bool first) {
  const auto c = static_cast<int>(value);
  if (value < 0x80) return is_letter(c) || c == '_' || (!first && is_digit(c));
  if constexpr (config::kCoreTables) {
    const u32 digits = first ? unicode::trait(unicode::Category::Nd) : 0;
    return (unicode::record(value).traits & unicode::kWordTraits & ~digits) != 0;
  }
  return true;
}

Groups::Groups(Maker& maker)
    : maker_(maker),
      names_(maker.tree.nodes.allocator()),
      references_(maker.tree.nodes.allocator()) {}

u32 Groups::add() {
  maker_.keep(maker_.tree.group_names, Piece{});
  return count();
}

u32 Groups::add(Bytes text, Piece where) {
  name(add(), text, where);
  return count();
}

void Groups::name(u32 group, Bytes text, Piece where) {
  bool valid = !text.empty();
  for (const u8* at = text.first; valid && at != text.last;) {
    const utf8::Decoded next = utf8::decode(at, text.last);
    if (!config::kCoreTables && next.value >= 0x80) maker_.fail(kNeedsCoreTables);
    valid = is_name_character(next.value, at == text.first);
    at += next.length;
  }
  if (!valid) maker_.fail(ErrorCode::bad_group, kBadName, where);

  const Piece stored = maker_.store(text);
  if (maker_.keep(names_, {stored, where, group, {}, maker_.flags.has(Flags::kDuplicateNames)})) {
    maker_.tree.group_names[group - 1] = stored;
  }
}

u32 Groups::reference(u32 number, Piece where) { return add_reference({number, 0}, where); }

u32 Groups::reference(Bytes text, Piece where) {
  return add_reference(text.empty() ? Piece{} : maker_.store(text), where);
}

u32 Groups::add_reference(Piece target, Piece where) {
  const u32 node = maker_.leaf(Kind::reference, target.offset, target.length);
  maker_.keep(references_, {node, where});
  return node;
}

void Groups::resolve(const Start& start) {
  if (maker_.failed() || (names_.empty() && references_.empty())) return;
  Tree& tree = maker_.tree;
  Name* const first = names_.begin() + start.names;
  // The text of a name is stored when it is met, so equal names stay in the order written.
  sort(first, names_.end(), [&tree](const Name& a, const Name& b) {
    const int order = compare(tree, a.text, b.text);
    return order != 0 ? order < 0 : a.text.offset < b.text.offset;
  });
  for (Name* at = first; at != names_.end(); ++at) {
    at->listed = {};
    if (at != first && !at->may_repeat && compare(tree, at[-1].text, at->text) == 0) {
      maker_.fail(ErrorCode::duplicate_name, "another group has this name", at->where);
    }
  }

  for (u32 i = start.references; i < references_.count() && !maker_.failed(); ++i) {
    Node& node = tree.nodes[references_[i].node];
    const Piece listed =
        node.b != 0 ? list_named({node.a, node.b}, start) : list_numbered(node.a, start);
    if (listed.length == 0) {
      maker_.fail(ErrorCode::bad_reference, kNoSuchGroup, references_[i].where);
    }
    node.a = listed.offset;
    node.b = listed.length;
  }
  references_.truncate(start.references);
}

Piece Groups::list_numbered(u32 number, const Start& start) {
  if (number == 0 || number > count() - start.groups) return {};
  const u32 offset = maker_.tree.references.count();
  maker_.keep(maker_.tree.references, start.groups + number);
  return {offset, 1};
}

Piece Groups::list_named(Piece text, const Start& start) {
  Tree& tree = maker_.tree;
  Name* first = names_.begin() + start.names;
  first += partition_point(Slice<Name>{first, names_.end()},
                           [&](const Name& other) { return compare(tree, other.text, text) < 0; }) -
           first;
  if (first == names_.end() || compare(tree, first->text, text) != 0) return {};
  if (first->listed.length == 0) {
    first->listed.offset = tree.references.count();
    for (Name* same = first; same != names_.end() && compare(tree, same->text, text) == 0; ++same) {
      maker_.keep(tree.references, same->group);
      ++first->listed.length;
    }
  }
  return first->listed;
}

}  // namespace unirex::detail::syntax
