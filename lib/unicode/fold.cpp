// A cased scalar stays in its plane, so the tables hold distances modulo 2^16.
#include "unicode/fold.hpp"

#include "base/sort.hpp"
#include "config.hpp"
#include "unicode/packed.hpp"
#include "unicode/tables.hpp"

namespace unirex::detail::unicode {
namespace {

using namespace tables;

constexpr char32_t kLongS = 0x17F;
constexpr char32_t kKelvin = 0x212A;

Slice<FullFold> full_folds() { return {kFullFolds, kFullFolds + kFullFoldsCount}; }

char32_t moved(char32_t scalar, const u16* distances) {
  if (scalar / 32 >= kCaseLimit) return scalar;
  const u32 bitmap = two_stage<kCaseShift>(kCaseIndex, kCaseBlocks, scalar / 32);
  const u32 entry = rank(kCaseBitmaps[bitmap], kCaseBefore[bitmap], scalar);
  if (entry == kNone) return scalar;
  return (scalar & ~0xFFFFU) | ((scalar + distances[kCaseKinds[entry]]) & 0xFFFFU);
}

}  // namespace

char32_t fold_simple(char32_t scalar) {
  if (scalar < 0x80) return scalar - U'A' < 26 ? scalar + 0x20 : scalar;
  if constexpr (config::kCoreTables) return moved(scalar, kFoldDistances);
  if (scalar == kLongS) return 's';
  return scalar == kKelvin ? U'k' : scalar;
}

char32_t next_case(char32_t scalar) {
  if constexpr (config::kCoreTables) return moved(scalar, kNextCaseDistances);
  if (scalar == 'S') return kLongS;
  if (scalar == 'K') return kKelvin;
  return scalar - U'a' < 26 ? scalar - 0x20 : fold_simple(scalar);
}

u32 fold_full(char32_t scalar, char32_t out[3]) {
  if (scalar >= 0x80) {
    const FullFold* entry =
        partition_point(full_folds(), [scalar](const FullFold& e) { return e.scalar < scalar; });
    if (entry != full_folds().last && entry->scalar == scalar) {
      for (u32 i = 0; i < 3; ++i) out[i] = entry->folded[i];
      return out[2] == 0 ? 2 : 3;
    }
  }
  out[0] = fold_simple(scalar);
  return 1;
}

bool is_full_fold_pair(char32_t first, char32_t second) {
  if (second == 0) return false;
  for (const FullFold& entry : full_folds()) {
    const u16* folded = entry.folded;
    if ((folded[0] == first && folded[1] == second) ||
        (folded[1] == first && folded[2] == second)) {
      return true;
    }
  }
  return false;
}

}  // namespace unirex::detail::unicode
