// Validate at scalar level. At grapheme level a class looks at the first scalar of a cluster, so a
// forbidden character can pass inside one.
#include <iostream>
#include <string_view>
#include <unirex/regex.hpp>

int main() {
  constexpr std::string_view kUserName = R"(\w{3,16})";
  const auto by_scalars = unirex::Regex::compile(kUserName, {.level = unirex::Level::scalar});
  const auto by_clusters = unirex::Regex::compile(kUserName);
  if (!by_scalars || !by_clusters) return 1;

  // U+0D4E is a letter that joins whatever comes after it, here a slash.
  constexpr std::string_view kWithSlash = "ab\u0D4E/";
  const auto verdict = [](const unirex::Match& match) { return match ? "accepted" : "refused"; };
  std::cout << "by clusters: " << verdict(by_clusters->match_whole(kWithSlash)) << '\n';
  std::cout << "by scalars: " << verdict(by_scalars->match_whole(kWithSlash)) << '\n';
  return by_scalars->match_whole("zoë") && !by_scalars->match_whole(kWithSlash) ? 0 : 1;
}
