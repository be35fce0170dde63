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

u32 Groups::add(Bytes name, Piece where) {
  bool valid = !name.empty();
  for (const u8* at = name.first; valid && at != name.last;) {
    const utf8::Decoded next = utf8::decode(at, name.last);
    if (!config::kCoreTables && next.value >= 0x80) maker_.fail(kNeedsCoreTables);
    valid = is_name_character(next.value, at == name.first);
    at += next.length;
  }
  if (!valid) fail(ErrorCode::bad_group, "a name is word characters, not a digit first", where);

  const Piece text = maker_.store(name);
  maker_.keep(maker_.tree.group_names, text);
  maker_.keep(names_, {text, where, count(), {}, maker_.flags.has(Flags::kDuplicateNames)});
  return count();
}

u32 Groups::reference(u32 number, Piece where) { return add_reference({number, 0}, where); }

u32 Groups::reference(Bytes name, Piece where) {
  return add_reference(name.empty() ? Piece{} : maker_.store(name), where);
}

u32 Groups::add_reference(Piece target, Piece where) {
  const u32 node = maker_.leaf(Kind::reference, target.offset, target.length);
  if (!config::kCoreTables && maker_.flags.has(Flags::kIgnoreCase) &&
      maker_.flags.level != Level::byte) {
    maker_.fail(kNeedsCoreTables);  // the group may hold any text
  }
  maker_.keep(references_, {node, where});
  return node;
}

void Groups::resolve(const Start& start) {
  if (maker_.failed() || (names_.empty() && references_.empty())) return;
  Tree& tree = maker_.tree;
  Name* const first = names_.begin() + start.names;
  sort(first, names_.end(), [&tree](const Name& a, const Name& b) {
    const int order = compare(tree, a.text, b.text);
    return order != 0 ? order < 0 : a.group < b.group;
  });
  for (Name* name = first; name != names_.end(); ++name) {
    name->listed = {};
    if (name != first && !name->may_repeat && compare(tree, name[-1].text, name->text) == 0) {
      fail(ErrorCode::duplicate_name, "another group has this name", name->where);
    }
  }

  for (u32 i = start.references; i < references_.count() && !maker_.failed(); ++i) {
    Node& node = tree.nodes[references_[i].node];
    Piece listed{tree.references.count(), 0};
    if (node.b != 0) {
      listed = list_groups({node.a, node.b}, first);
    } else if (node.a - 1 < count() - start.groups) {
      maker_.keep(tree.references, start.groups + node.a);
      listed.length = 1;
    }
    if (listed.length == 0) {
      fail(ErrorCode::bad_reference, "there is no such group", references_[i].where);
    }
    node.a = listed.offset;
    node.b = listed.length;
  }
  references_.truncate(start.references);
}

// The part of Tree::references that holds the groups of this name, among those from `first` on.
Piece Groups::list_groups(Piece name, Name* first) {
  Tree& tree = maker_.tree;
  first += partition_point(Slice<Name>{first, names_.end()},
                           [&](const Name& other) { return compare(tree, other.text, name) < 0; }) -
           first;
  if (first == names_.end() || compare(tree, first->text, name) != 0) return {};
  if (first->listed.length == 0) {
    first->listed.offset = tree.references.count();
    for (Name* same = first; same != names_.end() && compare(tree, same->text, name) == 0; ++same) {
      maker_.keep(tree.references, same->group);
      ++first->listed.length;
    }
  }
  return first->listed;
}

void Groups::fail(ErrorCode code, const char* message, Piece where) {
  if (!maker_.failed()) maker_.error = {code, message, where.offset, where.length};
}

}  // namespace unirex::detail::syntax
