// The library against the reference matcher, on all small cases and on random larger ones.
#include <functional>
#include <iostream>

#include "reference/trial.hpp"
#include "support/catch.hpp"

namespace {

using reference::kUnbounded;
using reference::Node;
using reference::Tally;
using support::Probe;
using support::Query;
using Kind = Node::Kind;

constexpr size_t kMostFailuresShown = 8;

// Runs `count` rounds. So that it cannot pass by comparing nothing, the reference must judge most
// searches, and many of those must find something.
void run_rounds(size_t count, const std::function<std::string(size_t, Tally&)>& round) {
  Tally tally;
  size_t failures = 0;
  for (size_t i = 0; i < count && failures < kMostFailuresShown; ++i) {
    const std::string failure = round(i, tally);
    if (failure.empty()) continue;
    std::cout << failure << std::endl;
    ++failures;
  }
  std::cout << Catch::getResultCapture().getCurrentTestName() << ": " << tally.judged
            << " searches judged (" << tally.matched << " with a match), " << tally.unjudged
            << " not" << std::endl;
  REQUIRE(failures == 0);
  CHECK(tally.judged > 3 * tally.unjudged);
  CHECK(tally.matched > tally.judged / 20);
}

void run_random(std::string (*check)(support::Dice&, size_t, Tally&), size_t rounds,
                size_t text_size) {
  const size_t fewest = std::min<size_t>(rounds / 10, 50);  // for the tally to mean something
  run_rounds(std::max(support::scaled(rounds), fewest), [&](size_t round, Tally& tally) {
    const std::uint64_t seed = support::first_seed() + round;
    INFO("seed " << seed);  // shown after a crash
    support::Dice dice(seed);
    const std::string failure = check(dice, text_size, tally);
    return failure.empty() ? "" : "seed " + std::to_string(seed) + ": " + failure;
  });
}

// Every tree of up to `size` nodes, made of atoms, wrappers, sequences and choices.
std::vector<Node> all_trees(const std::vector<Node>& atoms, const std::vector<Node>& wrappers,
                            size_t size) {
  std::vector<std::vector<Node>> by_size = {{}, atoms};
  std::vector<Node> all = atoms;
  for (size_t total = 2; total <= size; ++total) {
    std::vector<Node> trees;
    for (Node wrapper : wrappers) {
      for (const Node& child : by_size[total - 1]) {
        wrapper.children = {child};
        trees.push_back(wrapper);
      }
    }
    for (size_t left_size = 1; left_size < total - 1; ++left_size) {
      for (const Node& left : by_size[left_size]) {
        for (const Node& right : by_size[total - 1 - left_size]) {
          trees.push_back({Kind::sequence, "", {left, right}});
          trees.push_back({Kind::choice, "", {left, right}});
        }
      }
    }
    all.insert(all.end(), trees.begin(), trees.end());
    by_size.push_back(std::move(trees));
  }
  return all;
}

std::vector<Probe> all_texts(const std::vector<std::string>& pieces, size_t length) {
  std::vector<Probe> probes = {{""}};
  for (size_t first = 0; length > 0; --length) {
    for (const size_t last = probes.size(); first < last; ++first) {
      for (const std::string& piece : pieces) probes.push_back({probes[first].text + piece});
    }
  }
  return probes;
}

// Below full effort it takes an even sample.
void run_all(const std::string& flags, const std::vector<Node>& trees,
             const std::vector<Probe>& probes) {
  constexpr size_t kFewest = 120;  // for the tally to mean something
  const size_t count = std::min(std::max(support::scaled(trees.size()), kFewest), trees.size());
  run_rounds(count, [&](size_t round, Tally& tally) {
    return reference::check_agreement({flags, trees[round * trees.size() / count]}, probes, tally);
  });
}

Node literal(const char32_t* scalars) { return {.kind = Kind::literal, .scalars = scalars}; }

Node repeat(unsigned low, unsigned high, const char* mark = "") {
  return {.kind = Kind::repeat, .name = mark, .low = low, .high = high};
}

}  // namespace

