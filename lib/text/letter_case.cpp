// Whole texts in upper, lower, title or folded case, by the default algorithms of Unicode.
#include "base/errors.hpp"
#include "config.hpp"
#include "text/scalar_writer.hpp"
#include "unicode/case.hpp"
#include "unicode/fold.hpp"
#include "unirex/text.hpp"

namespace unirex {
namespace detail {
namespace {

// Writes the scalar at `at` in the given case, and returns its end.
const u8* put_in_case(Bytes text, const u8* at, unicode::Case to, ScalarWriter& out) {
  const utf8::Decoded scalar = utf8::decode(at, text.last);
  char32_t mapped[3];
  const u32 count = unicode::map_case(scalar.value, to, mapped);
  if (scalar.value == unicode::kCapitalSigma && to == unicode::Case::lower &&
      unicode::is_final_sigma(text, at)) {
    mapped[0] = unicode::kFinalSigma;
  }
  for (u32 i = 0; i < count; ++i) out.put(mapped[i]);
  return at + scalar.length;
}

Written write_in_case(Bytes text, unicode::Case to, Sink& sink) {
  if constexpr (!unicode::kCanMapCase) return {sink.size(), 0, unicode::kNeedsCaseTables};
  ScalarWriter out{sink};
  for (const u8* at = text.first; at != text.last && !out.refused();) {
    at = put_in_case(text, at, to, out);
  }
  return out.finish();
}

}  // namespace
}  // namespace detail

Written to_upper(TextView text, Sink sink) {
  return detail::write_in_case(detail::to_bytes(text), detail::unicode::Case::upper, sink);
}

Written to_lower(TextView text, Sink sink) {
  return detail::write_in_case(detail::to_bytes(text), detail::unicode::Case::lower, sink);
}

Written to_title(TextView text, Sink sink) {
  using namespace detail;
  if constexpr (unicode::kCanMapCase) {
    const Bytes bytes = to_bytes(text);
    ScalarWriter out{sink};
    for (size_t start = 0, end = 0; start < text.size() && !out.refused(); start = end) {
      end = next_word_boundary(text, start);
      // Title case leaves alone what comes before the first cased letter.
      unicode::Case to = unicode::Case::title;
      for (const u8* at = bytes.first + start; at != bytes.first + end;) {
        const bool cased = unicode::is_cased(utf8::decode(at, bytes.last).value);
        at = put_in_case(bytes, at, to, out);
        if (cased) to = unicode::Case::lower;
      }
    }
    return out.finish();
  }
  return {sink.size(), 0, unicode::kNeedsCaseTables};
}

Written fold_case(TextView text, Sink sink) {
  using namespace detail;
  if constexpr (!config::kCoreTables) return {sink.size(), 0, kNeedsCoreTables};
  ScalarWriter out{sink};
  for (Bytes rest = to_bytes(text); !rest.empty() && !out.refused();) {
    const utf8::Decoded scalar = utf8::decode(rest.first, rest.last);
    char32_t folded[3];
    const u32 count = unicode::fold_full(scalar.value, folded);
    for (u32 i = 0; i < count; ++i) out.put(folded[i]);
    rest.first += scalar.length;
  }
  return out.finish();
}

}  // namespace unirex
