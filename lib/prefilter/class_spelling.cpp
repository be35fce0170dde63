// The spellings of a class. A few members are spelled one by one. Otherwise any scalar is allowed,
// except that under the first bytes that are common in the text, the formula is asked which second
// bytes can follow: in Russian, \p{Lu} then comes down to the capitals.
#include <utility>

#include "base/sort.hpp"
#include "compile/element.hpp"
#include "config.hpp"
#include "prefilter/spelling.hpp"
#include "prefilter/tuning.hpp"
#include "unicode/emoji.hpp"
#include "unicode/exceptions.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kMaxListed = 40;  // bounds the work on one class
constexpr u8 kEmojiFamily = 0x7F;
constexpr ScalarRange kIdeographs = {0x4E00, 0x9FFF};  // alike in their traits, and caseless

// The leads of the scalars of 2, 3 and 4 bytes, and those among them that are quiet.
struct Leads {
  ByteSet all;
  ByteSet quiet;
};

constexpr Leads leads_between(u8 first, u8 last) {
  ByteSet quiet = kJoiningLeads;
  quiet.invert();
  return {byte_range(first, last), quiet &= byte_range(first, last)};
}

constexpr Leads kLeads[] = {leads_between(0xC2, 0xDF), leads_between(0xE0, 0xEF),
                            leads_between(0xF0, 0xF4)};

Slice<Test> tests_of(const Program& program, const Class& set) {
  const Test* first = program[program.tests].first + set.first_test;
  return {first, first + set.test_count};
}

// The values at which membership in a `ranges` test flips.
class Edges {
 public:
  Edges(const Program& program, const Test& test)
      : narrow_(program[program.narrow_edges].first + test.a),
        wide_(program[program.words].first + test.c),
        narrow_count_(test.b),
        count_(test.b + test.d) {}

  u32 count() const { return count_; }
  char32_t operator[](u32 i) const {
    return i < narrow_count_ ? narrow_[i] : wide_[i - narrow_count_];
  }
  // How many are at or below a scalar of plane 0.
  size_t rank(char32_t scalar) const {
    const auto is_reached = [scalar](u16 edge) { return edge <= scalar; };
    return static_cast<size_t>(
        partition_point(Slice<u16>{narrow_, narrow_ + narrow_count_}, is_reached) - narrow_);
  }

  // Visits the members outside ASCII, until `visit` returns false.
  template <class Visit>
  bool all_members(Visit visit) const {
    for (u32 i = 0; i + 1 < count_; i += 2) {
      for (char32_t scalar = max<char32_t>((*this)[i], 0x80); scalar < (*this)[i + 1]; ++scalar) {
        if (!utf8::is_surrogate(scalar) && !visit(scalar)) return false;
      }
    }
    return true;
  }

 private:
  const u16* narrow_;
  const u32* wide_;
  u32 narrow_count_;
  u32 count_;
};

// Whether clusters made only of such scalars have just one.
bool is_plain_base(char32_t scalar) {
  if constexpr (config::kCoreTables) {
    return unicode::record(scalar).cluster_class == unicode::record('a').cluster_class;
  }
  return true;
}

// Whether the formula is a union of a few known elements.
bool is_short_list(const Program& program, const Class& set) {
  u32 listed = 0;
  for (const Test& test : tests_of(program, set)) {
    if (test.has(Test::kNegated) || test.fold == Fold::full) return false;
    if (test.has(Test::kBare) && test.kind != SetKind::members) return false;
    if (test.kind == SetKind::members) {
      listed += test.b;
      if (listed > kMaxListed || (set.level != Level::grapheme && test.c > 1)) return false;
    } else if (test.kind == SetKind::ranges) {
      const Scope scope = set.level == Level::grapheme ? test.scope : Scope::only;
      const auto fits = [&](char32_t scalar) {
        return ++listed <= kMaxListed && (scope == Scope::only || is_plain_base(scalar));
      };
      if (scope == Scope::first || !Edges(program, test).all_members(fits)) return false;
    } else if (test.kind != SetKind::either &&
               (test.kind != SetKind::emoji || test.fold != Fold::none)) {
      return false;
    }
  }
  return true;
}

// Whether the test gives one answer for all the scalars of a block in plane 0.
bool is_uniform(const Program& program, const Test& test, ScalarRange block) {
  if (test.has(Test::kOddOnly)) return false;
  const bool ideographs = block.first >= kIdeographs.first && block.last <= kIdeographs.last;
  if (test.kind == SetKind::ranges && (ideographs || test.fold == Fold::none)) {
    const Edges edges(program, test);
    return edges.rank(block.first) == edges.rank(block.last);
  }
  return test.kind >= SetKind::either || (test.kind == SetKind::traits && ideographs);
}

// Whether the class may hold a scalar of the block, as an element by itself.
bool may_hold(const Program& program, const Class& set, ScalarRange block) {
  for (const Test& test : tests_of(program, set)) {
    if (block.first != block.last && !is_uniform(program, test, block)) return true;
  }
  u8 bytes[4];
  Element element{bytes, bytes + utf8::encode(block.first, bytes), block.first};
  if (set.level == Level::grapheme) element.value = cluster_value(element.bytes());
  return in_class(program, set, element);
}

