// The choices of a random test, and how much of it to run.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <iterator>
#include <optional>
#include <string_view>

namespace support {

inline std::uint64_t setting(const char* variable, std::uint64_t otherwise) {
  const char* value = std::getenv(variable);
  return value != nullptr ? std::strtoull(value, nullptr, 10) : otherwise;
}

// In percent of the usual.
inline std::uint64_t effort() { return setting("UNIREX_TEST_EFFORT", 100); }

// `count` at the usual effort, and never 0.
inline size_t scaled(size_t count) { return static_cast<size_t>((count - 1) * effort() / 100 + 1); }

// The seed of a test's first round; each later round adds one.
inline std::uint64_t first_seed() { return setting("UNIREX_TEST_SEED", 1); }

// The same seed or script gives the same choices with any compiler.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : state_(seed * 0xD1342543DE82EF95) {}
  // For a fuzzer: each choice takes a byte or two. When they run out, every choice is 0.
  explicit Dice(std::string_view script) : script_(script) {}

  unsigned below(size_t bound) {
    unsigned value = next_byte();
    if (bound > 32) value |= next_byte() << 8U;
    return static_cast<unsigned>(value % bound);
  }

  bool one_in(unsigned odds) { return below(odds) == odds - 1; }

  template <class List>
  auto pick(const List& list) {
    return std::data(list)[below(std::size(list))];
  }
  const char* pick(std::initializer_list<const char*> list) { return pick<decltype(list)>(list); }

 private:
  unsigned next_byte() {
    if (!script_) {
      state_ = state_ * 6364136223846793005 + 1442695040888963407;
      return static_cast<unsigned>((state_ ^ state_ >> 29U) * 0xBF58476D1CE4E5B9 >> 56U);
    }
    if (script_->empty()) return 0;
    const auto byte = static_cast<unsigned char>(script_->front());
    script_->remove_prefix(1);
    return byte;
  }

  std::uint64_t state_ = 0;
  std::optional<std::string_view> script_;
};

}  // namespace support
