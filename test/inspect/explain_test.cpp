// How explain_pattern words classes, and the parts that only some syntaxes have.
#include <string>

#include "support/catch.hpp"
#include "unirex/inspect.hpp"

namespace {

using namespace unirex;

std::string explained(std::string_view pattern, const Options& options = {.level = Level::scalar}) {
  std::string out;
  const auto append = [&out](std::string_view piece) { out += piece; };
  const Written written = explain_pattern(pattern, append, options);
  if (!written) return written.error().message;
  out.pop_back();
  return out;
}

}  // namespace

TEST_CASE("a property is named") {
  CHECK(explained(R"(\p{Greek})") == R"(a scalar that is in \p{Greek})");
  CHECK(explained(R"(\P{Greek})") == R"(a scalar that is not in \p{Greek})");
  CHECK(explained(R"(\p{sc!=Greek})") == R"(a scalar that is in \p{sc!=Greek})");
  CHECK(explained(R"([^\p{sc!=Greek}])") == R"(a scalar that is not in \p{sc!=Greek})");
  CHECK(explained(R"([[:Greek:]])", {.syntax = Syntax::icu}) == R"(a scalar that is in \p{Greek})");
  CHECK(explained(R"(\p{Han})", {}) == R"(a cluster that is in \p{Han} in its first scalar)");
  CHECK(explained(R"([\p{Greek}--\p{Lower}])") == R"(a scalar that is all of:
  in \p{Greek}
  not in \p{Lower})");
  CHECK(explained(R"((?b)\p{Lower})") == R"(a byte that is "a" to "z")");
}

TEST_CASE("characters that are neighbours by chance are no range") {
  CHECK(explained("[-+.]") == R"(a scalar that is "+", "-" or ".")");
  CHECK(explained("[+,.-]") == R"(a scalar that is "+", ",", "-" or ".")");
  CHECK(explained("[0-9./:]") == R"(a scalar that is ".", "/", "0" to "9" or ":")");
  CHECK(explained(R"([ab\t\n])") == R"(a scalar that is "\t", "\n", "a" or "b")");
  CHECK(explained("[ -~α-ω]") == R"(a scalar that is " " to "~" or "α" to "ω")");
}

TEST_CASE("ignoring accents is said") {
  CHECK(explained("(?iM)a", {}) == R"(the text "a", ignoring case, ignoring accents)");
  CHECK(explained(R"((?M)\d)", {}) == "a cluster that is a decimal digit, ignoring accents");
}

TEST_CASE("explaining refuses an unknown option") {
  CHECK(explained("a", {.syntax = static_cast<Syntax>(9)}) == "an option has an unknown value");
}

TEST_CASE("what only PCRE's syntax has is explained") {
  const std::string words =
      explained(R"((a)?\K(?1)(?R)?(?(1)\b|\w)(?(R)b))", {.syntax = Syntax::pcre});
  INFO(words);
  for (const char* line :
       {"leaving what came before out of the match\n", "the pattern of group 1\n",
        "the whole pattern again\n", "only if group 1 is set\n", "unless group 1 is set\n",
        "only if this is within a call\n", "at a word boundary of PCRE\n",
        "a word character of PCRE\n"}) {
    CHECK(words.find(line) != npos);
  }
}
