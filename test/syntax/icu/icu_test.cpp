// Compares seeded random patterns in the ICU syntax with the installed ICU.
#include <unicode/uregex.h>
#include <unicode/ustring.h>

#include <memory>
#include <string>

#include "support/catch.hpp"
#include "support/dice.hpp"
#include "unirex/matcher.hpp"
#include "unirex/regex.hpp"

namespace {

using support::Dice;

// Keeps clear of the differences that docs/icu.md lists.
class PatternMaker {
 public:
  explicit PatternMaker(Dice& dice) : dice_(dice), caseless_(dice.one_in(3)) {}

  std::string pattern() {
    std::string out = dice_.pick({"", "", "(?m)", "(?s)", "(?x)", "(?d)"});
    const std::string body = choice(2).text;
    const auto has = [&](const char* text) { return body.find(text) != std::string::npos; };
    if (out == "(?d)" && (has("\\Z") || has("(?m"))) out = "";
    return (caseless_ ? "(?i)" : "") + out + body;
  }

 private:
  struct Part {
    std::string text;
    bool may_be_empty;
  };

  Part choice(int depth) {
    Part out = sequence(depth);
    while (dice_.one_in(4)) {
      const Part next = sequence(depth);
      out = {out.text + "|" + next.text, out.may_be_empty || next.may_be_empty};
    }
    return out;
  }

  Part sequence(int depth) {
    Part out{"", true};
    for (unsigned count = 1 + dice_.below(3); count > 0; --count) {
      Part next = atom(depth);
      if (!next.may_be_empty && dice_.one_in(3)) {
        const std::string counts = dice_.pick({"*", "?", "{0,2}", "+", "{2}", "{1,2}", "{2,}"});
        next.may_be_empty = counts == "*" || counts == "?" || counts == "{0,2}";
        next.text += counts + dice_.pick({"", "", "?", "+"});
      }
      out = {out.text + next.text, out.may_be_empty && next.may_be_empty};
    }
    return out;
  }

  Part atom(int depth) {
    switch (dice_.below(depth > 0 ? 12 : 9)) {
      case 0:
        return {dice_.pick({"^", "$", "\\A", "\\z", "\\Z", "\\b", "\\B", "(?<=a|bc)", "(?<!\\w)",
                            "(?<=[^a]{1,2})", "(?s)", "(?-i)", "(?m)"}),
                true};
      case 1:
      case 2: return {bracket(depth), false};
      case 3:
        return {dice_.pick({".", "\\d", "\\w", "\\W", "\\s", "\\S", "\\h", "\\v", "\\R", "\\p{Lu}",
                            "\\P{L}", "\\p{Greek}", "[:alpha:]"}),
                false};
      case 4:
        return {
            dice_.pick({"\\x61", "\\x{62}", "\\u00e9", "\\0141", "\\n", "\\r", "\\cJ", "\\j",
                        "\\Qa.\\E", "\\-", "\\U0001F600", "\\uD83D\\uDE00", "\\N{HYPHEN-MINUS}"}),
            false};
      case 5:
        if (has_group_ && dice_.one_in(2)) return {"(?:\\1)", true};
        return {dice_.pick({"a", "b", "\\X"}), false};
      case 9:
      case 10: {
        const bool captures = dice_.one_in(2);
        const Part body = choice(depth - 1);
        const std::string open = captures ? "(" : dice_.pick({"(?:", "(?>", "(?m:", "(?s-i:"});
        has_group_ = has_group_ || captures;
        return {open + body.text + ")", body.may_be_empty};
      }
      case 11: {
        const std::string open = dice_.pick({"(?=", "(?!"});
        return {open + choice(0).text + ")", true};
      }
      default:
        return {dice_.pick({"a", "a", "b", "c", "A", "k", "ß", "é", "\u0301", "1", "σ"}), false};
    }
  }

  std::string list(int depth) {
    std::string out;
    for (unsigned count = 1 + dice_.below(3); count > 0; --count) {
      if (depth > 0 && dice_.one_in(4)) {
        out += bracket(depth - 1);
        if (!caseless_ && dice_.one_in(3)) {
          out += dice_.pick({"&", "-"});
          out += bracket(0);
          if (count > 1) out += "c";
        }
      } else {
        out += dice_.pick({"a", "b", "A", "é", "a-c", "b-k", "A-Z", "\\d", "\\w", "\\s", "\\n",
                           "\\p{Ll}", "\\-", ".", "[:digit:]", "\\u0301", "\\x{1F600}"});
      }
    }
    return out;
  }

