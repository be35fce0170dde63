// Extended grapheme clusters (UAX #29), as a small state table over Record::cluster_class.
#pragma once

#include "base/types.hpp"
#include "unicode/span_memo.hpp"
#include "unicode/tables.hpp"

namespace unirex::detail::unicode {

// The state after the first scalar of a cluster is cluster_step(kClusterStart, class) without its
// kClusterBreak bit. That bit is set when a boundary comes before the scalar, and the rest of the
// result is then the state inside the new cluster.
inline constexpr u8 kClusterStart = 0;
inline constexpr u8 kClusterBreak = 0x80;
inline u8 cluster_step(u8 state, u8 cluster_class) {
  return tables::kClusterSteps[state * tables::kClusterStride + cluster_class];
}

// Whether a cluster ends after a scalar of this class whatever follows: LF, another control but CR,
// or a stray byte.
inline bool closes_cluster(u8 cluster_class) { return tables::kClusterMayJoin[cluster_class] == 0; }

// The end of the cluster that begins at `at`, which must be a boundary before `end`.
const u8* cluster_end(const u8* at, const u8* end);

// Boundaries at any position of one text. It remembers enough of what it has seen that asking at
// every position, in either direction, takes linear time.
class ClusterFinder {
 public:
  void reset(Bytes text);
  // Lets the text go on to a later end. What it remembers stays true.
  void extend(const u8* end) { text_.last = end; }

  bool is_boundary(const u8* at);    // true at both ends, false inside a scalar
  const u8* next(const u8* at);      // the first boundary after `at`
  const u8* previous(const u8* at);  // the last boundary before `at`

  u64 steps() const { return steps_; }  // scalars looked at since the reset

 private:
  u8 class_before(const u8*& at);  // also moves `at` back over the scalar
  bool follows_odd_flags(const u8* at);
  bool breaks_after_extenders(const u8* at, u8 after);

  Bytes text_;
  u64 steps_ = 0;
  SpanMemo unbroken_;            // no boundary lies strictly inside these
  SpanMemo flags_;               // these begin a run of regional indicators and hold nothing else
  const u8* decided_ = nullptr;  // the latest position that took a look back over extenders
  bool decision_ = false;
};

}  // namespace unirex::detail::unicode
