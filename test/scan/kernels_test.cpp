// Every back end against plain loops, on texts of every small length that touch a guard page.
#include <random>
#include <string>

#include "config.hpp"
#include "scan/fixtures.hpp"
#include "scan/teddy_cursor.hpp"
#include "support/catch.hpp"

using namespace unirex::detail;
using namespace unirex::detail::scan;

namespace {

std::string draw(std::mt19937& random, const std::string& alphabet, size_t length) {
  std::string text;
  while (text.size() < length) text += alphabet[random() % alphabet.size()];
  return text;
}

// A column that allows each byte of the alphabet in a few buckets.
Column draw_column(std::mt19937& random, const std::string& alphabet, u8 offset) {
  Column column{};
  column.offset = offset;
  column.mask = 0xFF;
  const std::string allowed = draw(random, alphabet, 1 + random() % 4);
  for (const char letter : allowed) {
    const auto byte = static_cast<u8>(letter);
    const auto buckets = static_cast<u8>(random());
    column.low[byte & 15U] |= buckets;
    column.high[byte >> 4U] |= buckets;
    column.mask &= static_cast<u8>(~(letter ^ allowed[0]));
  }
  column.value = static_cast<u8>(allowed[0]) & column.mask;
  return column;
}

const u8* first_passing(const Teddy& teddy, Bytes text) {
  for (size_t at = 0; at + teddy.shortest <= text.size(); ++at) {
    u32 buckets = 0xFF;
    for (u32 i = 0; i < teddy.count; ++i) {
      const size_t place = at + teddy.columns[i].offset;
      if (place < text.size()) buckets &= teddy.columns[i].buckets_of(text[place]);
    }
    for (u32 i = 0; i < teddy.set_count; ++i) {
      const size_t place = at + teddy.sets[i].offset;
      if (place < text.size() && !teddy.sets[i].bytes.has(text[place])) buckets = 0;
    }
    if (buckets != 0) return text.first + at;
  }
  return text.last;
}

// Walks the text with a TeddyCursor, sometimes skipping on or going back, until it is wrong.
size_t first_misstep(const Kernels& kernels, const Teddy& teddy, Bytes text, std::mt19937& random) {
  TeddyCursor cursor;
  for (size_t at = 0; at < text.size();) {
    const u8* hit = cursor.next(kernels, teddy, text.first + at, text.last);
    if (hit != first_passing(teddy, {text.first + at, text.last})) return at;
    const auto choice = random() % 200;
    at = choice == 0 ? at - min<size_t>(at, 9)
                     : static_cast<size_t>(hit - text.first) + (choice < 10 ? 9 * choice : 1);
  }
  return SIZE_MAX;
}

}  // namespace

TEST_CASE("the best back end is one of those on offer") {
  CHECK(kernels_for(best_kernels().instruction_set) == &best_kernels());
  CHECK(every_back_end().back() == &best_kernels());
  CHECK((config::kSimd || every_back_end().size() == 1));
}

TEST_CASE("a set scan tells every byte from every other") {
  for (const Kernels* kernels : every_back_end()) {
    u8 all[256];
    for (unsigned byte = 0; byte < 256; ++byte) all[byte] = static_cast<u8>(byte);
    for (const u8& byte : all) {
      ByteSet set;
      set.add(byte);
      REQUIRE(kernels->find_in_set(set, all, all + 256) - all == byte);
      REQUIRE(kernels->find_in_set(set, &byte + 1, all + 256) - all == 256);
      set.invert();
      REQUIRE(kernels->find_outside_set(set, all, all + 256) - all == byte);
    }
  }
}

TEST_CASE("a list of members has a bit for each, and none beyond the text") {
  const GuardedPage page;
  ByteSet set;
  set.add_range(0, 'a');  // with NUL, which is what a partial load fills in
  set.add(0xE9);
  for (const Kernels* kernels : every_back_end()) {
    CAPTURE(static_cast<int>(kernels->instruction_set));
    CHECK((kernels->list_members != nullptr) == (kernels->width >= 32));
    std::string text;
    for (u64 expected = 0; kernels->list_members != nullptr && text.size() <= 70;) {
      CAPTURE(text);
      for (const bool at_end : {false, true}) {
        const Bytes placed = page.place(text, at_end);
        REQUIRE(kernels->list_members(set, placed.first, placed.last) == expected);
      }
      const char next =
          "ab\xE9\xE8"
          "a"[text.size() * text.size() / 3 % 5];
      if (text.size() < 64 && set.has(static_cast<u8>(next))) expected |= u64{1} << text.size();
      text += next;
    }
  }
}

