#include "regex_set/skeleton.hpp"

#include "base/utf8.hpp"
#include "config.hpp"
#include "unicode/decompose.hpp"
#include "unicode/exceptions.hpp"
#include "unicode/marks.hpp"

namespace unirex::detail::regex_set {
namespace {

// Canonical ordering moves only scalars with a combining class, so without them it changes nothing.
// A mark folds to iota, so that letter must go when the marks do.
bool is_dropped(char32_t folded) {
  return folded == unicode::kIota || unicode::is_variation_selector(folded) ||
         unicode::record(folded).combining_class != 0;
}

bool is_ideograph(char32_t scalar) {
  return (scalar >= 0x3400 && scalar <= 0x9FFF) || (scalar >= 0x20000 && scalar <= 0x3FFFF);
}

// Seven bits tell apart the letters of an alphabet, and fourteen most ideographs.
void append_hash(Skeleton& skeleton, char32_t scalar) {
  const auto put = [&skeleton](u32 byte) {
    UNIREX_ASSERT(skeleton.size < Skeleton::kMaxSize);
    skeleton.bytes[skeleton.size++ % Skeleton::kMaxSize] = static_cast<u8>(byte);
  };
  if (scalar < 0x80) return put(scalar);
  if (is_ideograph(scalar)) put(0x80U | scalar >> 7U);
  put(0x80U | (scalar + 37 * (scalar >> 7U)));
}

}  // namespace

Skeleton skeleton_of(char32_t scalar) {
  Skeleton skeleton{};
  if (scalar < 0x80 || scalar > utf8::kMaxScalar || !config::kCoreTables) {
    append_hash(skeleton, scalar > utf8::kMaxScalar ? scalar : unicode::fold_simple(scalar));
  } else if constexpr (config::kCoreTables) {
    char32_t parts[4] = {scalar};
    const bool decomposes = (unicode::record(scalar).flags & unicode::Record::kDecomposes) != 0;
    const u32 count = decomposes ? unicode::decompose_canonical(scalar, parts) : 1;
    for (u32 part = 0; part < count; ++part) {
      // Looking up a folding is slow, and the scripts with the most letters have no case.
      const bool caseless =
          (unicode::record(parts[part]).traits & unicode::trait(unicode::Category::Lo)) != 0;
      char32_t folded[3] = {parts[part]};
      const u32 length = caseless ? 1 : unicode::fold_full(parts[part], folded);
      for (u32 i = 0; i < length; ++i) {
        if (!is_dropped(folded[i])) append_hash(skeleton, folded[i]);
      }
    }
  }
  return skeleton;
}

}  // namespace unirex::detail::regex_set
