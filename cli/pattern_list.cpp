// Each pattern runs one match ahead, and the earliest of those is the next match of the list.
#include "pattern_list.hpp"

#include <algorithm>

#include "patterns.hpp"

namespace unirex::cli {
namespace {

// Whether a match within a line is sure to remain one when other lines surround it. Anchors,
// lookarounds and atomic parts can spoil that. This reads the pattern crudely, and errs towards no.
bool ignores_context(std::string_view pattern, const Options& options) {
  if (options.literal || options.syntax == Syntax::lexer) return true;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    const char letter = pattern[i];
    const char after = i + 1 < pattern.size() ? pattern[i + 1] : ' ';
    const auto is_among = [](char one, std::string_view all) { return all.find(one) != all.npos; };
    if (letter == '^' || letter == '$') return false;
    if (letter == '\\' && is_among(after, "AzZGBQEc")) return false;
    if (is_among(letter, "*+?}") && after == '+') return false;
    if (letter == '(' && after == '?') {
      const std::size_t end = pattern.find_first_not_of("abdfimnsuwDJPSUWX-", i + 2);
      if (end == pattern.npos || !is_among(pattern[end], ":)")) return false;
    }
    if (letter == '\\' || (letter == '[' && after == '^')) ++i;
  }
  return true;
}

const Match* checked(const Match& match) {
  if (const Error error = match.error()) throw SearchFailure{error};
  return &match;
}

}  // namespace

PatternList::PatternList(const std::vector<std::string_view>& patterns, const Options& options,
                         bool entire)
    : entire_(entire), ahead_(patterns.size()), hits_(patterns.size()) {
  for (const std::string_view pattern : patterns) {
    regexes_.push_back(compile_pattern(pattern, options));
    ignores_context_ = ignores_context_ && ignores_context(pattern, options);
  }
  for (const Regex& regex : regexes_) matchers_.emplace_back(regex);
}

bool PatternList::test(std::string_view text) {
  if (entire_) return first(text) != nullptr;
  return std::any_of(matchers_.begin(), matchers_.end(), [text](Matcher& matcher) {
    const Verdict verdict = matcher.test(text);
    if (verdict) return true;
    if (const Error error = verdict.error()) throw SearchFailure{error};
    return false;
  });
}

const Match* PatternList::first(std::string_view text) {
  text_ = text;
  for (std::size_t i = 0; i < matchers_.size(); ++i) {
    ahead_[i] = checked(entire_ ? matchers_[i].match_whole(text) : matchers_[i].find(text));
  }
  return choose();
}

const Match* PatternList::next() {
  if (entire_) return nullptr;
  const Span taken = ahead_[chosen_]->span();
  for (std::size_t i = 0; i < matchers_.size(); ++i) {
    const Span span = ahead_[i]->span();
    if (span == taken) {
      ahead_[i] = checked(matchers_[i].next());
    } else if (span.begin < taken.end) {
      ahead_[i] = checked(matchers_[i].find_from(text_, taken.end));
    }
  }
  return choose();
}

const Match* PatternList::choose() {
  chosen_ = 0;
  for (std::size_t i = 1; i < ahead_.size(); ++i) {
    const Span best = ahead_[chosen_]->span();
    const Span span = ahead_[i]->span();
    if (span.begin < best.begin || (span.begin == best.begin && span.end > best.end)) chosen_ = i;
  }
  return *ahead_[chosen_] ? ahead_[chosen_] : nullptr;
}

void PatternList::start_block(std::string_view lines) {
  block_ = lines;
  block_searched_ = false;
}

Span PatternList::suspects(std::size_t offset) {
  const Span all_the_rest{offset, block_.size()};
  if (!ignores_context_) return all_the_rest;
  Span earliest;
  for (std::size_t i = 0; i < matchers_.size(); ++i) {
    if (!block_searched_ || hits_[i].begin < offset) {
      const Match& match = matchers_[i].find(block_, {.begin = offset});
      hits_[i] = match.error() ? all_the_rest : match.span();
    }
    if (hits_[i].begin < earliest.begin) earliest = hits_[i];
  }
  block_searched_ = true;
  return earliest;
}

}  // namespace unirex::cli
