// A named set is some general categories, plus and minus a few ranges. Each is made once.
#include "syntax/pcre/named_sets.hpp"

#include "base/ascii.hpp"
#include "base/inline_string.hpp"
#include "base/utf8.hpp"
#include "unicode/record.hpp"

namespace unirex::detail::syntax {
namespace {

using unicode::Category;
using unicode::Property;
using unicode::trait;

// The traits of the categories from `first` to `last`.
constexpr u32 traits_of(Category first, Category last) { return 2 * trait(last) - trait(first); }

constexpr u32 kCased = traits_of(Category::Lu, Category::Lt);
constexpr u32 kLetters = traits_of(Category::Lu, Category::Lo);
constexpr u32 kNumbers = traits_of(Category::Nd, Category::No);
constexpr u32 kPunctuation = traits_of(Category::Pc, Category::Po);
constexpr u32 kVisible = traits_of(Category::Lu, Category::So) | trait(Category::Cf);

using Ranges = Slice<ScalarRange>;

struct SetDefinition {
  InlineString<6> posix_name;
  Ranges ascii;
  u32 traits = 0;
  Ranges plus = {};
  Ranges minus = {};
};

// clang-format off
constexpr ScalarRange kAsciiAll[] = {{0, 0x7F}};
constexpr ScalarRange kAsciiAlnum[] = {{'0', '9'}, {'A', 'Z'}, {'a', 'z'}};
constexpr ScalarRange kAsciiAlpha[] = {{'A', 'Z'}, {'a', 'z'}};
constexpr ScalarRange kAsciiDigit[] = {{'0', '9'}};
constexpr ScalarRange kAsciiGraph[] = {{'!', '~'}};
constexpr ScalarRange kAsciiLower[] = {{'a', 'z'}};
constexpr ScalarRange kAsciiPrint[] = {{' ', '~'}};
constexpr ScalarRange kAsciiPunct[] = {{'!', '/'}, {':', '@'}, {'[', '`'}, {'{', '~'}};
constexpr ScalarRange kAsciiUpper[] = {{'A', 'Z'}};
constexpr ScalarRange kAsciiWord[] = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
constexpr ScalarRange kPcreBlank[] = {{9, 9}, {' ', ' '}, {0xA0, 0xA0}, {0x1680, 0x1680},
    {0x180E, 0x180E}, {0x2000, 0x200A}, {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}};
constexpr ScalarRange kPcreControl[] = {{0, 0x1F}, {0x7F, 0x9F}};
constexpr ScalarRange kPcreNotGraph[] = {{0x61C, 0x61C}, {0x180E, 0x180E}, {0x2066, 0x2069}};
constexpr ScalarRange kPcreNotPrint[] = {{0x61C, 0x61C}, {0x2066, 0x2069}};
constexpr ScalarRange kPcreSpace[] = {{9, 13}, {' ', ' '}, {0x85, 0x85}, {0xA0, 0xA0},
    {0x1680, 0x1680}, {0x180E, 0x180E}, {0x2000, 0x200A}, {0x2028, 0x2029}, {0x202F, 0x202F},
    {0x205F, 0x205F}, {0x3000, 0x3000}};
constexpr ScalarRange kPcreHex[] = {{'0', '9'}, {'A', 'F'}, {'a', 'f'}, {0xFF10, 0xFF19},
    {0xFF21, 0xFF26}, {0xFF41, 0xFF46}};
constexpr ScalarRange kPcreVertical[] = {{10, 13}, {0x85, 0x85}, {0x2028, 0x2029}};
constexpr ScalarRange kCrOrLf[] = {{'\n', '\n'}, {'\r', '\r'}};
constexpr ScalarRange kPcreUniversal[] = {{'$', '$'}, {'@', '@'}, {'`', '`'}, {0xA0, 0x10FFFF}};
// clang-format on

// In the order of NamedSet. Of `ascii`, only what lies below 0x80 counts.
constexpr SetDefinition kSetDefinitions[] = {
    {"alnum", whole(kAsciiAlnum), kLetters | kNumbers},
    {"alpha", whole(kAsciiAlpha), kLetters},
    {"ascii", whole(kAsciiAll)},
    {"blank", whole(kPcreBlank), 0, whole(kPcreBlank)},
    {"cntrl", whole(kPcreControl), 0, whole(kPcreControl)},
    {"digit", whole(kAsciiDigit), trait(Category::Nd)},
    {"graph", whole(kAsciiGraph), kVisible, {}, whole(kPcreNotGraph)},
    {"lower", whole(kAsciiLower), trait(Category::Ll)},
    {"print", whole(kAsciiPrint), kVisible | trait(Category::Zs), {}, whole(kPcreNotPrint)},
    {"punct", whole(kAsciiPunct), kPunctuation, whole(kAsciiPunct)},
    {"space", whole(kPcreSpace), 0, whole(kPcreSpace)},
    {"upper", whole(kAsciiUpper), trait(Category::Lu)},
    {"word", whole(kAsciiWord), kPcreWordTraits},
    {"xdigit", whole(kPcreHex), 0, whole(kPcreHex)},
    {"", {}, 0, whole(kPcreVertical)},
    {"", {}, 0, whole(kCrOrLf)},
    {"", {}, 0, whole(kPcreUniversal)},
};
static_assert(std::size(kSetDefinitions) == static_cast<size_t>(NamedSet::none));

bool ranges_hold(Ranges ranges, char32_t scalar) {
  for (const ScalarRange range : ranges) {
    if (range.first <= scalar && scalar <= range.last) return true;
  }
  return false;
}

// A test of the bytes that `holds` takes when they are read as Latin-1.
template <class Holds>
u32 make_byte_test(Composer& out, Holds holds) {
  SetNode test{.scope = Scope::only, .a = out.tree.ranges.count()};
  for (char32_t first = 0; first <= 0xFF; ++first) {
    if (!holds(first)) continue;
    char32_t last = first;
    while (last < 0xFF && holds(last + 1)) ++last;
    if (out.keep(out.tree.ranges, {first, last})) ++test.b;
    first = last;
  }
  return out.classes.add_formula(test);
}

// \p{Xan} and its relatives. A ^ before the name flips `negated`.
NamedSet find_extra_property(Bytes expression, bool& negated) {
  char key[4];
  size_t length = 0;
  for (const u8 c : expression) {
    if (c == ' ' || c == '-' || c == '_' || (c >= '\t' && c <= '\r')) continue;
    if (length == sizeof key) return NamedSet::none;
    key[length++] = static_cast<char>(ascii::fold(c));
  }
  const size_t carets = length != 0 && key[0] == '^' ? 1 : 0;
  const std::string_view name(key + carets, length - carets);
  const NamedSet set = name == "xan"sv                      ? NamedSet::alnum
                       : name == "xsp"sv || name == "xps"sv ? NamedSet::space
                       : name == "xwd"sv                    ? NamedSet::word
                       : name == "xuc"sv                    ? NamedSet::universal
                                                            : NamedSet::none;
  if (set != NamedSet::none && carets != 0) negated = !negated;
  return set;
}

// In PCRE2 a scalar keeps its own script beside its extensions. That shows only in these two.
void keep_own_script(Property& property) {
  if (!config::kPropertyTables || property.traits != 0) return;
  static constexpr InlineString<4> kScripts[] = {"Zyyy", "Zinh"};  // Common and Inherited
  for (const auto& script : kScripts) {
    Property extended = *unicode::find_property(script.view(), true);
    extended.negated = property.negated;
    if (extended != property) continue;
    property = *unicode::find_property(script.view(), false);
    property.negated = extended.negated;
  }
}

}  // namespace

NamedSet find_posix_set(Bytes name) {
  for (u32 i = 0; i <= static_cast<u32>(NamedSet::xdigit); ++i) {
    if (kSetDefinitions[i].posix_name.view() == to_view(name)) return static_cast<NamedSet>(i);
  }
  return NamedSet::none;
}

u32 NamedSets::formula(NamedSet set, bool unicode, bool negated) {
  u32& made = made_[static_cast<u32>(set)][unicode ? 1 : 0][negated ? 1 : 0];
  if (made == 0) {
    const u32 root = make_formula(set, unicode && set != NamedSet::ascii);
    if (out_.failed()) return kNone;
    out_.tree.sets[root].negated = negated;
    made = root + 1;
  }
  return made - 1;
}

u32 NamedSets::make_formula(NamedSet set, bool unicode) {
  const SetDefinition& definition = kSetDefinitions[static_cast<u32>(set)];
  const bool single = !unicode || set == NamedSet::digit || set == NamedSet::xdigit;
  SetNode test{.scope = single ? Scope::only : Scope::first,
               .ascii_only = !unicode,
               .ignore_marks = out_.flags.ignores_marks()};
  if (!unicode) return make_ranges(definition.ascii, test);
  if (!config::kCoreTables && definition.traits != 0) out_.fail(kNeedsCoreTables);
  if (out_.flags.level == Level::byte) {
    return make_byte_test(out_, [&](char32_t value) {
      return ranges_hold(definition.plus, value) ||
             (config::kCoreTables && (unicode::record(value).traits & definition.traits) != 0);
    });
  }
  if (definition.traits == 0) return make_ranges(definition.plus, test);

  SetNode by_category = test;
  by_category.kind = SetKind::traits;
  by_category.a = definition.traits;
  const u32 categories = out_.classes.add_formula(by_category);
  if (definition.plus.empty() && definition.minus.empty()) return categories;
  test.negated = definition.plus.empty();
  const u32 ranges = make_ranges(test.negated ? definition.minus : definition.plus, test);
  return out_.classes.add_formula(
      {.kind = test.negated ? SetKind::both : SetKind::either, .a = categories, .b = ranges});
}

u32 NamedSets::make_ranges(Slice<ScalarRange> ranges, SetNode test) {
  test.a = out_.tree.ranges.count();
  const char32_t top = test.ascii_only ? 0x7F : utf8::kMaxScalar;
  for (const ScalarRange range : ranges) {
    if (range.first > top) break;
    out_.keep(out_.tree.ranges, {range.first, min(range.last, top)});
    ++test.b;
  }
  return out_.classes.add_formula(test);
}

void NamedSets::add_property(Bytes expression, bool negated) {
  if (const NamedSet set = find_extra_property(expression, negated); set != NamedSet::none) {
    return add(set, true, negated);
  }
  const Result<Property> found = unicode::find_property(to_view(expression), true);
  out_.fail(found.error());
  if (out_.failed()) return;
  Property property = *found;
  property.negated = property.negated != negated;
  property.posix = unicode::PosixName::none;
  keep_own_script(property);
  const bool ignore_case = out_.flags.has(Flags::kIgnoreCase);
  if (ignore_case && property.traits != 0 && (property.traits & ~kCased) == 0) {
    property.traits = kCased;
  }
  if (out_.flags.level == Level::byte && property.emoji_parts == 0) return add_latin1(property);
  out_.flags.set(Flags::kIgnoreCase, false);
  out_.classes.add_property(property);
  out_.flags.set(Flags::kIgnoreCase, ignore_case);
}

void NamedSets::add_latin1(const Property& property) {
  Vector<ScalarRange> ranges(out_.tree.ranges.allocator());
  if (property.traits == 0) out_.fail(unicode::append_ranges(property, false, ranges));
  // Listing a property is slow, and charging it to the size limit bounds the time.
  constexpr size_t kListingCost = 1024;
  if (!out_.spend(property.traits == 0 ? kListingCost + ranges.bytes_used() : 0)) return;
  const ScalarRange* range = ranges.begin();
  const u32 test = make_byte_test(out_, [&](char32_t value) {
    if (config::kCoreTables && property.traits != 0) {
      return (unicode::record(value).traits & property.traits) != 0;
    }
    while (range != ranges.end() && range->last < value) ++range;
    return range != ranges.end() && range->first <= value;
  });
  if (out_.failed()) return;
  out_.tree.sets[test].negated = property.negated;
  out_.classes.add_shared(test);
}

}  // namespace unirex::detail::syntax
