// Children come before their parents in the tree, so one pass in order sees each node once. To know
// nothing about a node is always right, and is what any kind that is not named here gets.
#include "regex_set/requirements.hpp"

#include <utility>

#include "base/ascii.hpp"
#include "base/utf8.hpp"

namespace unirex::detail::regex_set {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::SetKind;
using syntax::SetNode;

// These are enough for `[Ss][-_ ]?(?:a|b)`, while `\d` would multiply the literals for little gain.
constexpr u32 kMaxClassScalars = 8;
constexpr u32 kMaxClassLiterals = 4;
constexpr u32 kMaxProduct = 16;

bool tells_more(const Clause& a, const Clause& b) {
  return a.shortest != b.shortest ? a.shortest > b.shortest : a.count < b.count;
}

void require(Requirements& all, const Clause& clause) {
  if (clause.shortest == 0) return;
  u32 place = all.count;
  for (; place > 0 && tells_more(clause, all.clauses[place - 1]); --place) {
    if (place < Requirements::kMaxClauses) all.clauses[place] = all.clauses[place - 1];
  }
  if (place < Requirements::kMaxClauses) all.clauses[place] = clause;
  all.count = min(all.count + 1, Requirements::kMaxClauses);
}

}  // namespace

bool RequirementFinder::check(bool allocated) {
  failed_ = failed_ || !allocated;
  return allocated;
}

// The clause must be the latest that was opened. These three are false if there is no room.
bool RequirementFinder::add_literal(Clause& clause, syntax::Piece piece) {
  if (clause.count <= kMaxProduct) {
    const std::string_view added = to_view(bytes_.slice(piece.offset, piece.length));
    for (u32 i = 0; i < clause.count; ++i) {
      if (to_view(literal(clause.first + i)) == added) return true;
    }
  }
  if (bytes_.bytes_used() + literals_.bytes_used() > room_ || !check(literals_.push(piece))) {
    return false;
  }
  ++clause.count;
  clause.shortest = min(clause.shortest, piece.length);
  return true;
}

bool RequirementFinder::add_all(Clause& clause, Clause other) {
  for (u32 i = 0; i < other.count; ++i) {
    if (!add_literal(clause, literals_[other.first + i])) return false;
  }
  return true;
}

// Makes `left` each of its literals followed by each of `right`.
bool RequirementFinder::multiply(Clause& left, Clause right) {
  if (right.first == 0) return true;
  if (left.first == 0) {
    left = right;
    return true;
  }
  if (min(left.count, right.count) > 1 && u64{left.count} * right.count > kMaxProduct) return false;
  Clause product = open_clause();
  for (u32 i = 0; i < left.count; ++i) {
    for (u32 j = 0; j < right.count; ++j) {
      const u32 offset = bytes_.count();
      if (offset > room_ ||
          !check(bytes_.append(literal(left.first + i)) &&
                 bytes_.append(literal(right.first + j))) ||
          !add_literal(product, {offset, bytes_.count() - offset})) {
        return false;
      }
    }
  }
  left = product;
  return true;
}

RequirementFinder::Facts RequirementFinder::of_literal(Bytes text, Level level) {
  const bool bytewise = reading_ == Reading::bytes;
  // A byte that is part of a scalar has no skeleton of its own.
  if (bytewise ? level != Level::byte
               : level == Level::byte && utf8::find_stray(text) != text.last) {
    return {};
  }
  const u32 offset = bytes_.count();
  bool starts_unseen = false;
  for (const u8* at = text.first; at != text.last;) {
    if (bytewise || *at < 0x80) {
      if (!check(bytes_.push(static_cast<u8>(ascii::fold(*at++))))) return {};
      continue;
    }
    const utf8::Decoded scalar = utf8::decode(at, text.last);
    const Skeleton skeleton = skeleton_of(scalar.value);
    if (!check(bytes_.append({skeleton.bytes, skeleton.bytes + skeleton.size}))) return {};
    starts_unseen = starts_unseen || bytes_.count() == offset;
    at += scalar.length;
  }
  Clause only = open_clause();
  if (!add_literal(only, {offset, bytes_.count() - offset})) return {};
  if (!starts_unseen) return {only, true, {}};
  // Its match starts before its skeleton does, so that must not become a prefix.
  Facts facts;
  require(facts.inner, only);
  return facts;
}

// The members are given as the indices of literals in a row, which may repeat. Ignoring case or
// marks adds only members with the same skeletons.
bool RequirementFinder::add_members(const SetNode& test, Level level, Clause& members) {
  const auto add = [&](Bytes member) {
    // A class with CR may also match the cluster CR LF.
    if (*member.first == '\r' || ++members.count > kMaxClassScalars) return false;
    return of_literal(member, level).exact;
  };
  if (test.kind == SetKind::members) {
    for (const syntax::Piece& member : tree_->members.slice(test.a, test.b)) {
      if (!add(tree_->bytes(member))) return false;
    }
    return true;
  }
  if (test.kind != SetKind::ranges) return false;
  for (const ScalarRange& range : tree_->ranges.slice(test.a, test.b)) {
    // Otherwise the range also matches clusters that go on after one of its scalars.
    const bool one_scalar =
        level != Level::grapheme || test.ascii_only || test.scope == syntax::Scope::only ||
        (test.scope == syntax::Scope::all && test.later == 0 && range.last < 0x80);
    if (!one_scalar) return false;
    for (char32_t scalar = range.first; scalar <= range.last; ++scalar) {
      if (!utf8::is_scalar(scalar)) return false;
      u8 encoded[4] = {static_cast<u8>(scalar)};
      const u32 length = level == Level::byte ? 1 : utf8::encode(scalar, encoded);
      if (!add({encoded, encoded + length})) return false;
    }
  }
  return true;
}

