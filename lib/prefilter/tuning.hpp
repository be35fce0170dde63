// The planner's cost model and thresholds. They steer choices, never answers.
//
// Times were measured on a busy AMD EPYC with AVX-512, on text in its second-level cache; only
// their ratios matter. "The sweep" is the geometric mean, over the benchmark's workloads that have
// a prefilter, of planning and scanning once, plus 25 ns for each candidate. Its noise is about 4
// us.
#pragma once

#include "prefilter/frequencies.hpp"

namespace unirex::detail {

// Picoseconds for each byte of text, times kCertain.
using Cost = u64;

constexpr Cost cost_of(u32 picoseconds, Probability chance = kCertain) {
  return u64{picoseconds} * chance;
}

namespace tuning {

// A block with no hit took 471, 659 and 911 ps with one to three comparisons, and 665, 1207, 1809
// and 2328 ps with one to four look-ups.
inline constexpr u32 kBlockTime = 250;
inline constexpr u32 kCompareTime = 220;
inline constexpr u32 kLookUpTime = 520;
// A block that passed the eager columns by chance took 15, 19 and 24 ns more with 2, 8 and 16
// columns.
inline constexpr u32 kMispredictionTime = 14'000;
inline constexpr u32 kLateLookUpTime = 600;
// Without vector look-ups a byte took 1,104 ps, and in a Bloom filter 882.
inline constexpr u32 kBytewiseTime = 1100;
inline constexpr u32 kBloomTime = 850;
// Starting an engine at a candidate takes about 25 ns, and the DFA reads a byte in 1.3 ns. With
// captures, references or long lists of words the engines are slower, so a scan is kept up to 3 ns;
// the matcher rests one that does not pay. At 1.3 ns, `[A-Za-z]{8,13}` lost its scan and took twice
// as long.
inline constexpr u32 kHitTime = 25'000;
inline constexpr u32 kEngineTime = 3000;
// For a byte that is backed up over and read again. The sweep gave 91 us at 500 and 94 at 8,000.
inline constexpr u32 kBackUpTime = 2000;

// Planning for one letter took 2 us, and a trial that used all its work 25 to 40 us.
inline constexpr u32 kSamplingSteps = 2000;
inline constexpr u32 kWorkTime = 30'000;
// Of one trial. The sweep gave 92 to 93 us from 200 to 5,000.
inline constexpr u32 kMaxWork = 1000;
// Trials at classes may take one part in this many of the time left to save. The sweep gave 92 to
// 93 us from 2 to 32.
inline constexpr u32 kPatience = 8;
// The sweep gave 83 us at 512 bytes, 91 at 2,048 and 100 at 8,192. Twice the best leaves a margin
// for texts that are less even.
inline constexpr u32 kSampleSize = 1024;
// The sweep gave 94 to 97 us from 4 to 16. Eight hold all that a needle tells of Cyrillic letters.
inline constexpr u32 kUsualColumns = 8;

// The words that a pattern names are commoner in its text than their letters suggest: "Sherlock
// Holmes" stands once in 1,750 bytes of the benchmark's English, and once in 27,000 of its Chinese.
inline constexpr Probability kLeastHits = kCertain / 3000;
// A needle that is rarer is not worth a clone. The sweep gave 87 us, and 93 at one in a million.
inline constexpr Probability kRareNeedle = kCertain / 1024;
// A needle that is rarer ends at a wide class. At kRareNeedle, the search for keys in quotes had
// 4,500 false candidates; at this, under 100.
inline constexpr Probability kRareStart = kCertain >> 20U;
// A rarer byte is not worth telling apart. The sweep gave 91 to 92 us from 1/32 to 1/4,096.
inline constexpr Probability kCommonByte = kCertain / 256;
// The spellings of a wider class share a needle. The sweep gave 92 us; 96 at 1/8 and 94 at 1.
inline constexpr Probability kWideClass = kCertain / 2;
// A fork into a wider class ends a needle. The sweep gave 93 us; 95 at 1/2 and 98 at 1.
inline constexpr Probability kAlmostAnyClass = kCertain / 8 * 7;

}  // namespace tuning
}  // namespace unirex::detail
