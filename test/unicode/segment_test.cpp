// The boundary finders against each other and on long runs, and the streams of normal forms.
#include <algorithm>
#include <random>

#include "support/catch.hpp"
#include "unicode/cluster.hpp"
#include "unicode/decompose.hpp"
#include "unicode/record.hpp"
#include "unicode/text.hpp"
#include "unicode/word.hpp"

using namespace unicode_test;

namespace {

std::string repeated(const std::string& piece, size_t count) {
  std::string text;
  while (count-- > 0) text += piece;
  return text;
}

// Runs of awkward pieces, some long enough for the finders to remember them.
std::string random_text(std::mt19937& random) {
  static const char* const kPieces[] = {
      "a",      "1",          " ",          "'",          ".",        "\"",
      "\r",     "\n",         "_",          "\xFF",       "\u05D0",   "\u0301",
      "\u200D", "\u00AD",     "\u0600",     "\u0915",     "\u094D",   "\u1100",
      "\uAC00", "\U0001F1E6", "\U0001F1E7", "\U0001F469", "\xE2\x82", "\U0001F1E6\u0301",
      "\u1CF5"};
  std::string text;
  for (auto pieces = random() % 12; pieces-- > 0;) {
    text += repeated(kPieces[random() % std::size(kPieces)], random() % 5 == 0 ? random() % 60 : 1);
  }
  return text;
}

template <class Finder>
Finder finder_for(Bytes text) {
  Finder finder;
  finder.reset(text);
  return finder;
}

enum class Order { forward, backward, from_both_ends };

// The steps taken to put the question at every position.
template <class Finder, class Ask>
u64 steps_for(const std::string& text, Order order, Ask ask) {
  const Bytes bytes = to_bytes(text);
  auto finder = finder_for<Finder>(bytes);
  for (size_t i = 1; i < text.size(); ++i) {
    if (order != Order::backward) ask(finder, bytes.first + i);
    if (order != Order::forward) ask(finder, bytes.last - i);
  }
  return finder.steps();
}

}  // namespace

TEST_CASE("a cluster finder gives the boundaries of a forward pass, in any order of questions") {
  std::mt19937 random{1};
  for (int round = 0; round < 1500; ++round) {
    const std::string text = random_text(random);
    const Bytes bytes = to_bytes(text);
    std::vector<const u8*> bounds{bytes.first};
    while (bounds.back() != bytes.last) bounds.push_back(cluster_end(bounds.back(), bytes.last));
    auto finder = finder_for<ClusterFinder>(bytes);
    size_t wrong = 0;
    for (size_t i = 0; i < text.size(); ++i) {
      const u8* at = bytes.first + random() % (text.size() + 1);
      const auto not_before = std::lower_bound(bounds.begin(), bounds.end(), at);
      wrong += finder.is_boundary(at) != (*not_before == at);
      if (at != bytes.first) wrong += finder.previous(at) != not_before[-1];
      if (at != bytes.last) wrong += finder.next(at) != not_before[*not_before == at];
    }
    INFO(text);
    REQUIRE(wrong == 0);
  }
}

TEST_CASE("neither a word finder's memory nor the class of a cluster changes an answer") {
  std::mt19937 random{2};
  for (int round = 0; round < 1500; ++round) {
    const std::string text = random_text(random);
    const Bytes bytes = to_bytes(text);
    const auto afresh = [&](const u8* at) { return finder_for<WordFinder>(bytes).is_boundary(at); };
    auto finder = finder_for<WordFinder>(bytes);
    size_t wrong = 0;
    for (size_t i = 0; i < text.size(); ++i) {
      const u8* at = bytes.first + random() % (text.size() + 1);
      wrong += finder.is_boundary(at) != afresh(at);
    }
    for (const u8 *at = bytes.first, *end = at; at != bytes.last; at = end) {
      end = cluster_end(at, bytes.last);
      if (end == bytes.last) continue;
      const WordPair pair = word_pair(trailing_word_class({at, end}),
                                      record(utf8::decode(end, bytes.last).value).word_class);
      wrong += pair != WordPair::depends && afresh(end) != (pair == WordPair::broken);
    }
    INFO(text);
    REQUIRE(wrong == 0);
  }
}

TEST_CASE("the finders take linear time on long runs") {
  struct Run {
    const char *opening, *piece, *closing;
  };
  const Run runs[] = {
      {"", "\U0001F1E6", ""},
      {"a", "\U0001F1E6\u0301\u00AD", "a"},
      {"e", "\u0301\u0323", "e"},
      {"a'", "\u00AD\u0301", "b"},
      {"1", "\u200D", ",2"},
      {"\U0001F469", "\u0301", "\u200D\U0001F469"},
      {"\u0915", "\u094D", "\u0915"},
      {"", "\U0001F469\u200D", ""},
      {"", "\u0915\u094D", ""},
      {"", "\u1CF5\u0301", "\u0915"},
      {"", "\u0600", "a"},
      {"", "\u1100", ""},
  };
  for (const Run& run : runs) {
    for (const Order order : {Order::forward, Order::backward, Order::from_both_ends}) {
      const std::string text = run.opening + repeated(run.piece, 4000) + run.closing;
      const u64 bound = 16 * text.size();
      const auto is_boundary = [](auto& finder, const u8* at) { finder.is_boundary(at); };
      INFO(run.piece << " in order " << static_cast<int>(order));
      CHECK(steps_for<WordFinder>(text, order, is_boundary) < bound);
      CHECK(steps_for<ClusterFinder>(text, order, is_boundary) < bound);
      CHECK(steps_for<ClusterFinder>(text, order, [](auto& f, auto at) { f.next(at); }) < bound);
      CHECK(steps_for<ClusterFinder>(text, order, [](auto& f, auto at) { f.previous(at); }) <
            bound);
    }
  }
}

