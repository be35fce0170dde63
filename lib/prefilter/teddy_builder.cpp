// The eager columns are chosen greedily, each time taking the one that leaves the fewest positions.
// Then each number of them is priced: more cost on every block, and save the mispredicted branch
// and the other columns on blocks that pass by chance.
#include "prefilter/teddy_builder.hpp"

namespace unirex::detail {
namespace {

using scan::Column;
using scan::Teddy;

constexpr Probability kAlmostCertain = kCertain - kCertain / 16;

// Bytes close together go together more often than chance would have it. Taking half as often again
// scanned the literal workloads in 61 us, against 63 with chance alone and 65 with twice as often.
Probability given_others(Probability frequency) {
  return frequency + both(frequency, kCertain - frequency) / 2;
}

struct Comparison {
  u8 mask;
  u8 value;
};

// The bits that are the same in all of some nibbles, and their values.
Comparison common_bits(u32 nibbles) {
  constexpr u32 kWithBit[4] = {0xAAAA, 0xCCCC, 0xF0F0, 0xFF00};
  u32 ones = 0;
  u32 zeros = 0;
  for (u32 bit = 0; bit < 4; ++bit) {
    ones |= (nibbles & ~kWithBit[bit]) == 0 ? 1U << bit : 0;
    zeros |= (nibbles & kWithBit[bit]) == 0 ? 1U << bit : 0;
  }
  return {static_cast<u8>(ones | zeros), static_cast<u8>(ones)};
}

NibbleSet bytes_at(Slice<Needle> needles, u32 offset) {
  NibbleSet all{};
  for (const Needle& needle : needles) all = all | needle.at(offset).bytes;
  return all;
}

// All the nibbles that pass the comparison for some.
u16 passing_nibbles(u32 nibbles) {
  const Comparison comparison = common_bits(nibbles);
  u32 passing = 1U << comparison.value;
  for_each_bit(comparison.mask ^ 15U, [&](u32 bit) { passing |= passing << (1U << bit); });
  return static_cast<u16>(passing);
}

// The one needle that comparisons can test: they tell no buckets apart, and may allow more bytes.
Needle as_comparisons(Slice<Needle> needles, u32 offsets, const ByteFrequencies& frequencies) {
  Needle common{{}, Needle::kMaxLength};
  for_each_bit(offsets, [&](u32 offset) {
    const NibbleSet all = bytes_at(needles, offset);
    common.classes[offset] =
        frequencies.rate({passing_nibbles(all.low), passing_nibbles(all.high)});
  });
  return common;
}

// The first few columns, in the order in which they leave the fewest positions.
struct EagerColumns {
  u8 offsets[Teddy::kMaxEagerLookUps];
  Probability passing[Teddy::kMaxEagerLookUps];  // that a position passes this one and those before
  u32 count;
};

// `useful` has a bit for each offset that may be taken.
EagerColumns choose_eager(Slice<Needle> needles, u32 useful, u32 most) {
  EagerColumns eager{};
  Probability left[Needles::kMaxCount];  // for each needle, that it passes the columns so far
  for (size_t i = 0; i < needles.size(); ++i) left[i] = kCertain;
  for (u32 taken = 0; eager.count < most && taken != useful; ++eager.count) {
    const u32 adjacent = taken << 1U | taken >> 1U;
    u32 best = 0;
    u64 least = UINT64_MAX;
    for_each_bit(useful & ~taken, [&](u32 offset) {
      u64 sum = 0;
      for (size_t i = 0; i < needles.size(); ++i) {
        sum += u64{left[i] / 2 + 1} * (needles[i].at(offset).frequency / 16);
      }
      if ((adjacent >> offset & 1U) != 0) sum += sum / 2;
      if (sum < least) best = offset;
      least = min(least, sum);
    });
    Probability passing = 0;
    for (size_t i = 0; i < needles.size(); ++i) {
      const Probability frequency = needles[i].at(best).frequency;
      left[i] = both(left[i], taken == 0 ? frequency : given_others(frequency));
      passing = either(passing, left[i]);
    }
    taken |= 1U << best;
    eager.offsets[eager.count] = static_cast<u8>(best);
    eager.passing[eager.count] = passing;
  }
  return eager;
}

Cost scan_cost(const Teddy& teddy, Probability passing, const scan::Kernels& kernels) {
  if (!teddy.compares && !kernels.looks_up) {
    return cost_of(tuning::kBytewiseTime) + cost_of(tuning::kMispredictionTime, passing);
  }
  const u32 each = teddy.compares ? tuning::kCompareTime : tuning::kLookUpTime;
  const u64 per_block = u64{passing} * kernels.width;
  // That some position of a block passes.
  const auto busy =
      static_cast<Probability>(kCertain - u64{kCertain} * kCertain / (kCertain + per_block));
  const Cost block =
      cost_of(tuning::kBlockTime + each * teddy.eager) +
      cost_of(tuning::kMispredictionTime, both(busy, kCertain - busy)) +
      (kernels.looks_up ? cost_of(tuning::kLateLookUpTime * (teddy.count + teddy.set_count), busy)
                        : 0);
  return block / kernels.width +
         (kernels.looks_up ? 0 : cost_of(tuning::kLateLookUpTime * teddy.count, passing));
}

// Replaces `best` if some of these columns are cheaper as the eager ones.
void consider(TeddyLayout& best, const EagerColumns& eager, bool compares,
              const scan::Kernels& kernels) {
  Teddy teddy = best.teddy;
  teddy.compares = compares;
  for (teddy.eager = 1; teddy.eager <= eager.count; ++teddy.eager) {
    const Cost cost = scan_cost(teddy, eager.passing[teddy.eager - 1], kernels);
    if (cost >= best.cost) continue;
    best.cost = cost;
    best.teddy = teddy;
    for (u32 i = 0; i < teddy.eager; ++i) best.offsets[i] = eager.offsets[i];
  }
}

// What a bucket with both needles would cost under the layout. It takes classes that differ to
// share no bytes, which is quick and close enough.
u64 cost_together(const Needle& a, const Needle& b, const TeddyLayout& layout) {
  Probability passing = kCertain;
  u64 cost = 0;
  for (u32 i = 0; i < layout.teddy.count && passing != 0; ++i) {
    const ByteClass& x = a.at(layout.offsets[i]);
    const ByteClass& y = b.at(layout.offsets[i]);
    passing = both(passing, x.bytes == y.bytes ? x.frequency : either(x.frequency, y.frequency));
    if (i + 1 == layout.teddy.eager) cost = u64{passing} * tuning::kMispredictionTime;
  }
  return cost + u64{passing} * tuning::kHitTime;
}

// What all the needles together say of one offset.
struct OffsetFacts {
  Probability mean;   // of the needles' frequencies there, once a SetColumn has narrowed them
  Probability exact;  // of that column, or kCertain if it would add little
  bool tells;         // whether a Column would
};

OffsetFacts facts_at(const Needles& needles, u32 offset, const ByteFrequencies& frequencies) {
  OffsetFacts facts{0, kCertain, false};
  Probability widest = 0;
  bool all_reach = true;
  for (const Needle& needle : needles.slice()) {
    const Probability frequency = needle.at(offset).frequency;
    widest = max(widest, frequency);
    facts.tells = facts.tells || frequency < kAlmostCertain;
    all_reach = all_reach && offset < needle.length;
  }
  if (all_reach && widest > tuning::kWideClass) {
    const Probability exact = frequencies.of(needles.exact[offset]);
    if (exact < widest - kCertain / 16) facts.exact = exact;
  }
  u64 sum = 0;
  for (const Needle& needle : needles.slice()) sum += min(needle.at(offset).frequency, facts.exact);
  facts.mean = static_cast<Probability>(sum / needles.count);
  return facts;
}

// Takes the most selective offsets: a few for any needle, and more while many positions still pass.
// Fills in the layout's hits and set_offsets, and returns a bit for each offset that has a Column.
u32 choose_offsets(const Needles& needles, const ByteFrequencies& frequencies,
                   TeddyLayout& layout) {
  OffsetFacts facts[Needle::kMaxLength];
  u8 order[Needle::kMaxLength];
  for (u32 offset = 0; offset < Needle::kMaxLength; ++offset) {
    facts[offset] = facts_at(needles, offset, frequencies);
    u32 place = offset;
    for (; place > 0 && facts[order[place - 1]].mean > facts[offset].mean; --place)
      order[place] = order[place - 1];
    order[place] = static_cast<u8>(offset);
  }
  Probability left[Needles::kMaxCount];
  for (u32 i = 0; i < needles.count; ++i) left[i] = kCertain;
  layout.hits = kCertain;
  u32 columns = 0;
  u32 taken = 0;
  for (const u32 offset : order) {
    const OffsetFacts& own = facts[offset];
    if (taken >= tuning::kUsualColumns && layout.hits < tuning::kLeastHits / 8) break;
    if (!own.tells && own.exact == kCertain) continue;
    ++taken;
    if (own.exact != kCertain) layout.set_offsets |= 1U << offset;
    // Teddy needs one Column, and another says little beside the SetColumn of its only needle.
    if (columns == 0 || (own.tells && (own.exact == kCertain || needles.count > 1)))
      columns |= 1U << offset;
    layout.hits = 0;
    for (u32 i = 0; i < needles.count; ++i) {
      left[i] = both(left[i], min(needles.list[i].at(offset).frequency, own.exact));
      layout.hits = either(layout.hits, left[i]);
    }
  }
  return columns;
}

}  // namespace

TeddyLayout lay_out_teddy(const Needles& needles, const ByteFrequencies& frequencies,
                          const scan::Kernels& kernels) {
  TeddyLayout best{};
  best.cost = UINT64_MAX;
  u32 offsets = choose_offsets(needles, frequencies, best);
  if (offsets == 0) return best;
  best.teddy.count = static_cast<u8>(std::popcount(offsets));
  best.teddy.set_count = static_cast<u8>(std::popcount(best.set_offsets));
  best.teddy.reach = static_cast<u8>(std::bit_width(offsets | best.set_offsets) - 1);
  best.teddy.shortest = static_cast<u8>(needles.shortest);

  const Needle common = as_comparisons(needles.slice(), offsets, frequencies);
  consider(best, choose_eager({&common, &common + 1}, offsets, Teddy::kMaxEagerComparisons), true,
           kernels);
  const u32 look_ups = kernels.looks_up ? Teddy::kMaxEagerLookUps : 2;
  consider(best, choose_eager(needles.slice(), offsets, look_ups), false, kernels);

  u32 column = best.teddy.eager;
  for (u32 i = 0; i < column; ++i) offsets &= ~(1U << best.offsets[i]);
  for_each_bit(offsets, [&](u32 offset) { best.offsets[column++] = static_cast<u8>(offset); });
  return best;
}

// Each needle beyond the buckets joins them in turn, and the best pair of those nine is merged.
void merge_needles(Needles& needles, const TeddyLayout& layout,
                   const ByteFrequencies& frequencies) {
  constexpr u32 kSpare = Teddy::kBuckets;
  UNIREX_ASSERT(needles.count > kSpare);
  Needle* list = needles.list;
  u64 costs[kSpare + 1][kSpare + 1];
  const auto price = [&](u32 one, u32 others) {
    for (u32 other = 0; other < others; ++other) {
      costs[one][other] = costs[other][one] = cost_together(list[one], list[other], layout);
    }
  };
  for (u32 i = 0; i < kSpare; ++i) price(i, i + 1);
  for (u32 next = kSpare; next < needles.count; ++next) {
    list[kSpare] = list[next];
    price(kSpare, kSpare + 1);
    u32 kept = 0;
    u32 dropped = 1;
    const auto harm = [&](u32 i, u32 j) {
      return static_cast<std::int64_t>(costs[i][j] - costs[i][i] - costs[j][j]);
    };
    for (u32 j = 2; j <= kSpare; ++j) {
      for (u32 i = 0; i < j; ++i) {
        if (harm(i, j) >= harm(kept, dropped)) continue;
        kept = i;
        dropped = j;
      }
    }
    Needle& into = list[kept];
    into.length = min(into.length, list[dropped].length);
    for (u32 i = 0; i < into.length; ++i)
      frequencies.widen(into.classes[i], list[dropped].classes[i]);
    list[dropped] = list[kSpare];
    if (dropped != kSpare) price(dropped, kSpare);
    price(kept, kSpare);
  }
  needles.count = kSpare;
}

void fill_columns(const Needles& needles, const TeddyLayout& layout, Column* columns,
                  scan::SetColumn* sets) {
  UNIREX_ASSERT(needles.count <= Teddy::kBuckets);
  for_each_bit(layout.set_offsets, [&](u32 offset) { *sets++ = {needles.exact[offset], offset}; });
  for (u32 i = 0; i < layout.teddy.count; ++i) {
    Column column{};
    column.offset = layout.offsets[i];
    if (layout.teddy.compares && i < layout.teddy.eager) {
      const NibbleSet all = bytes_at(needles.slice(), column.offset);
      const Comparison low = common_bits(all.low);
      const Comparison high = common_bits(all.high);
      column.mask = static_cast<u8>(high.mask << 4U | low.mask);
      column.value = static_cast<u8>(high.value << 4U | low.value);
    }
    for (u32 index = 0; index < needles.count; ++index) {
      const NibbleSet bytes = needles.list[index].at(column.offset).bytes;
      const auto bucket = static_cast<u8>(1U << index);
      for_each_bit(bytes.low, [&](u32 nibble) { column.low[nibble] |= bucket; });
      for_each_bit(bytes.high, [&](u32 nibble) { column.high[nibble] |= bucket; });
    }
    columns[i] = column;
  }
}

}  // namespace unirex::detail
