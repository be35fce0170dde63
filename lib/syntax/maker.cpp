// Every node passes through here, so this is where the limits and the build's tables are checked.
#include "syntax/maker.hpp"

#include <cstring>

#include "base/utf8.hpp"
#include "config.hpp"
#include "syntax/builtin.hpp"

namespace unirex::detail::syntax {

int compare(const Tree& tree, Piece a, Piece b) {
  if (a.length != b.length) return a.length > b.length ? -1 : 1;
  return a.length == 0 ? 0 : std::memcmp(&tree.text[a.offset], &tree.text[b.offset], a.length);
}

void Maker::fail(ErrorCode code, const char* message) {
  if (failed()) return;
  error.code = code;
  error.message = message;
}

void Maker::fail(ErrorCode code, const char* message, Piece where) {
  if (!failed()) error = {code, message, where.offset, where.length};
}

void Maker::fail(const Error& reason) {
  if (reason) fail(reason.code, reason.message);
}

bool Maker::check(bool allocated) {
  if (!allocated) fail(kOutOfMemory);
  return !failed();
}

bool Maker::spend(size_t bytes) {
  if (bytes > tree.limits.program_size - spent_) {
    fail(kProgramTooLarge);
  } else {
    spent_ += bytes;
  }
  return !failed();
}

bool Maker::enter() {
  if (++depth_ > tree.limits.nesting) {
    fail(ErrorCode::nesting_too_deep, "this is over the nesting limit");
  }
  return !failed();
}

bool Maker::accept_size(Bytes pattern) {
  const size_t limit = tree.limits.pattern_size;
  if (!failed() && pattern.size() > limit) {
    error = {kPatternTooLong.code, kPatternTooLong.message, limit, pattern.size() - limit};
  }
  return !failed();
}

bool Maker::accept_pattern(Bytes pattern) {
  if (!accept_size(pattern)) return false;
  if (const u8* stray = utf8::find_stray(pattern); stray != pattern.last) {
    fail(ErrorCode::bad_utf8, "the pattern is not valid UTF-8",
         {static_cast<u32>(stray - pattern.first), 1});
  }
  return !failed();
}

Piece Maker::store(Bytes text) {
  const u32 offset = tree.text.count();
  if (spend(text.size())) check(tree.text.append(text));
  return text_since(offset);
}

Piece Maker::store(char32_t scalar) {
  u8 bytes[4];
  return store({bytes, bytes + utf8::encode(scalar, bytes)});
}

u32 Maker::add(const Node& node) {
  if constexpr (!config::kCoreTables) {
    const bool folds_any_text =
        node.kind == Kind::reference && node.fold != Fold::none && node.level != Level::byte;
    if (node.level == Level::grapheme || node.fold == Fold::full || folds_any_text) {
      fail(kNeedsCoreTables);
    }
  }
  return keep(tree.nodes, node) ? tree.nodes.count() - 1 : kNone;
}

u32 Maker::leaf(Kind kind, u32 a, u32 b, u8 node_flags) {
  const bool folds = kind == Kind::literal || kind == Kind::reference;
  if (folds && flags.ignores_marks()) node_flags |= Node::kIgnoreMarks;
  return add({kind, flags.level, folds ? flags.fold() : Fold::none, node_flags, a, b});
}

u32 Maker::literal(Piece text) {
  if (text.length == 0) return parent(Kind::empty, kNone);
  if constexpr (!config::kCoreTables) {
    if (flags.has(Flags::kIgnoreCase) && flags.level != Level::byte) {
      for (const u8 byte : tree.bytes(text)) {
        if (byte >= 0x80) fail(kNeedsCoreTables);
      }
    }
  }
  return leaf(Kind::literal, text.offset, text.length);
}

u32 Maker::assertion(Assertion which, bool negated) {
  if constexpr (!config::kCoreTables) {
    if (has_trait(which, kNeedsTables)) {
      fail(kNeedsCoreTables);
    }
  }
  const int unix_newlines = flags.has(Flags::kUnixNewlines) ? Node::kUnixNewlines : 0;
  return leaf(Kind::assertion, static_cast<u32>(which), 0,
              static_cast<u8>((negated ? Node::kNegated : 0) | unix_newlines));
}

u32 Maker::word_boundary(bool negated, Assertion simple) {
  if (flags.level == Level::byte || flags.has(Flags::kAsciiWords | Flags::kAsciiClasses)) {
    return ascii_boundary(negated);
  }
  return assertion(flags.has(Flags::kUnicodeWords) ? Assertion::word_boundary : simple, negated);
}

u32 Maker::ascii_boundary(bool negated) {
  if (!flags.ignores_marks()) return assertion(Assertion::ascii_boundary, negated);
  SetNode word{
      .scope = Scope::only, .ascii_only = true, .ignore_marks = true, .a = tree.ranges.count()};
  for (const NarrowRange range : builtin_ranges(Builtin::word)) {
    if (keep(tree.ranges, {range.first, range.last})) ++word.b;
  }
  keep(tree.sets, word);
  return boundary_of(tree.sets.count() - 1, negated);
}

u32 Maker::boundary_of(u32 word, bool negated) {
  const auto sides = [&](bool word_before, bool word_after) {
    const u8 behind = word_before ? Node::kBehind : Node::kBehind | Node::kNegated;
    const u32 before = parent(Kind::look, leaf(Kind::set, word), 0, behind);
    const u32 after = parent(Kind::look, leaf(Kind::set, word), 0, word_after ? 0 : Node::kNegated);
    return pair(Kind::sequence, before, after);
  };
  const u32 after_word = sides(true, negated);
  return pair(Kind::choice, after_word, sides(false, !negated));
}

u32 Maker::parent(Kind kind, u32 child, u32 a, u8 node_flags) {
  return add({.kind = kind, .flags = node_flags, .a = a, .child = child});
}

u32 Maker::repeat(u32 child, const Repeat& count) {
  const u8 reluctant = count.behaviour == Repetition::reluctant ? Node::kReluctant : 0;
  const u32 node = add(
      {.kind = Kind::repeat, .flags = reluctant, .a = count.min, .b = count.max, .child = child});
  return count.behaviour == Repetition::possessive ? parent(Kind::atomic, node) : node;
}

u32 Maker::pair(Kind kind, u32 first, u32 second) {
  if (!failed()) tree.nodes[first].next = second;
  return parent(kind, first);
}

u32 Maker::crlf_or(u32 set) {
  const u32 single = pair(Kind::sequence, set, assertion(Assertion::inside_crlf, true));
  constexpr u8 kCrLf[] = {'\r', '\n'};
  const Piece text = store({kCrLf, kCrLf + 2});
  return pair(Kind::choice, add({Kind::literal, flags.level, Fold::none, 0, text.offset, 2}),
              single);
}

void Maker::link(NodeList& list, u32 node) {
  if (failed()) return;
  (list.first == kNone ? list.first : tree.nodes[list.last].next) = node;
  list.last = node;
}

u32 Maker::join(Kind kind, NodeList list) {
  if (list.first == kNone) return parent(Kind::empty, kNone);
  return list.first == list.last ? list.first : parent(kind, list.first);
}

}  // namespace unirex::detail::syntax
