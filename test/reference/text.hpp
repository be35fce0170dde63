// A text with all its boundaries worked out in advance, by the rules of UAX #29 as they are
// written.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reference/unicode.hpp"

namespace reference {

// From coarse to fine.
enum class Level { grapheme, scalar, byte };

enum class Direction { forward, backward };

// What one atom consumes. At byte level `value` holds the byte.
struct Element {
  Scalars value;
  size_t far_end;  // where the atom leaves off
};

class Text {
 public:
  explicit Text(std::string bytes);

  const std::string& bytes() const { return bytes_; }
  size_t size() const { return bytes_.size(); }

  bool is_boundary(size_t at, Level level) const;
  bool is_word_boundary(size_t at) const { return word_boundary_[at]; }

  // Above byte level there is none inside a scalar, and a stray byte is none.
  std::optional<Element> element(size_t at, Level level, Direction direction) const;
  // The bytes from `begin` to `end`, cut at the boundaries of the whole text.
  std::vector<Scalars> cut(size_t begin, size_t end, Level level) const;

 private:
  Scalars value(size_t begin, size_t end, Level level) const;

  std::string bytes_;
  std::vector<bool> scalar_boundary_;
  std::vector<bool> cluster_boundary_;
  std::vector<bool> word_boundary_;
};

}  // namespace reference
