#include "reference/classes.hpp"

#include <algorithm>
#include <functional>

namespace reference {
namespace {

using Kind = Node::Kind;

struct Named {
  std::string spelling;
  std::string negation;
  std::vector<Property> properties;  // their union
  Scalars more = {};
  std::string ascii_flags = {};  // each of these cuts it down to ASCII
  bool single_only = false;
  bool closed_over_case = true;
};

std::vector<Named> list_named() {
  using P = Property;
  return {
      {"\\d", "\\D", {P("gc=Nd")}, U"", "DP", true, false},
      {"\\w",
       "\\W",
       {P("Alphabetic"), P("gc=M"), P("gc=Nd"), P("gc=Pc")},
       U"\u200C\u200D",
       "WP",
       false,
       false},
      {"\\s", "\\S", {P("White_Space")}, U"", "SP", false, false},
      {"\\h", "\\H", {P("gc=Zs")}, U"\t", "SP", false, false},
      {"\\v", "\\V", {}, U"\n\v\f\r\x85\u2028\u2029", "SP", false, false},
      {"\\pL", "\\PL", {P("gc=L")}},
      {"\\p{Lu}", "\\P{Lu}", {P("gc=Lu")}},
      {"\\p{Ll}", "\\p{^Ll}", {P("gc=Ll")}},
      {"\\p{M}", "\\P{M}", {P("gc=M")}},
      {"\\p{Nd}", "\\P{Nd}", {P("gc=Nd")}, U"", "", true},
      {"\\p{Greek}", "\\P{Greek}", {P("scx=Greek")}},
      {"\\p{Emoji}", "\\p{Emoji=No}", {P("Emoji")}},
      {"\\p{GCB=CR}", "\\P{GCB=CR}", {}, U"\r"},
      {"[:upper:]", "[:^upper:]", {P("Uppercase")}, U"", "P"},
      {"[:alpha:]", "[:^alpha:]", {P("Alphabetic")}, U"", "P"},
      {"[:xdigit:]", "[:^xdigit:]", {P("Hex_Digit")}, U"", "P", true},
      {"[:punct:]", "[:^punct:]", {P("gc=P")}, U"", "P"},
  };
}

const std::vector<Named>& all_named() {
  static const std::vector<Named> named = list_named();
  return named;
}

// Whether a set has the scalar once it is closed under simple folding.
bool closure_has(const std::function<bool(char32_t)>& has, char32_t scalar, bool ascii_only) {
  constexpr char32_t kYpogegrammeni = 0x345;
  if (has(scalar)) return true;
  if (scalar == kYpogegrammeni || (ascii_only && scalar > 0x7F)) return false;
  const Scalars cases = cases_of(scalar);
  return std::any_of(cases.begin(), cases.end(), [&](char32_t other) {
    return other != kYpogegrammeni && (!ascii_only || other <= 0x7F) && has(other);
  });
}

bool named_has(const Named& named, const Scalars& form, const Flags& flags) {
  const bool ascii_only =
      flags.level == Level::byte || flags.on.find_first_of(named.ascii_flags) != std::string::npos;
  if ((ascii_only || named.single_only) && form.size() != 1) return false;
  if (ascii_only && form[0] > 0x7F) return false;
  const auto has = [&](char32_t scalar) {
    return named.more.find(scalar) != Scalars::npos ||
           std::any_of(named.properties.begin(), named.properties.end(),
                       [&](const Property& property) { return property.has(scalar); });
  };
  if (flags.has('i') && named.closed_over_case) return closure_has(has, form[0], ascii_only);
  return has(form[0]);
}

// The one-scalar members of a list, as they stand in an NFC form.
Scalars single_members(const Node& list, const Flags& flags) {
  Scalars singles;
  for (const Node& item : list.children) {
    if (item.kind != Kind::member) continue;
    const std::string bytes = encode(item.scalars);
    for (const Scalars& member : Text(bytes).cut(0, bytes.size(), flags.level)) {
      if (nfc(member).size() == 1) singles += nfc(member);
    }
  }
  return singles;
}

bool ranges_have(const Node& list, const Scalars& form, const Flags& flags) {
  Scalars members;  // which count from the second scalar on
  const auto has = [&](char32_t scalar) {
    return members.find(scalar) != Scalars::npos ||
           std::any_of(list.children.begin(), list.children.end(), [&](const Node& item) {
             return item.kind == Kind::range && item.low <= scalar && scalar <= item.high;
           });
  };
  const auto accepts = [&](char32_t scalar) {
    return flags.has('i') ? closure_has(has, scalar, flags.level == Level::byte) : has(scalar);
  };
  if (!accepts(form[0])) return false;
  if (form.size() > 1) members = single_members(list, flags);
  return std::all_of(form.begin() + 1, form.end(), accepts);
}

bool ignores_marks(const Flags& flags) { return flags.has('M') && flags.level == Level::grapheme; }

// `form` is the element, in NFC at grapheme level.
bool holds(const Node& node, const Scalars& form, const Flags& flags) {
  const auto child_holds = [&](const Node& child) { return holds(child, form, flags); };
  const Scalars other_form = ignores_marks(flags) ? nfc(bare(nfd(form))) : form;
  switch (node.kind) {
    case Kind::named:
      for (const Named& named : all_named()) {
        if (node.name != named.spelling && node.name != named.negation) continue;
        const bool has = named_has(named, form, flags) || named_has(named, other_form, flags);
        return has == (node.name == named.spelling);
      }
      return false;
    case Kind::brackets: return child_holds(node.children[0]) != (node.name == "^");
    case Kind::operation: {
      const bool left = child_holds(node.children[0]);
      const bool right = child_holds(node.children[1]);
      if (node.name == "~~") return left != right;
      return left && right == (node.name == "&&");
    }
    case Kind::list:
      return ranges_have(node, form, flags) || ranges_have(node, other_form, flags) ||
             std::any_of(node.children.begin(), node.children.end(), child_holds);
    case Kind::member: {
      const Folding folding = flags.has('i') ? Folding::simple : Folding::none;
      const std::string bytes = encode(node.scalars);
      const auto members = Text(bytes).cut(0, bytes.size(), flags.level);
      return std::any_of(members.begin(), members.end(), [&](const Scalars& member) {
        return key(member, flags, folding) == key(form, flags, folding);
      });
    }
    default: return false;
  }
}

}  // namespace

Scalars key(const Scalars& element, const Flags& flags, Folding folding) {
  const Level level = flags.level;
  if (ignores_marks(flags)) return bare(fold(bare(nfd(element)), folding));
  if (level == Level::grapheme) return nfd(fold(nfd(element), folding));
  return level == Level::byte && element[0] > 0x7F ? element : fold(element, folding);
}

bool class_has(const Node& node, const Scalars& element, const Flags& flags) {
  if (element == U"\r\n") return holds(node, U"\r", flags) && holds(node, U"\n", flags);
  return holds(node, flags.level == Level::grapheme ? nfc(element) : element, flags);
}

const std::vector<std::string>& class_names() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> both;
    for (const Named& named : all_named())
      both.insert(both.end(), {named.spelling, named.negation});
    return both;
  }();
  return names;
}

}  // namespace reference
