// What a caller can choose instead of the defaults: the Perl template, and cutting at empty
// matches.
#include <cstring>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "unirex/hosted.hpp"
#include "unirex/unirex.h"
#include "unirex/unirex.hpp"

namespace {

using namespace unirex;
using Views = std::vector<std::string_view>;

std::string perl(std::string_view pattern, std::string_view text, std::string_view form) {
  const auto result = hosted::replace_all(*Regex::compile(pattern), text, perl_template(form));
  return result ? *result : result.error().message;
}

Views cut(std::string_view pattern, std::string_view text, Range range = {}) {
  return *hosted::split(*Regex::compile(pattern), text, range, EmptyMatches::cut);
}

// As C can, and C++ cannot by a cast.
template <class Enum>
void set_number(Enum& field, unsigned number) {
  static_assert(sizeof field == sizeof number);
  std::memcpy(&field, &number, sizeof field);
}

}  // namespace

TEST_CASE("a Perl template's references and escapes") {
  const std::string_view pair = R"((?<key>\w+)=(\d+)?)";
  CHECK(perl(pair, "a=1 b=", R"($2:$1)") == "1:a :b");
  CHECK(perl(pair, "a=1", R"(${2}0 ${key} $& $0 ${0} \2\10 $10)") == "10 a a=1 a=1 a=1 1a0 a0");
  CHECK(perl(pair, "a=1", R"($$1 \$\\\é\ )") == R"($1 $\é )");
  CHECK(perl(pair, "a=1", R"(\n\r\t\x41\xE9f\x{1F600})") == "\n\r\tAéf😀");
  CHECK(perl("(?b)a", "a", R"(\xE9\x{E9})") == "\xE9é");
  CHECK(perl("(.+)", R"(\U$1)", "<$1>") == R"(<\U$1>)");
  CHECK(perl("a", "a", hosted::escape_template(R"(\U$&${1}\)")) == R"(\U$&${1}\)");
}

TEST_CASE("a Perl template changes case") {
  const std::string_view all = "(?s)(.+)";
  CHECK(perl(all, "straße", R"(\U$1\E $1)") == "STRASSE straße");
  CHECK(perl(all, "hELLO", R"(\u\L$1\E \L\u$1\E \u$1 \U\l$1)") == "Hello Hello HELLO hELLO");
  CHECK(perl(all, "ǆa", R"(\u$1 \U$1)") == "ǅa ǄA");
  CHECK(perl(all, "ﬁn", R"(\u$1)") == "Fin");
  CHECK(perl(all, "İ", R"(\L$1)") == "i\u0307");
  CHECK(perl(all, "a", R"(\Ux\Ly\xC9\EZ\E)") == "XyéZ");
  CHECK(perl("(x)?(a)", "aa", R"(\u$1$2b\U)") == "AbAb");
  CHECK(perl("(?b)(.+)", "a\xFFz", R"(\U$1)") == "A\xFFZ");

  SECTION("of one whole cluster") {
    CHECK(perl(all, "α\u0345α\u0345", R"(\U\u$1)") == "Α\u0345ΑΙ");
    CHECK(perl(all, "α", R"(\U\l$1\x{345}$1)") == "α\u0345Α");
  }
  SECTION("with final sigma, across the parts of one region") {
    CHECK(perl(all, "ΟΔΟΣ ΟΔΟΣ. Σ ΑΣ'Α", R"(\L$1)") == "οδος οδος. σ ασ'α");
    CHECK(perl(all, "ΑΣ", R"(\L$1$1\x{301})") == "ασας\u0301");
    CHECK(perl(all, "Σ", R"(\LΑ$1\EΑ \L$1\E \u\Lα$1)") == "αςΑ σ Ας");
  }
}

TEST_CASE("anything else in a Perl template is an error with its place, even with no match") {
  const Regex regex = *Regex::compile("(a)");
  const struct {
    std::string_view before, fault, after;
  } rows[] = {{"ab", "$", ""},         {"", "$", "x"},
              {"", "$", "{}"},         {"", "$", "{1"},
              {"", "$2", ""},          {"é", "${2}", ""},
              {"", "${b}", "c"},       {"", "\\2", ""},
              {"a", "\\", ""},         {"", "\\q", ""},
              {"", "\\0", ""},         {"", "\\x4", "g"},
              {"", "\\x{41", ""},      {"", "\\x{D800}", ""},
              {"", "\\x{110000}", ""}, {"", "${99999999999999999999}", ""}};
  for (const auto& row : rows) {
    const std::string form = std::string(row.before).append(row.fault).append(row.after);
    INFO(form);
    const Error error = hosted::replace_all(regex, "", perl_template(form)).error();
    CHECK(error.code == ErrorCode::bad_template);
    CHECK(form.substr(error.offset, error.length) == row.fault);
    CHECK(error.offset == row.before.size());
  }
}

TEST_CASE("every form of replace takes a Perl template") {
  const Regex word = *Regex::compile(R"(\w+)");
  const Replacement title = perl_template(R"(\u$&)");
  CHECK(*hosted::replace_first(word, "ßa éb", title) == "Ssa éb");
  std::string text = "ßa éb";
  CHECK(*hosted::replace_in_place(word, text, title) == 2);
  CHECK(text == "Ssa Éb");
  char buffer[8] = "a b";
  CHECK(replace_in_place(word, buffer, 3, sizeof buffer, title).size() == 3);
  CHECK(std::string(buffer) == "A B");

  unirex_matcher* matcher = unirex_matcher_new(word.c_regex(), nullptr);
  unirex_replacement form{};
  form.text = R"(\l$&\n)";
  form.length = 6;
  form.limit = 1;
  size_t length = 3;
  CHECK(unirex_replace_perl_in_place(matcher, buffer, &length, sizeof buffer, nullptr, &form,
                                     nullptr, nullptr) == 0);
  CHECK(std::string(buffer, length) == "a\n B");
  unirex_sink sink{};
  sink.buffer = buffer;
  sink.capacity = sizeof buffer;
  CHECK(unirex_replace_perl(matcher, "XY Z", 4, nullptr, &form, &sink, nullptr, nullptr) == 0);
  CHECK(std::string(buffer, sink.size) == "xY\n Z");
  form.length = 5;
  unirex_error error;
  CHECK(unirex_replace_perl(matcher, "", 0, nullptr, &form, &sink, nullptr, &error) ==
        UNIREX_BAD_TEMPLATE);
  CHECK(error.offset == 4);
  unirex_matcher_free(matcher);
}

