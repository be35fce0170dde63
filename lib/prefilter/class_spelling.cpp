// The spellings of a class. A few members are spelled one by one. Otherwise any scalar is allowed,
// except that under the first bytes that are common in the text, the formula is asked which second
// bytes can follow: in Russian, \p{Lu} then comes down to the capitals.
#include "base/sort.hpp"
#include "compile/element.hpp"
#include "config.hpp"
#include "prefilter/spelling.hpp"
#include "unicode/emoji.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

constexpr u32 kMaxListed = 40;
constexpr float kCommonLead = 0.004F;
constexpr u8 kRareLeads = 2;  // a family; the others are 0 and 1, or a lead byte
constexpr ScalarRange kIdeographs = {0x4E00, 0x9FFF};  // alike in their traits, and caseless

constexpr ByteSet leads_of_length(u32 length) {
  return length == 1   ? byte_range(' ', '~')  // controls never join a cluster
         : length == 2 ? byte_range(0xC2, 0xDF)
         : length == 3 ? byte_range(0xE0, 0xEF)
                       : byte_range(0xF0, 0xF4);
}

constexpr ByteSet kLoudLeads = [] {
  ByteSet loud;
  for (u8 lead = 0xC2; lead <= 0xF4; ++lead) {
    if (!is_quiet(lead)) loud.add(lead);
  }
  return loud;
}();

ByteSet quiet_leads(u32 length) {
  ByteSet quiet = kLoudLeads;
  quiet.invert();
  return quiet &= leads_of_length(length);
}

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
    if (test.flags != 0 || test.fold == Fold::full) return false;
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
  add_sets({&set.bytes, &set.bytes + 1}, 0, false);
  if (set.level == Level::grapheme && set.bytes.has('\r') && set.bytes.has('\n')) {
    add_scalars(U"\r\n", 2);
  }
  if (set.level == Level::byte || !spend(set.test_count)) return;

  if (set.rest == Class::Rest::none ||
      (set.rest == Class::Rest::formula && is_short_list(program_, set))) {
    for (const u8 twinned : to_bytes("K;`")) {
      if (set.level == Level::grapheme && set.bytes.has(twinned)) add_value(twinned, set.level);
    }
    for (const Test& test : tests_of(program_, set)) add_members(set, test);
    return;
  }
  for (u32 length = 2; length <= 4; ++length) add_by_lead(set, length);
  if (set.level == Level::grapheme) add_longer_clusters();
}

void Speller::add_members(const Class& set, const Test& test) {
  if (test.kind == SetKind::emoji) add_emoji(test.a);
  if (test.kind == SetKind::members) {
    const u32* words = program_[program_.words].first;
    for (const u32 offset : Slice<u32>{words + test.a, words + test.a + test.b}) {
      char32_t key[kMaxKey + 1];
      const u32 length = min(words[offset], kMaxKey + 1);
      for (u32 i = 0; i < length; ++i) key[i] = words[offset + 1 + i];
      add_key({key, key + length}, set.level, test.fold);
    }
  }
  if (test.kind != SetKind::ranges) return;
  const auto add_cases = [&](char32_t scalar) {
    for_each_case(scalar, test.fold, [&](char32_t other) { add_value(other, set.level); });
    return true;
  };
  Edges(program_, test).all_members(add_cases);
  for (const u8 letter : to_bytes("ks")) {
    if (test.fold != Fold::none && set.bytes.has(letter)) add_cases(letter);
  }
}

// The first three bytes tell emoji from other text well enough.
void Speller::add_emoji(u32 parts) {
  if constexpr (config::kEmojiTables) {
    const auto add = [](void* context, Bytes emoji) {
      Speller& speller = *static_cast<Speller*>(context);
      const auto length = static_cast<u32>(min<size_t>(emoji.size(), 3));
      Spot* spots = speller.find_or_add(length, emoji[0] < 0x80 ? 0 : emoji[0], true, 1);
      for (u32 i = 0; spots != nullptr && i < length; ++i) spots[i].bytes.add(emoji[i]);
      return speller.spend(1);
    };
    unicode::for_each_emoji(parts, add, this);
  }
}

// The scalars of `length` bytes that are elements by themselves.
void Speller::add_by_lead(const Class& set, u32 length) {
  ByteSet sets[4] = {{}, kContinuations, kContinuations, kContinuations};
  ByteSet rare = set.level == Level::grapheme ? quiet_leads(length) : leads_of_length(length);
  if (set.rest == Class::Rest::formula && length < 4) {
    for_each_byte(ByteSet(rare), [&](u8 lead) {
      if (odds_.of(lead) < kCommonLead || !spend(size_t{64} * set.test_count)) return;
      sets[0] = byte_range(lead, lead);
      sets[1] = second_bytes(program_, set, lead);
      if (sets[1] == kContinuations) return;
      rare.remove(lead);
      add_sets({sets, sets + length}, lead, false);
    });
  }
  sets[0] = rare;
  sets[1] = kContinuations;
  add_sets({sets, sets + length}, kRareLeads, false);
}

// Any other cluster has a loud lead in its first or second scalar. Its first scalar need not be in
// the class, since marks can compose with it.
void Speller::add_longer_clusters() {
  for (u32 length = 0; length <= 3; ++length) {
    ByteSet sets[4] = {quiet_leads(length), kContinuations, kContinuations, kContinuations};
    sets[length] = kLoudLeads;
    add_sets({sets, sets + length + 1}, kRareLeads, true);
  }
}

}  // namespace unirex::detail