TEST_CASE("a set scan stops at any place in a text of any length") {
  const GuardedPage page;
  ByteSet set;
  set.add_range(0, 'a');  // with NUL, which is what a partial load fills in
  for (const Kernels* kernels : every_back_end()) {
    CAPTURE(static_cast<int>(kernels->instruction_set));
    for (size_t length = 0; length <= 140; ++length) {
      CAPTURE(length);
      size_t wrong = 0;
      for (size_t place = 0; place <= length; ++place) {
        for (const bool at_end : {false, true}) {
          const size_t rest = length - place;
          Bytes text = page.place(std::string(place, '\xE9').append(rest, 'a'), at_end);
          wrong += kernels->find_in_set(set, text.first, text.last) != text.first + place;
          text = page.place(std::string(place, 'a').append(rest, '\xE9'), at_end);
          wrong += kernels->find_outside_set(set, text.first, text.last) != text.first + place;
        }
      }
      REQUIRE(wrong == 0);
    }
  }
}

TEST_CASE("a literal is found at the same place on every back end") {
  const GuardedPage page;
  std::mt19937 random(1);
  const std::string alphabet("aAb\0", 4);
  size_t found = 0;
  for (int round = 0; round < 10'000; ++round) {
    const std::string word = draw(random, alphabet, 1 + random() % Literal::kMaxLength);
    Literal literal{};
    literal.length = static_cast<u8>(word.size());
    for (u8& offset : literal.rare) offset = static_cast<u8>(random() % word.size());
    for (size_t i = 0; i < word.size(); ++i) {
      literal.case_bits[i] = random() % 2 == 0 ? 0x20 : 0;
      literal.bytes[i] = static_cast<u8>(word[i] | literal.case_bits[i]);
    }
    const std::string view = draw(random, alphabet, random() % (round % 2 == 0 ? 20 : 150)) +
                             word.substr(0, word.size() - random() % 2) +
                             draw(random, alphabet, random() % 3);
    const auto agrees = [&](char byte, const u8& wanted) {
      return (byte | literal.case_bits[&wanted - literal.bytes]) == wanted;
    };
    const auto expected =
        std::search(view.begin(), view.end(), literal.bytes, literal.bytes + word.size(), agrees);
    found += expected != view.end() ? 1 : 0;
    const Bytes text = page.place(view, random() % 2 == 0);
    for (const Kernels* kernels : every_back_end()) {
      if (kernels->find_literal(literal, text.first, text.last) - text.first !=
          expected - view.begin()) {
        FAIL("round " << round << ", back end " << static_cast<int>(kernels->instruction_set));
      }
    }
  }
  CHECK(found > 5000);
}

TEST_CASE("Teddy passes the same positions on every back end") {
  const GuardedPage page;
  std::mt19937 random(1);
  for (int round = 0; round < 3000; ++round) {
    std::string alphabet(1, '\0');
    for (auto size = 2 + random() % 9; size > 0; --size) alphabet += static_cast<char>(random());
    Column columns[6];
    Teddy teddy{};
    teddy.columns = columns;
    teddy.count = static_cast<u8>(1 + random() % 6);
    teddy.compares = random() % 2 == 0;
    const u32 most = teddy.compares ? Teddy::kMaxEagerComparisons : Teddy::kMaxEagerLookUps;
    teddy.eager = static_cast<u8>(1 + random() % min<u32>(teddy.count, most));
    teddy.shortest = static_cast<u8>(1 + random() % 16);
    for (u32 i = 0; i < teddy.count; ++i) {
      columns[i] = draw_column(random, alphabet, static_cast<u8>(random() % 16));
      teddy.reach = max(teddy.reach, columns[i].offset);
    }
    SetColumn set{{}, static_cast<u32>(random() % (teddy.reach + 1U))};
    for (const char byte : draw(random, alphabet, 8)) set.bytes.add(static_cast<u8>(byte));
    teddy.sets = &set;
    teddy.set_count = static_cast<u8>(random() % 2);
    const size_t length = random() % (round % 20 < 2 ? 4000 : 200);
    const Bytes text = page.place(draw(random, alphabet, length), round % 2 == 0);
    const auto expected = first_passing(teddy, text) - text.first;
    for (const Kernels* kernels : every_back_end()) {
      CAPTURE(round, static_cast<int>(kernels->instruction_set));
      REQUIRE(kernels->find_teddy(teddy, text.first, text.last) - text.first == expected);
      REQUIRE(first_misstep(*kernels, teddy, text, random) == SIZE_MAX);
    }
  }
}
