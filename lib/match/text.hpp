// The text under search, as the engines see it: elements of any level, in either direction. The
// inline parts cover ASCII, where all three levels agree.
#pragma once

#include <new>

#include "base/memory.hpp"
#include "compile/cluster_parts.hpp"
#include "compile/element.hpp"
#include "config.hpp"
#include "match/frontier.hpp"
#include "match/meter.hpp"
#include "unicode/cluster.hpp"
#include "unicode/quiet.hpp"
#include "unicode/record.hpp"
#include "unicode/word.hpp"

namespace unirex::detail {

class Text {
 public:
  // `aligned` promises that clusters are only read from their boundaries. Otherwise a very long
  // cluster takes some memory from the allocator, if there is one.
  Text(Meter& given_meter, bool aligned, const Allocator* allocator = nullptr)
      : meter(given_meter), allocator_(allocator), aligned_(aligned) {}
  Text(const Text&) = delete;
  Text& operator=(const Text&) = delete;
  ~Text() {
    if (config::kCoreTables && parts_ != nullptr) destroy(*allocator_, parts_);
  }

  void reset(Bytes bytes) {
    bytes_ = bytes;
    segments_ready_ = false;
  }
  // More of the same text has arrived. Nothing may have been asked that this changes.
  void extend(const u8* end);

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
    if constexpr (config::kOptimizeForSpeed) {
      if (at != end() && level != Level::byte) {
        const auto [value, length] = utf8::decode_inline(at, end());
        if (value < utf8::kStray &&
            (level == Level::scalar || stands_alone(value, at, at + length))) {
          return {at, at + length, value};
        }
      }
    }
    return read_after(at, level);
  }
  Element before(const u8* at, Level level) {
    if constexpr (config::kOptimizeForSpeed) {
      if (at - begin() >= 2 && (at[-2] | at[-1]) < 0x80 && at[-1] != '\n')
        return {at - 1, at, at[-1]};
      // Scalars of two bytes, among which the busiest scripts after ASCII are.
      if (level != Level::byte && at - begin() >= 4 && at[-2] >= 0xC2 && at[-2] < 0xE0 &&
          utf8::is_continuation(at[-1])) {
        const char32_t value = utf8::decode_inline(at - 2, at).value;
        if (level == Level::scalar || (between_quiet_scalars(at - 2) && is_composed(value))) {
          return {at - 2, at, value};
        }
      }
    }
    return read_before(at, level);
  }

  const u8* cluster_before(const u8* at);  // where that cluster begins; quicker than `before`
  bool is_boundary(const u8* at, Level level);
  bool is_cluster_boundary(const u8* at) {
    return at == begin() || at == end() || between_quiet_scalars(at) ||
           is_boundary(at, Level::grapheme);
  }
  // The first boundary at or after `at`.
  const u8* align(const u8* at, Level level) {
    if (at == begin() || at == end() || (level != Level::grapheme && !utf8::is_continuation(*at))) {
      return at;
    }
    return config::kOptimizeForSpeed && between_quiet_scalars(at) ? at : align_slowly(at, level);
  }

  bool is_word_boundary(const u8* at);  // as UAX #29 has it

  u64 segmenting_steps() const;  // since the reset; not counted in `steps`
  // The work on parts of long clusters that could not be shared.
  u64 unshared_steps() const {
    if (!config::kCoreTables || !segments_ready_) return 0;
    return unshared_ +
           (parts_ != nullptr ? parts_->suffixes.steps() + parts_->prefixes.steps() : 0);
  }

  const u8* search_start = nullptr;  // where \G holds
  // No match may end here, since an empty one has been reported here. Unless it is search_start, it
  // is null or behind the search.
  const u8* refused_end = nullptr;
  Frontier frontier;
  Meter& meter;  // reading a long cluster takes many steps, which this counts

 private:
  struct Segments {
    unicode::ClusterFinder clusters;
    unicode::WordFinder words;
  };

  struct Parts {
    explicit Parts(const u8* end)
        : suffixes(ClusterParts::Side::suffix, end), prefixes(ClusterParts::Side::prefix, end) {}

    ClusterParts suffixes;
    ClusterParts prefixes;
  };

  // Most searches never need the finders of boundaries, so they are set up on first use.
  Segments& segments();

  bool between_quiet_scalars(const u8* at) const {
    if (!is_quiet(*at)) return false;
    if (at[-1] < 0x80) return at[-1] != '\r';
    // If this is not the lead of the byte before `at`, that is a stray, and a boundary too.
    return at - begin() >= 3 && is_quiet(utf8::is_continuation(at[-2]) ? at[-3] : at[-2]);
  }
  // Whether a scalar that ends at `next` is surely a whole cluster, and its own NFC form.
  bool stands_alone(char32_t scalar, const u8* at, const u8* next) const {
    if constexpr (config::kCoreTables) {
      const unicode::Record& record = unicode::record(scalar);
      if (!aligned_ || !is_composed(scalar)) return false;
      if (next == end() || (scalar != '\r' && is_quiet(*at) && is_quiet(*next))) return true;
      const u8 state = unicode::cluster_step(unicode::kClusterStart, record.cluster_class);
      const u8 next_class = unicode::record(utf8::decode_inline(next, end()).value).cluster_class;
      return (unicode::cluster_step(state & ~unicode::kClusterBreak, next_class) &
              unicode::kClusterBreak) != 0;
    }
    return false;
  }
  static bool is_composed(char32_t scalar) {
    return (unicode::record(scalar).flags & unicode::Record::kNfcUnsure) == 0;
  }
  Element read_after(const u8* at, Level level);
  Element read_before(const u8* at, Level level);
  Element cluster(Bytes bytes, ClusterParts Parts::*parts);
  const u8* align_slowly(const u8* at, Level level);

  Bytes bytes_;
  const Allocator* allocator_;
  Parts* parts_ = nullptr;
  u64 unshared_ = 0;  // the steps on parts when there was no memory for `parts_`
  bool aligned_;
  bool segments_ready_ = false;
  union {
    Segments segments_;
  };
};

}  // namespace unirex::detail
