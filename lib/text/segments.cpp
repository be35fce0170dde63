// Stepping by cluster and by word. No rule looks back past a boundary, so a step forward from one
// needs nothing of the text before it, and no state is kept between calls.
#include "base/utf8.hpp"
#include "config.hpp"
#include "unicode/cluster.hpp"
#include "unicode/record.hpp"
#include "unicode/word.hpp"
#include "unirex/text.hpp"

#if UNIREX_CORE_TABLES

namespace unirex {
namespace detail {
namespace {

// Needs at < end.
UNIREX_ALWAYS_INLINE inline const u8* after_cluster(const u8* at, const u8* end) {
  if (end - at > 1 && (at[0] | at[1]) < 0x80 && at[0] != '\r') return at + 1;
  return unicode::cluster_end(at, end);
}

constexpr size_t kIndicatorLength = 4;  // of a regional indicator in UTF-8

// Whether three regional indicators come before `at`, and one after it.
bool is_amid_flags(Bytes text, size_t at) {
  if (at < 3 * kIndicatorLength || at == text.size()) return false;
  for (size_t from = at - 3 * kIndicatorLength; from <= at; from += kIndicatorLength) {
    const char32_t scalar = utf8::decode(text.first + from, text.last).value;
    if (unicode::record(scalar).cluster_class != unicode::tables::kFlagClusterClass) return false;
  }
  return true;
}

size_t boundary_before(Bytes text, size_t at) {
  unicode::ClusterFinder finder;
  finder.reset(text);
  return static_cast<size_t>(finder.previous(text.first + at) - text.first);
}

bool has_letter_or_number(Bytes piece) {
  using enum unicode::Category;
  using unicode::trait;
  constexpr u32 kTraits =
      trait(Lu) | trait(Ll) | trait(Lt) | trait(Lm) | trait(Lo) | trait(Nd) | trait(Nl) | trait(No);
  while (!piece.empty()) {
    const utf8::Decoded scalar = utf8::decode(piece.first, piece.last);
    if ((unicode::record(scalar.value).traits & kTraits) != 0) return true;
    piece.first += scalar.length;
  }
  return false;
}

}  // namespace
}  // namespace detail

size_t next_cluster_boundary(TextView text, size_t at) {
  if (at >= text.size()) return text.size();
  const detail::Bytes bytes = detail::to_bytes(text);
  return static_cast<size_t>(detail::after_cluster(bytes.first + at, bytes.last) - bytes.first);
}

size_t previous_cluster_boundary(TextView text, size_t at) {
  using namespace detail;
  at = min(at, text.size());
  if (at == 0) return 0;
  // An even number of indicators comes before a boundary among flags. Counting them at every step
  // would take quadratic time.
  if (is_amid_flags(to_bytes(text), at)) return at - 2 * kIndicatorLength;
  return boundary_before(to_bytes(text), at);
}

size_t count_clusters(TextView text) {
  const detail::Bytes bytes = detail::to_bytes(text);
  size_t count = 0;
  for (const detail::u8* at = bytes.first; at != bytes.last; ++count) {
    at = detail::after_cluster(at, bytes.last);
  }
  return count;
}

std::string_view truncate_to_clusters(TextView text, size_t count) {
  size_t size = 0;
  for (; count > 0 && size < text.size(); --count) size = next_cluster_boundary(text, size);
  return {text.data(), size};
}

std::string_view truncate_to_bytes(TextView text, size_t size) {
  if (size >= text.size()) return text;
  return {text.data(), detail::boundary_before(detail::to_bytes(text), size + 1)};
}

size_t next_word_boundary(TextView text, size_t at) {
  using namespace detail;
  if (at >= text.size()) return text.size();
  const Bytes bytes = to_bytes(text);
  const u8* end = bytes.first + at;
  unicode::WordFinder finder;
  finder.reset({end, bytes.last});
  do {
    end += utf8::decode(end, bytes.last).length;
  } while (!finder.is_boundary(end));
  return static_cast<size_t>(end - bytes.first);
}

Span next_word(TextView text, size_t at) {
  const detail::u8* bytes = detail::to_bytes(text).first;
  for (size_t end = 0; at < text.size(); at = end) {
    end = next_word_boundary(text, at);
    if (detail::has_letter_or_number({bytes + at, bytes + end})) return {at, end};
  }
  return {};
}

}  // namespace unirex

#endif
