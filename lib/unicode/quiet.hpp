// Most cluster boundaries can be told from the first bytes of the scalars around them.
#pragma once

#include "base/types.hpp"

namespace unirex::detail {

// 00 to 7F, C2 to CB, CE to D1, D3 to D5, and E4 to E9.
inline constexpr u32 kQuietLeads[8] = {~0U, ~0U, ~0U, ~0U, 0, 0, 0x003BCFFC, 0x000003F0};

// Whether this first byte belongs only to scalars that join no cluster but as its base: ASCII,
// and most of Latin, Greek, Cyrillic, Armenian and the ideographs. Two of them side by side are
// separate clusters, unless they are CR LF. generator/clusters.py checks that against the data.
constexpr bool is_quiet(u8 lead) { return (kQuietLeads[lead >> 5U] >> (lead & 31U) & 1U) != 0; }

}  // namespace unirex::detail
