// The classes that have a name: \d and its relatives, the dot, and Unicode properties.
#include "config.hpp"
#include "syntax/classes.hpp"
#include "unicode/emoji.hpp"
#include "unicode/record.hpp"

namespace unirex::detail::syntax {
namespace {

using unicode::PosixName;
using unicode::Property;

constexpr u32 kBuiltinTable = kNone;  // as Property::table, with a Builtin as the value
constexpr u32 kMostKnown = 1024;      // keeps the search for a test that was made before short

constexpr NarrowRange kDigitRanges[] = {{'0', '9'}};
constexpr NarrowRange kWordRanges[] = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
constexpr NarrowRange kSpaceRanges[] = {
    {9, 13},          {' ', ' '},       {0x85, 0x85},     {0xA0, 0xA0},     {0x1680, 0x1680},
    {0x2000, 0x200A}, {0x2028, 0x2029}, {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}};
constexpr NarrowRange kHorizontalRanges[] = {{9, 9},           {' ', ' '},       {0xA0, 0xA0},
                                             {0x1680, 0x1680}, {0x2000, 0x200A}, {0x202F, 0x202F},
                                             {0x205F, 0x205F}, {0x3000, 0x3000}};
constexpr NarrowRange kVerticalRanges[] = {{10, 13}, {0x85, 0x85}, {0x2028, 0x2029}};
constexpr NarrowRange kLineFeedRanges[] = {{10, 10}};

Property property_of(Builtin which, bool negated) {
  Property property{.table = kBuiltinTable, .value = static_cast<u32>(which), .negated = negated};
  if (which == Builtin::digit) {
    property.traits = unicode::trait(unicode::Category::Nd);
    property.single_only = true;
    property.posix = PosixName::digit;
  } else if (which == Builtin::word) {
    property.traits = unicode::kWordTraits;
    property.posix = PosixName::word;
  } else if (which <= Builtin::vertical) {
    property.posix = PosixName::space;
  }
  return property;
}

bool is_cut_to_ascii(const Flags& flags, PosixName name) {
  switch (name) {
    case PosixName::digit: return flags.has(Flags::kAsciiClasses | Flags::kAsciiDigits);
    case PosixName::space: return flags.has(Flags::kAsciiClasses | Flags::kAsciiSpaces);
    case PosixName::word: return flags.has(Flags::kAsciiClasses | Flags::kAsciiWords);
    case PosixName::other: return flags.has(Flags::kAsciiClasses);
    default: return false;
  }
}

}  // namespace

Slice<NarrowRange> builtin_ranges(Builtin which) {
  switch (which) {
    case Builtin::digit: return whole(kDigitRanges);
    case Builtin::word: return whole(kWordRanges);
    case Builtin::space: return whole(kSpaceRanges);
    case Builtin::horizontal: return whole(kHorizontalRanges);
    case Builtin::vertical: return whole(kVerticalRanges);
    case Builtin::line_feed: return whole(kLineFeedRanges);
    default: return {};
  }
}

void ClassMaker::add_builtin(Builtin which, bool negated) {
  add_property(property_of(which, negated));
}

void ClassMaker::add_property(const Property& property) {
  const Flags& flags = maker_.flags;
  if (config::kEmojiTables && property.emoji_parts != 0) return add_emoji(property);
  const bool ascii =
      flags.level == Level::byte || property.ascii_only || is_cut_to_ascii(flags, property.posix);
  const bool ignore_case =
      flags.has(Flags::kIgnoreCase) && property.table != kBuiltinTable && !property.ascii_only;

  // Sharing a test saves listing a large property again. Without tables there is none.
  if constexpr (!config::kCoreTables) return unite(add_test(property, ascii, ignore_case));

  const u32 variant = static_cast<u32>(flags.level) * 8 + (flags.ignores_marks() ? 4 : 0) +
                      (ascii ? 2 : 0) + (ignore_case ? 1 : 0);
  for (const Known& known : known_) {
    if (known.property.value == property.value && known.variant == variant &&
        known.property == property) {
      return unite(known.formula);
    }
  }
  const u32 formula = add_test(property, ascii, ignore_case);
  if (known_.count() < kMostKnown) maker_.push(known_, {property, variant, formula});
  add_shared(formula);
}

void ClassMaker::add_shared(u32 formula) {
  if (maker_.failed()) return;
  shared_end_ = max(shared_end_, formula + 1);
  unite(formula);
}

u32 ClassMaker::add_test(const Property& property, bool ascii, bool ignore_case) {
  Vector<ScalarRange>& ranges = maker_.tree.ranges;
  SetNode test{.scope = ascii || property.single_only ? Scope::only : Scope::first,
               .negated = property.negated,
               .ignore_case = ignore_case,
               .ascii_only = ascii,
               .ignore_marks = maker_.flags.ignores_marks(),
               .a = ranges.count()};
  if (!config::kCoreTables && !ascii && (ignore_case || property.traits != 0)) {
    maker_.fail(kNeedsCoreTables);
  } else if (!ascii && property.traits != 0) {
    test.kind = SetKind::traits;
    test.a = property.traits;
  } else if (property.table == kBuiltinTable) {
    for (const NarrowRange range : builtin_ranges(static_cast<Builtin>(property.value))) {
      if (ascii && range.first >= 0x80) break;
      maker_.keep(ranges, {range.first, range.last});
      ++test.b;
    }
  } else {
    // A vector of its own, lest its first range be merged into the last one of another test.
    Vector<ScalarRange> found(ranges.allocator());
    maker_.fail(unicode::append_ranges(property, ascii, found));
    if (maker_.spend(found.bytes_used())) maker_.check(ranges.append(found.slice()));
    test.b = found.count();
  }
  return add_formula(test);
}

void ClassMaker::add_emoji(const Property& property) {
  if (maker_.flags.level == Level::grapheme) {
    return unite(add_formula({.kind = SetKind::emoji,
                              .negated = property.negated,
                              .ignore_case = maker_.flags.has(Flags::kIgnoreCase),
                              .ignore_marks = maker_.flags.ignores_marks(),
                              .a = property.emoji_parts}));
  }
  open(property.negated);
  if (maker_.flags.level == Level::scalar) {
    const auto add = [](void* context, Bytes member) {
      auto& self = *static_cast<ClassMaker*>(context);
      self.add_string(self.maker_.store(member));
      return !self.maker_.failed();
    };
    unicode::for_each_emoji(property.emoji_parts, add, this);
  }
  close();
}

u32 ClassMaker::builtin(Builtin which, bool negated) {
  add_builtin(which, negated);
  return finish();
}

void ClassMaker::add_dot() {
  if (!maker_.flags.has(Flags::kDotAll) && maker_.flags.level != Level::byte) {
    return add_not_newline();
  }
  add_builtin(Builtin::nothing, true);
}

void ClassMaker::add_not_newline() {
  Property newlines = property_of(
      maker_.flags.has(Flags::kUnixNewlines) ? Builtin::line_feed : Builtin::vertical, true);
  newlines.posix = PosixName::none;  // the flag S does not change what a line is
  add_property(newlines);
}

u32 ClassMaker::dot() {
  add_dot();
  return finish();
}

u32 ClassMaker::not_newline() {
  add_not_newline();
  return finish();
}

u32 ClassMaker::any(Level element) {
  Flags& flags = maker_.flags;
  const Level level = flags.level;
  flags.level = element;
  const u32 node = builtin(Builtin::nothing, true);
  flags.level = level;
  if (element == Level::grapheme && level != element && !maker_.failed()) {
    maker_.tree.nodes[node].flags = Node::kLooseStart;
  }
  return node;
}

u32 ClassMaker::newline_sequence(u32 vertical) {
  // Going forwards by clusters, CR LF is one element already.
  const bool whole = maker_.flags.level == Level::grapheme && !maker_.flags.has(Flags::kBehind);
  return whole ? vertical : maker_.crlf_or(vertical);
}

}  // namespace unirex::detail::syntax
