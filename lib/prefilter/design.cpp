// Columns are ordered greedily, each time taking the one that leaves the fewest positions. Then
// each way to run the teddy is priced: more eager columns cost on every block, and save the
// mispredicted branch and the further work on blocks that pass by chance.
#include "prefilter/design.hpp"

namespace unirex::detail {
namespace {

using scan::Column;
using scan::Teddy;

// In cycles.
constexpr float kBlockCost = 1.5F;
constexpr float kCompareCost = 0.9F;
constexpr float kLookUpCost = 1.4F;
constexpr float kLateLookUpCost = 3;  // whose tables are not in registers
constexpr float kBytewiseCost = 1.5F;
constexpr float kSurpriseCost = 35;  // a mispredicted branch
constexpr float kPositionCost = 40;  // trying the columns at one position

constexpr float kUseless = 0.995F;

// Bytes close together go together more often than chance would have it.
float given_others(float odds) { return 2 * odds / (1 + odds); }

struct Comparison {
  u8 mask;
  u8 value;
};

// The bits in which all the bytes that may stand at an offset agree.
Comparison common_bits(Slice<Needle> needles, u32 offset) {
  ByteSet all;
  for (const Needle& needle : needles) {
    if (offset >= needle.length) return {0, 0};
    all |= needle.spots[offset].bytes;
  }
  u32 ones = 0xFF;
  u32 zeros = 0xFF;
  u32 highs = 0;  // a bit for each high nibble
  for (u32 row = 0; row < 32; ++row) {
    if (all.rows[row] == 0) continue;
    ones &= row | 0xF0U;
    zeros &= ~row | 0xF0U;
    highs |= u32{all.rows[row]} << (row / 16 * 8);
  }
  for (; highs != 0; highs &= highs - 1) {
    const auto high = static_cast<u32>(std::countr_zero(highs)) << 4U;
    ones &= high | 0xFU;
    zeros &= ~high;
  }
  return {static_cast<u8>(ones | zeros), static_cast<u8>(ones)};
}

float odds_of(Comparison comparison, const ByteOdds& odds) {
  if (comparison.mask == 0) return 1;
  const u32 free = comparison.mask ^ 0xFFU;
  float sum = 0;
  for (u32 bits = free;; bits = (bits - 1) & free) {
    sum += odds.of(static_cast<u8>(comparison.value | bits));
    if (bits == 0) return min(sum, 1.0F);
  }
}

// An order of columns in the making.
class Order {
 public:
  explicit Order(Slice<Needle> needles) : needles_(needles) {
    for (float& odds : odds_) odds = 1;
  }

  size_t needle_count() const { return needles_.size(); }
  u32 count() const { return count_; }
  u8 offset(u32 index) const { return offsets_[index]; }
  // The share of positions that pass the first `columns`, erring on the high side.
  float passing(u32 columns) const { return passing_[columns - 1]; }

  // Appends the offset for which `left(offset, adjust)` is least. False if none remains.
  template <class Left>
  bool take_best(Left left) {
    u32 best = kNone;
    float least = 0;
    for (u32 offset = 0; offset < Needle::kMaxLength; ++offset) {
      if ((taken_ >> offset & 1U) != 0 || is_useless(offset)) continue;
      const bool adjacent = ((taken_ << 1U | taken_ >> 1U) >> offset & 1U) != 0;
      const float share =
          left(offset, [adjacent](float odds) { return adjacent ? given_others(odds) : odds; });
      if (best == kNone || share < least) {
        best = offset;
        least = share;
      }
    }
    if (best != kNone) take(best);
    return best != kNone;
  }

  void take_the_rest() {
    const auto left = [this](u32 offset, auto adjust) {
      float sum = 0;
      for (size_t i = 0; i < needles_.size(); ++i)
        sum += odds_[i] * adjust(needles_[i].odds(offset));
      return sum;
    };
    while (take_best(left)) {
    }
  }

 private:
  bool is_useless(u32 offset) const {
    for (const Needle& needle : needles_) {
      if (needle.odds(offset) < kUseless) return false;
    }
    return true;
  }

  void take(u32 offset) {
    float sum = 0;
    for (size_t i = 0; i < needles_.size(); ++i) {
      const float odds = needles_[i].odds(offset);
      sum += odds_[i] = max(odds_[i] * (count_ == 0 ? odds : given_others(odds)), kNegligible);
    }
    taken_ |= 1U << offset;
    offsets_[count_] = static_cast<u8>(offset);
    passing_[count_++] = min(sum, 1.0F);
  }

