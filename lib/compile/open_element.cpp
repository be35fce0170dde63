// A scalar that lacks one byte is completed in every way.
// For a cluster, each test of a class says whether some longer cluster could pass it and whether
// one could fail it, and the formula is worked out over those two answers.
#include "compile/open_element.hpp"

#include "compile/element.hpp"
#include "config.hpp"
#include "unicode/cluster.hpp"
#include "unicode/decompose.hpp"
#include "unicode/emoji.hpp"
#include "unicode/exceptions.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

constexpr size_t kMaxOpenBytes = 64;  // of a longer cluster, nothing is ruled out
constexpr size_t kMaxKey = 32;        // a key that is cut short only rules out less

// The scalars that begin with these bytes; empty if they are not the start of one.
ScalarRange completions_of(Bytes start) {
  constexpr char32_t kLeast[] = {0x80, 0x800, 0x10000};
  const u8 lead = start[0];
  const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || start.size() >= length) return {1, 0};
  char32_t first = lead & (0x7FU >> length);
  for (size_t i = 1; i < length; ++i) {
    if (i < start.size() && !utf8::is_continuation(start[i])) return {1, 0};
    first = first << 6U | (i < start.size() ? start[i] & 0x3FU : 0);
  }
  const char32_t last = first | ((1U << (6 * (length - start.size()))) - 1);
  return {max(first, kLeast[length - 2]),
          min<char32_t>(last, lead == 0xED ? 0xD7FF : utf8::kMaxScalar)};
}

// The NFD form of a cluster, as an atom compares it.
struct Key {
  Key(Bytes cluster, Fold fold, bool bare) {
    ElementKey reader = read_key(cluster, Level::grapheme, fold, bare);
    for (char32_t scalar = 0; size < kMaxKey && (scalar = reader.next()) != unicode::kEndOfKey;) {
      scalars[size++] = scalar;
    }
  }

  Slice<u32> slice() const { return {scalars, scalars + size}; }

  u32 scalars[kMaxKey];
  size_t size = 0;
};

// Whether appending to a cluster with the key `start` can give the key `whole`. Appended marks may
// sort in between the last marks of `start`, but nothing moves across a starter.
bool can_grow_into(Slice<u32> start, Slice<u32> whole, Fold fold) {
  const auto is_mark = [fold](char32_t scalar) {
    return unicode::record(scalar).combining_class != 0 ||
           (fold != Fold::none && scalar == unicode::kIota);
  };
  size_t settled = start.size();
  while (settled > 0 && is_mark(start[settled - 1])) --settled;
  size_t matched = 0;
  for (const u32 scalar : whole) {
    if (matched == start.size()) break;
    if (scalar == start[matched]) {
      ++matched;
    } else if (matched < settled || !is_mark(scalar)) {
      return false;
    }
  }
  return matched == start.size();
}

// Whether some longer cluster may give each answer.
struct Outcomes {
  bool pass;
  bool fail;
};

// A well-formed cluster that something will be appended to.
class OpenCluster {
 public:
  OpenCluster(const Program& program, Bytes cluster)
      : program_(program),
        data_{program[program.words].first, program[program.narrow_edges].first},
        cluster_(cluster),
        nfd_(cluster, Fold::none, false) {}

  bool may_match(const Instruction& atom) const;

 private:
  bool passes_alone(const Test& test, char32_t scalar) const;
  Outcomes of_first_scalar(const Test& test) const;
  Outcomes of_scalar_test(const Test& test) const;
  bool may_become_emoji(const Test& test) const;
  Outcomes of_test(const Test& test) const;
  bool may_be_in(const Class& set) const;

  const Program& program_;
  TestData data_;
  Bytes cluster_;
  Key nfd_;
};

bool OpenCluster::passes_alone(const Test& test, char32_t scalar) const {
  Test exact = test;
  exact.flags &= static_cast<u8>(~Test::kBare);
  u8 bytes[4];
  return passes(data_, exact, Level::scalar, {bytes, bytes + utf8::encode(scalar, bytes), scalar});
}

