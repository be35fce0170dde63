// Text is gathered into a run, and becomes nodes only when something else arrives: until then a
// combining mark may join its last cluster, or a quantifier may take that cluster away.
#include "syntax/composer.hpp"

#include <utility>

#include "base/utf8.hpp"
#include "config.hpp"
#include "unicode/cluster.hpp"

namespace unirex::detail::syntax {
namespace {

// The counts that are left once the first iteration has been made.
Repeat after_one(const Repeat& count) {
  return {max<u32>(count.min, 1) - 1, count.max == kNone ? kNone : count.max - 1, count.behaviour};
}

}  // namespace

Composer::Composer(Tree& target, const Flags& initial)
    : Maker(target, initial),
      classes(*this),
      groups(*this),
      outer_(target.nodes.allocator()),
      hex_(target.nodes.allocator()) {}

void Composer::text(Piece piece) {
  if (piece.length == 0) return;
  if (held_ != kNone || (run_.length != 0 && run_.offset + run_.length != piece.offset)) separate();
  if (run_.length == 0) run_.offset = piece.offset;
  run_.length += piece.length;
}

void Composer::hex_byte(u8 byte) {
  const Piece piece = flags.level == Level::byte ? store({&byte, &byte + 1}) : store(byte);
  text(piece);
  if (byte >= 0x80) push(hex_, piece.offset);
}

void Composer::atom(u32 node) {
  separate();
  held_ = node;
}

void Composer::repeat_last(const Repeat& count) {
  if ((count.max == kNone ? count.min : count.max) > tree.limits.repeat_count) {
    fail(ErrorCode::repeat_too_large, "this is over the repeat_count limit");
  } else if (count.min > count.max) {
    fail(ErrorCode::bad_repeat, "the minimum is above the maximum");
  } else if (held_ != kNone) {
    append(repeat(held_, count));
    held_ = kNone;
  } else if (run_.length != 0) {
    end_text(&count);
  } else {
    fail(ErrorCode::bad_repeat, kNothingToRepeat);
  }
}

void Composer::separate() {
  if (held_ != kNone) append(held_);
  held_ = kNone;
  if (run_.length != 0 || holds_cr_) end_text(nullptr);
}

void Composer::alternative() {
  separate();
  link(group_.choices, join(Kind::sequence, group_.sequence));
  group_.sequence = {};
}

u32 Composer::take_content() {
  alternative();
  return join(Kind::choice, std::exchange(group_.choices, {}));
}

void Composer::open(Kind kind, u32 a, u8 node_flags, u32 offset) {
  separate();
  if (!enter() || !push(outer_, group_)) return;
  group_ = {{}, {}, kind, node_flags, a, offset, flags};
  if (kind == Kind::look) flags.set(Flags::kBehind, (node_flags & Node::kBehind) != 0);
}

u32 Composer::close() {
  u32 node = take_content();
  if (group_.kind != Kind::sequence) node = parent(group_.kind, node, group_.a, group_.node_flags);
  if (failed()) return kNone;
  flags = group_.flags_outside;
  group_ = outer_.pop();
  leave();
  return node;
}

Error Composer::finish(Level base_level) {
  if (!config::kCoreTables && base_level == Level::grapheme) fail(kNeedsCoreTables);
  tree.root = take_content();
  tree.base_level = base_level;
  groups.resolve({});
  return error;
}

// Makes nodes of the run. `count`, if there is one, applies to its last element.
void Composer::end_text(const Repeat* count) {
  Piece run = run_;
  run_ = {};
  if (config::kCoreTables && holds_cr_) {
    holds_cr_ = false;
    if (run.length == 0 || tree.text[run.offset] != '\n') {
      append(repeated('\r', 0, cr_));
    } else if (count != nullptr && run.length == 1) {
      return append(line_break(cr_, *count));
    } else {
      append(line_break(cr_, {}));
      run = {run.offset + 1, run.length - 1};
    }
  }

  const u32 size = count != nullptr ? last_element_size(run) : 0;
  run.length -= size;
  if (run.length != 0) append(literals(run));
  if (count != nullptr) {
    const Piece last{run.offset + run.length, size};
    if (!flags.by_clusters() || tree.text[last.offset] != '\r') {
      append(repeat(literals(last), *count));
    } else if (size == 2) {
      append(line_break({}, *count));
    } else {
      holds_cr_ = true;
      cr_ = *count;
    }
  }
  hex_.clear();
  next_hex_ = 0;
}

u32 Composer::last_element_size(Piece run) const {
  const Bytes bytes = tree.bytes(run);
  const u8* start = bytes.last - 1;
  if (flags.by_clusters()) {
    if (start != bytes.first && (start[0] >= 0x80 || start[-1] >= 0x80 || start[-1] == '\r')) {
      for (const u8* at = bytes.first; at != bytes.last;
           at = unicode::cluster_end(at, bytes.last)) {
        start = at;
      }
    }
  } else if (hex_.empty() || hex_.back() != run.offset + run.length - 1) {  // not a raw byte
    while (start != bytes.first && utf8::is_continuation(*start)) --start;
  }
  return static_cast<u32>(bytes.last - start);
}

// A literal, cut around each \xHH that is an element by itself and so also matches a stray byte.
u32 Composer::literals(Piece run) {
  if (hex_.empty() || flags.level == Level::byte) return literal(run);
  NodeList parts;
  const u32 end = run.offset + run.length;
  u32 start = run.offset;
  bool has_sharp_s = false;
  for (u32 at = start, size = 0; at != end; at += size) {
    const Bytes rest = tree.bytes({at, end - at});
    const utf8::Decoded first = utf8::decode(rest.first, rest.last);
    size = first.length;
    if (flags.by_clusters()) {
      size = static_cast<u32>(unicode::cluster_end(rest.first, rest.last) - rest.first);
    }
    while (next_hex_ + 1 < hex_.count() && hex_[next_hex_] < at) ++next_hex_;
    if (hex_[next_hex_] != at || size != first.length) continue;
    if (start != at) link(parts, literal({start, at - start}));
    const u32 scalar = literal({at, size});
    link(parts, pair(Kind::choice, scalar, leaf(Kind::stray_byte, first.value)));
    start = at + size;
    has_sharp_s = has_sharp_s || first.value == 0xDF;
  }
  if (start != end) link(parts, literal({start, end - start}));
  const u32 node = join(Kind::sequence, parts);
  // Of these scalars only ß has a full folding that can reach across a cut: sß matches ßs.
  const bool folds_across = config::kCoreTables && has_sharp_s && flags.fold() == Fold::full;
  return folds_across && parts.first != parts.last ? pair(Kind::choice, literal(run), node) : node;
}

// One or two ASCII characters, `count` times.
u32 Composer::repeated(char first, char second, const Repeat& count) {
  const u8 bytes[] = {static_cast<u8>(first), static_cast<u8>(second)};
  const u32 node = literal(store({bytes, bytes + (second != 0 ? 2 : 1)}));
  return count.min == 1 && count.max == 1 ? node : repeat(node, count);
}

// CR and then LF, one of them quantified, at grapheme level. That means \y(?u:...)\y, but only a
// pattern of one level can run on the DFA. So where it makes no difference, this spells out the
// three ways to match in clusters: CRs alone, LFs alone, or both around one CR LF.
u32 Composer::line_break(const Repeat& cr, const Repeat& lf) {
  NodeList whole;
  link(whole, assertion(Assertion::cluster_boundary));
  if (flags.has(Flags::kBehind) || cr.behaviour == Repetition::possessive ||
      lf.behaviour == Repetition::possessive) {
    flags.level = Level::scalar;
    link(whole, repeated('\r', 0, cr));
    link(whole, repeated('\n', 0, lf));
    flags.level = Level::grapheme;
  } else {
    NodeList ways;
    for (u32 turn = 0; turn < 3; ++turn) {
      const u32 way = cr.behaviour == Repetition::eager ? turn : 2 - turn;
      if (way == 0 && cr.max != 0 && lf.max != 0) {
        NodeList both;
        if (cr.max != 1) link(both, repeated('\r', 0, after_one(cr)));
        link(both, repeated('\r', '\n', {}));
        if (lf.max != 1) link(both, repeated('\n', 0, after_one(lf)));
        link(ways, join(Kind::sequence, both));
      } else if (way == 1 && cr.max != 0 && lf.min == 0) {
        link(ways, repeated('\r', 0, {max<u32>(cr.min, 1), cr.max, cr.behaviour}));
      } else if (way == 2 && cr.min == 0) {
        link(ways, repeated('\n', 0, lf));
      }
    }
    link(whole, join(Kind::choice, ways));
  }
  link(whole, assertion(Assertion::cluster_boundary));
  return join(Kind::sequence, whole);
}

}  // namespace unirex::detail::syntax
