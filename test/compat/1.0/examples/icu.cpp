// Runs patterns that were written for ICU or NSRegularExpression, beside their standard reading.
#include <cstdio>
#include <string>
#include <unirex/regex.hpp>

namespace {

std::string first_match(const char* pattern, const char* text, unirex::Syntax syntax) {
  const auto regex = unirex::Regex::compile(pattern, {.syntax = syntax});
  if (!regex) return regex.error().message;
  const unirex::Match match = regex->find(text);
  return match ? std::string(match.text()) : "no match";
}

}  // namespace

int main() {
  const struct {
    const char *pattern, *text, *expected;
  } rows[] = {
      {"(?i)straße", "STRASSE", "STRASSE"},  // case folding is full
      {"\\w+$", "one two\n", "two"},         // $ also matches before a final newline
      {"D\\S+?\\b", "Don't", "Don"},         // word boundaries are simple
      {"[[a-z]-[aeiou]]+", "audio", "d"},    // one - between sets subtracts
      {"\\uD83D\\uDE00", "ok 😀", "😀"},       // a surrogate pair is one scalar
  };
  int status = 0;
  for (const auto& row : rows) {
    const std::string icu = first_match(row.pattern, row.text, unirex::Syntax::icu);
    const std::string standard = first_match(row.pattern, row.text, unirex::Syntax::standard);
    std::printf("%s\n  ICU: %s\n  standard: %s\n", row.pattern, icu.c_str(), standard.c_str());
    if (icu != row.expected) status = 1;
  }
  return status;
}