// The first scalar of a longer NFC form is the first of the NFD form, or composed from that.
Outcomes OpenCluster::of_first_scalar(const Test& test) const {
  constexpr size_t kMaxPending = 128;
  struct Pending {
    char32_t scalars[kMaxPending];
    size_t count;
  } pending{{nfd_.scalars[0]}, 1};
  const auto push = [](void* context, char32_t composite) {
    Pending& list = *static_cast<Pending*>(context);
    if (list.count == kMaxPending) return false;
    list.scalars[list.count++] = composite;
    return true;
  };
  if (unicode::record(nfd_.scalars[0]).combining_class != 0) return {true, true};
  const Key start(cluster_, Fold::none, test.has(Test::kBare));
  Outcomes outcomes{false, false};
  while (pending.count != 0 && !(outcomes.pass && outcomes.fail)) {
    const char32_t scalar = pending.scalars[--pending.count];
    if (!unicode::for_each_composite_from(scalar, push, &pending)) return {true, true};
    u8 bytes[4];
    const Key whole({bytes, bytes + utf8::encode(scalar, bytes)}, Fold::none, false);
    // If it is to be the only scalar, it must hold all that is there already.
    if (test.scope != Scope::only || can_grow_into(start.slice(), whole.slice(), Fold::none)) {
      (passes_alone(test, scalar) ? outcomes.pass : outcomes.fail) = true;
    }
  }
  return outcomes;
}

Outcomes OpenCluster::of_scalar_test(const Test& test) const {
  const Outcomes first = of_first_scalar(test);
  return {first.pass, first.fail || test.scope != Scope::first};
}

// Compared as keys, which also covers an emoji in another case or without its selectors.
bool OpenCluster::may_become_emoji(const Test& test) const {
  if constexpr (config::kEmojiTables) {
    struct Context {
      const Test& test;
      Key start;
    } context{test, {cluster_, test.fold, test.has(Test::kBare)}};
    const auto differs = [](void* untyped, Bytes emoji) {
      const auto& [wanted, start] = *static_cast<Context*>(untyped);
      ElementKey whole = read_key(emoji, Level::grapheme, wanted.fold, wanted.has(Test::kBare));
      for (const u32 scalar : start.slice()) {
        if (whole.next() != scalar) return true;
      }
      return false;
    };
    return !unicode::for_each_emoji(test.a, differs, &context);
  }
  return false;
}

Outcomes OpenCluster::of_test(const Test& test) const {
  if (test.kind == SetKind::emoji) return {may_become_emoji(test), true};
  if (test.kind == SetKind::between) return {true, true};
  if (test.kind != SetKind::members) return of_scalar_test(test);
  const Key start(cluster_, test.fold, test.has(Test::kBare));
  // Which mark is the first scalar, and so stays in the bare form, is not settled yet.
  if (test.has(Test::kBare) && unicode::record(nfd_.scalars[0]).combining_class != 0)
    return {true, true};
  for (const u32 offset : Slice<u32>{data_.words + test.a, data_.words + test.a + test.b}) {
    const u32* key = data_.words + offset;
    if (can_grow_into(start.slice(), {key + 1, key + 1 + *key}, test.fold)) return {true, true};
  }
  return {false, true};
}

bool OpenCluster::may_be_in(const Class& set) const {
  if (set.rest != Class::Rest::formula) return set.rest == Class::Rest::all;
  Outcomes stack[32];
  size_t depth = 0;
  const Test* first = program_[program_.tests].first + set.first_test;
  for (const Test& test : Slice<Test>{first, first + set.test_count}) {
    Outcomes result{};
    if (test.kind < SetKind::either) {
      result = of_test(test);
    } else {
      const Outcomes a = stack[--depth];
      const Outcomes b = stack[--depth];
      result = test.kind == SetKind::either ? Outcomes{a.pass || b.pass, a.fail && b.fail}
               : test.kind == SetKind::both ? Outcomes{a.pass && b.pass, a.fail || b.fail}
                                            : Outcomes{(a.pass && b.fail) || (a.fail && b.pass),
                                                       (a.pass && b.pass) || (a.fail && b.fail)};
    }
    stack[depth++] = test.has(Test::kNegated) ? Outcomes{result.fail, result.pass} : result;
  }
  return stack[0].pass;
}

