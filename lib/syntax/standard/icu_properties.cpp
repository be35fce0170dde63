// The properties that ICU has and the standard syntax lacks, or has with other members.
#include "base/ascii.hpp"
#include "base/inline_string.hpp"
#include "syntax/standard/parser.hpp"

namespace unirex::detail::syntax {
namespace {

// The union of some properties of the standard syntax, and of some ranges.
struct IcuProperty {
  InlineString<26> name;
  InlineString<22> properties;  // with spaces between
  Slice<ScalarRange> ranges = {};
};

constexpr ScalarRange kIgnorableControls[] = {{0, 8}, {0xE, 0x1B}, {0x7F, 0x9F}};
constexpr ScalarRange kSupplementary[] = {{0x10000, 0x10FFFF}};
constexpr ScalarRange kBreakingSpaces[] = {{9, 13},          {0x1C, ' '},      {0x1680, 0x1680},
                                           {0x2000, 0x2006}, {0x2008, 0x200A}, {0x205F, 0x205F},
                                           {0x3000, 0x3000}};

constexpr IcuProperty kIcuProperties[] = {
    {"all", "Any"},
    {"istitlecase", "Lt"},
    {"xdigit", "xdigit digit"},
    {"isxdigit", "xdigit digit"},
    {"javadefined", "Assigned"},
    {"javadigit", "Nd"},
    {"javaidentifierignorable", "Cf", whole(kIgnorableControls)},
    {"javaisocontrol", "Cc"},
    {"javajavaidentifierpart", "L Sc Pc Nd Nl Mc Mn Cf", whole(kIgnorableControls)},
    {"javajavaidentifierstart", "L Nl Sc Pc"},
    {"javaletter", "L"},
    {"javaletterordigit", "L Nd"},
    {"javalowercase", "Ll"},
    {"javamirrored", "Bidi_M"},
    {"javaspacechar", "Z"},
    {"javasupplementarycodepoint", "", whole(kSupplementary)},
    {"javatitlecase", "Lt"},
    {"javaunicodeidentifierpart", "L Pc Nd Nl Mc Mn Cf", whole(kIgnorableControls)},
    {"javaunicodeidentifierstart", "L Nl"},
    {"javauppercase", "Lu"},
    {"javavalidcodepoint", "Any"},
    {"javawhitespace", "Zl Zp", whole(kBreakingSpaces)},
};

// A name in lower case and without its fillers, or the start of one that is too long to be known.
class LooseKey {
 public:
  explicit LooseKey(Bytes name) {
    for (const u8 c : name) {
      if (c == ' ' || c == '_' || c == '-' || length_ == sizeof bytes_) continue;
      bytes_[length_++] = static_cast<u8>(ascii::fold(c));
    }
  }
  Bytes bytes() const { return {bytes_, bytes_ + length_}; }

 private:
  u8 bytes_[48] = {};
  size_t length_ = 0;
};

void add_union(PatternParser& parser, const IcuProperty& property, bool negated) {
  ClassMaker& classes = parser.out.classes;
  classes.open(negated);
  for (Reader names(to_bytes(property.properties.view())); !names.done();) {
    Bytes name;
    names.take_until(' ', name);
    parser.add_standard_property(name, false);
  }
  classes.add_set(property.ranges);
  classes.close();
}

// ICU takes any version, such as 6 or 6.0.0, and means the last one released by then.
bool add_age(PatternParser& parser, Reader value, bool negated) {
  constexpr u32 kMinors = 4;      // no release has gone past x.3
  constexpr u32 kLastMajor = 40;  // bounds the search
  const u32 major = value.take_number(10);
  const u32 minor = value.take('.') ? value.take_number(10) : 0;
  const u32 update = value.take('.') ? value.take_number(10) : 0;
  if (max(major, max(minor, update)) == kNone || !value.done()) return false;
  const auto digit = [](u32 number) { return static_cast<char>('0' + number % 10); };
  for (u32 at = min(major, kLastMajor) * kMinors + min(minor, kMinors - 1); at >= kMinors; --at) {
    const u32 units = at / kMinors;
    const char tens = units < 10 ? ' ' : digit(units / 10);
    const char text[] = {'a', 'g', 'e', '=', tens, digit(units), '.', digit(at % kMinors)};
    if (!unicode::find_property({text, sizeof text}, false)) continue;
    parser.add_standard_property(to_bytes({text, sizeof text}), negated);
    return true;
  }
  return false;
}

}  // namespace

void add_icu_property(PatternParser& parser, Bytes expression, bool negated) {
  const LooseKey key(expression);
  Reader name(key.bytes());
  const bool inverted = name.take('^') != negated;
  for (const IcuProperty& property : kIcuProperties) {
    if (property.name.view() == to_view({name.at, name.end}))
      return add_union(parser, property, inverted);
  }
  if (name.take("gcm=") || name.take("generalcategorymask=")) {
    return parser.add_standard_property({name.at, name.end}, inverted);
  }
  if (name.take("age=") && add_age(parser, name, inverted)) return;
  // A combining class that no scalar has is an empty set.
  if ((name.take("ccc=") || name.take("canonicalcombiningclass=")) && name.take_number(10) < 256 &&
      name.done() &&
      unicode::find_property(to_view(expression), false).error().code ==
          ErrorCode::unknown_property) {
    return parser.out.classes.add_builtin(Builtin::nothing, inverted);
  }
  parser.add_standard_property(expression, negated);
}

}  // namespace unirex::detail::syntax
