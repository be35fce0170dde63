// A cased scalar has a kind, which holds two distances: to its folding, and to its next case.
#include "unicode/fold.hpp"

#include "config.hpp"
#include "unicode/case_table.hpp"
#include "unicode/exceptions.hpp"
#include "unicode/tables.hpp"

namespace unirex::detail::unicode {
namespace {

using namespace tables;

enum class Toward : u8 { folding, next_case };

char32_t step_case(char32_t scalar, Toward target) {
  const u32 kind = value_or_zero<FoldTable>(scalar);
  return moved(scalar, kFoldDistances[2 * kind + static_cast<u32>(target)]);
}

}  // namespace

char32_t fold_simple(char32_t scalar) {
  if (scalar < 0x80) return scalar - U'A' < 26 ? scalar + 0x20 : scalar;
  if constexpr (config::kCoreTables) return step_case(scalar, Toward::folding);
  for (const AsciiTwin& twin : kAsciiFoldings) {
    if (scalar == twin.scalar) return twin.ascii;
  }
  return scalar;
}

char32_t next_case(char32_t scalar) {
  if constexpr (config::kCoreTables) return step_case(scalar, Toward::next_case);
  for (const AsciiTwin& twin : kAsciiFoldings) {
    if (scalar == twin.ascii - 0x20U) return twin.scalar;
  }
  return scalar - U'a' < 26 ? scalar - 0x20 : fold_simple(scalar);
}

u32 fold_full(char32_t scalar, char32_t out[3]) {
  if (scalar >= 0x80) {
    const u32 entry = find_expanding(kFullFoldScalars, kFullFoldScalarsCount, scalar);
    if (entry != kNone) return copy_expansion(kFullFoldParts + kLongestCaseMapping * entry, out);
  }
  out[0] = fold_simple(scalar);
  return 1;
}

bool is_full_fold_pair(char32_t first, char32_t second) {
  if (second == 0) return false;
  for (u32 at = 0; at != kFullFoldPartsCount; at += kLongestCaseMapping) {
    const auto* folded = kFullFoldParts + at;
    if ((folded[0] == first && folded[1] == second) ||
        (folded[1] == first && folded[2] == second)) {
      return true;
    }
  }
  return false;
}

}  // namespace unirex::detail::unicode
