#include "reference/trial.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "config.hpp"
#include "reference/generator.hpp"
#include "reference/matcher.hpp"

namespace reference {
namespace {

using Kind = Node::Kind;
using support::Probe;
using support::Query;
using unirex::Regex;

unirex::Result<Regex> compile(const Pattern& pattern) {
  return Regex::compile(print(pattern), {.limits = kTrialLimits});
}

bool any_node(const Node& node, const std::function<bool(const Node&)>& test) {
  return test(node) || std::any_of(node.children.begin(), node.children.end(),
                                   [&](const Node& child) { return any_node(child, test); });
}

// Whether any part of the pattern names one of these flags.
bool sets_flag(const Pattern& pattern, const char* letters) {
  return any_node({Kind::flags, pattern.flags, {pattern.root}}, [&](const Node& node) {
    return node.kind == Kind::flags && node.name.find_first_of(letters) != std::string::npos;
  });
}

bool may_match_stray(const Node& node) {
  return node.kind == Kind::hex_byte || node.name == "\\C" ||
         (node.kind == Kind::flags && node.name == "b");
}

// \R is defined with a lookahead, and \r?\n with a change of level.
bool may_be_irregular(const Node& node) {
  const auto is_one_of = [&](std::initializer_list<const char*> names) {
    return std::find(names.begin(), names.end(), node.name) != names.end();
  };
  return node.kind == Kind::reference || node.kind == Kind::cr_lf ||
         (node.kind == Kind::group && node.name != "(") ||
         is_one_of({"+", "u", "b", "X", "\\X", "\\O", "\\C", "\\R"});
}

// Whether the Regex says of itself what the manual promises for such a pattern.
std::string check_claims(const Pattern& pattern, const Regex& regex) {
  if (regex.group_count() != captures_of(pattern.root).size() + 1) return "wrong group count";
  // Under M, the boundary of an ASCII-only \w is written with lookarounds.
  const bool looks = sets_flag(pattern, "M") && sets_flag(pattern, "WP");
  if (!looks && !any_node(pattern.root, may_be_irregular) && !support::is_regular(regex)) {
    return "it needs the backtracker";
  }
  if (Flags().with(pattern.flags).level == Level::byte || any_node(pattern.root, may_match_stray)) {
    return "";
  }
  for (size_t group = 0; group < regex.group_count(); ++group) {
    if (!regex.group_is_utf8(group)) return "a group is not said to be UTF-8";
  }
  return "";
}

std::string judge(const Pattern& pattern, const Regex& regex, std::vector<Probe> probes,
                  Tally& tally) {
  for (Probe& probe : probes) {
    probe.expected = search(pattern, Text(probe.text), probe.query);
    ++(probe.expected ? tally.judged : tally.unjudged);
    if (probe.expected && !probe.expected->empty()) ++tally.matched;
  }
  const std::string fault = check_claims(pattern, regex);
  return fault.empty() ? support::find_disagreement(regex, std::move(probes)) : fault;
}

// Makes one small change after another to a failing case, and keeps those after which it still
// fails.
class Reducer {
 public:
  Reducer(Pattern& pattern, std::vector<Probe>& probes) : pattern_(pattern), probes_(probes) {}

  void reduce() {
    do {
      changed_ = false;
      drop_parts(probes_, 1);
      for (Probe& probe : probes_) reduce(probe);
      drop_parts(pattern_.flags, 0);
      reduce(pattern_.root);
    } while (changed_);
  }

 private:
  template <class T>
  bool attempt(T& part, T smaller) {
    std::swap(part, smaller);
    const auto regex = compile(pattern_);
    Tally unused;
    const bool fails = regex && !judge(pattern_, *regex, probes_, unused).empty();
    if (!fails) std::swap(part, smaller);
    changed_ |= fails;
    return fails;
  }

  template <class List>
  void drop_parts(List& list, size_t keep) {
    for (size_t length = (list.size() + 1) / 2; length > 0;
         length = length > 4 ? length / 2 : length - 1) {
      for (size_t at = 0; at + length <= list.size() && list.size() >= keep + length;) {
        List shorter = list;
        shorter.erase(shorter.begin() + at, shorter.begin() + at + length);
        if (!attempt(list, shorter)) at += length > 4 ? length : 1;
      }
    }
  }

