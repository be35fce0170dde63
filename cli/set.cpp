// `unirex set`: the members of a UnicodeSet.
#include <string>
#include <unirex/hosted.hpp>

#include "advice.hpp"
#include "commands.hpp"
#include "display.hpp"
#include "faults.hpp"
#include "output.hpp"
#include "scalars.hpp"

namespace unirex::cli {
namespace {

void print_members(const UnicodeSet& set, bool as_ranges) {
  for (const auto [first, last] : set.ranges()) {
    if (as_ranges) {
      print(code_of(first), first == last ? "" : ".." + code_of(last), "\n");
      continue;
    }
    for (char32_t scalar = first; scalar <= last; ++scalar) {
      std::string text;
      append_utf8(text, scalar);
      print(code_of(scalar), "\t", printable(text), "\t", unicode_name(scalar), "\n");
    }
  }
  for (const std::string_view string : set.strings()) {
    for (std::string_view rest = string; !rest.empty();) {
      print(code_of(take_scalar(rest)));
      if (!rest.empty()) print(" ");
    }
    print("\t", printable(string), "\n");
  }
}

int run_set(const Arguments& arguments) {
  const std::string_view pattern = arguments.operand(0, "EXPR");
  std::vector<std::string_view> tested = arguments.values("test");
  for (const std::string_view operand : arguments.operands_from(1)) tested.push_back(operand);
  if (tested.size() > 1) throw UsageFailure("give one MEMBER to test");

  const Result<UnicodeSet> set = UnicodeSet::parse(pattern);
  if (!set) throw Failure("bad set: " + describe_fault(set.error(), pattern, Source::set));
  Adviser(arguments).check_set(pattern);
  if (!tested.empty()) {
    const bool member = set->contains(tested[0]);
    print(member ? "yes\n" : "no\n");
    return member ? kFound : kNotFound;
  }
  if (arguments.has("count")) {
    print(set->size(), "\n");
  } else if (arguments.has("pattern")) {
    print(*hosted::to_string(*set), "\n");
  } else {
    print_members(*set, arguments.has("ranges"));
  }
  return kFound;
}

}  // namespace

Command set_command() {
  return {"set",
          "EXPR [MEMBER]",
          "List or count the members of a UnicodeSet, or test one",
          {{'c', "count", "", "print how many members there are"},
           {'r', "ranges", "", "list ranges instead of single characters"},
           {'p', "pattern", "", "print the set as a plain pattern"},
           {'t', "test", "MEMBER", "the same as giving MEMBER, which may start with a dash"},
           kNoMessagesOption},
          "With a MEMBER it prints yes or no, and the exit status is 0 or 1.\n\n"
          "Example:\n"
          "  unirex set '[[:Greek:] & [:Lu:]]'\n",
          run_set};
}

}  // namespace unirex::cli