TEST_CASE("one match is expanded") {
  const Regex pair = *Regex::compile(R"((?<key>\w+)=(\d+))");
  const Match match = pair.find("so a=1");
  CHECK(*hosted::expand(match, "$2${key}") == "1a");
  CHECK(*hosted::expand(match, perl_template(R"(\U$&)")) == "A=1");
  CHECK(*hosted::expand(match, [](const Match& found) { return found[2]; }) == "1");
  CHECK(hosted::expand(match, "ab$3").error().offset == 2);
  CHECK(hosted::expand(pair.find(""), "").error().code == ErrorCode::bad_argument);
  CHECK(expand(match, "$0", {nullptr, 0}).size() == 3);
}

TEST_CASE("an empty match can cut, but leaves no empty piece") {
  CHECK(cut("(?=[A-Z])", "oneTwoThree") == Views{"one", "Two", "Three"});
  CHECK(cut("(?=[A-Z])|$", "OneTwo") == Views{"One", "Two"});
  CHECK(cut("", "e\u0301a") == Views{"e\u0301", "a"});
  CHECK(cut("", "") == Views{""});
  CHECK(cut(" *", "ab c") == Views{"a", "b", "c"});
  CHECK(cut(",*", ",a,") == Views{"", "a", ""});
  CHECK(cut("", "abcd", {1, 2}) == Views{"a", "b", "cd"});

  const Regex regex = *Regex::compile("-|(?=[A-Z])");
  CHECK(*hosted::split(regex, "aB-c") == Views{"aB", "c"});
  CHECK(*hosted::partition(regex, "AbC-D", {}, EmptyMatches::cut) ==
        Views{"Ab", "", "C", "-", "D"});
  CHECK(std::ranges::distance(split(regex, "aBC", {}, EmptyMatches::cut)) == 3);

  unirex_matcher* matcher = unirex_matcher_new(regex.c_regex(), nullptr);
  unirex_span pieces[3];
  size_t count = 0;
  CHECK(unirex_split_at_empty(matcher, "AbC", 3, nullptr, pieces, 3, &count) == 0);
  CHECK((count == 2 && pieces[1].begin == 2));
  CHECK(unirex_partition_at_empty(matcher, "AbC", 3, nullptr, pieces, 3, &count) == 0);
  CHECK((count == 3 && pieces[1].begin == 2 && pieces[1].end == 2));
  unirex_matcher_free(matcher);
}

TEST_CASE("an unknown choice is a bad argument") {
  for (const Options& options : {Options{.syntax = static_cast<Syntax>(4)},
                                 {.level = static_cast<Level>(4)},
                                 {.case_folding = static_cast<CaseFolding>(3)},
                                 {.word_boundary = static_cast<WordBoundary>(3)},
                                 {.repetition = static_cast<Repetition>(3)},
                                 {.range_order = static_cast<RangeOrder>(2)}}) {
    CHECK(Regex::compile("a", options).error().code == ErrorCode::bad_argument);
    CHECK(builder::compile("a", options).error().code == ErrorCode::bad_argument);
  }
  CHECK(builder::compile(builder::literal("a").level(static_cast<Level>(4))).error().code ==
        ErrorCode::bad_argument);
  CHECK(builder::compile(builder::optionally("a", static_cast<Repetition>(3))).error().code ==
        ErrorCode::bad_argument);
  CHECK(hosted::escape_pattern("a", static_cast<Syntax>(4)).error().code ==
        ErrorCode::bad_argument);
  CHECK(hosted::split(*Regex::compile("a"), "", {}, static_cast<EmptyMatches>(2)).error().code ==
        ErrorCode::bad_argument);

  for (const unsigned number : {4U, 256U, 257U, ~0U}) {
    unirex_options options[3] = {};
    set_number(options[0].syntax, number);
    set_number(options[1].level, number);
    options[2].flags = number == 4 ? UNIREX_IGNORE_MARKS << 1 : number << 23U;
    for (const unirex_options& given : options) {
      for (const auto compile : {unirex_compile, unirex_compile_standard}) {
        unirex_error error{};
        CHECK(compile("a", 1, &given, &error) == nullptr);
        CHECK(error.code == UNIREX_BAD_ARGUMENT);
      }
    }
  }
}

TEST_CASE("unirex_compile_standard takes every option but another syntax") {
  unirex_options options{};
  options.flags = UNIREX_IGNORE_CASE | UNIREX_IGNORE_MARKS;
  unirex_regex* regex = unirex_compile_standard("viet", 4, &options, nullptr);
  CHECK(Regex(regex).test("Việt"));
  unirex_free(regex);

  options.syntax = UNIREX_SYNTAX_ICU;
  unirex_error error{};
  CHECK(unirex_compile_standard("a", 1, &options, &error) == nullptr);
  CHECK(error.code == UNIREX_BAD_ARGUMENT);
}
