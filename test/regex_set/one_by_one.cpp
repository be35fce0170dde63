#include "regex_set/one_by_one.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <vector>

#include "api/access.hpp"
#include "support/search.hpp"
#include "unirex/c/regex_set.h"
#include "unirex/matcher.hpp"

namespace one_by_one {
namespace {

using unirex::npos;
using unirex::Span;

struct OutOfSteps {};

// The judge must not take memory from the set's allocator, which may be told to fail.
constexpr unirex::Allocator kHeap{[](void*, size_t size) { return std::malloc(size); },
                                  [](void*, void* block, size_t) { std::free(block); }};

struct Found {
  size_t pattern = npos;
  std::vector<Span> groups;

  bool operator==(const Found&) const = default;
};

std::string describe(const Found& found) {
  return found.pattern == npos ? "none"
                               : std::to_string(found.pattern) + ":" +
                                     support::describe(support::Answer{{found.groups}});
}

// One pattern's own iteration.
class Alone {
 public:
  Alone(const unirex::Regex& regex, std::string_view text, std::uint64_t step_budget)
      : matcher_(regex, {.step_budget = step_budget, .allocator = kHeap}), text_(text) {
    keep(matcher_.find(text));
  }

  const std::vector<Span>& match() const { return match_; }  // empty after the last

  void advance() {
    searched_from_ = match_[0].end;
    keep(matcher_.next());
  }
  void skip_to(size_t offset) {
    if (searched_from_ >= offset) return;
    searched_from_ = offset;
    keep(matcher_.find_from(text_, offset));
  }

 private:
  void keep(const unirex::Match& match) {
    if (match.error()) throw OutOfSteps{};
    match_.clear();
    for (size_t group = 0; group < match.size(); ++group) match_.push_back(match.span(group));
  }

  unirex::Matcher matcher_;
  std::string_view text_;
  size_t searched_from_ = 0;
  std::vector<Span> match_;
};

class Judge {
 public:
  Judge(const unirex::RegexSet& set, support::Dice& dice, const unirex::MatcherOptions& options,
        unsigned retries)
      : set_(set), dice_(dice), step_budget_(options.step_budget), retries_(retries) {
    const unirex::Allocator& allocator = options.allocator;
    const unirex_matcher_options c_options{
        options.step_budget,
        options.cache_size,
        {allocator.allocate, allocator.release, allocator.context},
        {},
        options.memory_budget};
    for (unsigned i = 0; i <= retries && !matcher_; ++i) {
      matcher_.reset(unirex_regex_set_matcher_new(set.c_regex_set(), &c_options));
    }
  }

  std::string judge(std::string_view text) {
    if (!matcher_) return "no matcher";
    std::string finding = judge_selection(text);
    if (finding.empty()) finding = judge_iteration(text, false);
    if (finding.empty()) finding = judge_iteration(text, true);
    return finding;
  }

 private:
  std::vector<Alone> each_alone(std::string_view text) const {
    std::vector<Alone> all;
    for (size_t i = 0; i < set_.size(); ++i) {
      const unirex::Regex borrowed = set_[i];
      all.emplace_back(borrowed, text, step_budget_);
    }
    return all;
  }

  template <class Call>
  int insist(Call call) const {
    int result = call();
    for (unsigned i = 0; i < retries_ && result == UNIREX_OUT_OF_MEMORY; ++i) result = call();
    if (result == UNIREX_OUT_OF_STEPS) throw OutOfSteps{};
    return result;
  }

  // Asks for some number of groups, which may be more than the pattern has.
  template <class Call>
  std::string compare(const char* name, const Found& expected, Call call) {
    std::vector<unirex_span> spans(dice_.below(5));
    Found got;
    const int result = insist([&] { return call(&got.pattern, spans.data(), spans.size()); });
    if (result < 0) return std::string(name) + ": " + unirex_code_message(result);
    if (result > 0) {
      for (const unirex_span& span : spans) got.groups.push_back({span.begin, span.end});
    }
    Found asked = expected;
    if (expected.pattern != npos) asked.groups.resize(spans.size());
    if (got == asked && (result > 0) == (expected.pattern != npos)) return "";
    return std::string(name) + ": expected " + describe(expected) + ", got " + describe(got);
  }

