// Set, member, second set. A UnicodeSet prints a pattern that parses back, and obeys set algebra.
#include "input.hpp"

using unirex::UnicodeSet;

namespace {

void check_listing(const UnicodeSet& set) {
  size_t size = set.strings().size();
  char32_t least = 0;
  for (const auto [first, last] : set.ranges()) {
    require(least <= first && first <= last && last <= 0x10FFFF, "ranges out of order");
    require(set.contains(first) && set.contains(last) && !set.contains(last + 1), "a wrong range");
    size += last - first + 1;
    least = last + 2;
  }
  for (const std::string_view string : set.strings())
    require(set.contains(string), "a lost string");
  require(size == set.size(), "a wrong size");
}

void check_printing(const UnicodeSet& set) {
  std::string printed;
  require(static_cast<bool>(set.print([&](std::string_view piece) { printed += piece; })),
          "no print");
  const auto again = UnicodeSet::parse(printed);
  require(again && *again == set, "it does not parse back from " + printed);
}

}  // namespace

void fuzz(std::string_view input) {
  Fields fields(input);
  const std::string_view pattern = fields.next();
  const std::string_view member = fields.next();
  const auto parsed = UnicodeSet::parse(pattern, {kLimits});
  if (!parsed) return check_refusal(parsed.error(), pattern);
  const UnicodeSet& a = *parsed;
  check_listing(a);
  check_printing(a);

  const UnicodeSet b = *UnicodeSet::parse(fields.next(), {kLimits});  // empty if refused
  const bool in_a = a.contains(member);
  const bool in_b = b.contains(member);
  require((a | b).contains(member) == (in_a || in_b), "a wrong union");
  require((a & b).contains(member) == (in_a && in_b), "a wrong intersection");
  require((a - b).contains(member) == (in_a && !in_b), "a wrong difference");
  require((a ^ b) == ((a | b) - (a & b)), "a wrong symmetric difference");
  require((a & ~a).empty() && (~~a).size() == a.size() - a.strings().size(), "a wrong complement");
}