RequirementFinder::Facts RequirementFinder::of_class(u32 set, Level level) {
  Clause members = open_clause();
  u32 pending[kMaxClassScalars] = {set};
  for (u32 count = 1, visits = 0; count > 0; ++visits) {
    const SetNode& node = tree_->sets[pending[--count]];
    if (node.negated || visits == kMaxClassScalars - 1) return {};
    if (node.kind == SetKind::either) {
      pending[count++] = node.a;
      pending[count++] = node.b;
    } else if (!add_members(node, level, members)) {
      return {};
    }
  }
  Clause distinct = open_clause();
  if (members.count == 0 || !add_all(distinct, members) || distinct.count > kMaxClassLiterals) {
    return {};
  }
  return {distinct, true, {}};
}

// Joins neighbours into runs. The first run is the prefix, and each later one a clause.
RequirementFinder::Facts RequirementFinder::of_sequence(const Node& node) {
  Facts facts{{}, true, {}};
  Clause run;
  const auto end_run = [&](Clause next) {
    if (std::exchange(facts.exact, false)) {
      facts.prefix = run;
    } else {
      require(facts.inner, run);
    }
    run = next;
  };
  for (u32 child = node.child; child != kNone; child = tree_->nodes[child].next) {
    const Facts& part = facts_[child];
    for (u32 i = 0; i < part.inner.count; ++i) require(facts.inner, part.inner.clauses[i]);
    if (!multiply(run, part.prefix)) end_run(part.prefix);
    if (!part.exact) end_run({});
  }
  if (facts.exact) {
    facts.prefix = run;
  } else {
    require(facts.inner, run);
  }
  return facts;
}

// Of each branch it keeps the prefix, and the one clause that tells most.
RequirementFinder::Facts RequirementFinder::of_choice(const Node& node) {
  Facts facts{open_clause(), true, {}};
  bool has_inner = false;
  const auto inner_tells_more = [](const Facts& branch) {
    return branch.inner.count != 0 && tells_more(branch.inner.clauses[0], branch.prefix);
  };
  for (u32 child = node.child; child != kNone; child = tree_->nodes[child].next) {
    if (!add_all(facts.prefix, facts_[child].prefix)) return {};
    facts.exact = facts.exact && facts_[child].exact;
    has_inner = has_inner || inner_tells_more(facts_[child]);
  }
  if (facts.prefix.count == 0) return {};
  if (!has_inner) return facts;
  Clause any = open_clause();
  for (u32 child = node.child; child != kNone; child = tree_->nodes[child].next) {
    const Facts& branch = facts_[child];
    if (!add_all(any, inner_tells_more(branch) ? branch.inner.clauses[0] : branch.prefix))
      return facts;
  }
  require(facts.inner, any);
  return facts;
}

RequirementFinder::Facts RequirementFinder::of_repeat(const Node& node) {
  if (node.b == 0) return {{}, true, {}};
  Facts facts = facts_[node.child];
  facts.exact = facts.exact && node.b == 1;
  if (node.a > 0) return facts;
  Clause optional = open_clause();
  if (!facts.exact || !add_all(optional, facts.prefix) || !add_all(optional, {})) return {};
  return {optional, true, {}};
}

// What a lookbehind needs may lie before the place where a search starts, which is not scanned.
RequirementFinder::Facts RequirementFinder::of_look(const Node& node) {
  Facts facts{{}, true, {}};
  if ((node.flags & (Node::kNegated | Node::kBehind)) != 0) return facts;
  facts.inner = facts_[node.child].inner;
  require(facts.inner, facts_[node.child].prefix);
  return facts;
}

RequirementFinder::Facts RequirementFinder::of_node(const Node& node) {
  switch (node.kind) {
    case Kind::empty:
    case Kind::assertion:
    case Kind::keep:
    case Kind::condition: return {{}, true, {}};
    case Kind::literal: return of_literal(tree_->bytes({node.a, node.b}), node.level);
    case Kind::set: return of_class(node.a, node.level);
    case Kind::sequence: return of_sequence(node);
    case Kind::choice: return of_choice(node);
    case Kind::repeat: return of_repeat(node);
    case Kind::capture:
    case Kind::atomic: return facts_[node.child];
    case Kind::look: return of_look(node);
    default: return {};
  }
}

bool RequirementFinder::find(const syntax::Tree& tree, Found& found) {
  tree_ = &tree;
  bytes_.clear();
  literals_.clear();
  facts_.clear();
  room_ = min<u64>(4096 + 16 * u64{tree.text.size()} + 128 * u64{tree.nodes.size()}, kNone / 4);
  failed_ = !literals_.push({});
  for (u32 index = 0; index <= tree.root && !failed_; ++index) {
    Facts facts = of_node(tree.nodes[index]);
    if (!facts.exact && facts.prefix.shortest == 0) facts.prefix = {};
    check(facts_.push(facts));
  }
  if (failed_) return false;

  const Facts& root = facts_.back();
  const u32 best_inner = root.inner.count != 0 ? root.inner.clauses[0].shortest : 0;
  found.is_prefix = best_inner < kTellingLength && root.prefix.shortest >= max<u32>(best_inner, 1);
  Requirements& all = found.requirements;
  all = found.is_prefix ? Requirements{} : root.inner;
  require(all, root.prefix);
  while (all.count > 1 && all.clauses[all.count - 1].shortest < kTellingLength) --all.count;
  return true;
}

}  // namespace unirex::detail::regex_set
