// Several patterns are a RegexSet. With -w or -x the set only says which of them to try: each of
// those runs one match ahead, and the earliest of these is the next match of the list.
#include "pattern_list.hpp"

#include <algorithm>
#include <new>
#include <unirex/builder.hpp>
#include <unirex/inspect.hpp>
#include <utility>

#include "failure.hpp"
#include "patterns.hpp"

namespace unirex::cli {
namespace {

template <class Outcome>
const Outcome& checked(const Outcome& outcome) {
  if (const Error error = outcome.error()) throw SearchFailure{error};
  return outcome;
}

builder::Part<1> embedded(std::string_view pattern, const Options& options) {
  if (options.literal) return builder::literal(pattern);
  switch (options.syntax) {
    case Syntax::icu: return builder::icu_pattern(pattern);
    case Syntax::lexer: return builder::lexer_pattern(pattern);
    case Syntax::pcre: return builder::pcre_pattern(pattern);
    case Syntax::standard: break;
  }
  return builder::pattern(pattern);
}

// The builder keeps each pattern apart from what is around it, which joining texts would not.
template <class Whole>
Result<Regex> build(const Whole& whole, Options options) {
  if (options.level == Level::syntax_default && options.syntax != Syntax::standard) {
    options.level = Level::scalar;
  }
  options.duplicate_names = true;
  return builder::compile(whole, options);
}

Regex compile_as_word(std::string_view pattern, const Options& options) {
  using namespace builder;
  Result<Regex> regex = build(
      sequence(negative_lookbehind(word), embedded(pattern, options), negative_lookahead(word)),
      options);
  if (!regex) throw Failure(std::string("bad pattern for -w: ") + regex.error().message);
  return std::move(*regex);
}

// A choice of a few patterns gets a vector scan, and passes over a log three times as fast as their
// set does. This is empty for many, or if opening flags might give one its own base level.
Regex compile_as_choice(const std::vector<Pattern>& patterns, const Options& options) {
  constexpr std::size_t kFew = 16;
  if (patterns.size() > kFew) return {};
  std::vector<builder::Part<1>> parts;
  for (const Pattern& pattern : patterns) {
    if (pattern.text.starts_with("(?") || pattern.text.starts_with("(*")) return {};
    parts.push_back(embedded(pattern.text, options));
  }
  return *build(builder::choice_of(parts), options);
}

}  // namespace

PatternList::PatternList(const std::vector<Pattern>& patterns, const Options& options,
                         Extent extent, bool by_lines)
    : patterns_(patterns), options_(options), extent_(extent), members_(patterns.size()) {
  // On one line this option changes nothing, and in a block it finds each line's ends.
  options_.multiline = by_lines;
  for (std::size_t i = 0; i < patterns.size() && options_.multiline; ++i) {
    const Result<Surroundings> seen = surroundings_of(patterns[i].text, options_);
    options_.multiline = seen && !seen->sees_past_line;
    tests_line_end_ = tests_line_end_ || seen->tests_line_end;
  }

  if (patterns.size() == 1) {
    const Pattern& only = patterns[0];
    single_ = compile_pattern(only.text, options_, place_of(only.file, only.line));
    candidates_ = {0};
  } else {
    compile_set();
    if (options_.multiline) single_ = compile_as_choice(patterns, options_);
  }
  if (single_.c_regex() == nullptr) {
    set_block_matcher_.emplace(set_);
    return;
  }
  block_matcher_.reset(unirex_matcher_new(single_.c_regex(), nullptr));
  if (!block_matcher_) throw std::bad_alloc();
}

void PatternList::compile_set() {
  RegexSetFault fault;
  Result<RegexSet> set = RegexSet::compile(patterns_, options_, &fault);
  if (!set && fault.pattern == npos) throw Failure(set.error().message);
  if (!set) {
    const Pattern& bad = patterns_[fault.pattern];
    fail_to_compile(set.error(), bad.text, options_, place_of(bad.file, bad.line));
  }
  set_ = std::move(*set);
  set_matcher_.emplace(set_);
}

Regex PatternList::operator[](std::size_t index) const {
  return set_matcher_ ? set_[index] : Regex(single_.c_regex());
}

PatternList::Member& PatternList::member(std::size_t index) {
  if (!members_[index]) {
    members_[index] = std::make_unique<Member>(
        extent_ == Extent::word ? compile_as_word(patterns_[index].text, options_)
                                : (*this)[index]);
  }
  return *members_[index];
}

const Match& PatternList::start(std::size_t index, std::string_view text) {
  Matcher& matcher = member(index).matcher;
  return checked(extent_ == Extent::text ? matcher.match_whole(text) : matcher.find(text));
}

void PatternList::find_candidates(std::string_view text) {
  if (!set_matcher_) return;
  const RegexSetMatcher::Indices indices = set_matcher_->which(text);
  candidates_.assign(checked(indices).begin(), indices.end());
}

bool PatternList::test(std::string_view text) {
  if (set_matcher_ && extent_ == Extent::any) {
    return static_cast<bool>(checked(set_matcher_->test(text)));
  }
  find_candidates(text);
  return std::any_of(candidates_.begin(), candidates_.end(), [&](std::size_t index) {
    if (extent_ == Extent::text) return static_cast<bool>(start(index, text));
    return static_cast<bool>(checked(member(index).matcher.test(text)));
  });
}

const Match* PatternList::first(std::string_view text) {
  if (set_matcher_ && extent_ == Extent::any) {
    set_ahead_ = &checked(set_matcher_->find(text));
    return choose_from_set();
  }
  text_ = text;
  find_candidates(text);
  for (const std::size_t index : candidates_) member(index).ahead = &start(index, text);
  return choose_from_candidates();
}

const Match* PatternList::next() {
  if (extent_ == Extent::text) return nullptr;
  if (set_matcher_ && extent_ == Extent::any) {
    const std::size_t end = set_chosen_.span().end;
    if (set_ahead_->span().begin < end) set_ahead_ = &checked(set_matcher_->next_from(end));
    return choose_from_set();
  }
  const Span taken = member(chosen_).ahead->span();
  for (const std::size_t index : candidates_) {
    Member& one = member(index);
    if (one.ahead->span() == taken) {
      one.ahead = &checked(one.matcher.next());
    } else if (one.ahead->span().begin < taken.end) {
      one.ahead = &checked(one.matcher.find_from(text_, taken.end));
    }
  }
  return choose_from_candidates();
}

const Match* PatternList::choose_from_candidates() {
  const Match* best = nullptr;
  for (const std::size_t index : candidates_) {
    const Match* match = member(index).ahead;
    if (!*match) continue;
    if (best == nullptr || match->span().begin < best->span().begin ||
        (match->span().begin == best->span().begin && match->span().end > best->span().end)) {
      best = match;
      chosen_ = index;
    }
  }
  return best;
}

// The set gives all the matches that start at one place in a row.
const Match* PatternList::choose_from_set() {
  if (!*set_ahead_) return nullptr;
  const std::size_t begin = set_ahead_->span().begin;
  for (bool is_first = true; set_ahead_->span().begin == begin; is_first = false) {
    if (is_first || set_ahead_->span().end > set_chosen_.span().end) {
      set_chosen_ = *set_ahead_;
      chosen_ = set_ahead_->pattern();
    }
    set_ahead_ = &checked(set_matcher_->next());
  }
  return &checked(set_chosen_);
}

void PatternList::start_block(std::string_view lines, bool keeps_cr) {
  block_ = lines;
  // In the block, a CR that the pattern is to see would join the LF after it.
  const bool minds_cr = keeps_cr || tests_line_end_;
  searches_block_ = options_.multiline && !(minds_cr && lines.find('\r') != lines.npos);
  if (block_matcher_) unirex_matcher_reset(block_matcher_.get(), lines.data(), lines.size());
}

// A search that fails leaves the rest of the block to be tried line by line.
PatternList::Lead PatternList::next_lead(std::size_t offset) {
  const Lead all_the_rest{{offset, block_.size()}};
  if (!searches_block_) return all_the_rest;
  Span span;
  if (set_block_matcher_) {
    const Match& match =
        offset == 0 ? set_block_matcher_->find(block_) : set_block_matcher_->next_from(offset);
    if (match.error()) return all_the_rest;
    span = match.span();
  } else {
    unirex_span found{};
    unirex_matcher_seek(block_matcher_.get(), offset);
    const int result = unirex_next(block_matcher_.get(), &found, 1);
    if (result < 0) return all_the_rest;
    if (result > 0) span = {found.begin, found.end};
  }
  // An empty line has a word boundary in a block, but none alone.
  return {span, extent_ == Extent::any && !span.empty()};
}

}  // namespace unirex::cli
