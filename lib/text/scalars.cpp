// Decoding one scalar, and its properties.
#include <bit>

#include "base/utf8.hpp"
#include "config.hpp"
#include "unicode/record.hpp"
#include "unirex/text.hpp"

#if UNIREX_CORE_TABLES

namespace unirex {

static_assert(static_cast<int>(GeneralCategory::unassigned) ==
              static_cast<int>(detail::unicode::Category::Cn));

DecodedScalar scalar_at(TextView text, size_t at) {
  using namespace detail;
  if (at >= text.size()) return {0, 0};
  const Bytes bytes = to_bytes(text);
  const utf8::Decoded scalar = utf8::decode(bytes.first + at, bytes.last);
  return {scalar.value < utf8::kStray ? scalar.value : U'\uFFFD', scalar.length};
}

GeneralCategory category_of(char32_t scalar) {
  if (scalar > detail::utf8::kMaxScalar) return GeneralCategory::unassigned;
  return static_cast<GeneralCategory>(std::countr_zero(detail::unicode::record(scalar).traits));
}

unsigned combining_class_of(char32_t scalar) {
  return detail::unicode::record(scalar).combining_class;
}

std::string_view script_of(char32_t scalar) {
  using namespace detail::unicode::tables;
  constexpr size_t kCodeLength = 4;
  const detail::u8* code = kScriptCodes + (kCodeLength + 1) * ScriptTable::at(scalar);
  return detail::to_view({code, code + kCodeLength});
}

}  // namespace unirex

#endif
