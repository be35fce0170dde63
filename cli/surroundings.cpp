// Text anchors, lookarounds and atomic parts can all see past a line. This reads a pattern crudely,
// and takes whatever it does not know for one of those.
#include "surroundings.hpp"

namespace unirex::cli {
namespace {

bool is_among(char one, std::string_view all) { return all.find(one) != all.npos; }

// `rest` follows "(?". The flags d and m change the anchors, and x can hide a possessive +.
bool opens_plain_group(std::string_view rest) {
  if (rest.starts_with("P<")) return true;
  if (rest.starts_with('<')) return rest.size() > 1 && !is_among(rest[1], "=!*");
  const std::size_t end = rest.find_first_not_of("abfinsuwDJMPSUWX-");
  return end != rest.npos && is_among(rest[end], ":)");
}

}  // namespace

void Surroundings::read(std::string_view pattern, const Options& options) {
  if (options.literal || options.syntax == Syntax::lexer) return;
  for (std::size_t i = 0; i < pattern.size() && !matter; ++i) {
    const char letter = pattern[i];
    const char after = i + 1 < pattern.size() ? pattern[i + 1] : ' ';
    has_line_end = has_line_end || letter == '$';
    // \B and \Y hold in an empty text, but not between two LFs. \Q and \c hide what follows.
    matter = (letter == '\\' && is_among(after, "AzZGKgBYQEc")) ||
             (is_among(letter, "*+?}") && after == '+') || (letter == '(' && after == '*') ||
             (letter == '(' && after == '?' && !opens_plain_group(pattern.substr(i + 2)));
    if (letter == '\\') ++i;
  }
}

}  // namespace unirex::cli
