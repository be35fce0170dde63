// The strings of a class. They stay outside its formula, go through the set operations by their
// keys, and end up as a choice of literals in front of it. A build without tables leaves them out.
#include "base/sort.hpp"
#include "config.hpp"
#include "syntax/classes.hpp"
#include "unicode/cluster.hpp"
#include "unicode/marks.hpp"
#include "unicode/normalize.hpp"

namespace unirex::detail::syntax {
namespace {

// Every set operation sorts its strings again. Charging that to the size limit bounds the time.
constexpr size_t kSortingCost = 48;

// Of a string that is on at least one side.
bool keeps(SetOperator op, bool on_left, bool on_right) {
  switch (op) {
    case SetOperator::intersect: return on_left && on_right;
    case SetOperator::subtract: return !on_right;
    case SetOperator::differ: return on_left != on_right;
    default: return true;
  }
}

}  // namespace

void ClassMaker::add_string(Piece text) {
  if (!config::kCoreTables) maker_.fail(kNeedsCoreTables);
  if (!config::kCoreTables || maker_.failed()) return;
  if (maker_.flags.level == Level::byte) {
    if (text.length == 1) return add_member({{}, maker_.tree.text[text.offset]});
  } else if (text.length != 0) {
    Piece rest = text;
    const Element first = cut(rest);
    if (rest.length == 0) return add_member(first);
  }
  maker_.keep(strings_, {text, key_of(text), false});
}

Piece ClassMaker::key_of(Piece text) {
  Tree& tree = maker_.tree;
  const Level level = maker_.flags.level;
  const bool ignore_case = maker_.flags.has(Flags::kIgnoreCase);
  if (!ignore_case && level != Level::grapheme) return text;

  const u32 start = tree.text.count();
  if (level == Level::byte) {
    maker_.store(tree.bytes(text));
    for (u32 at = start; at < tree.text.count(); ++at) {
      if (tree.text[at] >= 'A' && tree.text[at] <= 'Z') tree.text[at] |= 0x20U;
    }
  } else {
    // Storing the key may move the text, so the reader works on a copy.
    Vector<u8> copy(tree.text.allocator());
    maker_.check(copy.append(tree.bytes(text)));
    const Fold fold = ignore_case ? Fold::simple : Fold::none;
    const auto store_key = [this](auto key) {
      for (char32_t next = 0; !maker_.failed() && (next = key.next()) != unicode::kEndOfKey;) {
        maker_.store(next);
      }
    };
    if (maker_.flags.ignores_marks()) {
      for (const u8 *at = copy.begin(), *end = at; at != copy.end(); at = end) {
        end = unicode::cluster_end(at, copy.end());
        store_key(unicode::BareKeyReader({at, end}, fold));
      }
    } else {
      using unicode::Decompose;
      const Decompose form = level == Level::grapheme ? Decompose::canonical : Decompose::none;
      store_key(unicode::KeyReader(copy.slice(), form, fold));
    }
  }
  return maker_.text_since(start);
}

// Leaves the bracket's strings longest first, each once. With no operator, it keeps them all.
void ClassMaker::combine_strings(SetOperator op) {
  String* const first = strings_.begin() + bracket_.left_strings;
  String* const end = strings_.end();
  for (String* string = first; string != end; ++string) {
    string->on_right = string >= strings_.begin() + bracket_.strings;
    if (!maker_.spend(kSortingCost + string->key.length)) return;
  }
  const Tree& tree = maker_.tree;
  sort(first, end,
       [&tree](const String& a, const String& b) { return compare(tree, a.key, b.key) < 0; });

  u32 count = bracket_.left_strings;
  bool on_left = false;
  bool on_right = false;
  for (String* string = first; string != end; ++string) {
    (string->on_right ? on_right : on_left) = true;
    if (string + 1 != end && compare(tree, string->key, string[1].key) == 0) continue;
    if (keeps(op, on_left, on_right)) strings_[count++] = *string;
    on_left = on_right = false;
  }
  strings_.truncate(count);
}

u32 ClassMaker::with_strings(u32 formula) {
  combine_strings(SetOperator::none);
  const u32 bits = maker_.flags.bits;
  maker_.flags.set(Flags::kFullFolding, false);
  const bool has_empty = strings_.back().text.length == 0;
  if (has_empty) strings_.pop();

  NodeList choices;
  for (const String& string : strings_) maker_.link(choices, maker_.literal(string.text));
  if (formula != kNone) maker_.link(choices, maker_.leaf(Kind::set, formula));
  if (has_empty) maker_.link(choices, maker_.literal({}));
  maker_.flags.bits = bits;
  strings_.clear();
  return maker_.join(Kind::choice, choices);
}

}  // namespace unirex::detail::syntax
