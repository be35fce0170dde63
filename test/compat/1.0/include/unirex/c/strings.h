/* Cutting and rewriting text from C. Each operation resets the matcher that it is given. `range`
   may be NULL; anchors and lookarounds see it as the whole text, and split, partition and replace
   keep what lies outside it. */
#ifndef UNIREX_C_STRINGS_H
#define UNIREX_C_STRINGS_H

#include "regex.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Where output goes: to `write` if that is set, and else into `buffer`, with no terminating zero.
   What does not fit, or is refused, makes the operation give UNIREX_BUFFER_TOO_SMALL. */
typedef struct {
  char* buffer;
  size_t capacity;
  bool (*write)(void* context, const char* text, size_t length); /* false stops the operation */
  void* context;
  size_t size; /* grows by all that is written, whether it fits or not; output starts here */
  size_t reserved[2];
} unirex_sink;

/* False if the sink's function refused the text. */
UNIREX_API bool unirex_write(unirex_sink* sink, const char* text, size_t length);

/* Cutting. Each stores up to `capacity` pieces and sets `count` to how many there are. It returns
   0, or UNIREX_BUFFER_TOO_SMALL if there are more, or another negative error. */

/* Every match. */
UNIREX_API int unirex_extract(unirex_matcher* matcher, const char* text, size_t length,
                              const unirex_span* range, unirex_span* pieces, size_t capacity,
                              size_t* count);
/* What lies between the matches that are not empty. */
UNIREX_API int unirex_split(unirex_matcher* matcher, const char* text, size_t length,
                            const unirex_span* range, unirex_span* pieces, size_t capacity,
                            size_t* count);
/* The same pieces at the even indices, and the matches at the odd ones. */
UNIREX_API int unirex_partition(unirex_matcher* matcher, const char* text, size_t length,
                                const unirex_span* range, unirex_span* pieces, size_t capacity,
                                size_t* count);

/* Calls `step` with the groups of each match and the gap since the match before, and last with the
   rest of the range and no groups. A result other than 0 from `step` ends it and is returned. */
UNIREX_API int unirex_fold(unirex_matcher* matcher, const char* text, size_t length,
                           const unirex_span* range,
                           int (*step)(void* context, unirex_span gap, const unirex_span* groups,
                                       size_t count),
                           void* context);

/* Replacing */

typedef struct {
  /* A template: $n and ${name} stand for groups, and a backslash quotes the next character. */
  const char* text;
  size_t length;
  /* If set, this writes each replacement instead. False gives UNIREX_TRANSFORM_FAILED. */
  bool (*write)(void* context, const char* text, const unirex_span* groups, size_t count,
                unirex_sink* sink);
  void* context;
  size_t limit; /* how many matches to replace; 0 means all */
  size_t reserved[2];
} unirex_replacement;

/* Writes the whole text, with its replacements, to a sink that does not overlap it. Returns 0 or a
   negative error. `count`, the number of replacements, and `error` may be NULL. */
UNIREX_API int unirex_replace(unirex_matcher* matcher, const char* text, size_t length,
                              const unirex_span* range, const unirex_replacement* replacement,
                              unirex_sink* sink, size_t* count, unirex_error* error);
/* The same within the first `*length` bytes of a buffer. `*length` becomes the new length, or with
   UNIREX_BUFFER_TOO_SMALL the capacity that is needed. On any failure the text is untouched. */
UNIREX_API int unirex_replace_in_place(unirex_matcher* matcher, char* buffer, size_t* length,
                                       size_t capacity, const unirex_span* range,
                                       const unirex_replacement* replacement, size_t* count,
                                       unirex_error* error);

/* Escaping. Each writes what stands for the text, and returns 0 or a negative error. */

UNIREX_API int unirex_escape_pattern(const char* text, size_t length, unirex_syntax syntax,
                                     unirex_sink* sink);
UNIREX_API int unirex_escape_template(const char* text, size_t length, unirex_sink* sink);

#ifdef __cplusplus
}
#endif

#endif
