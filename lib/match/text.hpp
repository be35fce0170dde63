// The text under search, as the engines see it: elements of any level in either direction, and
// the assertions. The inline parts cover ASCII, where all three levels agree.
#pragma once

#include "compile/cluster_parts.hpp"
#include "compile/element.hpp"
#include "config.hpp"
#include "unicode/cluster.hpp"
#include "unicode/record.hpp"
#include "unicode/word.hpp"

namespace unirex::detail {

class Text {
 public:
  // `aligned` promises that clusters are only read from their boundaries.
  explicit Text(bool aligned) : aligned_(aligned) {}

  void reset(Bytes bytes) {
    bytes_ = bytes;
    segments_ready_ = false;
    steps = 0;
  }

  const u8* begin() const { return bytes_.first; }
  const u8* end() const { return bytes_.last; }
  Bytes bytes() const { return bytes_; }

  // Whether the byte at `at` is ASCII and an element by itself.
  static bool is_plain(const u8* at, const u8* end, Level level) {
    if (at == end || *at >= 0x80) return false;
    if (!config::kCoreTables || level != Level::grapheme) return true;
    return *at != '\r' && (at + 1 == end || at[1] < 0x80);
  }

  Element after(const u8* at, Level level) {
    if (is_plain(at, end(), level)) return {at, at + 1, *at};
    if constexpr (config::kDfa) {
      if (at != end() && level != Level::byte) {
        const auto [value, length] = utf8::decode_inline(at, end());
        if (value < utf8::kStray && (level == Level::scalar || stands_alone(value, at + length))) {
          return {at, at + length, value};
        }
      }
    }
    return read_after(at, level);
  }
  Element before(const u8* at, Level level);

  bool is_boundary(const u8* at, Level level);
  // The first boundary at or after `at`.
  const u8* align(const u8* at, Level level) {
    const bool after_ascii = at == begin() || (at[-1] < 0x80 && at[-1] != '\r');
    return after_ascii && (at == end() || *at < 0x80) ? at : align_slowly(at, level);
  }

  bool holds(const Instruction& assertion, const u8* at) {
    return evaluate(assertion, at) != assertion.has(Instruction::kNegated);
  }

  static bool is_newline(char32_t value, Level level) {
    if (value - '\n' <= '\r' - '\n') return true;
    return level != Level::byte && (value == 0x85 || (value | 1U) == 0x2029 || value == kCrLf);
  }
  static bool is_word(const Element& element, Level level, Assertion boundary);
  static bool extends_word(char32_t scalar);

  u64 all_steps() const;
  // The work on parts of long clusters that could not be shared.
  u64 unshared_steps() const;

  const u8* search_start = nullptr;  // where \G holds
  u64 steps = 0;                     // the engines add theirs

 private:
  struct Segments {
    unicode::ClusterFinder clusters;
    unicode::WordFinder words;
    ClusterParts suffixes{ClusterParts::Side::suffix};
    ClusterParts prefixes{ClusterParts::Side::prefix};
  };

  // Most searches never need these, so they are reset on first use.
  Segments& segments();

  // Whether a scalar that ends at `next` is surely a whole cluster, and its own NFC form.
  bool stands_alone(char32_t scalar, const u8* next) const {
    if constexpr (config::kCoreTables) {
      const unicode::Record& record = unicode::record(scalar);
      if (!aligned_ || (record.flags & unicode::Record::kNfcUnsure) != 0) return false;
      if (next == end()) return true;
      const u8 state = unicode::cluster_step(unicode::kClusterStart, record.cluster_class);
      const u8 next_class = unicode::record(utf8::decode_inline(next, end()).value).cluster_class;
      return (unicode::cluster_step(state & ~unicode::kClusterBreak, next_class) &
              unicode::kClusterBreak) != 0;
    }
    return false;
  }
  Element read_after(const u8* at, Level level);
  Element cluster(Bytes bytes, ClusterParts Segments::*parts);
  const u8* align_slowly(const u8* at, Level level);
  bool evaluate(const Instruction& assertion, const u8* at);
  bool is_inside_crlf(const u8* at) const;
  bool is_line_start(const Instruction& assertion, const u8* at);
  const u8* line_break_end(const Instruction& assertion, const u8* at);
  bool is_simple_boundary(const u8* at, Level level, Assertion kind);

  Bytes bytes_;
  bool aligned_;
  bool segments_ready_ = false;
  Segments segments_;
};

}  // namespace unirex::detail
