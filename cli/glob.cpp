// A glob is rewritten as a pattern at scalar level. A name need not be UTF-8, so * takes any bytes.
#include "glob.hpp"

#include <string>
#include <utility>

#include "failure.hpp"
#include "scalars.hpp"

namespace unirex::cli {
namespace {

// Removes one character, with the backslash that quotes it, and returns a pattern for it.
std::string take_literal(std::string_view& glob) {
  if (glob.size() > 1 && glob[0] == '\\') glob.remove_prefix(1);
  const char32_t value = take_scalar(glob);
  return is_stray(value) ? "(?b:\\x" + hex(value - kStray, 2) + ")" : "\\x{" + hex(value, 1) + "}";
}

// `glob` starts with [. If no ] closes it, it is a plain character.
std::string take_class(std::string_view& glob) {
  std::string_view rest = glob.substr(1);
  std::string pattern = "[";
  if (rest.starts_with('!') || rest.starts_with('^')) {
    pattern += '^';
    rest.remove_prefix(1);
  }
  for (bool is_first = true; !rest.empty(); is_first = false) {
    if (rest[0] == ']' && !is_first) {
      glob = rest.substr(1);
      return pattern + ']';
    }
    if (const std::size_t end = rest.find(":]"); rest.starts_with("[:") && end != rest.npos) {
      pattern += rest.substr(0, end + 2);
      rest.remove_prefix(end + 2);
      continue;
    }
    pattern += take_literal(rest);
    if (rest.size() > 1 && rest[0] == '-' && rest[1] != ']') {
      rest.remove_prefix(1);
      pattern += '-' + take_literal(rest);
    }
  }
  return take_literal(glob);
}

}  // namespace

Regex compile_glob(std::string_view glob) {
  std::string_view rest = glob;
  while (rest.size() > 1 && rest.ends_with('/')) rest.remove_suffix(1);
  std::string pattern;
  while (!rest.empty()) {
    if (rest[0] == '*' || rest[0] == '?') {
      pattern += rest[0] == '*' ? R"(\C*)" : R"((?>\O|\C))";
      rest.remove_prefix(1);
    } else {
      pattern += rest[0] == '[' ? take_class(rest) : take_literal(rest);
    }
  }
  Result<Regex> regex = Regex::compile(pattern, {.level = Level::scalar});
  if (!regex) throw UsageFailure("bad glob '" + std::string(glob) + "': " + regex.error().message);
  return std::move(*regex);
}

}  // namespace unirex::cli
