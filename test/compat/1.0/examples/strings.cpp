// Extracting, folding and replacing, with results in standard containers.
#include <iostream>
#include <string>
#include <unirex/hosted.hpp>

int main() {
  const auto word = unirex::Regex::compile(R"((?<initial>\w)\w*)");
  if (!word) return 1;
  // The second word is decomposed, and its initial is still the whole letter.
  const std::string text = "Société E\u0301lectrique Nationale";

  const auto initials = unirex::fold(
      *word, text, std::string(), [](std::string so_far, unirex::Span, const unirex::Match& match) {
        return so_far.append(match["initial"]);
      });
  const auto short_form = unirex::hosted::replace_all(*word, text, "${initial}.");
  const auto words = unirex::hosted::extract(*word, text);
  if (!initials || !short_form || !words) return 1;

  std::cout << words->size() << " words: " << *initials << ", or " << *short_form << '\n';
  return *short_form == "S. E\u0301. N." ? 0 : 1;
}