ByteSet second_bytes(const Program& program, const Class& set, u8 lead) {
  const u32 shift = lead < 0xE0 ? 0 : 6;
  ByteSet seconds;
  for (u32 low = 0; low < 64; ++low) {
    const char32_t first = ((lead & 0x1FU) << 6U | low) << shift;
    const bool exists = shift == 0 || (first >= 0x800 && !utf8::is_surrogate(first));
    if (exists && may_hold(program, set, {first, first + (1U << shift) - 1})) {
      seconds.add(static_cast<u8>(0x80 | low));
    }
  }
  return seconds;
}

}  // namespace

void Speller::add_class(const Class& set) {
  for (const NibbleSet& part : frequencies_.cover(set.bytes)) add({&part, &part + 1}, 0, false);
  if (set.level == Level::grapheme && set.bytes.has('\r') && set.bytes.has('\n')) {
    add_bytes(to_bytes("\r\n"sv), 0, false, 2);
  }
  if (set.level == Level::byte || !spend(set.test_count)) return;

  if (set.rest == Class::Rest::none ||
      (set.rest == Class::Rest::formula && is_short_list(program_, set))) {
    for (const unicode::AsciiTwin& twin : unicode::kAsciiSingletons) {
      if (set.level == Level::grapheme && set.bytes.has(twin.ascii))
        add_value(twin.ascii, set.level);
    }
    for (const Test& test : tests_of(program_, set)) add_members(set, test);
    return;
  }
  for (u32 length = 2; length <= 4; ++length) add_by_lead(set, length);
  if (set.level == Level::grapheme) add_longer_clusters();
}

void Speller::add_members(const Class& set, const Test& test) {
  if (test.kind == SetKind::emoji) add_emoji(test.a);
  for (u32 i = 0; test.kind == SetKind::members && i < test.b; ++i) {
    add_key({key_of(program_, test, i), test.fold, test.has(Test::kBare)}, set.level);
  }
  if (test.kind != SetKind::ranges) return;
  const auto add_cases = [&](char32_t scalar) {
    for_each_case(scalar, test.fold, [&](char32_t other) { add_value(other, set.level); });
    return true;
  };
  Edges(program_, test).all_members(add_cases);
  for (const u8 letter : to_bytes("ks"sv)) {
    if (test.fold != Fold::none && set.bytes.has(letter)) add_cases(letter);
  }
}

// The first three bytes tell emoji from other text well enough.
void Speller::add_emoji(u32 parts) {
  if constexpr (config::kEmojiTables) {
    struct Context {
      Speller& speller;
      u32 latest;  // emoji come in order, so most begin as the one before
    };
    const auto add = [](void* untyped, Bytes emoji) {
      Context& context = *static_cast<Context*>(untyped);
      const Bytes start{emoji.first, emoji.first + min<size_t>(emoji.size(), 3)};
      u32 packed = 0;
      for (const u8 byte : start) packed = packed << 8U | byte;
      if (std::exchange(context.latest, packed) != packed) {
        context.speller.add_bytes(start, max(emoji[0], kEmojiFamily), true);
      }
      return context.speller.spend(1);
    };
    Context context{*this, 0};
    unicode::for_each_emoji(parts, add, &context);
  }
}

// The scalars of `length` bytes that are elements by themselves.
void Speller::add_by_lead(const Class& set, u32 length) {
  NibbleSet bytes[4] = {{}, kContinuationBytes, kContinuationBytes, kContinuationBytes};
  const Leads& leads = kLeads[length - 2];
  ByteSet whole =
      set.level == Level::grapheme ? leads.quiet : leads.all;  // any second byte follows
  for (u8 lead = 0xC2; set.rest == Class::Rest::formula && lead < 0xF0; ++lead) {
    if (frequencies_.of(lead) < tuning::kCommonByte || !whole.has(lead)) continue;
    if (!spend(size_t{64} * set.test_count)) return;
    const ByteSet seconds = second_bytes(program_, set, lead);
    if (seconds == byte_range(0x80, 0xBF)) continue;
    whole.remove(lead);
    bytes[0] = NibbleSet::of(lead);
    for (const NibbleSet part : frequencies_.cover(seconds)) {
      bytes[1] = part;
      add({bytes, bytes + length}, 0, false);
    }
  }
  bytes[1] = kContinuationBytes;
  for (const NibbleSet part : frequencies_.cover(whole)) {
    bytes[0] = part;
    add({bytes, bytes + length}, 0, false);
  }
}

// Any other cluster has a joining lead in its first or second scalar. Its first scalar need not be
// in the class, since marks can compose with it.
void Speller::add_longer_clusters() {
  // By the length of a quiet first scalar. Controls never join a cluster.
  constexpr NibbleSet kFirstBytes[] = {{},
                                       NibbleSet::around(byte_range(' ', '~')),
                                       NibbleSet::around(kLeads[0].quiet),
                                       NibbleSet::around(kLeads[1].quiet)};
  static_assert(kLeads[2].quiet.empty());
  for (u32 length = 0; length <= 3; ++length) {
    NibbleSet bytes[4] = {kFirstBytes[length], kContinuationBytes, kContinuationBytes};
    for (const NibbleSet leads : joining_leads()) {
      bytes[length] = leads;
      add({bytes, bytes + length + 1}, 0, true);
    }
  }
}

}  // namespace unirex::detail
