// The two scalars around a position nearly always decide it. Only flags (GB12, GB13), conjuncts
// (GB9c) and emoji sequences (GB11) look further back. The rules are in generator/clusters.py.
#include "unicode/cluster.hpp"

#include "base/utf8.hpp"
#include "config.hpp"
#include "unicode/record.hpp"

namespace unirex::detail::unicode {
namespace {

using namespace tables;

constexpr size_t kFlagLength = 4;  // of a regional indicator in UTF-8

u8 step_within(u8 state, u8 cluster_class) {
  return cluster_step(state, cluster_class) & static_cast<u8>(~kClusterBreak);
}

UNIREX_ALWAYS_INLINE inline utf8::Decoded decode_in_loop(const u8* at, const u8* end) {
  return config::kOptimizeForSpeed ? utf8::decode_inline(at, end) : utf8::decode(at, end);
}

}  // namespace

const u8* cluster_end(const u8* at, const u8* end) {
  utf8::Decoded scalar = decode_in_loop(at, end);
  u8 state = step_within(kClusterStart, record(scalar.value).cluster_class);
  for (at += scalar.length; at != end; at += scalar.length) {
    scalar = decode_in_loop(at, end);
    state = cluster_step(state, record(scalar.value).cluster_class);
    if ((state & kClusterBreak) != 0) break;
  }
  return at;
}

void ClusterFinder::reset(Bytes text) {
  text_ = text;
  steps_ = 0;
  unbroken_.clear();
  flags_.clear();
  decided_ = nullptr;
}

bool ClusterFinder::is_boundary(const u8* at) {
  if (at == text_.first || at == text_.last) return true;
  ++steps_;
  if ((at[-1] | at[0]) < 0x80) return at[-1] != '\r' || at[0] != '\n';
  if (utf8::is_inside_scalar(text_, at)) return false;

  const u8* earlier = at;
  const u8 before = class_before(earlier);
  const u8 after = record(decode_in_loop(at, text_.last).value).cluster_class;
  if ((kClusterMayJoin[before] >> after & 1U) == 0) return true;
  if ((kClusterMustJoin[before] >> after & 1U) != 0) return false;
  if (after == kFlagClusterClass) return !follows_odd_flags(at);
  if (at != decided_) {
    decided_ = at;
    decision_ = breaks_after_extenders(at, after);
  }
  return decision_;
}

const u8* ClusterFinder::next(const u8* at) {
  const u8* end = at;
  do {
    const u8* known = unbroken_.forward_from(end);
    end = known != end ? known : end + utf8::decode(end, text_.last).length;
  } while (!is_boundary(end));
  unbroken_.add({at, end});
  return end;
}

const u8* ClusterFinder::previous(const u8* at) {
  const u8* start = at;
  do {
    const u8* known = unbroken_.back_from(start);
    start = known != start ? known : utf8::scalar_start(text_, start - 1);
  } while (!is_boundary(start));
  unbroken_.add({start, at});
  return start;
}

u8 ClusterFinder::class_before(const u8*& at) {
  ++steps_;
  const utf8::Decoded scalar = utf8::decode_before(text_, at);
  at -= scalar.length;
  return record(scalar.value).cluster_class;
}

bool ClusterFinder::follows_odd_flags(const u8* at) {
  const u8* start = at;
  while (start != text_.first) {
    const u8* earlier = flags_.back_from(start);
    if (earlier == start && class_before(earlier) != kFlagClusterClass) break;
    start = earlier;
  }
  flags_.add({start, at});
  return static_cast<size_t>(at - start) / kFlagLength % 2 != 0;
}

// Nothing before the scalar that the extenders follow can matter, so the states are run from there.
bool ClusterFinder::breaks_after_extenders(const u8* at, u8 after) {
  const u8* from = at;
  while (from != text_.first && (kExtendingClusterClasses >> class_before(from) & 1U) != 0) {
  }
  u8 state = kClusterStart;
  for (; from != at; ++steps_) {
    const utf8::Decoded scalar = utf8::decode(from, at);
    state = step_within(state, record(scalar.value).cluster_class);
    from += scalar.length;
  }
  return (cluster_step(state, after) & kClusterBreak) != 0;
}

}  // namespace unirex::detail::unicode
