// Runs what the manual says about other engines, from claims.tsv, against the installed ones.
#include <re2/re2.h>
#include <unicode/regex.h>
#include <unicode/uniset.h>

#include <memory>
#include <regex>
#include <sstream>
#include <string>
#include <vector>

#include "peers/answers.hpp"
#include "support/catch.hpp"
#include "unirex/set.hpp"

namespace {

using peers::add_span;
using peers::always;
using peers::Search;

Search compile_re2(const std::string& pattern) {
  const auto regex = std::make_shared<RE2>(pattern, RE2::Quiet);
  if (!regex->ok()) return always("error");
  return [regex](const std::string& text) {
    const int count = regex->NumberOfCapturingGroups() + 1;
    std::vector<re2::StringPiece> groups(static_cast<size_t>(count));
    std::string answer;
    if (!regex->Match(text, 0, text.size(), RE2::UNANCHORED, groups.data(), count)) {
      return std::string("none");
    }
    for (const re2::StringPiece group : groups) {
      const long long begin = group.data() == nullptr ? -1 : group.data() - text.data();
      add_span(answer, begin, begin + static_cast<long long>(group.size()));
    }
    return answer;
  };
}

Search compile_std(const std::string& pattern) try {
  return [regex = std::regex(pattern)](const std::string& text) {
    std::smatch match;
    if (!std::regex_search(text, match, regex)) return std::string("none");
    std::string answer;
    for (const auto& group : match) {
      add_span(answer, group.matched ? group.first - text.begin() : -1,
               group.second - text.begin());
    }
    return answer;
  };
} catch (const std::regex_error&) {
  return always("error");
}

Search compile_icu(const std::string& pattern) {
  UErrorCode opened = U_ZERO_ERROR;
  const auto matcher =
      std::make_shared<icu::RegexMatcher>(icu::UnicodeString::fromUTF8(pattern), 0, opened);
  if (U_FAILURE(opened) != 0) return always("error");
  return [matcher](const std::string& text) {
    const icu::UnicodeString subject = icu::UnicodeString::fromUTF8(text);
    const auto offset = [&subject](int32_t index) {
      std::string before;
      subject.tempSubString(0, index).toUTF8String(before);
      return index < 0 ? -1 : static_cast<long long>(before.size());
    };
    UErrorCode status = U_ZERO_ERROR;
    if (matcher->reset(subject).find(status) == 0) {
      return std::string(U_FAILURE(status) != 0 ? peers::kGaveUp : "none");
    }
    std::string answer;
    for (int group = 0; group <= matcher->groupCount(); ++group) {
      add_span(answer, offset(matcher->start(group, status)), offset(matcher->end(group, status)));
    }
    return answer;
  };
}

Search parse_icu_set(const std::string& pattern) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::UnicodeSet set(icu::UnicodeString::fromUTF8(pattern), status);
  if (U_FAILURE(status) != 0) return always("error");
  return [set](const std::string& text) {
    return set.contains(icu::UnicodeString::fromUTF8(text)) != 0 ? "yes" : "no";
  };
}

Search compile_theirs(const std::string& engine, const std::string& pattern) {
  if (engine.starts_with("pcre")) return peers::compile_pcre2(engine, pattern);
  if (engine == "re2") return compile_re2(pattern);
  if (engine == "std") return compile_std(pattern);
  if (engine == "icu") return compile_icu(pattern);
  REQUIRE(engine == "icu-set");
  return parse_icu_set(pattern);
}

Search compile_ours(const std::string& syntax, const std::string& pattern) {
  if (syntax != "set") return peers::compile_unirex(syntax, pattern);
  const auto parsed = unirex::UnicodeSet::parse(pattern);
  if (!parsed) return always("error");
  return [set = *parsed](const std::string& text) { return set.contains(text) ? "yes" : "no"; };
}

// All of Latin-1, some scalars that engines disagree on, and every short run of a few characters.
// None has changed its properties in recent versions of Unicode.
std::vector<std::string> probes() {
  std::vector<std::string> texts;
  std::u32string scalars =
      U"\u017F\u01C5\u02B0\u0301\u0342\u0345\u03B1\u0660\u0903\u1680\u180E\u2007\u200B\u200D"
      U"\u2028\u2029\u203F\u20AC\u212A\u2160\u3000\u4E00\uE000\uFF21\U0001F600\U000E0FFF";
  for (char32_t value = 0; value <= 0xFF; ++value) scalars += value;
  for (const char32_t value : scalars) {
    icu::UnicodeString(static_cast<UChar32>(value)).toUTF8String(texts.emplace_back());
  }
  const char* const pieces[] = {"", "a", "b", "\n", "\r", " ", "é"};
  for (const std::string first : pieces) {
    for (const char* second : pieces) {
      for (const char* third : pieces) texts.push_back(first + second + third);
    }
  }
  return texts;
}

}  // namespace

TEST_CASE("what the manual says about other engines is so") {
  const std::vector<std::string> texts = probes();
  std::istringstream file(peers::read_project_file("test/peers/claims.tsv"));
  size_t claims = 0;
  for (std::string line; std::getline(file, line);) {
    if (line.empty() || line[0] == '#') continue;
    INFO(line);
    ++claims;
    std::vector<std::string> columns;
    std::istringstream row(line);
    for (std::string column; std::getline(row, column, '\t');) {
      columns.push_back(peers::decode(column));
    }
    REQUIRE((columns.size() == 4 || columns.size() == 7));
    const Search theirs = compile_theirs(columns[0], columns[1]);
    const Search ours = compile_ours(columns[2], columns[3] == "=" ? columns[1] : columns[3]);
    if (columns.size() == 7) {
      CHECK(theirs(columns[4]) == columns[5]);
      CHECK(ours(columns[4]) == columns[6]);
      continue;
    }
    CHECK(theirs("") != "error");
    for (const std::string& text : texts) {
      if (theirs(text) == ours(text)) continue;
      FAIL_CHECK("on \"" << text << "\": " << ours(text) << " and not " << theirs(text));
      break;
    }
  }
  CHECK(claims != 0);
}
