// Reads emitted source back into programs, and compares them with the patterns they came from.
#include "unirex/emit.hpp"

#include <sstream>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "unirex/matcher.hpp"

using unirex::ErrorCode;
using unirex::NamedRegex;
using unirex::Regex;

namespace {

std::string source_of(const Regex& regex, const unirex::EmitOptions& options = {}) {
  std::string source;
  const NamedRegex entry{"pattern", &regex};
  REQUIRE(emit_source(
      &entry, 1, [&](std::string_view piece) { source += piece; }, options));
  return source;
}

std::vector<uint32_t> words_of(const std::string& source) {
  std::istringstream numbers{source.substr(source.find("{{") + 2)};
  std::vector<uint32_t> words;
  for (uint32_t word = 0; numbers >> word; numbers.ignore(2)) words.push_back(word);
  return words;
}

std::vector<size_t> offsets_in(const Regex& regex, const std::string& text) {
  std::vector<size_t> offsets;
  unirex::Matcher matcher{regex};
  for (const auto& match : matcher.find_all(text)) {
    for (size_t group = 0; group < match.size(); ++group) {
      offsets.insert(offsets.end(), {match.span(group).begin, match.span(group).end});
    }
  }
  REQUIRE_FALSE(matcher.error());
  return offsets;
}

}  // namespace

TEST_CASE("an emitted pattern finds the same matches, and names the tables that it needs") {
  const std::string text =
      "Ωμέγα ΩΜΈΓΑ ςΣσ Straße STRASSE \u212Aelvin cafe\u0301 ٣4\r\n\U00010400\U00010428 \xFF"
      "aa \U0001F44D\U0001F3FD \uFFFF\U00010000\U0010FFFF";
  const std::pair<const char*, const char*> rows[] = {
      {R"((?u)(?<first>\p{Lu})\p{Ll}+)", ""},
      {R"((?u)[\w--\d]+|\d)", ""},
      {R"((?u)\P{L}{2,})", ""},
      {R"((?ui)ωμέγα|σ+|kelvin|\x{10428}{2})", ""},
      {R"((?ui)[α-ω&&\p{Ll}]+)", ""},
      {R"((?u)[\p{Ll}&&\p{ASCII}]+)", ""},
      {R"((?uif)straße)", ""},
      {R"((?u)(?<=\p{L})(\w)\1|(?b:\xFF))", ""},
      {R"((?b)[\x80-\xFF]+)", ""},
      {R"((?u)\b\w+)", "core"},
      {R"((?ui)(\w)\1)", "core"},
      {R"(café)", "core"},
      {R"(\p{RGI_Emoji})", "emoji"},
  };
  for (const auto& [pattern, tables] : rows) {
    INFO(pattern);
    const auto regex = Regex::compile(pattern);
    const std::string source = source_of(*regex);
    const std::vector<uint32_t> words = words_of(source);
    const Regex emitted{reinterpret_cast<const unirex_regex*>(words.data())};
    CHECK((source.find(std::string(tables) + "_tables_") != std::string::npos) == (*tables != 0));
    CHECK(emitted.pattern() == pattern);
    CHECK(emitted.group_index("first") == regex->group_index("first"));
    CHECK_FALSE(offsets_in(emitted, text).empty());
    CHECK(offsets_in(emitted, text) == offsets_in(*regex, text));
  }
}

TEST_CASE("use_tables keeps classes as look-ups") {
  const auto regex = Regex::compile(R"((?u)\p{L})");
  const std::string source = source_of(*regex, {.use_tables = true});
  CHECK(source.find("unirex_core_tables_") != std::string::npos);
  CHECK(words_of(source).size() < words_of(source_of(*regex)).size() / 4);
}

TEST_CASE("emitting refuses bad names, and reports short memory and a short buffer") {
  const auto regex = Regex::compile(R"((?u)\p{L})");
  const Regex empty;
  const std::pair<NamedRegex, ErrorCode> rows[] = {
      {{"", &*regex}, ErrorCode::bad_argument},    {{"1st", &*regex}, ErrorCode::bad_argument},
      {{"a;b", &*regex}, ErrorCode::bad_argument}, {{"a", &*regex}, ErrorCode::duplicate_name},
      {{"b", &empty}, ErrorCode::bad_argument},    {{"b", nullptr}, ErrorCode::bad_argument},
  };
  for (const auto& [second, code] : rows) {
    const NamedRegex entries[] = {{"a", &*regex}, second};
    CHECK(emit_source(entries, 2, {nullptr, 0}).error().code == code);
    CHECK(emit_header(entries, 2, {nullptr, 0}).error().offset == 1);
  }

  const NamedRegex entry{"pattern", &*regex};
  const unirex::Written measured = emit_source(&entry, 1, {nullptr, 0});
  CHECK(measured.error().code == ErrorCode::buffer_too_small);
  CHECK(measured.size() == source_of(*regex).size());
  char small[512];
  const unirex::EmitOptions options{.allocator = unirex::buffer_allocator(small, sizeof small)};
  CHECK(emit_source(&entry, 1, {nullptr, 0}, options).error().code == ErrorCode::out_of_memory);
}
