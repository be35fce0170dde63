// Where levels mix, an element can be any suffix of a cluster, or in a lookbehind any prefix.
// Normalising each part of a very long cluster afresh would take quadratic time. But the answers
// change rarely as the cut moves, so each is kept with the stretch of cuts for which it holds.
#pragma once

#include "base/types.hpp"

namespace unirex::detail {

class ClusterParts {
 public:
  enum class Side : u8 { suffix, prefix };

  struct Accept {
    bool (*call)(const void* context, char32_t scalar);
    const void* context;
    const void* identity;  // the same for calls that give the same answers
  };

  ClusterParts(Side side, const u8* text_end) : side_(side), text_end_(text_end) {}

  void extend(const u8* text_end) { text_end_ = text_end; }  // the text has grown in place

  // As nfc_head and nfc_all_of of unicode/normalize.hpp.
  char32_t first_scalar(Bytes part);
  bool all_of(Bytes part, const Accept& accept);

  void count_unshared(Bytes part) { steps_ += part.size(); }
  u64 steps() const { return steps_; }

 private:
  // An answer for the parts that have `anchor` as one end and the other from `low` to `high`.
  struct Known {
    const void* identity;
    const u8* anchor;
    const u8* low;
    const u8* high;
    u32 answer;

    bool covers(const u8* fixed, const u8* cut) const {
      return anchor == fixed && low <= cut && cut <= high;
    }
  };

  // For prefixes, also how far the whole segments from the anchor pass.
  struct KnownTest : Known {
    const u8* passed;
    bool fails_next;
  };

  static constexpr u32 kTests = 4;

  char32_t first_of_suffix(Bytes part);
  bool all_of_suffix(Bytes part, const Accept& accept, Known& known);
  bool all_of_prefix(Bytes part, const Accept& accept, KnownTest& known);
  char32_t first_of_prefix(Bytes part);
  Bytes stretch_around(Bytes part, const Accept* accept);
  bool passes(Bytes piece, const Accept& accept);

  Side side_;
  u8 next_test_ = 0;
  const u8* text_end_;
  u64 steps_ = 0;
  Known first_{};
  KnownTest tests_[kTests]{};
};

}  // namespace unirex::detail