TEST_CASE("a stray byte breaks on both sides, and empty text has no word boundary") {
  const std::string text = "a\xFF\u0301";
  const Bytes bytes = to_bytes(text);
  for (const u8* at : {bytes.first + 1, bytes.first + 2}) {
    CHECK(finder_for<ClusterFinder>(bytes).is_boundary(at));
    CHECK(finder_for<WordFinder>(bytes).is_boundary(at));
  }
  CHECK(record(utf8::kStray + 0xFF).traits == 0);
  CHECK_FALSE(finder_for<WordFinder>({bytes.first, bytes.first}).is_boundary(bytes.first));
}

TEST_CASE("only controls other than CR, and stray bytes, close a cluster") {
  for (const char32_t scalar : {U'\n', U'\0', U'\u2028', char32_t{utf8::kStray + 0xFF}}) {
    CHECK(closes_cluster(record(scalar).cluster_class));
  }
  for (const char32_t scalar : {U'\r', U' ', U'a', U'\u0301', U'\u200D'}) {
    CHECK_FALSE(closes_cluster(record(scalar).cluster_class));
  }
}

TEST_CASE("the record stays the same up to the end of its run") {
  size_t wrong = 0;
  char32_t end = 0;
  for (char32_t start = 0; start < utf8::kStray; start = end) {
    end = record_run_end(start);
    REQUIRE(end > start);
    for (char32_t scalar = start; scalar < min<char32_t>(end, start + 300); ++scalar) {
      wrong += record_number(scalar) != record_number(end - 1);
    }
  }
  CHECK(wrong == 0);
  CHECK(end == utf8::kStray);
}

TEST_CASE("a cluster of any length is put in order") {
  std::u32string text = U"e";
  for (int i = 0; i < 20000; ++i) text += U"\u0301\u0323\u0334";
  const std::u32string ordered = U"e" + std::u32string(20000, 0x334) +
                                 std::u32string(20000, 0x323) + std::u32string(20000, 0x301);
  CHECK((key_of(text, Decompose::canonical, Fold::none) == ordered));
  const NfcHead head = nfc_head(to_bytes(utf8_of(text)));
  CHECK(head.first == 0x1EB9);
  CHECK_FALSE(head.single);
}

TEST_CASE("keys are decomposed, then folded") {
  CHECK((key_of(U"\u212B\u1E9E", Decompose::canonical, Fold::simple) == U"a\u030A\u00DF"));
  CHECK((key_of(U"\u00C9\u1E9E", Decompose::none, Fold::full) == U"\u00E9ss"));
  CHECK((key_of(U"\u1FB3\u0301", Decompose::canonical, Fold::simple) == U"\u03B1\u0301\u03B9"));
  CHECK((key_of(U"\u2163", Decompose::compatible, Fold::simple) == U"iv"));
  CHECK(is_full_fold_pair('s', 's'));
  CHECK(is_full_fold_pair('f', 'l'));
  CHECK_FALSE(is_full_fold_pair('a', 'b'));
  CHECK_FALSE(is_full_fold_pair('s', 0));
}

TEST_CASE("every composite is found from its parts") {
  const auto collect = [](void* found, char32_t composite) {
    *static_cast<std::u32string*>(found) += composite;
    return true;
  };
  size_t composites = 0;
  size_t from_firsts = 0;
  size_t wrong = 0;
  for (char32_t scalar = 1; scalar < 0x30000; ++scalar) {
    std::u32string found;
    for_each_composite_from(scalar, collect, &found);
    from_firsts += found.size();
    for (const char32_t composite : found) wrong += decompose_once(composite).first != scalar;

    const Decomposition parts = decompose_once(scalar);
    wrong += (parts.first != 0) != ((record(scalar).flags & Record::kDecomposes) != 0);
    if (parts.first == 0) continue;
    ++composites;
    found.clear();
    for_each_composite(parts, collect, &found);
    wrong += std::count(found.begin(), found.end(), scalar) != 1;
    for (const char32_t composite : found) wrong += decompose_once(composite) != parts;
  }
  CHECK(wrong == 0);
  CHECK(composites > 13000);
  CHECK(from_firsts == composites);
  CHECK(compose('e', 0x301) == 0xE9);
  CHECK(compose(0x915, 0x93C) == 0);  // U+0958 is excluded
}
