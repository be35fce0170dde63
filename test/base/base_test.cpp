// The containers, the buffer allocator and UTF-8, each against a plain model.
#include <algorithm>
#include <cstring>
#include <map>
#include <string>
#include <vector>

#include "base/interner.hpp"
#include "base/sort.hpp"
#include "base/utf8.hpp"
#include "support/catch.hpp"
#include "support/dice.hpp"

using namespace unirex::detail;

TEST_CASE("a buffer's blocks never overlap, and all of it comes back") {
  alignas(16) static u8 buffer[4096];
  const unirex::Allocator allocator = unirex::buffer_allocator(buffer + 3, sizeof buffer - 3);
  support::Dice dice(1);
  std::vector<std::pair<u8*, size_t>> blocks;
  const auto give_back = [&](size_t index) {
    const auto [block, size] = blocks[index];
    REQUIRE(static_cast<size_t>(std::count(block, block + size, size)) == size);
    release(allocator, block, size);
    blocks.erase(blocks.begin() + static_cast<std::ptrdiff_t>(index));
  };
  for (int round = 0; round < 3000; ++round) {
    const size_t size = 1 + dice.below(255);
    if (auto* block = static_cast<u8*>(allocate(allocator, size))) {
      REQUIRE(reinterpret_cast<std::uintptr_t>(block) % 8 == 0);
      REQUIRE((block >= buffer + 3 && block + size <= std::end(buffer)));
      std::memset(block, static_cast<int>(size), size);
      blocks.emplace_back(block, size);
    } else {
      give_back(dice.below(blocks.size()));
    }
  }
  while (!blocks.empty()) give_back(0);
  CHECK(allocate(allocator, sizeof buffer - kBufferOverhead) != nullptr);
}

TEST_CASE("a buffer too small for anything refuses, and does not fall back on the heap") {
  u8 buffer[8];
  CHECK(allocate(unirex::buffer_allocator(buffer, sizeof buffer), 1) == nullptr);
  CHECK(allocate(unirex::buffer_allocator(nullptr, 100), 1) == nullptr);
}

TEST_CASE("a buffer's peak serves the same requests at any alignment, with little to spare") {
  alignas(16) static u8 buffer[64 * 1024];
  const auto serves = [](const unirex::Allocator& allocator) {
    support::Dice dice(3);
    std::pair<void*, size_t> blocks[20] = {};
    for (int round = 0; round < 500; ++round) {
      auto& [block, size] = blocks[dice.below(20)];
      release(allocator, block, size);
      size = 1 + dice.below(600);
      block = allocate(allocator, size);
      if (block == nullptr) return false;
    }
    return true;
  };
  const unirex::Allocator roomy = unirex::buffer_allocator(buffer, sizeof buffer);
  REQUIRE(serves(roomy));
  const size_t peak = unirex::buffer_peak(roomy);
  for (size_t skew = 0; skew < kBufferGrain; ++skew) {
    CHECK(serves(unirex::buffer_allocator(buffer + skew, peak)));
    CHECK_FALSE(serves(unirex::buffer_allocator(buffer + skew, peak - kBufferGrain)));
  }
  CHECK(unirex::buffer_peak({}) == 0);
  CHECK(unirex::buffer_peak(unirex::buffer_allocator(buffer, 1)) == 0);
}

TEST_CASE("a vector can append itself, and a failure leaves it as it was") {
  alignas(16) u8 buffer[512];
  const unirex::Allocator allocator = unirex::buffer_allocator(buffer, sizeof buffer);
  Vector<u32> vector(allocator);
  REQUIRE((vector.push(7) && vector.push(8)));
  size_t size = 2;
  while (vector.append(vector.slice())) size *= 2;
  CHECK(size >= 32);
  CHECK_FALSE(vector.resize(SIZE_MAX / 2));
  REQUIRE(vector.size() == size);
  for (size_t i = 0; i < size; ++i) REQUIRE(vector[i] == 7 + i % 2);
}

TEST_CASE("sorting and interning agree with the standard library") {
  const unirex::Allocator heap;
  Interner interner(heap);
  std::map<std::vector<u32>, u32> numbers;
  support::Dice dice(2);
  for (int round = 0; round < 2000; ++round) {
    std::vector<u32> words(1 + dice.below(7));
    for (u32& word : words) word = static_cast<u32>(dice.below(5));
    const Slice<u32> key{words.data(), words.data() + words.size()};
    REQUIRE((interner.find(key) != kNone) == numbers.contains(words));
    REQUIRE(interner.intern(key) == numbers.emplace(words, numbers.size()).first->second);

    std::vector<u32> expected = words;
    std::sort(expected.begin(), expected.end());
    unirex::detail::sort(words.data(), words.data() + words.size(), std::less<>());
    REQUIRE(words == expected);
  }
}

TEST_CASE("every scalar survives encoding, read from either end") {
  size_t wrong = 0;
  for (char32_t scalar = 0; scalar <= utf8::kMaxScalar; scalar += scalar < 0x11000 ? 1 : 251) {
    if (utf8::is_surrogate(scalar)) continue;
    u8 bytes[4];
    const u8* end = bytes + utf8::encode(scalar, bytes);
    wrong += utf8::decode(bytes, end).value != scalar ? 1 : 0;
    wrong += utf8::decode_before({bytes, end}, end).value != scalar ? 1 : 0;
  }
  CHECK(wrong == 0);
}

TEST_CASE("each byte of an ill-formed sequence stands alone") {
  for (const std::string text :
       {"\x80", "\xC0\x80", "\xC2", "\xE0\x9F\xBF", "\xE2\x82", "\xED\xA0\x80", "\xF0\x8F\xBF\xBF",
        "\xF4\x90\x80\x80", "\xF8\x90\x80\x80", "\xFF"}) {
    const Bytes bytes = to_bytes(text);
    for (const u8* at = bytes.first; at != bytes.last; ++at) {
      CHECK(utf8::decode(at, bytes.last).value == utf8::kStray + *at);
      CHECK(utf8::decode_before(bytes, at + 1).value == utf8::kStray + *at);
      CHECK_FALSE(utf8::is_inside_scalar(bytes, at));
    }
  }
}
