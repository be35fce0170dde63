// A class gets its ASCII members as a bitmap, worked out here for all bytes at once, and keeps its
// formula only if other elements can differ among themselves.
#include "compile/classes.hpp"

#include "base/sort.hpp"
#include "compile/element.hpp"
#include "config.hpp"
#include "unicode/exceptions.hpp"
#include "unicode/property.hpp"
#include "unicode/quiet.hpp"

namespace unirex::detail {
namespace {

using Rest = Class::Rest;
using syntax::SetNode;

bool is_operator(const SetNode& node) { return node.kind >= SetKind::either; }

Rest opposite(Rest rest) {
  return rest == Rest::formula ? rest : rest == Rest::all ? Rest::none : Rest::all;
}

Rest combine(SetKind kind, Rest a, Rest b) {
  if (a == Rest::formula) std::swap(a, b);
  if (a == Rest::formula) return a;
  if (kind == SetKind::differ) return a == Rest::all ? opposite(b) : b;
  return a == (kind == SetKind::either ? Rest::all : Rest::none) ? a : b;
}

// Capitals and small letters share a row of the set, two bits apart.
void close_over_ascii_case(ByteSet& bytes) {
  for (u32 row = 0; row < 16; ++row) {
    const u32 capitals = (row >= ('A' & 15U) ? 0x10U : 0) | (row <= ('Z' & 15U) ? 0x20U : 0);
    const u32 present = (bytes.rows[row] | bytes.rows[row] >> 2U) & capitals;
    bytes.rows[row] |= static_cast<u8>(present | present << 2U);
  }
}

u8 lead_byte(char32_t scalar) {
  u8 bytes[4];
  utf8::encode(scalar, bytes);
  return bytes[0];
}

// False only if no cluster but CR LF is made of several of these scalars.
bool may_join(Slice<ScalarRange> ranges) {
  for (const ScalarRange& range : ranges) {
    if (range.last < 0x80) continue;
    const u8 last = lead_byte(range.last);
    for (u8 lead = lead_byte(max<char32_t>(range.first, 0x80)); lead <= last; ++lead) {
      if (!is_quiet(lead)) return true;
    }
  }
  return false;
}

bool key_before(const u32* a, const u32* b) {
  for (u32 i = 1; i <= a[0] && i <= b[0]; ++i) {
    if (a[i] != b[i]) return a[i] < b[i];
  }
  return a[0] < b[0];
}

}  // namespace

ClassCompiler::ClassCompiler(Draft& draft)
    : draft_(draft),
      depths_(draft.allocator),
      order_(draft.allocator),
      pending_(draft.allocator),
      summaries_(draft.allocator),
      description_(draft.allocator),
      descriptions_(draft.allocator) {}

// Fills order_, last step first. The operand that needs the deeper stack goes first, which keeps
// the depth logarithmic in the size of the formula.
bool ClassCompiler::list_in_postfix(u32 set) {
  const Vector<SetNode>& sets = draft_.tree.sets;
  order_.clear();
  for (u32 at = set;; at = pending_.pop()) {
    while (is_operator(sets[at])) {
      while (depths_.size() <= at) {
        const SetNode& node = sets[depths_.size()];
        u8 depth = 0;
        if (is_operator(node)) {
          const u8 a = depths_[node.a];
          const u8 b = depths_[node.b];
          depth = a == b ? a + 1 : max(a, b);
        }
        if (!draft_.check(depths_.push(depth))) return false;
      }
      const SetNode& node = sets[at];
      const bool a_first = depths_[node.a] >= depths_[node.b];
      // Shared operands can make a formula far larger than its tree.
      if (!draft_.charge(sizeof(u32)) ||
          !draft_.check(order_.push(at) && pending_.push(a_first ? node.a : node.b))) {
        return false;
      }
      at = a_first ? node.b : node.a;
    }
    if (!draft_.check(order_.push(at))) return false;
    if (pending_.empty()) return true;
  }
}

// Equal descriptions mean equal classes. Long lists stand as their place in the tree, where the
// parsers share them.
void ClassCompiler::describe_formula(Level level) {
  const syntax::Tree& tree = draft_.tree;
  const auto put = [this](u32 word) { draft_.check(description_.push(word)); };
  description_.clear();
  put(static_cast<u32>(level));
  for (const u32 set : order_) {
    const SetNode& node = tree.sets[set];
    put(static_cast<u32>(node.kind) << 8U | static_cast<u32>(node.scope) << 4U |
        (node.negated ? 4U : 0U) | (node.ignore_case ? 2U : 0U) | (node.ascii_only ? 1U : 0U) |
        (node.ignore_marks ? 8U : 0U));
    if (is_operator(node)) continue;
    put(node.b);
    put(node.later);
    if (node.kind != SetKind::ranges || node.b + node.later > 16) {
      put(node.a);
      continue;
    }
    for (const ScalarRange& range : tree.ranges.slice(node.a, node.b + node.later)) {
      put(range.first);
      put(range.last);
    }
  }
}

// The class with the description at hand, or kNone if it is the next one to be made.
u32 ClassCompiler::find_described() {
  if (draft_.failed()) return 0;
  const u32 number = descriptions_.intern(description_.slice());
  if (!draft_.check(number != kNone)) return 0;
  return number < draft_.classes.size() ? number : kNone;
}

void ClassCompiler::push_test(const Test& test) {
  if (draft_.charge(sizeof test)) draft_.check(draft_.tests.push(test));
}

void ClassCompiler::push_operator(SetKind kind) {
  push_test({kind, Scope::first, Fold::none, 0, 0, 0, 0, 0});
}

void ClassCompiler::push_ranges(Slice<ScalarRange> ranges, Scope scope, Fold fold, u8 flags) {
  Test test{SetKind::ranges,      scope, fold, flags, draft_.narrow_edges.count(), 0,
            draft_.words.count(), 0};
  for (const ScalarRange& range : ranges) {
    for (const char32_t edge : {range.first, static_cast<char32_t>(range.last + 1)}) {
      draft_.check(edge <= 0xFFFF ? draft_.narrow_edges.push(static_cast<u16>(edge))
                                  : draft_.words.push(edge));
    }
  }
  test.b = draft_.narrow_edges.count() - test.a;
  test.d = draft_.words.count() - test.c;
  draft_.charge(u64{test.b} * sizeof(u16) + u64{test.d} * sizeof(u32));
  push_test(test);
}

// A test for the clusters whose bare form is one of these ASCII characters.
void ClassCompiler::push_bare_ascii(const ByteSet& members) {
  ScalarRange ranges[0x80 / 2];
  size_t count = 0;
  for (u8 byte = 0; byte < 0x80; ++byte) {
    if (!members.has(byte)) continue;
    if (count == 0 || ranges[count - 1].last + 1 != byte) ranges[count++].first = byte;
    ranges[count - 1].last = byte;
  }
  push_ranges({ranges, ranges + count}, Scope::only, Fold::none, Test::kBare);
}

ClassCompiler::Summary ClassCompiler::add_ranges(const SetNode& node, Level level, u8 flags) {
  const Slice<ScalarRange> ranges = draft_.tree.ranges.slice(node.a, node.b);
  const bool ascii_only = node.ascii_only || level == Level::byte;
  Summary summary{{}, Rest::formula};
  for (const ScalarRange& range : ranges) {
    const char32_t top = level == Level::byte && !node.ascii_only ? 0xFF : 0x7F;
    summary.bytes.add_range(range.first, min(range.last, top));
    if (!node.ignore_case || ascii_only) continue;
    for (const unicode::AsciiTwin& twin : unicode::kAsciiFoldings) {
      if (range.first <= twin.scalar && twin.scalar <= range.last) summary.bytes.add(twin.ascii);
    }
  }
  if (node.ignore_case) close_over_ascii_case(summary.bytes);

  const bool clusters = config::kCoreTables && level == Level::grapheme;
  const Slice<ScalarRange> later = draft_.tree.ranges.slice(node.a + node.b, node.later);
  Scope scope = node.scope;
  if (clusters && scope == Scope::all && !may_join(later.empty() ? ranges : later))
    scope = Scope::only;
  const bool has_later = clusters && scope == Scope::all && !later.empty();

  // A control is a cluster by itself, but other ASCII may begin a longer one.
  const char32_t last = ranges.empty() ? 0 : ranges.last[-1].last;
  const bool by_first = (clusters && scope == Scope::first) || has_later;
  const bool folds_outward =
      node.ignore_case && unicode::has_twin_in(summary.bytes, unicode::kAsciiFoldings);
  if (ascii_only || (last < (by_first ? 0x20 : 0x80) && !folds_outward)) {
    summary.rest = Rest::none;
    return summary;
  }
  if (ranges[0].first <= 0x80 && ranges[0].last == utf8::kMaxScalar &&
      (!clusters || (ranges[0].first == 0 && scope != Scope::only))) {
    summary.rest = Rest::all;
  }
  if (node.ignore_case && last >= 0x80) draft_.header.flags |= Program::kUsesCoreTables;

  const Fold fold = node.ignore_case ? Fold::simple : Fold::none;
  push_ranges(ranges, has_later ? Scope::first : scope, fold, flags);
  if (has_later) {
    push_ranges(later, Scope::all, fold, flags);
    push_operator(SetKind::both);
  }
  return summary;
}

ClassCompiler::Summary ClassCompiler::add_keys(const SetNode& node, Level level, Test& test) {
  Summary summary{{}, Rest::formula};
  Vector<u32>& words = draft_.words;
  const bool between = node.kind == SetKind::between;
  test.a = words.count();
  test.b = between ? 2 : node.b;
  if (!draft_.check(words.resize(words.size() + test.b))) return summary;

  for (u32 i = 0; i < test.b; ++i) {
    const Bytes member = draft_.tree.bytes(draft_.tree.members[node.a + i]);
    ElementKey key = between && node.ignore_case
                         ? ElementKey(member, unicode::Decompose::compatible, test.fold, false)
                         : read_key(member, level, test.fold, !between && test.has(Test::kBare));
    const u32 start = words.count();
    for (char32_t word = 0; word != unicode::kEndOfKey; word = key.next()) {
      if (!draft_.check(words.push(word))) return summary;
    }
    words[test.a + i] = start;
    words[start] = words.count() - start - 1;
    test.c = max(test.c, words[start]);
    if (!between && words[start] == 1 && words.back() < 0x80) {
      summary.bytes.add(static_cast<u8>(words.back()));
    }
  }
  draft_.charge(u64{words.count() - test.a} * sizeof(u32));

  if (between) {
    for (u8 byte = 0; byte < 0x80; ++byte) {
      if (passes({words.begin(), nullptr}, test, level, {&byte, &byte + 1, byte})) {
        summary.bytes.add(byte);
      }
    }
  } else {
    u32* keys = words.begin() + test.a;
    sort(keys, keys + test.b, [&](u32 a, u32 b) { return key_before(&words[a], &words[b]); });
  }
  return summary;
}

// Pushes the tests of a leaf, before its negation. With Rest::none there are no tests.
ClassCompiler::Summary ClassCompiler::add_leaf(const SetNode& node, Level level, u8 flags) {
  if (node.kind == SetKind::ranges) return add_ranges(node, level, flags);
  const Fold fold = node.ignore_case ? Fold::simple : Fold::none;
  Test test{node.kind, node.scope, fold, flags, node.a, 0, 0, 0};
  Summary summary{{}, Rest::formula};
  if (node.kind == SetKind::traits) {
    summary.bytes = unicode::ascii_with_traits(node.a);
  } else if (node.kind == SetKind::emoji) {
    draft_.header.flags |= Program::kUsesEmojiTables;
  } else if constexpr (config::kCoreTables) {
    summary = add_keys(node, level, test);
  }
  if (node.ignore_case) close_over_ascii_case(summary.bytes);
  if (node.ascii_only) return {summary.bytes, Rest::none};
  draft_.header.flags |= Program::kUsesCoreTables;
  push_test(test);
  return summary;
}

// Members compare bare forms. Anything else holds if it does for the cluster or for its bare form.
ClassCompiler::Summary ClassCompiler::add_leaf_ignoring_marks(const SetNode& node) {
  if (node.kind == SetKind::members || node.kind == SetKind::emoji) {
    return add_leaf(node, Level::grapheme, Test::kBare);
  }
  Summary summary = add_leaf(node, Level::grapheme, 0);
  if (summary.rest == Rest::none) {
    push_bare_ascii(summary.bytes);
    summary.rest = Rest::formula;
  } else if (summary.rest == Rest::formula) {
    add_leaf(node, Level::grapheme, Test::kBare);
    push_operator(SetKind::either);
  }
  return summary;
}

// One node of a formula, whose operands have been added.
ClassCompiler::Summary ClassCompiler::add_step(const SetNode& node, Level level) {
  Summary summary{};
  if (is_operator(node)) {
    const Summary other = summaries_.pop();
    summary = summaries_.pop();
    if (node.kind == SetKind::either) summary.bytes |= other.bytes;
    if (node.kind == SetKind::both) summary.bytes &= other.bytes;
    if (node.kind == SetKind::differ) summary.bytes ^= other.bytes;
    summary.rest = combine(node.kind, summary.rest, other.rest);
    push_operator(node.kind);
  } else {
    const bool bare = config::kCoreTables && node.ignore_marks && level == Level::grapheme;
    summary = bare ? add_leaf_ignoring_marks(node) : add_leaf(node, level, 0);
    // An operator needs an operand on the stack, even one that is always false.
    if (summary.rest == Rest::none && order_.size() > 1)
      push_ranges({}, Scope::only, Fold::none, 0);
  }
  if (node.negated && !draft_.failed()) {
    if (summary.rest == Rest::formula || order_.size() > 1)
      draft_.tests.back().flags |= Test::kNegated;
    summary.bytes.invert();
    summary.rest = opposite(summary.rest);
  }
  return summary;
}

u32 ClassCompiler::add_class(const Summary& summary, Level level, u32 first_test) {
  if (summary.rest != Rest::formula) draft_.tests.truncate(first_test);
  Class added{summary.bytes, first_test,   draft_.tests.count() - first_test,
              level,         summary.rest, {}};
  if (level != Level::byte) added.bytes.set_non_ascii(false);
  if (!draft_.charge(sizeof added) || !draft_.check(draft_.classes.push(added))) return 0;
  return draft_.classes.count() - 1;
}

u32 ClassCompiler::compile(u32 set, Level level) {
  if (!list_in_postfix(set)) return 0;
  if constexpr (config::kOptimizeForSpeed) {
    describe_formula(level);
    if (const u32 found = find_described(); found != kNone) return found;
  }
  const u32 first_test = draft_.tests.count();
  for (size_t step = order_.size();;) {
    const Summary summary = add_step(draft_.tree.sets[order_[--step]], level);
    if (step == 0) return add_class(summary, level, first_test);
    if (!draft_.check(summaries_.push(summary))) return 0;
  }
}

u32 ClassCompiler::with_key(Slice<u32> key, Level level, Fold fold, bool bare) {
  if constexpr (config::kOptimizeForSpeed) {
    description_.clear();
    const u32 mark =
        (bare ? 2U : 1U) << 16U | static_cast<u32>(fold) << 8U | static_cast<u32>(level);
    draft_.check(description_.push(mark) && description_.append(key));
    if (const u32 found = find_described(); found != kNone) return found;
  }
  Vector<u32>& words = draft_.words;
  const auto length = static_cast<u32>(key.size());
  const u8 flags = bare ? Test::kBare : 0;
  const Test test{SetKind::members, Scope::only, fold, flags, words.count(), 1, length, 0};
  const u32 first_test = draft_.tests.count();
  draft_.header.flags |= Program::kUsesCoreTables;
  if (draft_.charge(sizeof test + (u64{length} + 2) * sizeof(u32))) {
    draft_.check(words.push(test.a + 1) && words.push(length) && words.append(key) &&
                 draft_.tests.push(test));
  }
  Summary summary{{}, Rest::formula};
  if (length == 1 && key[0] < 0x80) summary.bytes.add(static_cast<u8>(key[0]));
  if (fold != Fold::none) close_over_ascii_case(summary.bytes);
  return add_class(summary, level, first_test);
}

}  // namespace unirex::detail
