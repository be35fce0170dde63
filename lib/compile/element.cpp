// Classes stay formulas and are evaluated for each element, so that compiling never has to list a
// property's scalars or close a set over case.
#include "compile/element.hpp"

#include <utility>

#include "base/sort.hpp"
#include "compile/cluster_parts.hpp"
#include "config.hpp"
#include "unicode/decompose.hpp"
#include "unicode/emoji.hpp"
#include "unicode/exceptions.hpp"
#include "unicode/record.hpp"

namespace unirex::detail {
namespace {

constexpr size_t kMaxScalarBytes = 4;
// No scalar decomposes into more than four.
constexpr size_t kMaxComposableBytes = 4 * kMaxScalarBytes;
constexpr size_t kMaxEmojiScalars = 16;
constexpr size_t kMaxEmojiBytes = kMaxEmojiScalars * kMaxScalarBytes;
constexpr char32_t kEmojiSelector = 0xFE0F;

struct ScalarTest {
  const TestData& data;
  const Test& test;
};

template <class T>
bool is_after_odd_edge(Slice<T> edges, char32_t scalar, size_t earlier) {
  const T* after = partition_point(edges, [scalar](T edge) { return edge <= scalar; });
  return ((static_cast<size_t>(after - edges.first) + earlier) & 1U) != 0;
}

bool holds_exactly(const ScalarTest& what, char32_t scalar) {
  const Test& test = what.test;
  if (test.has(Test::kOddOnly) && (scalar & 1U) == 0) return false;
  if constexpr (config::kCoreTables) {
    if (test.kind == SetKind::traits) return (unicode::record(scalar).traits & test.a) != 0;
  }
  if (scalar <= 0xFFFF) {
    const u16* edges = what.data.narrow_edges + test.a;
    return is_after_odd_edge<u16>({edges, edges + test.b}, scalar, 0);
  }
  const u32* edges = what.data.words + test.c;
  return is_after_odd_edge<u32>({edges, edges + test.d}, scalar, test.b);
}

bool holds_in_some_case(const void* context, char32_t scalar) {
  const auto& what = *static_cast<const ScalarTest*>(context);
  if (holds_exactly(what, scalar)) return true;
  if (what.test.fold == Fold::none || scalar == unicode::kIotaSubscript) return false;
  for (char32_t other = unicode::next_case(scalar); other != scalar;
       other = unicode::next_case(other)) {
    if (other != unicode::kIotaSubscript && holds_exactly(what, other)) return true;
  }
  return false;
}

// Whether the element is one scalar that is its own NFD, and so its own bare form.
bool is_inert(const Element& element) {
  return element.value <= utf8::kMaxScalar &&
         (unicode::record(element.value).flags & unicode::Record::kDecomposes) == 0;
}

bool bare_form_passes(const ScalarTest& what, Bytes cluster) {
  if (what.test.scope == Scope::all) {
    return unicode::bare_nfc_all_of(cluster, holds_in_some_case, &what);
  }
  const unicode::NfcHead head = unicode::bare_nfc_head(cluster);
  return (head.single || what.test.scope == Scope::first) && holds_in_some_case(&what, head.first);
}

bool passes_scalar_test(const ScalarTest& what, const Element& element) {
  if constexpr (config::kCoreTables) {
    if (what.test.has(Test::kBare) && !is_inert(element)) {
      return bare_form_passes(what, element.bytes());
    }
    if (element.value == kLongCluster) {
      if (what.test.scope == Scope::only) return false;
      if (what.test.scope == Scope::first) return holds_in_some_case(&what, first_scalar(element));
      const ClusterParts::Accept accept{holds_in_some_case, &what, &what.test};
      return element.parts != nullptr ? element.parts->all_of(element.bytes(), accept)
                                      : unicode::nfc_all_of(element.bytes(), accept.call, &what);
    }
  }
  return holds_in_some_case(&what, element.value);
}

// Negative, zero or positive as the key that is read sorts before, with or after the stored one.
template <class Key>
int compare(Key read, const u32* stored) {
  for (u32 i = 1;; ++i) {
    const char32_t scalar = read.next();
    if (i > stored[0]) return scalar == unicode::kEndOfKey ? 0 : 1;
    if (scalar == unicode::kEndOfKey || scalar < stored[i]) return -1;
    if (scalar > stored[i]) return 1;
  }
}

template <class Key>
bool is_listed(const TestData& data, const Test& test, const Key& key) {
  for (u32 low = 0, high = test.b; low < high;) {
    const u32 middle = (low + high) / 2;
    const int order = compare(key, data.words + data.words[test.a + middle]);
    if (order == 0) return true;
    if (order > 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return false;
}

// A key that is known without reading the element again.
struct OneScalar {
  char32_t next() { return std::exchange(scalar, unicode::kEndOfKey); }

  char32_t scalar;
};

bool is_member(const TestData& data, const Test& test, Level level, const Element& element) {
  if (config::kOptimizeForSpeed && test.fold != Fold::full && is_inert(element)) {
    const bool folds = test.fold != Fold::none;
    return is_listed(data, test,
                     OneScalar{folds ? unicode::fold_simple(element.value) : element.value});
  }
  const bool bare = test.has(Test::kBare);
  if (!bare && element.bytes().size() > kMaxScalarBytes * test.c) return false;
  return is_listed(data, test, read_key(element.bytes(), level, test.fold, bare));
}

bool is_between(const TestData& data, const Test& test, const Element& element) {
  const auto form =
      test.fold == Fold::none ? unicode::Decompose::canonical : unicode::Decompose::compatible;
  const ElementKey key(element.bytes(), form, test.fold, test.has(Test::kBare));
  const u32* ends = data.words + test.a;
  return compare(key, data.words + ends[0]) >= 0 && compare(key, data.words + ends[1]) <= 0;
}

// Only the first scalar of an emoji can have case (U+24C2 does), and none decomposes.
bool is_emoji(const Test& test, Bytes element) {
  if (element.size() > kMaxEmojiBytes) return false;
  if ((unicode::emoji_part(element) & test.a) != 0) return true;
  if (test.fold == Fold::none) return false;
  const utf8::Decoded first = utf8::decode(element.first, element.last);
  u8 other[kMaxScalarBytes + kMaxEmojiBytes];
  u32 length = utf8::encode(unicode::next_case(first.value), other);
  for (const u8* at = element.first + first.length; at != element.last; ++at) other[length++] = *at;
  return (unicode::emoji_part({other, other + length}) & test.a) != 0;
}

// Whether some emoji has the cluster's bare form. All that an emoji can lose is U+FE0F, at most
// twice, so each way to put those back is tried.
bool is_bare_emoji(const Test& test, Bytes cluster) {
  char32_t scalars[kMaxEmojiScalars];
  u32 count = 0;
  unicode::BareKeyReader reader(cluster, Fold::none);
  for (char32_t scalar = 0; (scalar = reader.next()) != unicode::kEndOfKey;) {
    if (count + 2 == kMaxEmojiScalars) return false;
    scalars[count++] = scalar;
  }
  // A selector follows scalars `one` and `other`; `count` stands for none.
  for (u32 one = 0; one <= count; ++one) {
    for (u32 other = min(one + 1, count); other <= count; ++other) {
      u8 text[kMaxEmojiBytes];
      u8* end = text;
      for (u32 i = 0; i < count; ++i) {
        end += utf8::encode(scalars[i], end);
        if (i == one || i == other) end += utf8::encode(kEmojiSelector, end);
      }
      if (is_emoji(test, {text, end})) return true;
    }
  }
  return false;
}

}  // namespace

char32_t cluster_value(Bytes cluster) {
  if (*cluster.first == '\r' && cluster.size() == 2) return kCrLf;
  if constexpr (config::kCoreTables) {
    if (cluster.size() <= kMaxComposableBytes) {
      const unicode::NfcHead head = unicode::nfc_head(cluster);
      if (head.single) return head.first;
    }
  }
  return kLongCluster;
}

char32_t first_scalar(const Element& element) {
  if constexpr (config::kCoreTables) {
    if (element.value == kLongCluster) {
      return element.parts != nullptr ? element.parts->first_scalar(element.bytes())
                                      : unicode::nfc_head(element.bytes()).first;
    }
  }
  return element.value == kCrLf ? '\r' : element.value;
}

char32_t composite_of(Slice<u32> key) {
  char32_t composite = key[0];
  for (size_t i = 1; i < key.size() && composite != 0; ++i) {
    composite = config::kCoreTables ? unicode::compose(composite, key[i]) : 0;
  }
  return composite;
}

char32_t folded_value(const Element& element, Level level) {
  if (element.value < 0x80 || level == Level::byte) return ascii::fold(element.value);
  if (element.value > utf8::kMaxScalar) return kNoElement;
  if constexpr (config::kCoreTables) {
    // A scalar of an NFC form never decomposes into just one.
    const u8 flags = unicode::record(element.value).flags;
    if (level == Level::grapheme && (flags & unicode::Record::kDecomposes) != 0) return kNoElement;
  }
  return unicode::fold_simple(element.value);
}

bool passes(const TestData& data, const Test& test, Level level, const Element& element) {
  if constexpr (config::kCoreTables) {
    if (element.parts != nullptr && (test.has(Test::kBare) || test.kind == SetKind::between)) {
      element.parts->count_unshared(element.bytes());
    }
    if (test.kind == SetKind::members) return is_member(data, test, level, element);
    if (test.kind == SetKind::between) return is_between(data, test, element);
  }
  if constexpr (config::kEmojiTables) {
    if (test.kind == SetKind::emoji) {
      return (test.has(Test::kBare) ? is_bare_emoji : is_emoji)(test, element.bytes());
    }
  }
  return passes_scalar_test({data, test}, element);
}

bool in_class(const Program& program, const Class& set, const Element& element) {
  const char32_t value = element.value;
  if (value < (set.level == Level::byte ? 0x100 : 0x80))
    return set.bytes.has(static_cast<u8>(value));
  if (value == kCrLf) return set.bytes.has('\r') && set.bytes.has('\n');
  if (value > utf8::kMaxScalar && value != kLongCluster) return false;
  if (set.rest != Class::Rest::formula) return set.rest == Class::Rest::all;

  const TestData data{program[program.words].first, program[program.narrow_edges].first};
  const Test* test = program[program.tests].first + set.first_test;
  u32 stack = 0;
  for (const Test* end = test + set.test_count; test != end; ++test) {
    const u32 top = stack & 1U;
    switch (test->kind) {
      case SetKind::either: stack = stack >> 1U | top; break;
      case SetKind::both: stack = stack >> 1U & (top | ~1U); break;
      case SetKind::differ: stack = stack >> 1U ^ top; break;
      default: stack = stack << 1U | static_cast<u32>(passes(data, *test, set.level, element));
    }
    stack ^= static_cast<u32>(test->has(Test::kNegated));
  }
  return stack != 0;
}

}  // namespace unirex::detail
