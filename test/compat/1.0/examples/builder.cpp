// Builds a regex from C++ values, and turns what it captures into numbers.
#include <unirex/builder.hpp>

#include <charconv>
#include <cstdio>
#include <optional>
#include <string>
#include <string_view>
#include <unirex/matcher.hpp>
#include <vector>

namespace {

std::optional<int> to_int(std::string_view text) {
  int value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) return {};
  return value;
}

}  // namespace

int main() {
  using namespace unirex::builder;

  const std::vector<std::string> towns{"Orléans", "Nîmes", "Besançon"};  // known at run time
  const auto distance = capture("distance", repeat(digit, 1, 4), to_int);
  const auto regex = compile(sequence(capture("town", choice_of(towns).ignore_case()),
                                      one_or_more(~digit, unirex::Repetition::reluctant), distance,
                                      optionally(whitespace), "km", word_boundary));
  if (!regex) {
    std::printf("%s\n", regex.error().message);
    return 1;
  }

  int total = 0;
  unirex::Matcher matcher(*regex);
  for (const auto& match : matcher.find_all("ORLE\u0301ANS est à 132 km, et Nîmes à 712km.")) {
    const auto km = distance.value(match);
    if (!km) return 1;
    std::printf("%s: %d\n", std::string(match["town"]).c_str(), *km);
    total += *km;
  }
  return total == 844 ? 0 : 1;
}
