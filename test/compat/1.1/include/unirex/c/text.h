/* Clusters, words, normal forms, case and a few properties from C. Nothing here allocates, and a
   program links only what it calls.

   Text is UTF-8 and offsets are bytes. An ill-formed byte is a cluster of its own, and is copied
   unchanged. In a build with no tables, what takes a sink gives UNIREX_LEFT_OUT and the rest does
   not link. */
#ifndef UNIREX_C_TEXT_H
#define UNIREX_C_TEXT_H

#include "strings.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Grapheme clusters. `at` is a boundary, such as 0, the length or an earlier result. Stepping stops
   at the ends of the text, and an offset past the text means its end. */

UNIREX_API size_t unirex_next_cluster_boundary(const char* text, size_t length, size_t at);
UNIREX_API size_t unirex_previous_cluster_boundary(const char* text, size_t length, size_t at);
UNIREX_API size_t unirex_count_clusters(const char* text, size_t length);
/* The length of the first `count` clusters. */
UNIREX_API size_t unirex_truncate_to_clusters(const char* text, size_t length, size_t count);
/* The length of the whole clusters within the first `size` bytes: the boundary at or before any
   offset. */
UNIREX_API size_t unirex_truncate_to_bytes(const char* text, size_t length, size_t size);

/* Default word boundaries. `at` is one of them, such as 0 or an earlier result. */

UNIREX_API size_t unirex_next_word_boundary(const char* text, size_t length, size_t at);
/* Finds the next piece between two boundaries that holds a letter or a number. If none does, it
   returns false and unsets `word`. */
UNIREX_API bool unirex_next_word(const char* text, size_t length, size_t at, unirex_span* word);

/* Normal forms and case. What takes a sink, which must not overlap the text, returns 0 or a
   negative error. */

UNIREX_API int unirex_to_nfc(const char* text, size_t length, unirex_sink* sink);
UNIREX_API int unirex_to_nfd(const char* text, size_t length, unirex_sink* sink);
/* The quick check of UAX #15. Where it says "maybe", that place is normalised to find out. */
UNIREX_API bool unirex_is_nfc(const char* text, size_t length);
UNIREX_API bool unirex_is_nfd(const char* text, size_t length);

/* The full default mappings, for no language in particular. These three need the group `case`. */
UNIREX_API int unirex_to_upper(const char* text, size_t length, unirex_sink* sink);
UNIREX_API int unirex_to_lower(const char* text, size_t length, unirex_sink* sink);
/* The first cased letter of each word in title case, and the rest in lower case. */
UNIREX_API int unirex_to_title(const char* text, size_t length, unirex_sink* sink);
/* By full case folding. */
UNIREX_API int unirex_fold_case(const char* text, size_t length, unirex_sink* sink);

typedef struct {
  bool ignore_case;  /* by full case folding, as the flags i and f do */
  bool ignore_marks; /* as the flag M does */
  size_t reserved[2];
} unirex_compare_options;

/* 0 if the texts are canonically equivalent. Otherwise negative or positive, by the code points of
   their decomposed forms: an order for keys, not for people to read. `options` may be NULL. */
UNIREX_API int unirex_compare_canonical(const char* a, size_t a_length, const char* b,
                                        size_t b_length, const unirex_compare_options* options);

/* Scalars */

/* Stores the scalar at `at` and returns its length. An ill-formed byte gives U+FFFD and 1, and the
   end of the text 0 and 0. */
UNIREX_API size_t unirex_scalar_at(const char* text, size_t length, size_t at, uint32_t* scalar);

typedef enum {
  UNIREX_CATEGORY_UPPERCASE_LETTER,
  UNIREX_CATEGORY_LOWERCASE_LETTER,
  UNIREX_CATEGORY_TITLECASE_LETTER,
  UNIREX_CATEGORY_MODIFIER_LETTER,
  UNIREX_CATEGORY_OTHER_LETTER,
  UNIREX_CATEGORY_NONSPACING_MARK,
  UNIREX_CATEGORY_SPACING_MARK,
  UNIREX_CATEGORY_ENCLOSING_MARK,
  UNIREX_CATEGORY_DECIMAL_NUMBER,
  UNIREX_CATEGORY_LETTER_NUMBER,
  UNIREX_CATEGORY_OTHER_NUMBER,
  UNIREX_CATEGORY_CONNECTOR_PUNCTUATION,
  UNIREX_CATEGORY_DASH_PUNCTUATION,
  UNIREX_CATEGORY_OPEN_PUNCTUATION,
  UNIREX_CATEGORY_CLOSE_PUNCTUATION,
  UNIREX_CATEGORY_INITIAL_PUNCTUATION,
  UNIREX_CATEGORY_FINAL_PUNCTUATION,
  UNIREX_CATEGORY_OTHER_PUNCTUATION,
  UNIREX_CATEGORY_MATH_SYMBOL,
  UNIREX_CATEGORY_CURRENCY_SYMBOL,
  UNIREX_CATEGORY_MODIFIER_SYMBOL,
  UNIREX_CATEGORY_OTHER_SYMBOL,
  UNIREX_CATEGORY_SPACE_SEPARATOR,
  UNIREX_CATEGORY_LINE_SEPARATOR,
  UNIREX_CATEGORY_PARAGRAPH_SEPARATOR,
  UNIREX_CATEGORY_CONTROL,
  UNIREX_CATEGORY_FORMAT,
  UNIREX_CATEGORY_SURROGATE,
  UNIREX_CATEGORY_PRIVATE_USE,
  UNIREX_CATEGORY_UNASSIGNED
} unirex_category;

/* A value above U+10FFFF counts as unassigned. */
UNIREX_API unirex_category unirex_category_of(uint32_t scalar);
UNIREX_API unsigned unirex_combining_class_of(uint32_t scalar);
/* The ISO 15924 code of its Script as static text, such as "Latn". Common is "Zyyy", Inherited
   "Zinh" and Unknown "Zzzz". */
UNIREX_API const char* unirex_script_of(uint32_t scalar);

#ifdef __cplusplus
}
#endif

#endif