  Slice<Needle> needles_;
  float odds_[Needles::kMaxCount];  // of each needle, over the columns so far
  float passing_[Needle::kMaxLength] = {};
  u8 offsets_[Needle::kMaxLength] = {};
  u32 taken_ = 0;
  u32 count_ = 0;
};

// Replaces `best` if it is cheaper to run the first `eager` columns on every block, which lets
// `passing` of the positions through.
void consider(TeddyDesign& best, const Order& order, u32 eager, bool plain, float passing,
              const scan::Kernels& kernels) {
  const bool in_blocks = plain || kernels.looks_up;
  const float width = in_blocks ? kernels.width : 1;
  const float step = plain ? kCompareCost : kLookUpCost;
  const float fixed = in_blocks ? kBlockCost + step * static_cast<float>(eager) : kBytewiseCost;
  const float per_block = passing * width;
  const float blocks = per_block / (1 + per_block);  // the share in which some position passes
  // Comparisons tell no buckets apart and may be loose. They are then repeated as look-ups.
  const bool loose = order.needle_count() > 1 || passing > 1.2F * order.passing(eager);
  const u32 resumed = plain && loose ? 0 : eager;

  for (u32 probed = eager; probed <= (kernels.looks_up ? order.count() : eager); ++probed) {
    const float rest =
        kSurpriseCost * (1 - blocks) + kLateLookUpCost * static_cast<float>(probed - resumed);
    const float left = kernels.looks_up ? order.passing(probed) : passing;
    const float cost =
        (fixed + blocks * rest) / width + (left - order.passing(order.count())) * kPositionCost;
    if (best.teddy.count != 0 && cost >= best.cost) continue;
    best.cost = cost;
    best.teddy = {nullptr,
                  static_cast<u8>(order.count()),
                  static_cast<u8>(eager),
                  static_cast<u8>(resumed),
                  static_cast<u8>(probed),
                  0,
                  0,
                  plain};
    for (u32 i = 0; i < order.count(); ++i) {
      best.offsets[i] = order.offset(i);
      if (i < probed) best.teddy.reach = max(best.teddy.reach, order.offset(i));
    }
  }
}

void consider_plain(TeddyDesign& best, Slice<Needle> needles, const ByteOdds& odds,
                    const scan::Kernels& kernels) {
  float plain_odds[Needle::kMaxLength];
  for (u32 offset = 0; offset < Needle::kMaxLength; ++offset) {
    plain_odds[offset] = odds_of(common_bits(needles, offset), odds);
  }
  const auto left = [&](u32 offset, auto adjust) { return adjust(plain_odds[offset]); };
  Order order(needles);
  u32 most = 0;
  while (most < 3 && order.take_best(left)) ++most;
  order.take_the_rest();
  float passing = 1;
  for (u32 eager = 1; eager <= most; ++eager) {
    const float next = plain_odds[order.offset(eager - 1)];
    passing *= eager == 1 ? next : given_others(next);
    consider(best, order, eager, true, passing, kernels);
  }
}

// What a bucket with both needles would cost under the design. It takes spots of equal odds to be
// equal and others to share no bytes, which is quick and close enough.
float cost_together(const Needle& a, const Needle& b, const TeddyDesign& design) {
  float passing = 1;
  float cost = 0;
  for (u32 i = 0; i < design.teddy.count; ++i) {
    const u32 offset = design.offsets[i];
    const float x = a.odds(offset);
    const float y = b.odds(offset);
    passing = max(passing * (x == y ? x : min(x + y, 1.0F)), kNegligible);
    if (i + 1 == design.teddy.eager) cost = passing;
  }
  return cost + 4 * passing;
}

}  // namespace

TeddyDesign design_teddy(const Needles& needles, const ByteOdds& odds,
                         const scan::Kernels& kernels) {
  TeddyDesign best{};
  consider_plain(best, needles.list.slice(), odds, kernels);
  Order order(needles.list.slice());
  order.take_the_rest();
  for (u32 eager = 1; eager <= min<u32>(order.count(), kernels.looks_up ? 4U : 2U); ++eager) {
    consider(best, order, eager, false, order.passing(eager), kernels);
  }
  for (const Needle& needle : needles.list) best.hits += needle.odds_before(needle.length);
  best.teddy.shortest = static_cast<u8>(needles.shortest);
  return best;
}

// Each needle beyond the buckets joins them in turn, and the best pair of those nine is merged.
void merge_needles(Needles& needles, const TeddyDesign& design, const ByteOdds& odds) {
  constexpr u32 kCount = Teddy::kBuckets + 1;
  while (needles.list.size() >= kCount) {
    Needle* last = needles.list.end() - kCount;
    float alone[kCount];
    for (u32 i = 0; i < kCount; ++i) alone[i] = cost_together(last[i], last[i], design);
    Needle* kept = nullptr;
    Needle* dropped = nullptr;
    float least = 0;
    for (u32 i = 0; i < kCount; ++i) {
      for (u32 j = i + 1; j < kCount; ++j) {
        const float harm = cost_together(last[i], last[j], design) - alone[i] - alone[j];
        if (kept != nullptr && harm >= least) continue;
        kept = last + i;
        dropped = last + j;
        least = harm;
      }
    }
    kept->length = min(kept->length, dropped->length);
    for (u32 i = 0; i < kept->length; ++i) odds.widen(kept->spots[i], dropped->spots[i]);
    *dropped = needles.list.back();
    needles.list.truncate(needles.list.size() - 1);
  }
}

void fill_columns(const Needles& needles, const TeddyDesign& design, Column* columns) {
  for (u32 i = 0; i < design.teddy.count; ++i) {
    Column& column = columns[i];
    column.offset = design.offsets[i];
    const Comparison comparison = common_bits(needles.list.slice(), column.offset);
    column.mask = comparison.mask;
    column.value = comparison.value;
    const auto allow = [&column](u8 byte, u8 buckets) {
      column.buckets[byte] |= buckets;
      column.low[byte & 15U] |= buckets;
      column.high[byte >> 4U] |= buckets;
    };
    u8 ended = 0;
    for (u32 index = 0; index < needles.list.size(); ++index) {
      const Needle& needle = needles.list[index];
      const auto bucket = static_cast<u8>(1U << index);
      if (column.offset >= needle.length) {
        ended |= bucket;
      } else {
        for_each_byte(needle.spots[column.offset].bytes, [&](u8 byte) { allow(byte, bucket); });
      }
    }
    for (u32 byte = 0; ended != 0 && byte < 256; ++byte) allow(static_cast<u8>(byte), ended);
  }
}

}  // namespace unirex::detail