bool OpenCluster::may_match(const Instruction& atom) const {
  if (atom.op == Op::set) return may_be_in(program_[program_.classes][atom.class_index()]);
  // A folded atom stands for a key of one scalar, which cannot grow.
  if (atom.op == Op::folded || atom.value() > utf8::kMaxScalar) return false;
  u8 bytes[4];
  const Key whole({bytes, bytes + utf8::encode(atom.value(), bytes)}, Fold::none, false);
  return can_grow_into(nfd_.slice(), whole.slice(), Fold::none);
}

bool matches_or_may_grow(const Program& program, const Instruction& atom, Bytes element) {
  const char32_t first = utf8::decode(element.first, element.last).value;
  if constexpr (config::kCoreTables) {
    if (atom.level == Level::grapheme && first <= utf8::kMaxScalar) {
      if (matches(program, atom, {element.first, element.last, cluster_value(element)}))
        return true;
      if (first == '\r' && element.size() == 1) {
        const Bytes pair = to_bytes("\r\n"sv);
        return matches(program, atom, {pair.first, pair.last, kCrLf});
      }
      // Nothing joins a control.
      const u8 state =
          unicode::cluster_step(unicode::kClusterStart, unicode::record(first).cluster_class);
      const u8 next = unicode::cluster_step(state & static_cast<u8>(~unicode::kClusterBreak),
                                            unicode::record(0x301).cluster_class);
      return (next & unicode::kClusterBreak) == 0 && OpenCluster(program, element).may_match(atom);
    }
  }
  return matches(program, atom, {element.first, element.last, first});
}

// Whether the atom could match an element that starts with one of these scalars.
bool may_start_with(const Program& program, const Instruction& atom, ScalarRange scalars) {
  // Asking about each is quick for 64. Beyond that, only what is plain to see is ruled out.
  if (scalars.last - scalars.first < 64) {
    for (char32_t scalar = scalars.first; scalar <= scalars.last; ++scalar) {
      u8 bytes[4];
      if (matches_or_may_grow(program, atom, {bytes, bytes + utf8::encode(scalar, bytes)}))
        return true;
    }
    return false;
  }
  const auto holds = [&](char32_t scalar) {
    return scalars.first <= scalar && scalar <= scalars.last;
  };
  const Class* set = atom.op == Op::set ? &program[program.classes][atom.class_index()] : nullptr;
  if (atom.level == Level::grapheme) {
    if (set == nullptr && atom.value() >= 0x80) return true;
    for (const unicode::AsciiTwin& twin : unicode::kAsciiSingletons) {
      if (twin.scalar < 0x800) continue;  // a scalar of two bytes is always among the 64 above
      if (set != nullptr ? set->bytes.has(twin.ascii) && holds(twin.scalar)
                         : atom.value() == twin.ascii)
        return true;
    }
  }
  if (set != nullptr) return set->rest != Class::Rest::none;
  char32_t other = atom.value();
  while (!holds(other) && atom.op == Op::folded &&
         (other = unicode::next_case(other)) != atom.value()) {
  }
  return holds(other);
}

}  // namespace

bool may_match_when_extended(const Program& program, const Instruction& atom, Bytes open) {
  UNIREX_ASSERT(is_atom(atom.op) && !open.empty());
  if (atom.level == Level::byte)
    return matches(program, atom, {open.first, open.first + 1, open[0]});
  if (open.size() > kMaxOpenBytes) return true;
  const u8* cut_off = utf8::find_stray(open);
  if (cut_off == open.first) {
    // If it is never completed, its first byte is a stray.
    if (atom.op == Op::value && atom.value() == utf8::kStray + open[0]) return true;
    const ScalarRange scalars = completions_of(open);
    return scalars.first <= scalars.last && may_start_with(program, atom, scalars);
  }
  // The truncated scalar after a cluster may join it or not, as anything appended may.
  return matches_or_may_grow(program, atom, {open.first, cut_off});
}

}  // namespace unirex::detail