  void reduce(Probe& probe) {
    if (probe.query.offset != 0) attempt(probe.query.offset, size_t{0});
    if (probe.query.groups != SIZE_MAX) attempt(probe.query.groups, SIZE_MAX);
    if (probe.query.in_range) attempt(probe.query.in_range, false);
    if (probe.query.restless) attempt(probe.query.restless, false);
    drop_parts(probe.text, probe.query.offset);
  }

  void reduce(Node& node) {
    if (node.kind == Kind::cr_lf) return;
    // The parts of a class mean something else outside it.
    for (size_t i = 0; node.kind < Kind::named && i < node.children.size(); ++i) {
      attempt(node, node.children[i]);
    }
    if (node.kind == Kind::sequence || node.kind == Kind::choice || node.kind == Kind::list) {
      drop_parts(node.children, 1);
    }
    if (node.kind == Kind::literal) drop_parts(node.scalars, 1);
    for (Node& child : node.children) reduce(child);
  }

  Pattern& pattern_;
  std::vector<Probe>& probes_;
  bool changed_ = false;
};

std::string about(const Regex& regex, const std::string& fault) {
  return fault.empty() ? "" : "/" + std::string(regex.pattern()) + "/  " + fault;
}

std::string refusal(const std::string& pattern, const unirex::Error& error, Tally& tally) {
  ++tally.unjudged;
  if (error.code == unirex::ErrorCode::program_too_large) return "";
  return "/" + pattern + "/ is refused at " + std::to_string(error.offset) + ": " + error.message;
}

Query random_query(support::Dice& dice, size_t text_size, size_t group_count) {
  Query query;
  if (dice.one_in(3)) query.mode = static_cast<Query::Mode>(dice.below(4));
  if (query.mode != Query::Mode::whole && dice.one_in(3)) query.offset = dice.below(text_size + 1);
  if (dice.one_in(2)) query.groups = dice.one_in(2) ? 1 : dice.below(group_count + 1);
  query.in_range = dice.one_in(4);
  query.restless = dice.one_in(4);
  return query;
}

// The offset of each cluster, and of the end.
std::vector<size_t> cluster_offsets(const Text& text) {
  std::vector<size_t> offsets;
  for (size_t at = 0; at <= text.size(); ++at) {
    if (text.is_boundary(at, Level::grapheme)) offsets.push_back(at);
  }
  return offsets;
}

support::Matches translate(support::Matches matches, const std::vector<size_t>& from,
                           const std::vector<size_t>& to) {
  const auto move = [&](size_t offset) {
    const auto cluster = std::find(from.begin(), from.end(), offset);
    return cluster == from.end() ? unirex::npos : to[cluster - from.begin()];
  };
  for (support::Groups& groups : matches) {
    for (unirex::Span& span : groups) span = {move(span.begin), move(span.end)};
  }
  return matches;
}

bool is_promised_linear(const Pattern& pattern) {
  if (any_node(pattern.root, [](const Node& node) { return node.kind == Kind::reference; }))
    return false;
  // Bare forms of the parts of one huge cluster are among the documented exceptions.
  const auto is_finer = [](const Node& node) { return node.name == "\\O" || node.name == "\\C"; };
  return !sets_flag(pattern, "M") ||
         !(sets_flag(pattern, "ub") || any_node(pattern.root, is_finer));
}

// A change of engine, or a counted repeat that the text outgrows, makes a jump, but not for ever.
// `steps_for` gives UINT64_MAX for a search that fails.
bool grows_linearly(const std::function<std::uint64_t(size_t)>& steps_for, size_t first_size) {
  std::uint64_t small = steps_for(first_size);
  for (const size_t size : {first_size, 4 * first_size, 16 * first_size, 64 * first_size}) {
    const std::uint64_t large = steps_for(4 * size);
    if (large != UINT64_MAX && support::is_linear(small, large, size)) return true;
    small = large;
  }
  return false;
}

std::string check_generated(Pattern (Generator::*make)(), support::Dice& dice, size_t text_size,
                            Tally& tally) {
  Generator generator(dice, Generator::Levels::any);
  const Pattern pattern = (generator.*make)();
  std::vector<Probe> probes(4);
  for (Probe& probe : probes) {
    probe.text = generator.text(pattern, dice.below(text_size + 1));
    probe.query = random_query(dice, probe.text.size(), captures_of(pattern.root).size() + 1);
  }
  return check_agreement(pattern, probes, tally);
}

}  // namespace

std::string check_agreement(Pattern pattern, std::vector<Probe> probes, Tally& tally) {
  const auto regex = compile(pattern);
  if (!regex) return refusal(print(pattern), regex.error(), tally);
  if (judge(pattern, *regex, probes, tally).empty()) return "";
  Reducer(pattern, probes).reduce();
  const auto reduced = compile(pattern);
  Tally unused;
  return "/" + print(pattern) + "/  " + judge(pattern, *reduced, probes, unused);
}

std::string check_random_agreement(support::Dice& dice, size_t text_size, Tally& tally) {
  return check_generated(&Generator::pattern, dice, text_size, tally);
}

std::string check_alternation(support::Dice& dice, size_t text_size, Tally& tally) {
  return check_generated(&Generator::alternation, dice, text_size, tally);
}

std::string check_large_program(support::Dice& dice, size_t text_size, Tally& tally) {
  Generator generator(dice, Generator::Levels::any);
  Pattern pattern{"", {Kind::choice}};
  for (unsigned width = 1 + dice.below(1U << dice.below(7)); width > 0; --width) {
    const Pattern branch = generator.pattern();
    pattern.root.children.push_back({Kind::flags, branch.flags, {branch.root}});
  }
  const std::string text = generator.text(pattern, dice.below(text_size + 1));
  const auto one_copy = Regex::compile(print(pattern));
  if (!one_copy) return refusal(print(pattern), one_copy.error(), tally);

  // Most copies lie behind a scalar that no text has, so that the reference need not run them.
  const size_t least_size = size_t{2048} << dice.below(14);
  const size_t copies = (least_size + dice.below(least_size)) / one_copy->program_size();
  const auto inner = static_cast<unsigned>(1 + dice.below(std::min<size_t>(copies, 400) + 1));
  const auto outer = static_cast<unsigned>(std::min<size_t>(copies / inner, 65'535));
  const auto repeat = [&](const Node& child, unsigned count) {
    return Node{Kind::repeat, "", {child}, {}, dice.one_in(2) ? count : 0, count};
  };
  const Node unreached{Kind::sequence,
                       "",
                       {{.kind = Kind::literal, .scalars = U"\U0010FFFD"},
                        repeat(repeat(pattern.root, inner), outer)}};
  pattern.root.children.insert(pattern.root.children.begin() + dice.below(2), unreached);
  const auto regex = Regex::compile(print(pattern));
  if (!regex) return refusal(print(pattern), regex.error(), tally);

  const Query query{.groups = 1};
  const std::optional<support::Matches> expected = search(pattern, Text(text), query);
  ++(expected ? tally.judged : tally.unjudged);
  if (expected && !expected->empty()) ++tally.matched;
  const support::Engine engine = dice.pick(support::engines());
  const support::Answer answer =
      support::Searcher(*regex, engine, {.step_budget = 1'000'000}).run(text, query);
  const bool may_fail = answer.error == unirex::ErrorCode::out_of_steps;
  if (!expected || ((answer.error == unirex::ErrorCode::none || may_fail) &&
                    support::is_consistent(answer, support::trimmed(*expected, 1)))) {
    return "";
  }
  return about(*regex, "on \"" + support::escape(text) + "\" in " + engine.name + "  got " +
                           support::describe(answer));
}

std::string check_equivalence(support::Dice& dice, size_t text_size, Tally& tally) {
  Generator generator(dice, Generator::Levels::grapheme_only);
  const Pattern pattern = generator.pattern();
  const auto regex = compile(pattern);
  if (!regex) return refusal(print(pattern), regex.error(), tally);
  const Text text(generator.text(pattern, dice.below(text_size + 1)));
  const support::Answer answer =
      support::Searcher(*regex, support::engines()[0], {.step_budget = 100'000}).run(text.bytes());

  const std::function<Scalars(const Scalars&)> spellings[] = {
      nfc, nfd, [&](const Scalars& cluster) { return generator.respell(cluster); }};
  std::vector<Probe> probes = {{text.bytes()}};
  for (const auto& spell : spellings) {
    std::string other;
    std::vector<size_t> offsets = {0};
    for (const Scalars& cluster : text.cut(0, text.size(), Level::grapheme)) {
      offsets.push_back((other += encode(spell(cluster))).size());
    }
    // UAX #29 itself cuts a few equivalent texts differently.
    if (answer.error != unirex::ErrorCode::none || offsets != cluster_offsets(Text(other))) {
      ++tally.unjudged;
      continue;
    }
    probes.push_back({other, {}, translate(answer.matches, cluster_offsets(text), offsets)});
    ++tally.judged;
    if (!answer.matches.empty() && other != text.bytes()) ++tally.matched;
  }
  return about(*regex, support::find_disagreement(*regex, probes));
}

std::string check_growth(support::Dice& dice, size_t text_size, Tally& tally) {
  Generator generator(dice, Generator::Levels::any);
  Pattern pattern = generator.pattern();
  if (!is_promised_linear(pattern)) return "";
  const std::string before = generator.text(pattern, dice.below(2));
  const std::string unit = generator.text(pattern, 1 + dice.below(4));
  const std::string after = generator.text(pattern, dice.below(2));
  // An ending that is hard to reach makes the search try everything.
  pattern.root = {
      Kind::sequence, "", {pattern.root, {Kind::named, "\\p{Greek}"}, {Kind::assertion, "\\z"}}};
  const auto regex = compile(pattern);
  if (!regex) return refusal(print(pattern), regex.error(), tally);

  const support::Engine engine = dice.pick(support::engines());
  const auto steps_for = [&](size_t size) {
    support::Searcher searcher(*regex, engine);
    const std::string text =
        before + support::repeated(unit, 1 + size / unit.size()) + after + "\n\u03C9";
    const support::Answer answer = searcher.run(text, {Query::Mode::first});
    tally.matched += answer.matches.size();
    return answer.error == unirex::ErrorCode::none ? searcher.steps() : UINT64_MAX;
  };
  ++tally.judged;
  if (grows_linearly(steps_for, text_size)) return "";
  return about(*regex, "is not linear in " + engine.name + " on \"" + support::escape(before) +
                           "\", many \"" + support::escape(unit) + "\", \"" +
                           support::escape(after) + "\"");
}

std::string check_growth_of_iteration(support::Dice& dice, size_t text_size, Tally& tally) {
  Generator generator(dice, Generator::Levels::any);
  Pattern pattern = generator.pattern();
  const bool has_search_start =
      any_node(pattern.root, [](const Node& node) { return node.name == "\\G"; });
  if (!is_promised_linear(pattern) || has_search_start) return "";
  const std::string unit = generator.text(pattern, 1 + dice.below(4));
  if (dice.one_in(2)) {
    // Each search reads as far as the pattern can repeat, and then settles for one element.
    const Node far{Kind::sequence,
                   "",
                   {{Kind::repeat, "", {pattern.root}, {}, 0, kUnbounded},
                    {Kind::named, "\\p{Greek}"},
                    {Kind::assertion, "\\z"}}};
    pattern.root = {Kind::choice, "", {far, {Kind::escape, "\\X"}}};
  }
  const auto regex = compile(pattern);
  if (!regex) return refusal(print(pattern), regex.error(), tally);

  constexpr size_t kCacheSizes[] = {0, 1, 16'000, 32'000, 100'000};
  // A build without the DFA leaves a full memo for the Pike VM, which makes no such promise.
  const size_t cache_size = unirex::detail::config::kOptimizeForSpeed ? dice.pick(kCacheSizes) : 0;
  const support::Engine& engine =
      support::engine(dice.pick({"default", "dfa", "small thresholds"}));
  const size_t group_counts = 1 + dice.below(4);
  const auto steps_for = [&](size_t size) {
    unirex::Matcher matcher(*regex, {.cache_size = cache_size});
    support::tune(matcher, engine);
    const std::string text = support::repeated(unit, 1 + size / unit.size());
    size_t count = 0;
    for (matcher.find(text); matcher.next();) matcher.limit_groups(1 + ++count % group_counts);
    tally.matched += count != 0 ? 1 : 0;
    return matcher.error() ? UINT64_MAX : matcher.steps();
  };
  ++tally.judged;
  if (grows_linearly(steps_for, std::max<size_t>(text_size, 200))) return "";
  return about(*regex, "is not linear over all matches in " + engine.name + " with a cache of " +
                           std::to_string(cache_size) + " and up to " +
                           std::to_string(group_counts) + " groups, on many \"" +
                           support::escape(unit) + "\"");
}

}  // namespace reference
