// The C forms of text.hpp.
#include "config.hpp"
#include "strings/c_sink.hpp"
#include "unirex/c/text.h"
#include "unirex/text.hpp"

namespace unirex::detail {
namespace {

template <auto kConvert>
int convert_to_c_sink(const char* text, size_t length, unirex_sink* sink) {
  const auto convert = [=](Sink out) { return kConvert(std::string_view{text, length}, out); };
  return to_c(write_to(sink, convert).error().code);
}

}  // namespace
}  // namespace unirex::detail

int unirex_to_nfc(const char* text, size_t length, unirex_sink* sink) {
  return unirex::detail::convert_to_c_sink<unirex::to_nfc>(text, length, sink);
}

int unirex_to_nfd(const char* text, size_t length, unirex_sink* sink) {
  return unirex::detail::convert_to_c_sink<unirex::to_nfd>(text, length, sink);
}

int unirex_to_upper(const char* text, size_t length, unirex_sink* sink) {
  return unirex::detail::convert_to_c_sink<unirex::to_upper>(text, length, sink);
}

int unirex_to_lower(const char* text, size_t length, unirex_sink* sink) {
  return unirex::detail::convert_to_c_sink<unirex::to_lower>(text, length, sink);
}

int unirex_to_title(const char* text, size_t length, unirex_sink* sink) {
  return unirex::detail::convert_to_c_sink<unirex::to_title>(text, length, sink);
}

int unirex_fold_case(const char* text, size_t length, unirex_sink* sink) {
  return unirex::detail::convert_to_c_sink<unirex::fold_case>(text, length, sink);
}

#if UNIREX_CORE_TABLES

size_t unirex_next_cluster_boundary(const char* text, size_t length, size_t at) {
  return unirex::next_cluster_boundary({text, length}, at);
}

size_t unirex_previous_cluster_boundary(const char* text, size_t length, size_t at) {
  return unirex::previous_cluster_boundary({text, length}, at);
}

size_t unirex_count_clusters(const char* text, size_t length) {
  return unirex::count_clusters({text, length});
}

size_t unirex_truncate_to_clusters(const char* text, size_t length, size_t count) {
  return unirex::truncate_to_clusters({text, length}, count).size();
}

size_t unirex_truncate_to_bytes(const char* text, size_t length, size_t size) {
  return unirex::truncate_to_bytes({text, length}, size).size();
}

size_t unirex_next_word_boundary(const char* text, size_t length, size_t at) {
  return unirex::next_word_boundary({text, length}, at);
}

bool unirex_next_word(const char* text, size_t length, size_t at, unirex_span* word) {
  const unirex::Span found = unirex::next_word({text, length}, at);
  *word = {found.begin, found.end};
  return found.is_set();
}

bool unirex_is_nfc(const char* text, size_t length) { return unirex::is_nfc({text, length}); }

bool unirex_is_nfd(const char* text, size_t length) { return unirex::is_nfd({text, length}); }

int unirex_compare_canonical(const char* a, size_t a_length, const char* b, size_t b_length,
                             const unirex_compare_options* options) {
  unirex::CompareOptions converted;
  if (options != nullptr) converted = {options->ignore_case, options->ignore_marks};
  return unirex::compare_canonical({a, a_length}, {b, b_length}, converted);
}

size_t unirex_scalar_at(const char* text, size_t length, size_t at, uint32_t* scalar) {
  const unirex::DecodedScalar decoded = unirex::scalar_at({text, length}, at);
  *scalar = decoded.value;
  return decoded.length;
}

static_assert(UNIREX_CATEGORY_UNASSIGNED == static_cast<int>(unirex::GeneralCategory::unassigned));

unirex_category unirex_category_of(uint32_t scalar) {
  return static_cast<unirex_category>(unirex::category_of(scalar));
}

unsigned unirex_combining_class_of(uint32_t scalar) { return unirex::combining_class_of(scalar); }

const char* unirex_script_of(uint32_t scalar) { return unirex::script_of(scalar).data(); }

#endif
