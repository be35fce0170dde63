// Which letters does Czech have that Slovak lacks?
#include <iostream>
#include <unirex/hosted.hpp>

int main() {
  const auto czech = unirex::UnicodeSet::parse("[a-z áčďéěíňóřšťúůýž {ch}]");
  const auto slovak = unirex::UnicodeSet::parse("[a-z áäčďéíĺľňóôŕšťúýž {ch} {dz} {dž}]");
  if (!czech || !slovak) return 1;

  const unirex::UnicodeSet only_czech = *czech - *slovak;
  if (only_czech.error()) return 1;
  std::cout << only_czech.size() << " letters: " << *unirex::hosted::to_string(only_czech) << '\n';

  const unirex::UnicodeSet shared = *czech & *slovak;
  for (const std::string_view digraph : shared.strings()) std::cout << "both: " << digraph << '\n';
  return only_czech.contains(U'ř') && shared.contains("ch") ? 0 : 1;
}
