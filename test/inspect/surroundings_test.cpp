// What surroundings_of says that a pattern looks at.
#include "support/catch.hpp"
#include "unirex/inspect.hpp"

namespace {

using namespace unirex;

Surroundings in_lines(std::string_view pattern, Syntax syntax = Syntax::standard) {
  const Result<Surroundings> seen =
      surroundings_of(pattern, {.syntax = syntax, .multiline = true, .unix_newlines = true});
  REQUIRE(seen);
  return *seen;
}

}  // namespace

TEST_CASE("what sees past a line") {
  for (const char* pattern : {R"(\Aa)", R"(a\z)", R"(a\Z)", R"(\Ga)", "(?-m)^a", "(?-d)a$", R"(\B)",
                              R"(\Y)", "a(?!b)", "(?<=a)b", "(?>a)", "(?x)a* +"}) {
    INFO(pattern);
    CHECK(in_lines(pattern).sees_past_line);
  }
  for (const char* pattern : {R"("[^"]*"(*SKIP)(*F)|a)", R"(a\Kb)", "(a)(?1)", "(a)?(?(1)b)"}) {
    INFO(pattern);
    CHECK(in_lines(pattern, Syntax::pcre).sees_past_line);
  }
  for (const char* pattern :
       {"", "^a$", R"(\ba\y)", R"((a)\1)", R"(\Q\A(?=\E)", "[*+]", "(?x) a"}) {
    INFO(pattern);
    CHECK(!in_lines(pattern).sees_past_line);
  }
  CHECK(surroundings_of("^a")->sees_past_line);
}

TEST_CASE("line ends and word boundaries are found, and not their look-alikes") {
  CHECK(in_lines("a$").tests_line_end);
  CHECK(!in_lines(R"(^[$]\$)").tests_line_end);
  CHECK(in_lines(R"(\ba\b{w})").unicode_word_boundaries == 2);
  CHECK(in_lines(R"([\b]\\b\B(?-w)\b)").unicode_word_boundaries == 0);
}

TEST_CASE("a bad pattern or option has no surroundings") {
  CHECK(surroundings_of("(a").error().code == ErrorCode::bad_group);
  CHECK(surroundings_of("a", {.syntax = static_cast<Syntax>(9)}).error().code ==
        ErrorCode::bad_argument);
}