TEST_CASE("all small loops, groups and lookarounds") {
  const std::vector<Node> atoms = {literal(U"a"), literal(U"b"), {Kind::sequence}};
  const std::vector<Node> wrappers = {
      repeat(0, kUnbounded), repeat(0, kUnbounded, "?"), repeat(1, kUnbounded),
      repeat(0, 1),          repeat(0, 1, "?"),          repeat(1, 2),
      {Kind::group, "("},    {Kind::group, "(?>"},       {Kind::group, "(?="},
      {Kind::group, "(?!"},  {Kind::group, "(?<="}};
  std::vector<Probe> probes = all_texts({"a", "b"}, 3);
  for (Probe probe : all_texts({"a", "b"}, 2)) {
    probe.query.mode = Query::Mode::whole;
    probes.push_back(probe);
  }
  run_all("", all_trees(atoms, wrappers, 4), probes);
}

TEST_CASE("all small mixtures of levels") {
  const std::vector<Node> atoms = {
      literal(U"\u00E9"),    literal(U"\u0301"),     literal(U"\n"),          {Kind::escape, "."},
      {Kind::escape, "\\X"}, {Kind::escape, "\\O"},  {Kind::escape, "\\C"},   {Kind::escape, "\\R"},
      {Kind::named, "\\W"},  {Kind::assertion, "$"}, {Kind::assertion, "\\b"}};
  const std::vector<Node> wrappers = {
      repeat(0, kUnbounded), {Kind::flags, "u"}, {Kind::flags, "b"}, {Kind::group, "(?<="}};
  run_all("m", all_trees(atoms, wrappers, 3), all_texts({"e", "\u0301", "\r", "\n", "\xCC"}, 3));
}

// An ASCII byte may begin a cluster that is not ASCII, and a cluster that is ASCII may have none.
TEST_CASE("all small loops over clusters") {
  const auto brackets = [](const char* negation, const Node& item) {
    return Node{Kind::brackets, negation, {{Kind::list, "", {item}}}};
  };
  const std::vector<Node> atoms = {literal(U"K"),
                                   literal(U"\u1E30"),
                                   brackets("", {.kind = Kind::member, .scalars = U"\u1E30"}),
                                   brackets("^", {.kind = Kind::member, .scalars = U"K"}),
                                   brackets("", {.kind = Kind::range, .low = 'A', .high = 'Z'}),
                                   {Kind::assertion, "\\b"}};
  const std::vector<Node> wrappers = {repeat(1, kUnbounded), repeat(0, kUnbounded, "?"),
                                      repeat(0, 2)};
  run_all("-w", all_trees(atoms, wrappers, 4), all_texts({"K", "\u212A", "\u0301", "\u0600"}, 3));
}

// Literals are matched in several ways without an engine, some of which need bytes after the match.
TEST_CASE("all rows of literals that a text would join") {
  const std::vector<Node> atoms = {literal(U"\r"),        literal(U"\n"),     literal(U"e"),
                                   literal(U"\u0301"),    literal(U"\u1100"), literal(U"\u1161"),
                                   literal(U"\U0001F1E8")};
  std::vector<Probe> probes;
  for (const char* joined : {"\r\n", "e\u0301", "\u1100\u1161", "\U0001F1E8\U0001F1E8"}) {
    probes.push_back({joined, {.groups = 1}});
    probes.push_back({std::string(joined) + " and " + joined + " and more text", {.groups = 1}});
  }
  for (const char* flags : {"", "i", "M"}) run_all(flags, all_trees(atoms, {}, 3), probes);
}

TEST_CASE("random patterns on short texts") {
  run_random(reference::check_random_agreement, 8000, 12);
}

TEST_CASE("random patterns on texts that fill a few vectors") {
  run_random(reference::check_random_agreement, 1500, 200);
}

TEST_CASE("random patterns on texts with many matches or long gaps") {
  run_random(reference::check_random_agreement, 150, 4000);
}

TEST_CASE("random alternations with shared prefixes") {
  run_random(reference::check_alternation, 1500, 40);
}

TEST_CASE("random programs of every size") { run_random(reference::check_large_program, 300, 20); }

TEST_CASE("equivalent spellings of short texts") {
  run_random(reference::check_equivalence, 3000, 16);
}

TEST_CASE("equivalent spellings of long texts") {
  run_random(reference::check_equivalence, 300, 600);
}

TEST_CASE("random lexers on short texts") { run_random(reference::check_tokens, 2000, 20); }

TEST_CASE("random lexers on long texts") { run_random(reference::check_tokens, 200, 500); }

TEST_CASE("random patterns take linear time") { run_random(reference::check_growth, 1500, 500); }

TEST_CASE("all the matches of random patterns take linear time") {
  run_random(reference::check_growth_of_iteration, 1000, 200);
}
