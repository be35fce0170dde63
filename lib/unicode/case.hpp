// Unicode's full default case mappings, without regard to any language.
#pragma once

#include "base/types.hpp"
#include "unicode/tables.hpp"
#include "unirex/error.hpp"

namespace unirex::detail::unicode {

// False without the group `case`, and where the data folder lacks SpecialCasing.txt.
inline constexpr bool kCanMapCase = tables::kHasCaseMappings;
inline constexpr Error kNeedsCaseTables{
    ErrorCode::left_out,
    "this needs 'case' in the build option 'tables', and SpecialCasing.txt in 'ucd_dir'"};

enum class Case : u8 { lower, upper, title };

// Writes one to three scalars and returns how many. A stray value maps to itself. The lower case of
// kCapitalSigma is kFinalSigma where is_final_sigma says so, which is left to the caller.
u32 map_case(char32_t scalar, Case to, char32_t out[3]);

inline constexpr char32_t kCapitalSigma = 0x3A3;
inline constexpr char32_t kFinalSigma = 0x3C2;

bool is_cased(char32_t scalar);

// What a scalar means to a sigma near it. One that is both Cased and Case_Ignorable is ignorable.
enum class Casing : u8 { uncased, cased, ignorable };
Casing casing_of(char32_t scalar);

// Whether a cased letter comes before the capital sigma at `at`, and none after it.
bool is_final_sigma(Bytes text, const u8* at);

}  // namespace unirex::detail::unicode