  std::string judge_selection(std::string_view text) {
    const std::vector<Alone> all = each_alone(text);
    std::vector<size_t> expected;
    for (size_t i = 0; i < all.size(); ++i) {
      if (!all[i].match().empty()) expected.push_back(i);
    }
    std::vector<size_t> got(all.size());
    size_t count = 0;
    unirex_regex_set_matcher* matcher = matcher_.get();
    const int result = insist([&] {
      return unirex_regex_set_which(matcher, text.data(), text.size(), got.data(), got.size(),
                                    &count);
    });
    got.resize(count);
    if (result != 0 || got != expected) return "which is wrong";
    const int any =
        insist([&] { return unirex_regex_set_test(matcher, text.data(), text.size()); });
    if (any != (expected.empty() ? 0 : 1)) return "test is wrong";
    return compare("first",
                   expected.empty() ? Found{} : Found{expected[0], all[expected[0]].match()},
                   [&](auto... results) {
                     return unirex_regex_set_first(matcher, text.data(), text.size(), results...);
                   });
  }

  std::string judge_iteration(std::string_view text, bool skipping) {
    std::vector<Alone> all = each_alone(text);
    unirex_regex_set_matcher* matcher = matcher_.get();
    unirex_regex_set_matcher_reset(matcher, text.data(), text.size());
    size_t after_latest = 0;
    bool retries = false;  // the latest match was an empty one in the PCRE syntax
    for (Span latest{0, 0};;) {
      const bool disjoint = skipping && dice_.one_in(2);
      size_t floor = disjoint ? after_latest : 0;
      if (skipping && dice_.one_in(3)) {
        const size_t offset = std::min<size_t>(latest.begin + dice_.below(12), text.size());
        if (unirex_regex_set_matcher_skip_to(matcher, offset) != 0) return "a skip was refused";
        floor = std::max(floor, offset);
      }
      Found expected;
      for (size_t i = 0; i < all.size() && floor <= text.size(); ++i) {
        all[i].skip_to(floor);
        const std::vector<Span>& match = all[i].match();
        if (disjoint && retries && !match.empty() && match[0] == latest &&
            (expected.pattern == npos || expected.groups[0].begin > latest.begin))
          all[i].advance();
        if (!match.empty() &&
            (expected.pattern == npos || match[0].begin < expected.groups[0].begin)) {
          expected = {i, match};
        }
      }
      const auto next = disjoint ? unirex_regex_set_next_disjoint : unirex_regex_set_next;
      std::string finding = compare(skipping ? "skipping" : "next", expected,
                                    [&](auto... results) { return next(matcher, results...); });
      if (!finding.empty() || expected.pattern == npos) return finding;
      latest = expected.groups[0];
      retries = latest.empty() && unirex::detail::program_of(set_[expected.pattern].c_regex())
                                      .has(unirex::detail::Program::kRetriesAfterEmpty);
      after_latest = latest.end + (latest.empty() && !retries ? 1 : 0);
      all[expected.pattern].advance();
    }
  }

  const unirex::RegexSet& set_;
  support::Dice& dice_;
  std::uint64_t step_budget_;
  unsigned retries_;
  std::unique_ptr<unirex_regex_set_matcher, void (*)(unirex_regex_set_matcher*)> matcher_{
      nullptr, unirex_regex_set_matcher_free};
};

}  // namespace

std::string disagreement(const unirex::RegexSet& set, std::initializer_list<std::string_view> texts,
                         support::Dice& dice, const unirex::MatcherOptions& options,
                         unsigned retries) {
  Judge judge(set, dice, options, retries);
  for (const std::string_view text : texts) {
    std::string finding;
    try {
      finding = judge.judge(text);
    } catch (const OutOfSteps&) {
      continue;
    }
    if (finding.empty()) continue;
    for (size_t i = 0; i < set.size(); ++i)
      finding += "\n  " + std::to_string(i) + ": " + support::escape(set[i].pattern());
    return finding + "\n  text: " + support::escape(text);
  }
  return "";
}

}  // namespace one_by_one
