// Brackets, lists and operators. A list's members and ranges wait in items_ until it ends, and are
// then sorted into at most three tests.
#include "syntax/classes.hpp"

#include "base/sort.hpp"
#include "base/utf8.hpp"
#include "config.hpp"
#include "unicode/cluster.hpp"
#include "unicode/exceptions.hpp"
#include "unicode/normalize.hpp"

namespace unirex::detail::syntax {
namespace {

// An item's kind is in the top bits of its first word, so that one sort groups and orders them.
constexpr u32 kKindShift = 30;
constexpr u32 kValueMask = (1U << kKindShift) - 1;
enum ItemKind : u32 {
  kRange,
  kLater,   // what may follow the first scalar of a cluster that the ranges take
  kSingle,  // a member that only an element of one scalar can equal
  kMember,  // any other: the offset and length of its text
};

// The one scalar of an element's NFC form, or kSeveral.
char32_t composed(const Tree& tree, const Element& element) {
  if constexpr (config::kCoreTables) {
    const unicode::NfcHead head = unicode::nfc_head(tree.bytes(element.text));
    if (head.single) return head.first;
  }
  return Element::kSeveral;
}

bool decomposes_after(Bytes a, Bytes b) {
  unicode::KeyReader left(a, unicode::Decompose::canonical, Fold::none);
  unicode::KeyReader right(b, unicode::Decompose::canonical, Fold::none);
  for (;;) {
    // Adding one puts the end of a key before every scalar.
    const char32_t x = left.next() + 1;
    const char32_t y = right.next() + 1;
    if (x != y || x == 0) return x > y;
  }
}

// A radix sort, for lists so long that comparing would be slow. False if it does not apply.
bool sort_by_bytes(ScalarRange* items, ScalarRange* end, const Allocator& allocator) {
  const auto size = static_cast<size_t>(end - items);
  if (size < 50000) return false;
  Vector<ScalarRange> spare(allocator);
  Vector<u32> starts(allocator);
  if (!spare.resize(size) || !starts.resize(257)) return false;
  ScalarRange* other = spare.begin();
  for (u32 shift = 0; shift < 32; shift += 8) {
    for (u32& start : starts) start = 0;
    for (size_t i = 0; i < size; ++i) ++starts[(items[i].first >> shift & 0xFFU) + 1];
    for (u32 byte = 0; byte < 256; ++byte) starts[byte + 1] += starts[byte];
    for (size_t i = 0; i < size; ++i) other[starts[items[i].first >> shift & 0xFFU]++] = items[i];
    std::swap(items, other);
  }
  return true;
}

constexpr char kReversed[] = "this range is reversed";

}  // namespace

ClassMaker::ClassMaker(Maker& maker)
    : maker_(maker),
      outer_(maker.tree.nodes.allocator()),
      items_(maker.tree.nodes.allocator()),
      strings_(maker.tree.nodes.allocator()),
      known_(maker.tree.nodes.allocator()) {}

void ClassMaker::open(bool negated) {
  if (!maker_.enter() || !maker_.push(outer_, bracket_)) return;
  const u32 strings = strings_.count();
  bracket_ = {kNone, kNone, items_.count(), strings, strings, SetOperator::none, negated};
}

void ClassMaker::close() {
  do {
    u32 formula = end_operand();
    if (bracket_.negated) {
      if (config::kCoreTables && strings_.count() != bracket_.left_strings) {
        maker_.fail(ErrorCode::bad_class, "a class with strings cannot be negated");
      }
      formula = negate(formula);
    }
    if (maker_.failed()) return;
    bracket_ = outer_.pop();
    maker_.leave();
    unite(formula);
  } while (bracket_.implied);
}

void ClassMaker::operate(SetOperator op) {
  bracket_.left = end_operand();
  bracket_.list = kNone;
  bracket_.strings = strings_.count();
  bracket_.op = op;
}

// Moves the list so far into a bracket of its own, which ends with the next one.
void ClassMaker::operate_on_next(SetOperator op) {
  const Bracket list = bracket_;
  bracket_.list = kNone;
  open();
  bracket_ = {kNone, list.list, list.items, list.strings, list.strings};
  bracket_.implied = true;
  operate(op);
}

u32 ClassMaker::finish() {
  const u32 formula = end_operand();
  bracket_ = {};
  if (config::kCoreTables && !strings_.empty()) return with_strings(formula);
  return maker_.leaf(Kind::set, formula_or_empty(formula));
}

Element ClassMaker::cut(Piece& text) {
  const Bytes bytes = maker_.tree.bytes(text);
  const utf8::Decoded first = utf8::decode(bytes.first, bytes.last);
  Element element{{text.offset, first.length}, first.value};
  // Two ASCII characters are always separate members, even CR and LF.
  if (maker_.flags.by_clusters() && first.length != text.length && (bytes[0] | bytes[1]) >= 0x80) {
    const auto size = static_cast<u32>(unicode::cluster_end(bytes.first, bytes.last) - bytes.first);
    if (size != first.length) element = {{text.offset, size}, Element::kSeveral};
  }
  if (maker_.flags.level == Level::byte && first.value >= 0x80) {
    maker_.fail(ErrorCode::bad_class, "at byte level, write a non-ASCII member as \\xHH");
  }
  text = {text.offset + element.text.length, text.length - element.text.length};
  return element;
}

void ClassMaker::add_member(const Element& member) {
  char32_t value = member.value;
  if (config::kCoreTables && value >= 0x80 && member.text.length != 0) {
    const bool ignore_case = maker_.flags.has(Flags::kIgnoreCase);
    if (maker_.flags.by_clusters()) {
      value = ignore_case || maker_.flags.ignores_marks() ? Element::kSeveral
                                                          : composed(maker_.tree, member);
    } else if (ignore_case && unicode::fold_simple(value) == unicode::kIota) {
      value = Element::kSeveral;  // it equals U+0345, which the closure of a range leaves out
    }
    if (value == Element::kSeveral) {
      return add_item(kMember, member.text.offset, member.text.length);
    }
  }
  add_item(kSingle, value, value);
}

void ClassMaker::add_range(const Element& first, const Element& last) {
  char32_t from = first.value;
  char32_t to = last.value;
  if (maker_.flags.by_clusters()) {
    if (maker_.flags.has(Flags::kDecomposedRanges) && first.text.length != 0 &&
        last.text.length != 0) {
      return add_between(first, last);
    }
    if (from == Element::kSeveral) from = composed(maker_.tree, first);
    if (to == Element::kSeveral) to = composed(maker_.tree, last);
    if (max(from, to) == Element::kSeveral) {
      maker_.fail(ErrorCode::bad_range,
                  "an end of this range is several scalars: a typed mark joins the character "
                  "before it, so write it as an escape");
    }
  }
  if (!config::kCoreTables && maker_.flags.level == Level::grapheme && max(from, to) >= 0x80) {
    maker_.fail(kNeedsCoreTables);  // an end may be only a part of its cluster
  }
  if (from > to) maker_.fail(ErrorCode::bad_range, kReversed);
  add_item(kRange, from, to);
}

void ClassMaker::add_between(const Element& first, const Element& last) {
  Tree& tree = maker_.tree;
  if (decomposes_after(tree.bytes(first.text), tree.bytes(last.text))) {
    maker_.fail(ErrorCode::bad_range, kReversed);
  }
  unite(add_formula({.kind = SetKind::between,
                     .ignore_case = maker_.flags.has(Flags::kIgnoreCase),
                     .ignore_marks = maker_.flags.ignores_marks(),
                     .a = tree.members.count()}));
  maker_.keep(tree.members, first.text);
  maker_.keep(tree.members, last.text);
}

void ClassMaker::add_text(Piece text) {
  while (text.length != 0 && !maker_.failed()) add_member(cut(text));
}

void ClassMaker::add_set(Slice<ScalarRange> ranges) {
  const char32_t top = maker_.flags.level == Level::byte ? 0x7F : utf8::kMaxScalar;
  open();
  for (const ScalarRange range : ranges) {
    if (range.first <= top) add_item(kRange, range.first, min(range.last, top));
  }
  close();
}

void ClassMaker::add_item(u32 kind, u32 first, u32 last) {
  const Flags& flags = maker_.flags;
  if (!config::kCoreTables && last >= 0x80 && flags.has(Flags::kIgnoreCase) &&
      flags.level != Level::byte) {
    maker_.fail(kNeedsCoreTables);
  }
  if (kind == kSingle && !flags.by_clusters()) kind = kRange;
  maker_.keep(items_, {kind << kKindShift | first, last});
}

// A cluster that starts in a list's ranges may go on with those and with its one-scalar members.
void ClassMaker::add_later_scalars() {
  const u32 end = items_.count();
  bool ascii = true;
  bool has_ranges = false;
  bool has_members = false;
  for (u32 i = bracket_.items; i != end; ++i) {
    const u32 kind = items_[i].first >> kKindShift;
    ascii = ascii && items_[i].last < 0x80 && kind != kMember;
    (kind == kRange ? has_ranges : has_members) = true;
  }
  if (!has_ranges || (!ascii && !has_members)) return;
  for (u32 i = bracket_.items; i != end; ++i) {
    ScalarRange range{items_[i].first & kValueMask, items_[i].last};
    if (ascii) {
      // No cluster is made of several ASCII scalars but CR LF, so one test serves for such a list.
      items_[i].first = kSingle << kKindShift | range.first;
      continue;
    }
    if (items_[i].first >> kKindShift == kMember) {
      range.first = range.last = composed(maker_.tree, {{range.first, range.last}, 0});
    }
    if (range.first != Element::kSeveral) add_item(kLater, range.first, range.last);
  }
}

// Moves the sorted items of one kind to Tree::ranges, merged, and gives how many those became.
u32 ClassMaker::merge_ranges(const ScalarRange*& item, u32 kind) {
  Vector<ScalarRange>& ranges = maker_.tree.ranges;
  u32 count = 0;
  for (; item != items_.end() && item->first >> kKindShift == kind; ++item) {
    const u32 first = item->first & kValueMask;
    if (count != 0 && first <= ranges.back().last + 1) {
      ranges.back().last = max(ranges.back().last, item->last);
    } else if (maker_.keep(ranges, {first, item->last})) {
      ++count;
    }
  }
  return count;
}

void ClassMaker::end_list() {
  if (items_.count() == bracket_.items) return;
  if (maker_.flags.by_clusters()) add_later_scalars();
  ScalarRange* const first = items_.begin() + bracket_.items;
  if (!config::kOptimizeForSpeed || !sort_by_bytes(first, items_.end(), items_.allocator())) {
    sort(first, items_.end(), [](ScalarRange a, ScalarRange b) { return a.first < b.first; });
  }

  Tree& tree = maker_.tree;
  for (const ScalarRange* item = first; item != items_.end();) {
    const u32 kind = item->first >> kKindShift;
    SetNode test{.scope = kind == kRange ? Scope::all : Scope::only,
                 .ignore_case = maker_.flags.has(Flags::kIgnoreCase),
                 .ignore_marks = maker_.flags.ignores_marks()};
    if (config::kCoreTables && kind == kMember) {
      test.kind = SetKind::members;
      test.a = tree.members.count();
      for (; item != items_.end(); ++item, ++test.b) {
        maker_.keep(tree.members, {item->first & kValueMask, item->last});
      }
    } else {
      test.a = tree.ranges.count();
      test.b = merge_ranges(item, kind);
      test.later = merge_ranges(item, kLater);
    }
    unite(add_formula(test));
  }
  items_.truncate(bracket_.items);
}

// Ends the list, and gives the formula for all of the bracket so far.
u32 ClassMaker::end_operand() {
  end_list();
  const SetOperator op = bracket_.op;
  if (op == SetOperator::none) return bracket_.list;
  if (config::kCoreTables &&
      (op == SetOperator::intersect || strings_.count() != bracket_.strings)) {
    combine_strings(op);
  }
  const u32 left = formula_or_empty(bracket_.left);
  const u32 right =
      op == SetOperator::subtract ? negate(bracket_.list) : formula_or_empty(bracket_.list);
  return add_formula(
      {.kind = op == SetOperator::differ ? SetKind::differ : SetKind::both, .a = left, .b = right});
}

u32 ClassMaker::add_formula(const SetNode& node) {
  return maker_.keep(maker_.tree.sets, node) ? maker_.tree.sets.count() - 1 : kNone;
}

u32 ClassMaker::formula_or_empty(u32 formula) {
  return formula == kNone ? add_formula({}) : formula;
}

u32 ClassMaker::negate(u32 formula) {
  Vector<SetNode>& sets = maker_.tree.sets;
  if (formula < shared_end_) formula = add_formula(sets[formula]);
  formula = formula_or_empty(formula);
  if (!maker_.failed()) sets[formula].negated = !sets[formula].negated;
  return formula;
}

void ClassMaker::unite(u32 formula) {
  if (formula == kNone) return;
  u32& list = bracket_.list;
  list = list == kNone ? formula : add_formula({.kind = SetKind::either, .a = list, .b = formula});
}

}  // namespace unirex::detail::syntax