  std::string bracket(int depth) {
    std::string out = dice_.pick({"[", "[", "[^"});
    out += list(depth);
    while (!caseless_ && dice_.one_in(5)) {
      out += dice_.pick({"&&", "--"});
      out += list(depth);
    }
    return out + "]";
  }

  Dice& dice_;
  bool caseless_;
  bool has_group_ = false;
};

std::string random_text(Dice& dice) {
  std::string text;
  for (unsigned count = dice.below(9); count > 0; --count) {
    text +=
        dice.pick({"a", "a", "b",  "c",    "A",  "B", "\u212A", "ss", "ß", "é", "É",     "\u0301",
                   "1", " ", "\n", "\r\n", "\r", "-", ".",      "j",  "Σ", "😀", "\u2028"});
  }
  return text;
}

std::string span(int begin, int end) {
  return std::to_string(begin) + ":" + std::to_string(end) + ",";
}

std::string our_matches(const unirex::Regex& regex, const std::string& text) {
  std::string out;
  unirex::Matcher matcher(regex);
  for (const unirex::Match& match : matcher.find_all(text)) {
    for (size_t group = 0; group < match.size(); ++group) {
      const unirex::Span found = match.span(group);
      out += span(static_cast<int>(found.begin), static_cast<int>(found.end));
    }
    out += " ";
  }
  return out + matcher.error().message;
}

std::u16string to_utf16(const std::string& text) {
  UErrorCode status = U_ZERO_ERROR;
  std::u16string out(text.size(), 0);
  int32_t length = 0;
  u_strFromUTF8(out.data(), static_cast<int32_t>(out.size()), &length, text.c_str(), -1, &status);
  return out.substr(0, static_cast<size_t>(length));
}

// The UTF-8 offset of a UTF-16 one. An unset group stays -1.
int to_offset(const std::u16string& text, int32_t index) {
  UErrorCode status = U_ZERO_ERROR;
  int32_t length = index;
  if (index > 0) u_strToUTF8(nullptr, 0, &length, text.data(), index, &status);
  return length;
}

// Through UTF-16, since ICU 72 reads outside a UTF-8 text for some patterns that begin with (?m)^.
std::string their_matches(URegularExpression* regex, const std::string& text) {
  UErrorCode status = U_ZERO_ERROR;
  const std::u16string subject = to_utf16(text);
  uregex_setText(regex, subject.c_str(), -1, &status);
  std::string out;
  while (uregex_findNext(regex, &status) != 0) {
    for (int group = 0; group <= uregex_groupCount(regex, &status); ++group) {
      out += span(to_offset(subject, uregex_start(regex, group, &status)),
                  to_offset(subject, uregex_end(regex, group, &status)));
    }
    out += " ";
  }
  return U_SUCCESS(status) != 0 ? out : u_errorName(status);
}

}  // namespace

TEST_CASE("random patterns match as they do in ICU") {
  for (size_t round = 0; round < support::scaled(5000); ++round) {
    Dice dice(support::first_seed() + round);
    const std::string pattern = PatternMaker(dice).pattern();
    INFO("seed " << support::first_seed() + round << ": " << pattern);

    UErrorCode status = U_ZERO_ERROR;
    const std::unique_ptr<URegularExpression, decltype(&uregex_close)> theirs(
        uregex_open(to_utf16(pattern).c_str(), -1, 0, nullptr, &status), uregex_close);
    const auto ours = unirex::Regex::compile(pattern, {.syntax = unirex::Syntax::icu});
    REQUIRE(U_SUCCESS(status));
    REQUIRE(ours);
    for (int turn = 0; turn < 8; ++turn) {
      std::string text = random_text(dice);
      // Only ICU lets (?m)^ match inside CR LF.
      if (pattern.find("(?m") != std::string::npos && pattern.find('^') != std::string::npos) {
        std::erase(text, '\r');
      }
      INFO(text);
      CHECK(our_matches(*ours, text) == their_matches(theirs.get(), text));
    }
  }
}
