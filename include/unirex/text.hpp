// Clusters, words, normal forms, case and a few properties, from the tables that patterns use.
// Nothing here allocates, and a program links only what it calls.
//
// Text is UTF-8 and offsets are bytes. An ill-formed byte is a cluster of its own, and is copied
// unchanged. In a build with no tables, what returns Written gives left_out and the rest does not
// link.
#pragma once

#include "version.h"

#include <cstddef>
#include <iterator>
#include <string_view>
#include <utility>

#include "category.hpp"
#include "match.hpp"
#include "sink.hpp"
#include "text_view.hpp"

namespace unirex {

// Grapheme clusters. `at` is a boundary, such as 0, the size or an earlier result. Stepping stops
// at the ends of the text, and an offset past the text means its end.

UNIREX_API std::size_t next_cluster_boundary(TextView text, std::size_t at);
UNIREX_API std::size_t previous_cluster_boundary(TextView text, std::size_t at);
UNIREX_API std::size_t count_clusters(TextView text);

// The first `count` clusters.
UNIREX_API std::string_view truncate_to_clusters(TextView text UNIREX_LIFETIMEBOUND,
                                                 std::size_t count);
// The whole clusters within the first `size` bytes, so its size is the boundary at or before any
// offset.
UNIREX_API std::string_view truncate_to_bytes(TextView text UNIREX_LIFETIMEBOUND, std::size_t size);

// Default word boundaries. `at` is one of them, such as 0 or an earlier result.

UNIREX_API std::size_t next_word_boundary(TextView text, std::size_t at);
// The next piece between two boundaries that holds a letter or a number. It is unset if none does.
UNIREX_API Span next_word(TextView text, std::size_t at);

namespace detail {

// What the iterators over clusters and over words share.
class SegmentIterator {
 public:
  using value_type = std::string_view;
  using reference = std::string_view;
  using pointer = void;
  using difference_type = std::ptrdiff_t;
  using iterator_category = std::input_iterator_tag;  // since `reference` is no reference

  std::string_view operator*() const { return {text_.data() + span_.begin, span_.size()}; }
  Span span() const { return span_; }
  bool operator==(const SegmentIterator& other) const { return span_.begin == other.span_.begin; }

 protected:
  std::string_view text_;
  Span span_;
};

}  // namespace detail

class ClusterIterator : public detail::SegmentIterator {
 public:
  using iterator_concept = std::bidirectional_iterator_tag;

  ClusterIterator() = default;
  ClusterIterator(TextView text UNIREX_LIFETIMEBOUND, std::size_t at) {
    text_ = text;
    span_.end = at < text.size() ? at : text.size();
    ++*this;
  }

  ClusterIterator& operator++() {
    span_ = {span_.end, next_cluster_boundary(text_, span_.end)};
    return *this;
  }
  ClusterIterator& operator--() {
    span_ = {previous_cluster_boundary(text_, span_.begin), span_.begin};
    return *this;
  }
  ClusterIterator operator++(int) { return std::exchange(*this, ++ClusterIterator(*this)); }
  ClusterIterator operator--(int) { return std::exchange(*this, --ClusterIterator(*this)); }
};

class WordIterator : public detail::SegmentIterator {
 public:
  using iterator_concept = std::forward_iterator_tag;

  WordIterator() = default;
  WordIterator(TextView text UNIREX_LIFETIMEBOUND, std::size_t at) {
    text_ = text;
    span_ = next_word(text, at);
  }

  WordIterator& operator++() {
    span_ = next_word(text_, span_.end);
    return *this;
  }
  WordIterator operator++(int) { return std::exchange(*this, ++WordIterator(*this)); }
};

// A range of string_views into a text, which must outlast it.
template <class Iterator>
class Segments {
 public:
  explicit Segments(TextView text UNIREX_LIFETIMEBOUND) : text_(text) {}
  Iterator begin() const { return {text_, 0}; }
  Iterator end() const { return {text_, text_.size()}; }

 private:
  std::string_view text_;
};

inline Segments<ClusterIterator> clusters_of(TextView text UNIREX_LIFETIMEBOUND) {
  return Segments<ClusterIterator>(text);
}
inline Segments<WordIterator> words_of(TextView text UNIREX_LIFETIMEBOUND) {
  return Segments<WordIterator>(text);
}
// A loop would outlast a temporary string.
template <detail::TemporaryText Text>
void clusters_of(Text&& text) = delete;
template <detail::TemporaryText Text>
void words_of(Text&& text) = delete;

// Normal forms and case. The sink must not overlap the text.

UNIREX_API Written to_nfc(TextView text, Sink sink);
UNIREX_API Written to_nfd(TextView text, Sink sink);
// The quick check of UAX #15. Where it says "maybe", that place is normalised to find out.
UNIREX_API bool is_nfc(TextView text);
UNIREX_API bool is_nfd(TextView text);

// The full default mappings, for no language in particular. These three need the group `case`.
UNIREX_API Written to_upper(TextView text, Sink sink);
UNIREX_API Written to_lower(TextView text, Sink sink);
// The first cased letter of each word in title case, and the rest in lower case.
UNIREX_API Written to_title(TextView text, Sink sink);
UNIREX_API Written fold_case(TextView text, Sink sink);  // by full case folding

struct CompareOptions {
  bool ignore_case = false;   // by full case folding, as the flags i and f do
  bool ignore_marks = false;  // as the flag M does
};

// 0 if the texts are canonically equivalent. Otherwise negative or positive, by the code points of
// their decomposed forms: an order for keys, not for people to read.
UNIREX_API int compare_canonical(TextView a, TextView b, CompareOptions options = {});

// Scalars

struct DecodedScalar {
  char32_t value;      // U+FFFD for an ill-formed byte, and 0 at the end of the text
  std::size_t length;  // in bytes: 1 for an ill-formed byte, and 0 at the end
};

UNIREX_API DecodedScalar scalar_at(TextView text, std::size_t at);

// A value above U+10FFFF counts as unassigned.
UNIREX_API GeneralCategory category_of(char32_t scalar);
UNIREX_API unsigned combining_class_of(char32_t scalar);
// The ISO 15924 code of its Script, such as "Latn". Common is "Zyyy", Inherited "Zinh" and Unknown
// "Zzzz". The text is static, and a zero follows it.
UNIREX_API std::string_view script_of(char32_t scalar);

}  // namespace unirex
