// What the robustness tests share.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "config.hpp"
#include "support/catch.hpp"
#include "support/dice.hpp"
#include "support/ledger.hpp"
#include "support/search.hpp"
#include "unirex/unirex.hpp"

namespace robustness {

using support::Answer;
using support::describe;
using support::Ledger;
using support::Query;
using support::repeated;
using support::Searcher;
using unirex::ErrorCode;
using unirex::Regex;

inline constexpr bool kHasDfa = unirex::detail::config::kOptimizeForSpeed;
inline constexpr Query kFirst{Query::Mode::first};

inline Regex compiled(std::string_view pattern, const unirex::Options& options = {}) {
  auto regex = Regex::compile(pattern, options);
  INFO(pattern.substr(0, 80) << ": " << regex.error().message);
  REQUIRE(regex.error().code == ErrorCode::none);
  return *std::move(regex);
}

// Each token as id:begin-end, or the error that stopped them.
inline unirex::Result<std::string> tokens(unirex::Tokenizer& tokenizer, std::string_view text) {
  std::string out;
  tokenizer.reset(text);
  while (const unirex::Token& token = tokenizer.next()) {
    if (token.error != ErrorCode::none && token.error != ErrorCode::unmatched_text) {
      return unirex::Error{token.error};
    }
    out += std::to_string(token.id) + ":" + describe(Answer{{{token.span}}}) + " ";
  }
  return out;
}

// Between them these reach every engine, every scan and every way of reading an element.
inline constexpr const char* kVariedPatterns[] = {
    "needle",
    "(?i)café|straße|needle|haystack",
    "(?if)strasse",
    R"((?<user>[\w.+-]+)@(\w+)\.(\w{2,4}))",
    R"(\b\w+\b)",
    R"((?u-w)\b\p{Lu}\p{Ll}+)",
    R"((?b)[^\n]+\n)",
    R"((?m)^.*needle$)",
    R"([a-z]+ing\s)",
    R"(\X\X\z)",
    R"((\w+)\r?\n)",
    R"((?<=(\w)\s)\w+(?!\d))",
    R"((?>\w+)\s(?u:.)\C)",
    R"((?i)(\w+) \1)",
    R"([\q{ch|ll}é\p{Greek}--α]+|\p{RGI_Emoji}|\N{DIGIT ONE})",
    "(a)?(b)?(c)?(d)?(e)?(f)?(g)?(h)?(i)?(n)(?:e|)*",
};

inline constexpr std::string_view kVariedText =
    "Cafe\u0301 STRASSE, stra\u00DFe: bob.k@mail.org is looking for the the\r\n"
    "\u03B1\u03B2\u03B3 \u1112\u1161\u11AB \U0001F1E8\U0001F1E6 \u0915\u094D\u0937 \xFF\xE2\x82 1 "
    "chill\n"
    "\U0001F468\u200D\U0001F469\u200D\U0001F467 can't find a needle\n";

}  // namespace robustness
